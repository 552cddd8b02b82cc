import { hash, randomBytes } from 'node:crypto';

/** Creates a random secret. Its prefix lets secret scanners recognize it. */
export function newSecret(prefix = 'canopy_'): string {
  return prefix + randomBytes(32).toString('base64url');
}

/** Hashes a secret for storage. Secrets are long and random, so a fast hash is safe for them. */
export function digestOf(secret: string): string {
  return hash('sha256', secret);
}
