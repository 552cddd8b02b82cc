import { readMessage, type Bus } from '@canopy/bus';
import { CloudEvent, INSTANCE } from '@canopy/contracts';
import { inOrderOfReference } from '@canopy/database';
import type { Session } from '../connections/session';
import {
  appliedMigrations,
  findSequences,
  findTables,
  type Table,
} from '../stores/catalogue.store';
import { lowestIdOrZero } from '../stores/outbox.store';
import { copyOut } from '../stores/table-data.store';
import type { DatabaseContents, Piece } from './archive';
import type { Unrecorded } from './snapshots';

const PIECE_BYTES = 4 * 1024 * 1024;

/**
 * Describes a database's migrations, tables and sequences for the backup's manifest. The tables
 * come from PostgreSQL's catalogue, so that a new table cannot be forgotten.
 */
export async function contentsOf(session: Session): Promise<DatabaseContents> {
  const tables = await findTables(session);
  return {
    service: session.location.service,
    cell: session.location.cell,
    migrations: await appliedMigrations(session),
    tables: inOrderOfReference(tables).map(({ name, columns }) => ({ name, columns })),
    sequences: await findSequences(session),
  };
}

export async function* piecesOf(session: Session, table: Table): AsyncGenerator<Piece> {
  const rows = copyOut(session, table);
  let chunks: Buffer[] = [];
  let size = 0;
  const piece = (): Piece => ({
    database: session.name,
    table: table.name,
    bytes: Buffer.concat(chunks),
  });
  for await (const chunk of rows) {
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
 * Reads from JetStream the events that the audit log may not have recorded yet, and adds them to
 * the backup as rows of the outboxes that they came from. Their ids put them ahead of the events
 * that are still in those outboxes. A restored installation publishes them again, and the audit log
 * ignores any duplicates.
 */
export async function* piecesOfUnrecorded(
  bus: Bus,
  sessions: Session[],
  stretches: Unrecorded[],
): AsyncGenerator<Piece> {
  const migrated = (
    await Promise.all(
      sessions.map(async (session) =>
        (await appliedMigrations(session)).length > 0 ? [session] : [],
      ),
    )
  ).flat();
  const lowest = await Promise.all(migrated.map((session) => lowestIdOrZero(session)));
  let id = stretches.reduce(
    (below, { after, through }) => below - (through - after),
    Math.min(...lowest),
  );
  for (const { cell, after, through } of stretches)
    for (let sequence = after + 1; sequence <= through; sequence++) {
      const message = await readMessage(bus.link(cell), sequence);
      const event = message && parseEvent(message.text);
      const origin = migrated.find(
        ({ location }) =>
          (location.cell ?? cell) === cell && event?.source.endsWith(`/${location.service}`),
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
