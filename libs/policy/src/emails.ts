import { domainToASCII } from 'node:url';

const MAX_LENGTH = 254;

/** One mailbox at one domain, with nothing that a mail header would read as syntax. */
const EMAIL_ADDRESS = /^[^\s\p{C}@<>()[\],;:"\\]+@[\p{L}\p{M}\p{N}-]+(?:\.[\p{L}\p{M}\p{N}-]+)*$/u;

export function emailProblem(email: string): string | null {
  if (email.length > MAX_LENGTH) return `is too long (maximum is ${MAX_LENGTH} characters)`;
  return EMAIL_ADDRESS.test(email) ? null : 'is invalid';
}

/** As DNS has it: lower case, ASCII, no final dot. Empty for what is not a domain of two labels or more. */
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

/** Letter case in an address does not matter. */
export function emailKey(email: string): string {
  return email.trim().toLowerCase();
}
