import {
  createCipheriv,
  createDecipheriv,
  createHash,
  createHmac,
  hkdfSync,
  randomBytes,
} from 'node:crypto';
import { AuditVariables, readConfiguration } from '@canopy/runtime';

/** The one secret that is not in the database. Each use has a key of its own derived from it. */
export class AuditKey {
  private readonly secret = readConfiguration(AuditVariables).CANOPY_AUDIT_KEY;
  private readonly keys = {
    chain: this.derive('chain'),
    checkpoint: this.derive('checkpoint'),
    sealing: this.derive('sealing'),
  };

  /** What a transaction presents to delete a log. It says nothing about the other keys. */
  readonly erasureSecret = this.derive('erasure').toString('hex');
  /** What the database keeps, to check that secret. */
  readonly erasureDigest = createHash('sha256').update(this.erasureSecret).digest('hex');

  sign(use: 'chain' | 'checkpoint', text: string): string {
    return createHmac('sha256', this.keys[use]).update(text).digest('hex');
  }

  /** For the credentials of destinations. */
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

/** Null where the audit key is not set, which `canopy migrate` allows. */
export function erasureDigestFromEnvironment(): string | null {
  return process.env['CANOPY_AUDIT_KEY'] ? new AuditKey().erasureDigest : null;
}
