import { z } from 'zod';
import { call, DEADLINES } from '../call';
import { Id, Nothing, Ticket } from '../primitives';
import { OrganizationRole } from './organizations';

const UserWithRole = z.object({ userId: Id, role: OrganizationRole });

export const addUser = call('organization.users.add', { input: UserWithRole, output: Nothing });

/**
 * Adds a User as a side effect, such as of a new membership. Never lowers a role or lifts a ban.
 */
export const admitUser = call('organization.users.admit', {
  input: UserWithRole.extend({
    /** Marks an admission that nobody in the organization decided, which cannot undo a removal. */
    automatic: z.boolean().optional(),
  }),
  output: Nothing,
});

export const changeUserRole = call('organization.users.change_role', {
  input: UserWithRole,
  output: Nothing,
});

export const setUserBanned = call('organization.users.set_banned', {
  input: z.object({ userId: Id, banned: z.boolean() }),
  output: Nothing,
});

export const removeUser = call('organization.users.remove', {
  input: z.object({ userId: Id }),
  output: Nothing,
});

/**
 * Prepares an organization for an account's deletion. Refuses if the account is a sole Owner there,
 * and otherwise stops counting it as an Owner until the deletion is finished or cancelled.
 */
export const prepareAccountDeletion = call('organization.users.prepare_account_deletion', {
  input: z.object({ userId: Id, ticket: Ticket, hard: z.boolean() }),
  output: Nothing,
});

export const cancelAccountDeletion = call('organization.users.cancel_account_deletion', {
  input: z.object({ ticket: Ticket }),
  output: Nothing,
});

export const finishAccountDeletion = call('organization.users.finish_account_deletion', {
  input: z.object({ userId: Id, ticket: Ticket, hard: z.boolean() }),
  output: Nothing,
  deadlineMs: DEADLINES.long,
});
