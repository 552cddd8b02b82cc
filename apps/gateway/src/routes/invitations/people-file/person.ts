import { emailProblem, ROLES } from '@canopy/policy';
import { emailAddressIn } from './addresses';
import type { Expiry } from './dates';
import { mayNamePlace } from './headings';
import { isRole, OWNER, roleIn, USER } from './roles';
import { cut, type Line } from './sheet';
import { reasonToSkip } from './states';
import type { Table } from './table';

/** One row of an imported file, as it was understood. */
export type PersonRow = { line: number; email: string; group?: string; expiresAt?: string } & (
  | { role: string; accessLevel: number; note?: string }
  | { role?: string; problem: string }
  | { role?: string; skipped: string }
);

function pathIn(cell: string): string {
  return cell
    .split('/')
    .map((part) => part.trim())
    .filter(Boolean)
    .join('/');
}

/** Returns the group or project of a row. If a row names both, the project is the one meant. */
function placeOf(group: string, path: string): string {
  if (!group || !path) return group || path;
  return path.includes('/') || path.toLowerCase() === group.toLowerCase()
    ? path
    : `${group}/${path}`;
}

function addressProblem(email: string, unicode: boolean): string | null {
  if (email === '') return 'The email cell is empty';
  if (!unicode && /\P{ASCII}/u.test(email))
    return 'The address has letters beyond ASCII, and the file does not say its encoding: save it as UTF-8';
  if (/#ext#@/i.test(email))
    return 'This is the sign-in name of a guest in Entra, and cannot receive mail';
  return emailProblem(email) || !/@.+\./.test(email) ? 'This is not an email address' : null;
}

function roleProblem(cell: string, hasGroup: boolean): string {
  const named = `The role "${cut(cell, 40)}"`;
  if (!hasGroup && isRole(cell))
    return `${named} needs a group. Without one, the role is User or Owner`;
  return `${named} is not one of ${hasGroup ? Object.keys(ROLES).join(', ') : 'user, owner'}`;
}

/** Returns a reason to doubt that a row's "Owner" means an Owner of the whole organization. */
function doubtAboutOwner(cells: string[], table: Table, places: Set<number>): string | null {
  if (table.roleColumn === 'named') return null;
  if (table.roleColumn === 'doubtful') return 'the column also holds values that are not roles';
  if (table.path !== undefined && table.group === undefined)
    return `"${table.headings[table.path]}" is empty`;
  const place = table.ignored.find(
    (at) => cells[at] && (places.has(at) || /^[a-z][a-z\d_.-]+(\/[\w.-]+)+$/.test(cells[at])),
  );
  if (place === undefined) return null;
  return `the role may apply only to "${cut(cells[place] ?? '', 40)}", which group_column can select`;
}

/** Returns a note if a column that is not read seems to give the person more access. */
function unreadRole(cells: string[], { role, ignored, headings }: Table): string | null {
  if (role !== undefined) return null;
  const at = ignored.find((each) =>
    /^(owner|admin(istrator)?|maintainer|developer|reporter)$/i.test(cells[each] ?? ''),
  );
  if (at === undefined) return null;
  return `"${cells[at]}" under "${headings[at]}" is not read as a role, unless role_column names that column`;
}

/** Returns a function that interprets one row of a table. In doubt, it gives the least access. */
export function personReader(
  table: Table,
  unicode: boolean,
  readExpiry: (cell: string) => Expiry,
): (row: Line) => PersonRow {
  const { headings, emails } = table;
  const places = new Set(table.ignored.filter((at) => mayNamePlace(headings[at] ?? '')));

  return ({ line, cells, hidden }) => {
    const cell = (at = -1): string => cells[at] ?? '';
    const source = emails.find((at) => cells[at]) ?? emails[0];
    const email = cut(emailAddressIn(cell(source)), 255);
    const group = placeOf(pathIn(cell(table.group)), pathIn(cell(table.path))) || undefined;
    const expiry = readExpiry(cell(table.expiry));
    const expiresAt = ('day' in expiry && expiry.day) || undefined;
    const written = roleIn(cell(table.role), !!group);
    const doubt = written === OWNER && doubtAboutOwner(cells, table, places);
    const role = doubt ? USER : written;
    const row = { line, email, group, expiresAt, role: role?.role };

    if (cells.slice(table.width).some(Boolean))
      return {
        line,
        email,
        problem:
          'The row has more cells than there are columns: give each column a heading, and put quotation marks around a cell that holds the delimiter',
      };
    const skipped = hidden
      ? 'The row is hidden in the workbook'
      : table.states
          .map(([meaning, at]) => reasonToSkip(meaning, headings[at] ?? '', cell(at)))
          .find(Boolean);
    if (skipped) return { ...row, skipped };
    const problem = addressProblem(email, unicode) ?? ('problem' in expiry && expiry.problem);
    if (problem) return { ...row, problem };
    if (!role) return { ...row, problem: roleProblem(cell(table.role), !!group) };

    const notes = [
      source !== emails[0] &&
        `The address is from "${headings[source ?? 0]}", because "${headings[emails[0] ?? 0]}" is empty`,
      doubt &&
        `The role is User and not Owner, because ${doubt}. To invite Owners of the organization, name the column with role_column`,
      unreadRole(cells, table),
      expiresAt &&
        !group &&
        'The date ends only the invitation, because a role in the organization never expires',
    ];
    return { ...row, ...role, note: notes.filter(Boolean).join('. ') || undefined };
  };
}
