import { z } from 'zod';
import { call } from '../call';
import { Attributes, Id, Nothing, Timestamp } from '../primitives';
import { Proof } from './credentials';
import { NewSession, UserAgent } from './sessions';

/* Apart from the last three, the calls in this file are about the actor's own account. */

export const RECOVERY_CODE_COUNT = 10;
export const MAX_PASSKEYS = 20;

const WithProof = z.object({ proof: Proof });
const RecoveryCodes = z.array(z.string());

export const readTwoFactor = call('identity.two_factor.read', {
  input: Nothing,
  output: z.object({ enabled: z.boolean(), totp: z.boolean(), recoveryCodesLeft: z.int() }),
});

/** Makes a TOTP secret, which takes effect only once `confirmTotp` has accepted a code of it. */
export const beginTotp = call('identity.two_factor.begin_totp', {
  input: WithProof.extend({ hostname: z.string() }),
  output: z.object({ secret: z.string(), url: z.string() }),
});

export const confirmTotp = call('identity.two_factor.confirm_totp', {
  input: z.object({ code: z.string(), sessionDigest: z.string().optional() }),
  output: RecoveryCodes,
});

export const removeTotp = call('identity.two_factor.remove_totp', {
  input: WithProof,
  output: Nothing,
});

export const renewRecoveryCodes = call('identity.two_factor.renew_recovery_codes', {
  input: WithProof,
  output: RecoveryCodes,
});

/** The host name that passkeys belong to, and the origin of the page that may use them. */
export const RelyingParty = z.object({ id: z.string(), origin: z.string() });
export type RelyingParty = z.infer<typeof RelyingParty>;

export const Passkey = z.object({
  id: Id,
  name: z.string(),
  createdAt: Timestamp,
  lastUsedAt: Timestamp.nullable(),
});
export type Passkey = z.infer<typeof Passkey>;

export const listPasskeys = call('identity.passkeys.list', {
  input: Nothing,
  output: z.array(Passkey),
});

/** Returns the options for the browser's `navigator.credentials.create`. */
export const beginPasskey = call('identity.passkeys.begin', {
  input: WithProof.extend({ party: RelyingParty }),
  output: Attributes,
});

/** Stores a passkey. Recovery codes are returned if it is the account's first second factor. */
export const addPasskey = call('identity.passkeys.add', {
  input: z.object({
    name: z.string(),
    credential: Attributes,
    party: RelyingParty,
    sessionDigest: z.string().optional(),
  }),
  output: Passkey.extend({ recoveryCodes: RecoveryCodes.nullable() }),
});

export const removePasskey = call('identity.passkeys.remove', {
  input: WithProof.extend({ id: Id }),
  output: Nothing,
});

/** Returns the options for the browser's `navigator.credentials.get`. Nothing is stored. */
export const beginPasskeySignIn = call('identity.passkeys.begin_sign_in', {
  input: z.object({ party: RelyingParty }),
  output: Attributes,
});

export const signInWithPasskey = call('identity.passkeys.sign_in', {
  input: z.object({ credential: Attributes, party: RelyingParty, userAgent: UserAgent }),
  output: NewSession,
});

/**
 * Removes all of an account's second factors. With `managed`, the actor is an Owner of the
 * organization in scope, and otherwise an administrator.
 */
export const resetTwoFactor = call('identity.two_factor.reset', {
  input: z.object({ id: Id, managed: z.boolean() }),
  output: Nothing,
});
