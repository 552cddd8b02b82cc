import { z } from 'zod';
import { call } from '../call';
import { Id, Nothing } from '../primitives';
import { Account } from './accounts';

/* Nothing here answers differently for an address that has an account and one that has none. */

const NewAccount = z.object({
  username: z.string(),
  name: z.string(),
  email: z.string(),
  password: z.string(),
});

/** Mails a link. The account is created only when that is followed. */
export const signUp = call('identity.credentials.sign_up', { input: NewAccount, output: Nothing });

/** For someone who has shown, with a link that was mailed there, that the address is theirs. */
export const createInvitedAccount = call('identity.credentials.create_invited', {
  input: NewAccount,
  output: Account,
});

/** The same proof, from the holder of an account whose address was not yet confirmed. */
export const confirmInvitedAddress = call('identity.credentials.confirm_invited', {
  input: z.object({ email: z.string() }),
  output: Account,
});

/** The link alone is not enough, or anyone could have their own account confirmed by a careless click. */
export const confirmAddress = call('identity.credentials.confirm', {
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

export const changePassword = call('identity.credentials.change_password', {
  input: z.object({ currentPassword: z.string(), password: z.string() }),
  output: Nothing,
});

/** Mails a link to the address. Until that is followed, the old address stays. */
export const changeAddress = call('identity.credentials.change_address', {
  input: z.object({ email: z.string(), password: z.string() }),
  output: Nothing,
});
