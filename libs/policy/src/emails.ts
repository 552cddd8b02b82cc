const MAX_LENGTH = 254;

/** One mailbox at one domain, with nothing that a mail header would read as syntax. */
const ADDRESS = /^[^\s\p{C}@<>()[\],;:"\\]+@[\p{L}\p{M}\p{N}-]+(?:\.[\p{L}\p{M}\p{N}-]+)*$/u;

export function emailProblem(email: string): string | null {
  if (email.length > MAX_LENGTH) return `is too long (maximum is ${MAX_LENGTH} characters)`;
  return ADDRESS.test(email) ? null : 'is invalid';
}
