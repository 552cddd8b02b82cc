import type { Writable } from 'node:stream';
import { sql } from '@canopy/database';
import { escapeIdentifier } from 'pg';
import { from as copyFrom, to as copyTo } from 'pg-copy-streams';
import type { Session } from '../connections/session';
import type { Table } from './catalogue.store';

function columnsOf({ columns }: Table): string {
  return columns.map(escapeIdentifier).join(', ');
}

/** Streams all rows of a table, in the text format of PostgreSQL's COPY. */
export function copyOut({ connection }: Session, table: Table): AsyncIterable<Buffer> {
  return connection.query(
    copyTo(`copy (select ${columnsOf(table)} from ${escapeIdentifier(table.name)}) to stdout`),
  );
}

/** Returns a stream that inserts rows into a table, from the text format of PostgreSQL's COPY. */
export function copyIn({ connection }: Session, table: Table): Writable {
  return connection.query(
    copyFrom(`copy ${escapeIdentifier(table.name)} (${columnsOf(table)}) from stdin`),
  );
}

/**
 * Begins a transaction for a restore, and switches off triggers and forced row-level security. COPY
 * cannot write under row-level security, and the triggers already ran when the rows were first
 * written. Returns the SQL that switches both on again.
 */
export async function beginLoad(session: Session): Promise<string> {
  const tables = await session.rows<{ name: string; forced: boolean }>(sql`
    select oid::regclass::text as name, relforcerowsecurity as forced from pg_class
    where relnamespace = 'public'::regnamespace and relkind = 'r'`);
  const alter = (change: (forced: boolean) => string): string =>
    tables.map(({ name, forced }) => `alter table ${name} ${change(forced)};`).join('');
  await session.connection.query(
    `begin; set local enable_seqscan = off; ${alter(() => 'disable trigger user, no force row level security')}`,
  );
  return alter((forced) => `enable trigger user${forced ? ', force row level security' : ''}`);
}

/** Switches triggers and row-level security on again, by the SQL that `beginLoad` returned. */
export async function restoreGuards({ connection }: Session, statements: string): Promise<void> {
  await connection.query(statements);
}

export async function setSequence(session: Session, name: string, value: number): Promise<void> {
  await session.run(sql`select setval(${name}, ${value})`);
}

export async function commit({ connection }: Session): Promise<void> {
  await connection.query('commit');
}

export async function analyze({ connection }: Session): Promise<void> {
  await connection.query('analyze');
}
