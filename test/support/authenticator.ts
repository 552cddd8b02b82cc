import { generateKeyPairSync, hash, randomBytes, sign } from 'node:crypto';
import { isoCBOR } from '@simplewebauthn/server/helpers';
import type { Json } from './client';

const USER_PRESENT = 1;
const USER_VERIFIED = 4;
const HAS_CREDENTIAL = 64;

const base64 = (bytes: Uint8Array) => Buffer.from(bytes).toString('base64url');

/** A passkey in software. Like a synced one, it always reports a signature count of 0. */
export class Authenticator {
  private readonly id = randomBytes(16);
  private readonly keys = generateKeyPairSync('ec', { namedCurve: 'P-256' });

  constructor(private readonly origin: string) {}

  create({ challenge, rp }: Json) {
    const { x, y } = this.keys.publicKey.export({ format: 'jwk' });
    const coordinates = [x, y].map((each) => new Uint8Array(Buffer.from(each, 'base64url')));
    // These are COSE's labels for an ES256 key on the curve P-256.
    const key = new Map<number, Json>([
      [1, 2],
      [3, -7],
      [-1, 1],
      [-2, coordinates[0]],
      [-3, coordinates[1]],
    ]);
    const credential = [
      Buffer.alloc(16),
      Buffer.from([0, this.id.length]),
      this.id,
      isoCBOR.encode(key),
    ];
    const data = Buffer.concat([
      this.data(rp.id, USER_PRESENT | USER_VERIFIED | HAS_CREDENTIAL),
      ...credential,
    ]);
    const attestation = new Map<string, Json>([
      ['fmt', 'none'],
      ['attStmt', new Map()],
      ['authData', new Uint8Array(data)],
    ]);
    return this.answer({
      clientDataJSON: base64(this.clientData('webauthn.create', challenge, this.origin)),
      attestationObject: base64(isoCBOR.encode(attestation)),
    });
  }

  get({ challenge, rpId }: Json, { origin = this.origin, verifiesUser = true } = {}) {
    const clientData = this.clientData('webauthn.get', challenge, origin);
    const data = this.data(rpId, USER_PRESENT | (verifiesUser ? USER_VERIFIED : 0));
    const signature = sign(
      'sha256',
      Buffer.concat([data, hash('sha256', clientData, 'buffer')]),
      this.keys.privateKey,
    );
    return this.answer({
      clientDataJSON: base64(clientData),
      authenticatorData: base64(data),
      signature: base64(signature),
    });
  }

  private clientData(type: string, challenge: string, origin: string) {
    return Buffer.from(JSON.stringify({ type, challenge, origin }));
  }

  private data(host: string, flags: number) {
    return Buffer.concat([hash('sha256', host, 'buffer'), Buffer.from([flags, 0, 0, 0, 0])]);
  }

  private answer(response: object) {
    return {
      id: base64(this.id),
      rawId: base64(this.id),
      type: 'public-key',
      response,
      clientExtensionResults: {},
    };
  }
}
