import { z } from 'zod';
import { Flag, Text } from '../wire/fields';

/* Organizations, groups and projects are all deleted in two steps. */

export const DeleteParams = z.object({
  permanently_remove: Flag.describe('Purges what is already marked for deletion'),
  full_path: Text.default('').describe('Confirms what `permanently_remove` is to purge'),
});
export type DeleteParams = z.infer<typeof DeleteParams>;

export const Accepted = z.object({ message: z.string() });
export type Accepted = z.infer<typeof Accepted>;

export const ACCEPTED: Accepted = { message: '202 Accepted' };
