import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from 'node:crypto';
import { DomainError } from '@canopy/contracts';
import { readConfiguration } from './configuration';
import { SecretsVariables } from './variables';

/** Derives a key of 32 bytes for one use from a secret that has several uses. */
export function deriveKey(secret: string, use: string): Buffer {
  return Buffer.from(hkdfSync('sha256', secret, '', use, 32));
}

/** Encrypts a JSON value with AES-256-GCM, and returns it as Base64. */
export function seal(key: Buffer, value: unknown): string {
  const nonce = randomBytes(12);
  const cipher = createCipheriv('aes-256-gcm', key, nonce);
  const body = Buffer.concat([cipher.update(JSON.stringify(value)), cipher.final()]);
  return Buffer.concat([nonce, cipher.getAuthTag(), body]).toString('base64');
}

/** Decrypts the result of `seal`. Throws if the key differs or the text was altered. */
export function unseal<T>(key: Buffer, sealed: string): T {
  const bytes = Buffer.from(sealed, 'base64');
  const cipher = createDecipheriv('aes-256-gcm', key, bytes.subarray(0, 12), { authTagLength: 16 });
  cipher.setAuthTag(bytes.subarray(12, 28));
  return JSON.parse(
    Buffer.concat([cipher.update(bytes.subarray(28)), cipher.final()]).toString(),
  ) as T;
}

/**
 * Encrypts the secrets that Canopy must be able to read again, such as TOTP secrets. Each `use` has
 * its own derived key, so a sealed value that is copied to another row cannot be opened there. A
 * service starts without `CANOPY_SECRETS_KEY`, and then refuses only the work that needs the key.
 */
export class SecretsKey {
  private readonly secret = readConfiguration(SecretsVariables).CANOPY_SECRETS_KEY;

  seal(use: string, value: unknown): string {
    return seal(this.keyFor(use), value);
  }

  unseal<T>(use: string, sealed: string): T {
    const value = this.tryUnseal<T>(use, sealed);
    if (value !== undefined) return value;
    throw new DomainError(
      'unprocessable',
      "A stored secret cannot be decrypted, because this installation's CANOPY_SECRETS_KEY has changed",
    );
  }

  /** Decrypts text that came from a client. Returns undefined if Canopy did not seal it for this use. */
  tryUnseal<T>(use: string, sealed: string): T | undefined {
    const key = this.keyFor(use);
    try {
      return unseal<T>(key, sealed);
    } catch {
      return undefined;
    }
  }

  private keyFor(use: string): Buffer {
    if (this.secret) return deriveKey(this.secret, `canopy secrets ${use}`);
    throw new DomainError(
      'unprocessable',
      'This feature needs CANOPY_SECRETS_KEY, which the operator of this installation has not set',
    );
  }
}
