import { digestOf, type Attributes, type RelyingParty } from '@canopy/contracts';
import { Database } from '@canopy/database';
import { SecretsKey } from '@canopy/runtime';
import { Injectable } from '@nestjs/common';
import type * as SimpleWebAuthn from '@simplewebauthn/server';
import type { AuthenticationResponseJSON, RegistrationResponseJSON } from '@simplewebauthn/server';
import type { AccountRow } from '../stores/accounts.store';
import * as attempts from '../stores/attempts.store';
import type { PasskeyRow } from '../stores/second-factors.store';

/** This is shorter than the throttling window, for which a used challenge is remembered. */
const CHALLENGE_LIFE_MS = 5 * 60_000;

/** The library takes megabytes of memory, so it is loaded only when someone uses a passkey. */
const library = (): Promise<typeof SimpleWebAuthn> => import('@simplewebauthn/server');

/** A challenge for a new passkey stops working when the account's password changes. */
function registrationUse({ id, passwordHash }: AccountRow): string {
  return `new passkey ${id} ${digestOf(passwordHash ?? '')}`;
}

const SIGN_IN_USE = 'passkey sign-in';

/** WebAuthn allows 1,023 bytes, which take this many characters in Base64. */
const MAX_CREDENTIAL_ID = 1_364;

async function withoutAttestation(
  credential: RegistrationResponseJSON,
): Promise<RegistrationResponseJSON> {
  const { isoBase64URL, isoCBOR } = await import('@simplewebauthn/server/helpers');
  const attestation = isoCBOR.decodeFirst<Map<string, Parameters<typeof isoCBOR.encode>[0]>>(
    isoBase64URL.toBuffer(credential.response.attestationObject),
  );
  attestation.set('fmt', 'none').set('attStmt', new Map());
  const attestationObject = isoBase64URL.fromBuffer(isoCBOR.encode(attestation));
  return { ...credential, response: { ...credential.response, attestationObject } };
}

/**
 * Makes and checks WebAuthn challenges. A challenge is its own expiry time, sealed, so asking for
 * one writes nothing. Every passkey must verify its user, and so counts as two factors by itself.
 */
@Injectable()
export class WebAuthn {
  constructor(
    private readonly database: Database,
    private readonly key: SecretsKey,
  ) {}

  async registrationOptions(
    party: RelyingParty,
    account: AccountRow,
    existing: PasskeyRow[],
  ): Promise<Attributes> {
    const options = await (
      await library()
    ).generateRegistrationOptions({
      rpName: 'Canopy',
      rpID: party.id,
      userID: new TextEncoder().encode(String(account.id)),
      userName: account.username,
      userDisplayName: account.name,
      challenge: this.newChallenge(registrationUse(account)),
      timeout: CHALLENGE_LIFE_MS,
      excludeCredentials: existing.map(({ credentialId }) => ({ id: credentialId })),
      authenticatorSelection: { residentKey: 'required', userVerification: 'required' },
    });
    return { ...options };
  }

  /** Returns the new passkey's credential, or null if the browser's answer is not valid. */
  async verifyRegistration(
    party: RelyingParty,
    account: AccountRow,
    response: Attributes,
  ): Promise<Pick<PasskeyRow, 'credentialId' | 'publicKey' | 'counter'> | null> {
    const { verifyRegistrationResponse } = await library();
    const result = await this.once(registrationUse(account), async (expectedChallenge) =>
      verifyRegistrationResponse({
        // Canopy asks for no attestation. Checking one anyway would make the library fetch the
        // revocation lists that its certificates name.
        response: await withoutAttestation(response as unknown as RegistrationResponseJSON),
        expectedChallenge,
        expectedOrigin: party.origin,
        expectedRPID: party.id,
      }),
    );
    if (!result?.registrationInfo) return null;
    const { id, publicKey, counter } = result.registrationInfo.credential;
    return id.length > MAX_CREDENTIAL_ID
      ? null
      : { credentialId: id, publicKey: Buffer.from(publicKey), counter };
  }

  async signInOptions(party: RelyingParty): Promise<Attributes> {
    const options = await (
      await library()
    ).generateAuthenticationOptions({
      rpID: party.id,
      challenge: this.newChallenge(SIGN_IN_USE),
      timeout: CHALLENGE_LIFE_MS,
      userVerification: 'required',
    });
    return { ...options };
  }

  /** Returns the passkey's new signature count, or null if the browser's answer is not valid. */
  async verifySignIn(
    party: RelyingParty,
    { credentialId: id, publicKey, counter }: PasskeyRow,
    response: Attributes,
  ): Promise<number | null> {
    const { verifyAuthenticationResponse } = await library();
    const result = await this.once(SIGN_IN_USE, (expectedChallenge) =>
      verifyAuthenticationResponse({
        response: response as unknown as AuthenticationResponseJSON,
        credential: { id, publicKey: new Uint8Array(publicKey), counter },
        expectedChallenge,
        expectedOrigin: party.origin,
        expectedRPID: party.id,
      }),
    );
    return result?.authenticationInfo.newCounter ?? null;
  }

  private newChallenge(use: string): Uint8Array<ArrayBuffer> {
    return new Uint8Array(
      Buffer.from(this.key.seal(use, Date.now() + CHALLENGE_LIFE_MS), 'base64'),
    );
  }

  /** Runs a verification, and returns its result if it passed with a challenge that was not used before. */
  private async once<Result extends { verified: boolean }>(
    use: string,
    verify: (isExpected: (challenge: string) => boolean) => Promise<Result>,
  ): Promise<Result | null> {
    let answered = '';
    const isExpected = (challenge: string): boolean => {
      answered = Buffer.from(challenge, 'base64url').toString('base64');
      return (this.key.tryUnseal<number>(use, answered) ?? 0) > Date.now();
    };
    // The library throws for every kind of invalid answer.
    const result = await verify(isExpected).catch(() => null);
    if (!result?.verified) return null;
    const uses = await attempts.increment(
      this.database.unscoped,
      digestOf(`challenge ${answered}`),
    );
    return uses === 1 ? result : null;
  }
}
