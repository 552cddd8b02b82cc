import { randomUUID } from 'node:crypto';
import { hash, verify } from '@node-rs/argon2';
import { isCommonPassword } from './common-passwords';

export const MIN_LENGTH = 8;
export const MAX_LENGTH = 128;

/**
 * Passwords are hashed with argon2id, the library's default, at the costs that OWASP recommends: 19
 * MiB of memory and two passes.
 */
const COSTS = { memoryCost: 19_456, timeCost: 2, parallelism: 1 };

export function passwordProblem(password: string): string | null {
  if (password.length < MIN_LENGTH) return `is too short (minimum is ${MIN_LENGTH} characters)`;
  if (password.length > MAX_LENGTH) return `is too long (maximum is ${MAX_LENGTH} characters)`;
  return isCommonPassword(password)
    ? 'is too common, and would be among the first to be guessed'
    : null;
}

let decoy: Promise<string> | undefined;

/**
 * Returns whether a password matches the stored hash. If no hash is stored, a decoy hash is
 * checked, so that rejecting an unknown login takes as long as rejecting a wrong password.
 */
export async function isPassword(stored: string | null, password: string): Promise<boolean> {
  decoy ??= hashPassword(randomUUID());
  return verify(stored ?? (await decoy), password.normalize('NFKC'));
}

/**
 * Hashes a password after Unicode normalization, so that the same password still matches when it is
 * typed on another keyboard.
 */
export function hashPassword(password: string): Promise<string> {
  return hash(password.normalize('NFKC'), COSTS);
}
