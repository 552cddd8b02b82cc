import { DomainError } from '@canopy/contracts';

export const MAX_ROWS = 10_000;
export const MAX_COLUMNS = 500;
export const MAX_LINES = 100_000;

/** The header must be within this many lines of the top, below any title or notes. */
export const HEADER_WITHIN = 20;

/** A longer cell is cut off, because no address, role, path or date is this long. */
const MAX_CELL = 1_024;

export interface Line {
  /** The line of a CSV file on which the row begins, or the row's number in a workbook. */
  readonly line: number;
  readonly cells: string[];
  /** The number of cells in a CSV line, with the empty ones at its end that `cells` leaves out. */
  readonly width?: number;
  readonly hidden?: boolean;
}

/** The rows of a CSV file or of one sheet of a workbook, without the empty ones. */
export interface Sheet {
  readonly lines: Line[];
  /** False if the file uses an unknown code page, so that only its ASCII text can be trusted. */
  readonly unicode: boolean;
  /** True if a workbook counts its dates from 1904, as old versions of Excel for Mac do. */
  readonly from1904?: boolean;
}

/**
 * Removes what spreadsheets add to a cell: padding with various kinds of space, invisible marks,
 * and the ="…" wrapper that keeps a value as text.
 */
export function clean(cell: string): string {
  if (cell === '') return cell;
  const trimmed = cell.replace(/[\0\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]/g, '').trim();
  return cut((/^=?"(.*)"$/s.exec(trimmed)?.[1] ?? trimmed).trim(), MAX_CELL);
}

/** Shortens a text without leaving half of a surrogate pair, which PostgreSQL cannot store. */
export function cut(text: string, length: number): string {
  return text.slice(0, length).toWellFormed();
}

export function tooMany(what: 'rows' | 'columns'): DomainError {
  const limit = what === 'rows' ? MAX_ROWS : MAX_COLUMNS;
  return new DomainError(
    'too_large',
    `The file has more than ${limit.toLocaleString('en')} ${what}`,
  );
}
