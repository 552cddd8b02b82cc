import { DomainError, invalid } from '@canopy/contracts';
import { isAddress, mentionsAddress } from './addresses';
import { findEmailColumns } from './email-column';
import { findHeader, hasEmailHeading, positionsOf, type NamedColumns } from './header';
import { meaningOf, type Meaning } from './headings';
import { isRole } from './roles';
import { cut, HEADER_WITHIN, MAX_ROWS, tooMany, type Line } from './sheet';

/** The rows of people in a sheet, and the position of each column that is understood. */
export interface Table {
  /** If the sheet has no header, its columns are called "Column 1", "Column 2" and so on. */
  readonly headings: string[];
  readonly body: Line[];
  /** A row with more cells than this may be misaligned. */
  readonly width: number;
  readonly emails: number[];
  readonly role?: number;
  readonly group?: number;
  readonly path?: number;
  readonly expiry?: number;
  /** The columns that may say that a person is no longer active. */
  readonly states: [Meaning, number][];
  readonly ignored: number[];
  /** Whether the column of roles was named by the caller, is clearly one, or may hold job titles. */
  readonly roleColumn: 'named' | 'clear' | 'doubtful';
}

function valuesIn(body: Line[], at = -1): string[] {
  return [...new Set(body.flatMap(({ cells }) => cells[at]?.toLowerCase() || []))];
}

function positionNamed(
  column: keyof NamedColumns,
  named: NamedColumns,
  headings: string[],
): number | undefined {
  const heading = named[column];
  if (!heading) return undefined;
  const [at, second] = positionsOf(heading, headings);
  if (at !== undefined && second === undefined) return at;
  const choices = cut(headings.filter(Boolean).join(', '), 500);
  throw new DomainError(
    'invalid_parameter',
    at === undefined
      ? `${column}_column names "${heading}", but the file's headings are: ${choices}`
      : `${column}_column names "${heading}", but two columns have that heading`,
  );
}

/** A sheet with no header has the columns email, role and group, if its content fits that order. */
function meaningsByPosition(body: Line[]): Meaning[] {
  if (!body.some(({ cells }) => isAddress(cells[0] ?? ''))) return [];
  const second = valuesIn(body, 1);
  return second.length > 1 && !second.some(isRole) ? ['email'] : ['email', 'role', 'group'];
}

/** Returns the lines below the header. A repeated header, as in joined files, is left out. */
function bodyOf(lines: Line[], header: Line | undefined): Line[] {
  const first = header
    ? lines.indexOf(header) + 1
    : Math.max(
        0,
        lines
          .slice(0, HEADER_WITHIN)
          .findIndex(({ cells }) => cells.some(isAddress) || /^\S*@/.test(cells[0] ?? '')),
      );
  // A person who is listed above the header must not be silently left out.
  const above = lines.slice(0, first).find(({ cells }) => cells.some(isAddress));
  if (above) throw invalid('file', `has an address on line ${above.line}, above its header`);

  const headerText = header?.cells.join().toLowerCase();
  return lines.slice(first).filter(({ line, cells }) => {
    if (!header || mentionsAddress(cells)) return true;
    if (cells.join().toLowerCase() === headerText) return false;
    // The rows below a different header would be read by the wrong columns.
    if (hasEmailHeading(cells) && cells.filter(meaningOf).length > 1)
      throw invalid(
        'file',
        `has a second, different header on line ${line}: send each table by itself`,
      );
    return true;
  });
}

export function readTable(lines: Line[], named: NamedColumns): Table {
  if (lines.length === 0) throw invalid('file', 'is empty');
  if (lines.length > 2 * MAX_ROWS) throw tooMany('rows');
  const header = findHeader(lines, named);
  const body = bodyOf(lines, header);
  if (body.length > MAX_ROWS) throw tooMany('rows');

  const widest = body.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const headings =
    header?.cells.map((cell) => cut(cell, 255)) ??
    Array.from({ length: widest }, (_, at) => `Column ${at + 1}`);
  const chosen = (['email', 'role', 'group'] as const).map((column) =>
    positionNamed(column, named, headings),
  );
  const [email, namedRole, namedGroup] = chosen;
  if (chosen.some((at, position) => at !== undefined && chosen.indexOf(at) !== position))
    throw new DomainError(
      'invalid_parameter',
      'email_column, role_column and group_column must name different columns',
    );

  const meanings = (header ? headings.map(meaningOf) : meaningsByPosition(body)).map(
    (meaning, at) => (chosen.includes(at) ? undefined : meaning),
  );
  const only = (meaning: Meaning): number | undefined => {
    const [at, second] = meanings.flatMap((each, position) => (each === meaning ? position : []));
    if (second === undefined) return at;
    throw invalid('file', `has two columns for ${meaning}, on line ${header?.line}`);
  };
  const found = (): number[] =>
    !header && meanings[0] === 'email' ? [0] : findEmailColumns(headings, body);
  const emails = email === undefined ? found() : [email];
  const role = namedRole ?? only('role');
  const group = namedGroup ?? only('group');
  // A path without a role is as likely to be a folder, or the name of a piece of work.
  const path = role === undefined || namedGroup !== undefined ? undefined : only('path');
  const expiry = only('expiry');
  const states = meanings.flatMap((meaning, at): Table['states'] =>
    meaning === 'status' || meaning === 'enabled' || meaning === 'disabled' ? [[meaning, at]] : [],
  );
  const used = new Set([...emails, role, group, path, expiry, ...states.map(([, at]) => at)]);

  const roles = valuesIn(body, role);
  const strangers = roles.filter((value) => !isRole(value)).length;
  const isDoubtful = strangers > (header ? roles.length / 2 : 0);
  const positional = role === undefined || namedRole !== undefined ? widest : 3;
  // The cells of a workbook cannot be misaligned, so its header has no width.
  const width = header ? (header.width ?? widest) : positional;
  return {
    headings,
    body,
    width,
    emails,
    role,
    group,
    path,
    expiry,
    states,
    ignored: [...headings.keys()].filter((at) => !used.has(at)),
    roleColumn: namedRole !== undefined ? 'named' : isDoubtful ? 'doubtful' : 'clear',
  };
}
