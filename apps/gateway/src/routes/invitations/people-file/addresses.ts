import type { Line } from './sheet';

/**
 * Extracts the email address from `Name <address>` or `mailto:address`. A cell with two different
 * email addresses is returned unchanged, so that validation refuses it.
 */
export function emailAddressIn(cell: string): string {
  const [, name = '', bracketed = cell] = /^([^<>]*)<([^<>]*)>$/.exec(cell) ?? [];
  const emailAddress = bracketed.trim().replace(/^mailto:/i, '');
  const namesAnother = name.toLowerCase().replace(emailAddress.toLowerCase(), '').includes('@');
  return namesAnother ? cell : emailAddress;
}

/** Returns true if a cell has the shape of one email address, even of an invalid one. */
export function isAddress(cell: string): boolean {
  return cell.includes('@') && /^[^\s@,;:|<>"]+@[^\s@,;:|<>"]+$/.test(emailAddressIn(cell));
}

export function mentionsAddress(cells: string[]): boolean {
  return cells.some((cell) => /\S@\S/.test(cell));
}

/** Splits a line of recipients. A comma also occurs within a name, as in `Doe, Jo <address>`. */
function recipientsIn(line: string): string[] {
  const pieces = line.replace(/^\s*(to|cc|bcc):/i, '').split(line.includes(';') ? ';' : ',');
  const entries = pieces.map((piece) => piece.trim()).filter(Boolean);
  if (line.includes(';')) return entries;
  return entries.filter((entry, at) => entry.includes('@') || !entries[at + 1]?.endsWith('>'));
}

/**
 * Reads recipients that were copied from the To line of a mail, and returns a row for each. Returns
 * null if the text is a table. Several lines of bare addresses count as a table, because their
 * second column may name someone else, such as a manager.
 */
export function readRecipients(lines: string[]): Line[] | null {
  const filled = lines.filter((line) => line.trim());
  const continues = (line: string): boolean => /[>,;]$/.test(line.trimEnd());
  if (!filled.slice(0, -1).every(continues) || !mentionsAddress(filled.slice(0, 1))) return null;

  const entries = lines.map(recipientsIn);
  const isList = (each: string[]): boolean => each.filter(isAddress).length > each.length / 2;
  if (!entries.some((each) => each.length > 1)) return null;
  if (!entries.every((each) => each.length === 0 || isList(each))) return null;
  return entries.flatMap((each, at) => each.map((entry) => ({ line: at + 1, cells: [entry] })));
}
