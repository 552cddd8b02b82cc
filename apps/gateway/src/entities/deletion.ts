import { z } from 'zod';
import { Flag, Text } from '../wire/fields';

/*
 * Organizations, groups and projects are all deleted in two steps: they are first marked for
 * deletion, and later purged. Their delete routes share these parameters and this response.
 */

export const DeleteParams = z.object({
  permanently_remove: Flag.describe('Purges a resource that is already marked for deletion'),
  full_path: Text.default('').describe(
    'The full path of the resource, which confirms `permanently_remove`',
  ),
});
export type DeleteParams = z.infer<typeof DeleteParams>;

export const Accepted = z.object({ message: z.string() });
export type Accepted = z.infer<typeof Accepted>;

export const ACCEPTED: Accepted = { message: '202 Accepted' };
