import { invalid } from '@canopy/contracts';
import { decodeTextFile } from '@canopy/runtime';
import { CsvError, parse } from 'csv-parse/sync';
import { isAddress, mentionsAddress, readRecipients } from './addresses';
import { countKnown, findHeader, hasEmailHeading, type NamedColumns } from './header';
import {
  clean,
  HEADER_WITHIN,
  MAX_COLUMNS,
  MAX_LINES,
  MAX_ROWS,
  tooMany,
  type Line,
  type Sheet,
} from './sheet';

const DELIMITERS = [',', ';', '\t', '|'];

/** The delimiter is guessed from this many records at the top of the file. */
const SAMPLE = 2 * HEADER_WITHIN;

/**
 * Returns true for a CSV line to skip: a `#` comment, a `sep=` line or a Markdown fence. A line
 * that contains an email address is never skipped, so that no person is silently left out.
 */
function isRemark(cells: string[]): boolean {
  const [first = ''] = cells;
  const headsNumbering = first === '#' && cells.length > 1;
  if (headsNumbering || !/^(#|sep=.?$|```\w*$)/is.test(first)) return false;
  return !mentionsAddress(cells) && !hasEmailHeading(cells);
}

function readLines(text: Buffer, delimiter: string, limit: number): Line[] {
  const lines: Line[] = [];
  let line = 1;
  try {
    parse(text, {
      delimiter,
      relax_column_count: true,
      relax_quotes: true,
      ltrim: delimiter !== '\t',
      to: limit,
      record_delimiter: '\n',
      on_record: (record: string[], info) => {
        const width = record.findLastIndex((cell) => cell.trim()) + 1;
        const cells = record.slice(0, Math.min(width, MAX_COLUMNS + 1)).map(clean);
        if (cells.some(Boolean) && !isRemark(cells))
          lines.push({ line, cells, width: record.length });
        if (lines.length > 2 * MAX_ROWS) throw tooMany('rows');
        line = info.lines + 1;
        return record.slice(0, 0);
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw invalid('file', `has a quotation mark that is never closed, from line ${line} on`);
  }
  return lines;
}

/**
 * Guesses the delimiter of a CSV file. It prefers the delimiter that reveals the most known
 * headings, then one that leaves an address alone in its cell, and then the one with more cells.
 */
function delimiterOf(text: Buffer, named: NamedColumns): string {
  const score = (delimiter: string): number => {
    try {
      const start = readLines(text, delimiter, SAMPLE);
      const header = findHeader(start, named);
      const people = start.filter(({ cells }) => cells.some(isAddress));
      const width = Math.max(0, ...start.map(({ cells }) => Math.min(cells.length, 3)));
      const known = header ? countKnown(header) + Number(hasEmailHeading(header.cells, named)) : 0;
      return known * 1_000 + people.length * 10 + width;
    } catch {
      return 0;
    }
  };
  const scores = DELIMITERS.map(score);
  return DELIMITERS[scores.indexOf(Math.max(...scores))] ?? ',';
}

export function readCsv(bytes: Buffer, named: NamedColumns): Sheet {
  const { text, unicode } = decodeTextFile(bytes, 'CSV');
  const textLines = text.split('\n', MAX_LINES + 1);
  if (textLines.length > MAX_LINES) throw tooMany('rows');

  // The parser builds a whole line in memory, so an endless line is refused before it starts.
  if (textLines.some((line) => line.split(/[,;\t|]/, MAX_LINES + 1).length > MAX_LINES))
    throw tooMany('columns');

  const recipients = readRecipients(textLines);
  if (recipients)
    return {
      unicode,
      lines: recipients.map(({ line, cells }) => ({ line, cells: cells.map(clean) })),
    };
  const utf8 = Buffer.from(text);
  const lines = readLines(utf8, delimiterOf(utf8, named), MAX_LINES);
  if (lines.some(({ cells }) => cells.length > MAX_COLUMNS)) throw tooMany('columns');
  return { unicode, lines };
}
