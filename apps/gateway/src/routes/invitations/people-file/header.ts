import { isAddress, mentionsAddress } from './addresses';
import { meaningOf, normalize } from './headings';
import { HEADER_WITHIN, type Line } from './sheet';

/** The headings that the caller gave for the columns. They override the known headings. */
export type NamedColumns = Partial<Record<'email' | 'role' | 'group', string>>;

/** Returns the positions of a heading. If none is exact, case and punctuation are disregarded. */
export function positionsOf(heading: string, cells: string[]): number[] {
  const where = (matches: (cell: string) => boolean): number[] =>
    cells.flatMap((cell, at) => (matches(cell) ? at : []));
  const exact = where((cell) => cell === heading.trim());
  const name = normalize(heading);
  return exact.length > 0 || name === '' ? exact : where((cell) => normalize(cell) === name);
}

export function hasEmailHeading(cells: string[], named: NamedColumns = {}): boolean {
  if (mentionsAddress(cells)) return false;
  if (named.email) return positionsOf(named.email, cells).length > 0;
  return cells.some((cell) => meaningOf(cell) === 'email');
}

export function countKnown({ cells }: Line): number {
  return cells.filter(meaningOf).length;
}

function countFilled({ cells }: Line): number {
  return cells.filter(Boolean).length;
}

/**
 * Finds the header line. A title can look like a header too, so among the lines with an email
 * heading, the one with the most known headings wins, and in a tie the later one. If no line has an
 * email heading, the header is the fullest line above the first person.
 */
export function findHeader(lines: Line[], named: NamedColumns): Line | undefined {
  const top = lines.slice(0, HEADER_WITHIN);
  let header: Line | undefined;
  for (const line of top) {
    if (header && mentionsAddress(line.cells)) break;
    if (hasEmailHeading(line.cells, named) && (!header || countKnown(line) >= countKnown(header)))
      header = line;
  }

  const first = lines.findIndex(({ cells }) => cells.some(isAddress));
  const person = lines[first];
  if (!person) return header;
  // A single cell above a wider table is a title.
  const [fullest] = top
    .slice(0, first)
    .filter((line) => countFilled(line) >= Math.min(2, countFilled(person)))
    .sort((a, b) => countKnown(b) - countKnown(a) || countFilled(b) - countFilled(a));
  const isTitle = header && fullest && countFilled(header) === 1 && countFilled(fullest) > 1;
  return isTitle && !named.email ? fullest : (header ?? fullest);
}
