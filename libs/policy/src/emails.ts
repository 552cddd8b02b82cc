import { domainToASCII, domainToUnicode } from 'node:url';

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

/** Splits an email address after its last "@". A text without "@" is all local part. */
function partsOf(email: string): { local: string; domain: string } {
  const text = email.trim();
  const at = text.includes('@') ? text.lastIndexOf('@') + 1 : text.length;
  return { local: text.slice(0, at), domain: text.slice(at) };
}

function lowerComposed(text: string): string {
  return text.toLowerCase().normalize('NFC');
}

/**
 * Returns a text that is the same for every spelling of an email address: in any letter case,
 * composed or decomposed, and with its domain in Unicode or Punycode. Accents are kept, because
 * "zoe" and "zoë" are different mailboxes.
 */
export function emailKey(email: string): string {
  const { local, domain } = partsOf(email);
  return lowerComposed(local) + (asciiDomain(domain) || lowerComposed(domain));
}

/** Returns an email address's key with its domain in Unicode. */
function unicodeKey(email: string): string {
  const { local, domain } = partsOf(emailKey(email));
  return local + ((asciiDomain(domain) && domainToUnicode(domain)) || domain);
}

/**
 * Returns the composed, lower-case spellings of an email address. PostgreSQL cannot convert
 * Punycode, so a query compares a stored email address with each of these.
 */
export function emailSpellings(email: string): string[] {
  const key = emailKey(email);
  const own = lowerComposed(email.trim());
  return [...new Set([key, unicodeKey(email), ...(emailKey(own) === key ? [own] : [])])];
}

/**
 * Returns an email address in lower case, and otherwise as it was written, unless a query by
 * `emailSpellings` would then miss it. That is so for a domain in full-width letters, for example.
 */
export function lowerCaseEmail(email: string): string {
  const lower = email.trim().toLowerCase();
  const usual = unicodeKey(email);
  return [emailKey(email), usual].includes(lower.normalize('NFC')) ? lower : usual;
}

/**
 * Returns where the mail for an email address is sent. Whoever reads that mail proves to hold every
 * spelling of the address. So a character that only stands for another, such as the Kelvin sign for
 * "K", is replaced, and the domain is the one in the address's key.
 */
export function mailboxOf(email: string): string {
  const { local, domain } = partsOf(email);
  const plain = local.replace(/\p{L}/gu, (letter) => {
    const canonical = letter.normalize('NFC');
    return [...canonical].length === 1 ? canonical : letter;
  });
  return plain + (asciiDomain(domain) || domain);
}
