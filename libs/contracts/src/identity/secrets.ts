import { hash, randomBytes } from 'node:crypto';

/** The prefix lets secret scanners know one when they see it. */
export function newSecret(prefix = 'canopy_'): string {
  return prefix + randomBytes(32).toString('base64url');
}

/** Secrets are random and long, so a fast hash is as safe for them as a slow one. */
export function digestOf(secret: string): string {
  return hash('sha256', secret);
}
