import { domainToASCII } from 'node:url';

const MAX_LENGTH = 254;

/** Matches a single email address that contains nothing a mail header would read as syntax. */
const EMAIL_ADDRESS = /^[^\s\p{C}@<>()[\],;:"\\]+@[\p{L}\p{M}\p{N}-]+(?:\.[\p{L}\p{M}\p{N}-]+)*$/u;

export function emailProblem(email: string): string | null {
  if (email.length > MAX_LENGTH) return `is too long (maximum is ${MAX_LENGTH} characters)`;
  return EMAIL_ADDRESS.test(email) ? null : 'is invalid';
}

/**
 * Returns a domain in its DNS form: lower case, ASCII and without a final dot. Returns an empty
 * string unless the input is a valid domain with at least two labels.
 */
export function asciiDomain(domain: string): string {
  const plain = /^[\p{L}\p{M}\p{N}.-]+$/u.test(domain.trim())
    ? domain.trim().replace(/\.$/, '')
    : '';
  const ascii = domainToASCII(plain);
  return /^(?=.{1,253}$)(?:[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?\.)+[a-z][a-z\d-]{1,62}$/.test(ascii)
    ? ascii
    : '';
}

export function domainOf(email: string): string {
  return asciiDomain(email.slice(email.lastIndexOf('@') + 1));
}

/** Normalizes an email address for comparison, in which letter case does not matter. */
export function emailKey(email: string): string {
  return email.trim().toLowerCase();
}
