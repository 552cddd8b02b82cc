import { randomUUID } from 'node:crypto';
import { hash, verify } from '@node-rs/argon2';
import { isCommonPassword } from './common-passwords';

const MIN_LENGTH = 8;
const MAX_LENGTH = 128;

/** argon2id (the library's default) with OWASP's first choice of costs: 19 MiB, two passes. */
const COSTS = { memoryCost: 19_456, timeCost: 2, parallelism: 1 };

export function passwordProblem(password: string): string | null {
  if (password.length < MIN_LENGTH) return `is too short (minimum is ${MIN_LENGTH} characters)`;
  if (password.length > MAX_LENGTH) return `is too long (maximum is ${MAX_LENGTH} characters)`;
  return isCommonPassword(password)
    ? 'is too common, and would be among the first to be guessed'
    : null;
}

let decoy: Promise<string> | undefined;

/** With no hash it checks a decoy, so that an unknown login takes as long as a wrong password. */
export async function isPassword(stored: string | null, password: string): Promise<boolean> {
  decoy ??= hashPassword(randomUUID());
  return verify(stored ?? (await decoy), password.normalize('NFKC'));
}

/** Normalized, so that the same password typed on another keyboard still matches. */
export function hashPassword(password: string): Promise<string> {
  return hash(password.normalize('NFKC'), COSTS);
}
