import type { Invitee } from '@canopy/contracts';
import { emailProblem, ROLES } from '@canopy/policy';
import { decodeTextFile } from '@canopy/runtime';
import { readPeopleTable, type Table, type TableRow } from './people-table';

/** One row of an imported CSV file: either a person to invite, or the problem with the row. */
type PersonRow = { line: number; email: string } & (
  { problem: string } | Pick<Invitee, 'accessLevel' | 'group'>
);

const IN_ORGANIZATION = new Map<string, number>([
  ...['', 'user', 'default', 'member', '10'].map((name) => [name, ROLES.guest] as const),
  ['owner', ROLES.owner],
  ['50', ROLES.owner],
]);
const IN_GROUP = new Map<string, number>([
  ['', ROLES.guest],
  ...Object.entries(ROLES).flatMap(
    ([name, accessLevel]) =>
      [
        [name, accessLevel],
        [String(accessLevel), accessLevel],
      ] as const,
  ),
]);

const MAX_CELL = 1_024;

/**
 * Extracts the email address from `Name <address>` or `mailto:address`. A cell with two different
 * email addresses is returned unchanged, so that validation refuses it.
 */
function emailAddressIn(cell: string): string {
  const [, name = '', bracketed = cell] = /^([^<>]*)<([^<>]*)>$/.exec(cell) ?? [];
  const emailAddress = bracketed.trim().replace(/^mailto:/i, '');
  const namesAnother = name.toLowerCase().replace(emailAddress.toLowerCase(), '').includes('@');
  return namesAnother ? cell : emailAddress;
}

function interpret(row: TableRow, unicode: boolean): PersonRow {
  const { line } = row;
  const email = emailAddressIn(row.email.slice(0, MAX_CELL)).slice(0, 255);
  const group = row.group
    .slice(0, MAX_CELL)
    .replace(/\s*\/\s*/g, '/')
    .replace(/^\/|\/$/g, '');
  const role = row.role
    .slice(0, 40)
    .toLowerCase()
    .replace(/[\s-]+/g, '_')
    .replace(/[.,]0+$/, '');
  const refuse = (problem: string): PersonRow => ({ line, email, problem });

  if (row.overflows)
    return refuse(
      'The row has more cells than there are columns: put quotation marks around a cell that holds the delimiter',
    );
  if (email === '') return refuse('The email cell is empty');
  if (!unicode && /\P{ASCII}/u.test(email))
    return refuse(
      'The address has letters beyond ASCII, and the file does not say its encoding: save it as UTF-8',
    );
  if (emailProblem(email) || !/@.+\./.test(email)) return refuse('This is not an email address');

  const accessLevel = (group ? IN_GROUP : IN_ORGANIZATION).get(role);
  if (accessLevel !== undefined) return { line, email, accessLevel, group: group || undefined };
  const named = `The role "${row.role.slice(0, 40)}"`;
  if (!group && IN_GROUP.has(role))
    return refuse(`${named} needs a group. Without one, the role is User or Owner`);
  return refuse(`${named} is not one of ${group ? Object.keys(ROLES).join(', ') : 'user, owner'}`);
}

export function readPeopleFile(bytes: Buffer): Table<PersonRow> {
  const { text, unicode } = decodeTextFile(bytes, 'CSV');
  const { rows, ignoredColumns } = readPeopleTable(text);
  return { rows: rows.map((row) => interpret(row, unicode)), ignoredColumns };
}
