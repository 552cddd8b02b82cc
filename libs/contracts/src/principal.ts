import { z } from 'zod';
import { Id } from './primitives';

export const AccountState = z.enum(['active', 'blocked', 'banned', 'deactivated', 'deleted']);
export type AccountState = z.infer<typeof AccountState>;

export const Named = z.object({ id: Id, username: z.string(), name: z.string() });
export type Named = z.infer<typeof Named>;

/** All that a decision needs to know about an account. */
export const Principal = Named.extend({
  state: AccountState,
  admin: z.boolean(),
  external: z.boolean(),
  canCreateGroup: z.boolean(),
  projectsLimit: z.int(),
});
export type Principal = z.infer<typeof Principal>;
