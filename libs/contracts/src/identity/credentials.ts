import { z } from 'zod';
import { call } from '../call';
import { Id, Nothing } from '../primitives';
import { Account } from './accounts';

/* No call in this file reveals whether an email address belongs to an account. */

const NewAccount = z.object({
  username: z.string(),
  name: z.string(),
  email: z.string(),
  password: z.string(),
});

/** Starts a sign-up by mailing a link. The account is created only when the link is followed. */
export const signUp = call('identity.credentials.sign_up', { input: NewAccount, output: Nothing });

/** Creates an account for someone who proved their email address with an invitation link. */
export const createInvitedAccount = call('identity.credentials.create_invited', {
  input: NewAccount,
  output: Account,
});

/**
 * Confirms an existing account's email address, which its holder proved with an invitation link.
 */
export const confirmInvitedEmail = call('identity.credentials.confirm_invited', {
  input: z.object({ email: z.string() }),
  output: Account,
});

/**
 * Confirms an email address. The mailed link alone is not enough, or an attacker's account could be
 * confirmed by a careless click from the real owner of the email address.
 */
export const confirmEmail = call('identity.credentials.confirm', {
  input: z.object({ digest: z.string(), password: z.string().optional() }),
  output: z.object({ id: Id, username: z.string(), email: z.string() }),
});

export const requestPasswordReset = call('identity.credentials.request_reset', {
  input: z.object({ email: z.string() }),
  output: Nothing,
});

export const resetPassword = call('identity.credentials.reset', {
  input: z.object({ digest: z.string(), password: z.string() }),
  output: Nothing,
});

/**
 * What an account's holder gives again before a sensitive change. A session has passed the second
 * factor already, so `otp` is needed only from a token.
 */
export const Proof = z.object({
  password: z.string(),
  otp: z.string().optional(),
  sessionDigest: z.string().optional(),
});
export type Proof = z.infer<typeof Proof>;

export const changePassword = call('identity.credentials.change_password', {
  input: Proof.extend({ currentPassword: z.string() }),
  output: Nothing,
});

/**
 * Mails a confirmation link to a new email address. The old one stays until the link is followed.
 */
export const changeEmail = call('identity.credentials.change_address', {
  input: Proof.extend({ email: z.string() }),
  output: Nothing,
});
