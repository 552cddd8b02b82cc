import { createHash, createHmac } from 'node:crypto';
import { AuditVariables, deriveKey, readConfiguration, seal, unseal } from '@canopy/runtime';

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
    return seal(this.keys.sealing, value);
  }

  unseal<T>(sealed: string): T {
    return unseal(this.keys.sealing, sealed);
  }

  private derive(use: string): Buffer {
    return deriveKey(this.secret, `canopy audit ${use}`);
  }
}

/**
 * Returns the digest of the secret that permits deleting audit logs. Returns null if
 * `CANOPY_AUDIT_KEY` is not set, because `canopy migrate` may run without that key.
 */
export function erasureDigestFromEnvironment(): string | null {
  return process.env['CANOPY_AUDIT_KEY'] ? new AuditKey().erasureDigest : null;
}
