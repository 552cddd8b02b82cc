import { digestOf, refused, type Proof, type RelyingParty } from '@canopy/contracts';
import ipaddr from 'ipaddr.js';
import { z } from 'zod';
import type { RequestScope } from '../scoping/scope';
import { OmittableText, Text } from '../wire/fields';
import { sessionSecret } from './session-cookie';

export const ProofParams = z.object({
  password: Text.describe("The account's password"),
  otp: OmittableText.describe(
    'A TOTP code or a recovery code. A token needs it if the account has two-factor authentication',
  ),
});
export type ProofParams = z.infer<typeof ProofParams>;

/** Returns the digest of the session that the request came with, or undefined if it came with a token. */
export function sessionDigestOf({ caller, headers }: RequestScope): string | undefined {
  const secret = caller?.token.id === null ? sessionSecret(headers) : undefined;
  return secret && digestOf(secret);
}

export function proofOf(scope: RequestScope, { password, otp }: ProofParams): Proof {
  return { password, otp, sessionDigest: sessionDigestOf(scope) };
}

export function userAgentOf({ headers }: RequestScope): string | undefined {
  return headers['user-agent']?.slice(0, 512);
}

/**
 * Returns whom passkeys belong to. Browsers refuse an IP address for that, so an installation on
 * loopback uses `localhost`, where the same gateway answers.
 */
export function relyingPartyOf({ baseUrl }: RequestScope): RelyingParty {
  const url = new URL(baseUrl);
  const host = url.hostname.replace(/^\[|\]$/g, '');
  if (ipaddr.isValid(host)) {
    if (ipaddr.process(host).range() !== 'loopback')
      throw refused(
        "Passkeys need a host name, and this installation's CANOPY_EXTERNAL_URL has an IP address",
      );
    url.hostname = 'localhost';
  }
  return { id: url.hostname, origin: url.origin };
}
