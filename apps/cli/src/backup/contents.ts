import { readMessage, type Bus } from '@canopy/bus';
import { CloudEvent, INSTANCE } from '@canopy/contracts';
import { inOrderOfReference, sql } from '@canopy/database';
import { escapeIdentifier } from 'pg';
import { to as copyTo } from 'pg-copy-streams';
import type { Session } from '../connections/session';
import type { DatabaseContents, Piece } from './archive';
import type { Unrecorded } from './snapshots';

type Table = DatabaseContents['tables'][number];

const PIECE_BYTES = 4 * 1024 * 1024;

/** From the catalogue, so that a new table cannot be forgotten. */
export async function contentsOf(session: Session): Promise<DatabaseContents> {
  const tables = await session.rows<Table & { references: string[] }>(sql`
    select relname::text as name,
      array(select attname::text from pg_attribute
            where attrelid = c.oid and attnum > 0 and not attisdropped and attgenerated = '' order by attnum) as columns,
      array(select confrelid::regclass::text from pg_constraint where conrelid = c.oid and contype = 'f' and confrelid <> c.oid) as references
    from pg_class c where relnamespace = 'public'::regnamespace and relkind = 'r' and relname !~ '^knex_' order by 1`);
  return {
    service: session.address.service,
    cell: session.address.cell,
    migrations: await session.migrations(),
    tables: inOrderOfReference(tables).map(({ name, columns }) => ({ name, columns })),
    sequences: await session.rows(sql`
      select sequencename as name, last_value as value from pg_sequences
      where schemaname = 'public' and last_value is not null and sequencename !~ '^knex_'`),
  };
}

export function columnsOf({ columns }: Table): string {
  return columns.map(escapeIdentifier).join(', ');
}

export async function* piecesOf(session: Session, table: Table): AsyncGenerator<Piece> {
  const rows = session.connection.query(
    copyTo(`copy (select ${columnsOf(table)} from ${escapeIdentifier(table.name)}) to stdout`),
  );
  let chunks: Buffer[] = [];
  let size = 0;
  const piece = (): Piece => ({
    database: session.name,
    table: table.name,
    bytes: Buffer.concat(chunks),
  });
  for await (const chunk of rows as AsyncIterable<Buffer>) {
    chunks.push(chunk);
    if ((size += chunk.length) < PIECE_BYTES) continue;
    yield piece();
    [chunks, size] = [[], 0];
  }
  if (size > 0) yield piece();
}

function parseEvent(text: string): CloudEvent | undefined {
  try {
    return CloudEvent.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}

/**
 * Puts events that the audit log may lack back into the outboxes that they came from, ahead of what
 * is still there. A restored installation publishes them again, and the log ignores any that it has.
 */
export async function* piecesOfUnrecorded(
  bus: Bus,
  sessions: Session[],
  stretches: Unrecorded[],
): AsyncGenerator<Piece> {
  const migrated = (
    await Promise.all(
      sessions.map(async (session) => ((await session.migrations()).length > 0 ? [session] : [])),
    )
  ).flat();
  const lowest = await Promise.all(
    migrated.map((session) => session.value<number>(sql`select least(min(id), 0) from outbox`)),
  );
  let id = stretches.reduce(
    (below, { after, through }) => below - (through - after),
    Math.min(...lowest),
  );
  for (const { cell, after, through } of stretches)
    for (let sequence = after + 1; sequence <= through; sequence++) {
      const message = await readMessage(bus.link(cell), sequence);
      const event = message && parseEvent(message.text);
      const origin = migrated.find(
        ({ address }) =>
          (address.cell ?? cell) === cell && event?.source.endsWith(`/${address.service}`),
      );
      if (!event || !origin) continue;
      const row = [
        event.data.organization_id ?? INSTANCE,
        id++,
        cell,
        message.subject,
        JSON.stringify(event),
      ];
      yield {
        database: origin.name,
        table: 'outbox',
        bytes: Buffer.from(`${row.join('\t').replaceAll('\\', '\\\\')}\n`),
      };
    }
}
