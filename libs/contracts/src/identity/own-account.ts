import { z } from 'zod';
import { call, DEADLINES } from '../call';
import { Id, Nothing, Timestamp } from '../primitives';
import { Account } from './accounts';
import { Proof } from './credentials';

/* The calls with which an account's holder manages that account. */

/** Changes the actor's name or username. A new username needs `proof`. */
export const updateOwnAccount = call('identity.own_account.update', {
  input: z.object({
    name: z.string().optional(),
    username: z.string().optional(),
    proof: Proof.optional(),
  }),
  output: Account,
});

export const deleteOwnAccount = call('identity.own_account.delete', {
  input: z.object({ proof: Proof }),
  output: Nothing,
  deadlineMs: DEADLINES.long,
});

export const MAX_SECONDARY_EMAILS = 10;

export const SecondaryEmail = z.object({
  id: Id,
  email: z.string(),
  confirmedAt: Timestamp.nullable(),
});
export type SecondaryEmail = z.infer<typeof SecondaryEmail>;

export const listSecondaryEmails = call('identity.secondary_emails.list', {
  input: Nothing,
  output: z.array(SecondaryEmail),
});

/** Adds an unconfirmed email address and mails a link to it. Adding it again sends a new link. */
export const addSecondaryEmail = call('identity.secondary_emails.add', {
  input: z.object({ email: z.string(), proof: Proof }),
  output: SecondaryEmail,
});

export const removeSecondaryEmail = call('identity.secondary_emails.remove', {
  input: z.object({ id: Id }),
  output: Nothing,
});
