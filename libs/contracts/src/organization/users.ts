import { z } from 'zod';
import { call, DEADLINES } from '../call';
import { Id, Nothing, Ticket } from '../primitives';
import { OrganizationRole } from './organizations';

const UserWithRole = z.object({ userId: Id, role: OrganizationRole });

export const addUser = call('organization.users.add', { input: UserWithRole, output: Nothing });

/** Adds someone as the consequence of something else. It never lowers a role, and never lifts a ban. */
export const admitUser = call('organization.users.admit', {
  input: UserWithRole.extend({
    /** Nobody in the organization decided this admission, so it does not undo a removal. */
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
 * The first step of deleting an account. Refuses if it is a sole Owner here; otherwise it stops
 * counting as an Owner until the deletion is finished or cancelled.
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
