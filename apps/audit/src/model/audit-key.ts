import {
  createCipheriv,
  createDecipheriv,
  createHash,
  createHmac,
  hkdfSync,
  randomBytes,
} from 'node:crypto';
import { AuditVariables, readConfiguration } from '@canopy/runtime';

/**
 * The audit key (`CANOPY_AUDIT_KEY`) is a secret that is kept outside the database. A separate key
 * is derived from it for each use: the hash chain, checkpoints, encryption and erasure.
 */
export class AuditKey {
  private readonly secret = readConfiguration(AuditVariables).CANOPY_AUDIT_KEY;
  private readonly keys = {
    chain: this.derive('chain'),
    checkpoint: this.derive('checkpoint'),
    sealing: this.derive('sealing'),
  };

  /**
   * The secret that a transaction must present to PostgreSQL to delete an audit log. Knowing this
   * secret reveals nothing about the other derived keys.
   */
  readonly erasureSecret = this.derive('erasure').toString('hex');
  /** The SHA-256 digest that the database keeps in order to check the erasure secret. */
  readonly erasureDigest = createHash('sha256').update(this.erasureSecret).digest('hex');

  sign(use: 'chain' | 'checkpoint', text: string): string {
    return createHmac('sha256', this.keys[use]).update(text).digest('hex');
  }

  /** Encrypts a value, such as the URL and credentials of an audit destination, for storage. */
  seal(value: unknown): string {
    const nonce = randomBytes(12);
    const cipher = createCipheriv('aes-256-gcm', this.keys.sealing, nonce);
    const body = Buffer.concat([cipher.update(JSON.stringify(value)), cipher.final()]);
    return Buffer.concat([nonce, cipher.getAuthTag(), body]).toString('base64');
  }

  unseal<T>(sealed: string): T {
    const bytes = Buffer.from(sealed, 'base64');
    const cipher = createDecipheriv(
      'aes-256-gcm',
      this.keys.sealing,
      bytes.subarray(0, 12),
    ).setAuthTag(bytes.subarray(12, 28));
    return JSON.parse(
      Buffer.concat([cipher.update(bytes.subarray(28)), cipher.final()]).toString(),
    ) as T;
  }

  private derive(use: string): Buffer {
    return Buffer.from(hkdfSync('sha256', this.secret, '', `canopy audit ${use}`, 32));
  }
}

/**
 * Returns the digest of the secret that permits deleting audit logs. Returns null if
 * `CANOPY_AUDIT_KEY` is not set, because `canopy migrate` may run without that key.
 */
export function erasureDigestFromEnvironment(): string | null {
  return process.env['CANOPY_AUDIT_KEY'] ? new AuditKey().erasureDigest : null;
}
