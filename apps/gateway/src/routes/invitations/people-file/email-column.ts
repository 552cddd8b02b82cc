import { invalid } from '@canopy/contracts';
import { emailKey } from '@canopy/policy';
import { emailAddressIn, isAddress } from './addresses';
import { meaningOf, namesOtherAddress } from './headings';
import type { Line } from './sheet';

/**
 * Returns the columns that hold a person's address: the main column, and then those to use when a
 * row leaves it empty. A known heading decides first, and otherwise the content of the columns.
 * If two columns could be meant and they name different people, the file is refused.
 */
export function findEmailColumns(headings: string[], body: Line[]): number[] {
  const all = [...headings.keys()];
  const heading = (at: number): string => headings[at] ?? '';
  const headed = all.filter((at) => meaningOf(heading(at)) === 'email');
  const spare = all.filter((at) => meaningOf(heading(at)) === 'spareEmail');
  const hasAddress = (at: number): boolean => body.some(({ cells }) => isAddress(cells[at] ?? ''));
  const holdsAddresses = (at: number): boolean => {
    const filled = body.flatMap(({ cells }) => cells[at] || []);
    return filled.length > 0 && filled.filter(isAddress).length >= filled.length / 2;
  };

  const unknown = (): number[] =>
    all.filter(
      (at) => !meaningOf(heading(at)) && !namesOtherAddress(heading(at)) && holdsAddresses(at),
    );
  const likeliest = (columns: number[]): number[] => {
    const mail = columns.filter((at) => /mail/i.test(heading(at)));
    return mail.length > 0 || spare.length > 0 ? mail : columns;
  };
  const candidates = headed.length > 0 ? headed.filter(hasAddress) : likeliest(unknown());

  const [main = headed[0] ?? spare[0], ...others] = candidates;
  if (main === undefined)
    throw invalid(
      'file',
      'has no column headed "email", and no column that clearly holds the addresses of the people: name one with email_column',
    );
  const keyAt = (cells: string[], at: number): string => emailKey(emailAddressIn(cells[at] ?? ''));
  const rival = others.find((at) =>
    body.some(({ cells }) => cells[at] && keyAt(cells, at) !== keyAt(cells, main)),
  );
  if (rival !== undefined)
    throw invalid(
      'file',
      `has two columns for email, "${heading(main)}" and "${heading(rival)}": choose one with email_column`,
    );
  return [main, ...spare.filter((at) => at !== main)];
}
