import { DomainError, invalid } from '@canopy/contracts';
import { parse } from 'csv-parse/sync';

export const MAX_ROWS = 10_000;
const MAX_LINES = 100_000;

/** The header of a CSV file must be within this many lines of the top, below any title or notes. */
const HEADER_WITHIN = 20;

const DELIMITERS = [',', ';', '\t', '|'];

const COLUMNS = {
  email: /^(work|user|invite|primary)?e?mail(address)?(es|s)?$/,
  role: /^(role|access(level)?)s?$/,
  group: /^group(path|fullpath)?s?$/,
};
type Column = keyof typeof COLUMNS;

export interface TableRow extends Record<Column, string> {
  /** The line of the file on which the row begins, counting from 1. */
  readonly line: number;
  /** True if the row has more cells than there are columns, so its values may be misaligned. */
  readonly overflows: boolean;
}

export interface Table<Row> {
  readonly rows: Row[];
  /** The column headings that were not understood, such as a misspelt "role" or "group". */
  readonly ignoredColumns: string[];
}

interface Line {
  readonly line: number;
  readonly cells: string[];
}

/**
 * Removes what spreadsheets add to a CSV cell: padding with various kinds of space, and the ="…"
 * wrapper that keeps a value as text.
 */
function clean(cell: string): string {
  const trimmed = cell.replace(/[\u200b\ufeff]/g, '').trim();
  return (/^=?"(.*)"$/s.exec(trimmed)?.[1] ?? trimmed).trim();
}

const hasEmailAddress = (cells: string[]): boolean => cells.some((cell) => /\S@\S/.test(cell));

/**
 * Returns true for a CSV line to skip: a `#` comment, a `sep=` line or a Markdown fence. A line
 * that contains an email address is never skipped, so that no person is silently left out.
 */
function isRemark(cells: string[]): boolean {
  return (
    /^(#|sep=.?$|```\w*$)/is.test(cells[0] ?? '') && !hasEmailAddress(cells) && !isHeader(cells)
  );
}

function readLines(text: string, delimiter: string, limit: number): Line[] {
  const options = {
    delimiter,
    relax_column_count: true,
    relax_quotes: true,
    ltrim: delimiter !== '\t',
    to: limit,
  };
  const lines: Line[] = [];
  let line = 1;
  try {
    parse(text, {
      ...options,
      record_delimiter: '\n',
      on_record: (record: string[], info) => {
        const cells = record.map(clean);
        if (cells.some(Boolean) && !isRemark(cells)) lines.push({ line, cells });
        line = info.lines + 1;
        return record.slice(0, 0);
      },
    });
  } catch {
    throw invalid('file', `has a quotation mark that is never closed, from line ${line} on`);
  }
  return lines;
}

function columnOf(cell: string): Column | undefined {
  const name = cell
    .toLowerCase()
    .replace(/^([^(]*)\(.*\)/, '$1')
    .replace(/[^a-z@]/g, '');
  return (Object.keys(COLUMNS) as Column[]).find((column) => COLUMNS[column].test(name));
}

function isHeader(cells: string[]): boolean {
  return cells.some((cell) => columnOf(cell) === 'email') && !hasEmailAddress(cells);
}

const knownColumns = ({ cells }: Line): number => cells.filter(columnOf).length;

/**
 * Finds the header line of a CSV file. A title can look like a header too, so among the candidates
 * above the first person, the one with the most known columns wins. In a tie, the later line wins.
 */
function findHeader(lines: Line[]): Line | undefined {
  let header: Line | undefined;
  for (const line of lines.slice(0, HEADER_WITHIN)) {
    if (header && hasEmailAddress(line.cells)) break;
    if (isHeader(line.cells) && (!header || knownColumns(line) >= knownColumns(header)))
      header = line;
  }
  return header;
}

/**
 * Guesses the delimiter of a CSV file. It prefers a delimiter with which a header can be found, and
 * otherwise the one that splits the first lines into the most cells, counting up to three.
 */
function delimiterOf(text: string): string {
  const score = (delimiter: string): number => {
    try {
      const start = readLines(text, delimiter, HEADER_WITHIN);
      const header = findHeader(start);
      return header
        ? 1_000 + knownColumns(header)
        : Math.max(0, ...start.map(({ cells }) => Math.min(cells.length, 3)));
    } catch {
      return 0;
    }
  };
  const scores = DELIMITERS.map(score);
  return DELIMITERS[scores.indexOf(Math.max(...scores))] ?? ',';
}

/**
 * Parses a CSV file of people to invite. If the file has no header, its columns are taken to be
 * email, role and group.
 */
export function readPeopleTable(text: string): Table<TableRow> {
  if (text.split('\n', MAX_LINES + 1).length > MAX_LINES) throw tooManyRows();
  const lines = readLines(text, delimiterOf(text), MAX_LINES);
  const header = findHeader(lines);
  const first = header
    ? lines.indexOf(header) + 1
    : lines.slice(0, HEADER_WITHIN).findIndex(({ cells }) => cells[0]?.includes('@'));
  if (first === -1)
    throw invalid('file', lines.length === 0 ? 'is empty' : 'has no column headed "email"');

  const columns = header ? header.cells.map(columnOf) : (['email', 'role', 'group'] as const);
  const repeated = columns.find((column, at) => column && columns.indexOf(column) !== at);
  if (repeated) throw invalid('file', `has two columns for ${repeated}, on line ${header?.line}`);

  // A person who is listed above the header must not be silently left out, so such a file is
  // refused. A repeated header further down, as in concatenated files, is skipped.
  const above = lines
    .slice(0, header ? first - 1 : first)
    .find(({ cells }) => cells.some((cell) => !/\s/.test(cell) && /.@./.test(cell)));
  if (above) throw invalid('file', `has an address on line ${above.line}, above its header`);
  const body = lines.slice(first).filter(({ cells }) => !isHeader(cells));
  if (body.length > MAX_ROWS) throw tooManyRows();

  const rows = body.map(({ line, cells }) => {
    const cell = (column: Column): string => cells[columns.indexOf(column)] ?? '';
    return {
      line,
      email: cell('email'),
      role: cell('role'),
      group: cell('group'),
      overflows: cells.slice(columns.length).some(Boolean),
    };
  });
  return { rows, ignoredColumns: header?.cells.filter((cell) => cell && !columnOf(cell)) ?? [] };
}

function tooManyRows(): DomainError {
  return new DomainError(
    'too_large',
    `The file has more than ${MAX_ROWS.toLocaleString('en')} rows`,
  );
}
