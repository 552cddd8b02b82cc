import { invalid } from '@canopy/contracts';
import { all, any, raw, sql, type Sql } from '@canopy/database';
import type { Comparison, Filter, Literal } from '../model/scim-filter';

/* Translates SCIM filters to SQL. A filter on any other attribute is refused, and never ignored. */

interface Column {
  readonly sql: Sql;
  /** A `folded` column is in lower case, and so is compared without case. */
  readonly kind: 'exact' | 'folded' | 'boolean' | 'time';
}

/** An attribute with several entries: the query for one resource's entries, and their columns. */
interface List {
  readonly entries: Sql;
  readonly columns: Columns;
}

type Columns = ReadonlyMap<string, Column | List>;

const exact = (column: Sql): Column => ({ sql: column, kind: 'exact' });
const folded = (text: Sql): Column => ({
  sql: sql`lower(${text} collate "und-x-icu")`,
  kind: 'folded',
});
const columns = (byName: Record<string, Column | List>): Columns => new Map(Object.entries(byName));

/** The table that is filtered has the alias `r`. */
const COMMON = {
  id: exact(sql`r.id`),
  externalid: exact(sql`r.external_id`),
  'meta.created': { sql: sql`r.created_at`, kind: 'time' },
  'meta.lastmodified': { sql: sql`r.updated_at`, kind: 'time' },
} as const;

export const USER_COLUMNS = columns({
  ...COMMON,
  username: { sql: sql`r.user_name_key`, kind: 'folded' },
  active: { sql: sql`r.active`, kind: 'boolean' },
  displayname: folded(sql`(r.attributes ->> 'displayName')`),
  title: folded(sql`(r.attributes ->> 'title')`),
  usertype: folded(sql`(r.attributes ->> 'userType')`),
  'name.givenname': folded(sql`(r.attributes #>> '{name,givenName}')`),
  'name.familyname': folded(sql`(r.attributes #>> '{name,familyName}')`),
  'name.formatted': folded(sql`(r.attributes #>> '{name,formatted}')`),
  emails: {
    entries: sql`select from jsonb_array_elements(r.attributes -> 'emails') as e where true`,
    columns: columns({
      value: folded(sql`(e ->> 'value')`),
      type: folded(sql`(e ->> 'type')`),
      primary: { sql: sql`(lower(e ->> 'primary') = 'true')`, kind: 'boolean' },
    }),
  },
  groups: {
    entries: sql`select from scim_members m where m.member_id = r.id`,
    columns: columns({ value: exact(sql`m.group_id`) }),
  },
});

export const GROUP_COLUMNS = columns({
  ...COMMON,
  displayname: { sql: sql`r.display_name_key`, kind: 'folded' },
  members: {
    entries: sql`select from scim_members m where m.group_id = r.id`,
    columns: columns({ value: exact(sql`m.member_id`) }),
  },
});

const OPERATORS = { eq: '=', ne: 'is distinct from', gt: '>', ge: '>=', lt: '<', le: '<=' };

function unsupported(what: string): Error {
  return invalid('filter', `is not supported: ${what}`);
}

function operand({ kind }: Column, value: NonNullable<Literal>): string | boolean {
  const text = String(value);
  if (kind === 'exact') return text;
  if (kind === 'folded') return text.toLowerCase();
  if (kind === 'boolean' && /^(true|false)$/i.test(text)) return /^t/i.test(text);
  if (kind === 'time' && /^[1-8]\d{3}-/.test(text) && Date.parse(text))
    return new Date(text).toISOString();
  throw unsupported(`${text.slice(0, 50)} is not a ${kind}`);
}

function compare(column: Column, op: Comparison, value: Literal): Sql {
  if (value === null) {
    if (op !== 'eq' && op !== 'ne') throw unsupported(`${op} cannot compare with null`);
    return sql`${column.sql} is ${raw(op === 'ne' ? 'not' : '')} null`;
  }
  const wanted = operand(column, value);
  if (op !== 'co' && op !== 'sw' && op !== 'ew')
    return sql`${column.sql} ${raw(OPERATORS[op])} ${wanted}`;
  if (column.kind === 'boolean' || column.kind === 'time')
    throw unsupported(`${op} compares only text`);
  const escaped = String(wanted).replace(/[\\%_]/g, '\\$&');
  return sql`${column.sql} like ${`${op === 'sw' ? '' : '%'}${escaped}${op === 'ew' ? '' : '%'}`}`;
}

/** Entra looks each person up by `emails[type eq "work"].value eq "…"`, for which there is an index. */
function workEmailSoughtBy(filter: Filter): string | undefined {
  if (filter.op !== 'and' || filter.filters.length !== 2) return undefined;
  const sought = new Map(
    filter.filters.flatMap((each) =>
      each.op === 'eq' ? [[each.attribute, String(each.value).toLowerCase()]] : [],
    ),
  );
  return sought.get('type') === 'work' ? sought.get('value') : undefined;
}

export function conditionOf(filter: Filter, known: Columns): Sql {
  if ('filters' in filter)
    return (filter.op === 'and' ? all : any)(
      ...filter.filters.map((each) => conditionOf(each, known)),
    );
  if (filter.op === 'not') return sql`(${conditionOf(filter.filter, known)}) is not true`;

  const [first = '', ...rest] = filter.attribute.split('.');
  const target = known.get(filter.attribute) ?? known.get(first);
  if (target && 'entries' in target) {
    const workEmail =
      filter.op === 'some' && first === 'emails' && workEmailSoughtBy(filter.filter);
    if (workEmail) return sql`r.work_email_key = ${workEmail}`;
    const inner =
      filter.op === 'some' ? filter.filter : { ...filter, attribute: rest.join('.') || 'value' };
    return sql`exists (${target.entries} and ${conditionOf(inner, target.columns)})`;
  }
  if (!target || !known.has(filter.attribute) || filter.op === 'some')
    throw unsupported(`Canopy cannot filter by ${filter.attribute.slice(0, 100)}`);
  return filter.op === 'pr'
    ? sql`${target.sql} is not null`
    : compare(target, filter.op, filter.value);
}
