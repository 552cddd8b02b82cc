import { pipeline } from 'node:stream/promises';
import { StartError } from '@canopy/runtime';
import { nameOf } from '../connections/database-location';
import { sessionNamed, type Session } from '../connections/session';
import * as tableData from '../stores/table-data.store';
import { readPieces, type Archive, type DatabaseContents, type Manifest } from './archive';

async function copyTables(
  archive: Archive,
  sessions: Session[],
  contents: Map<string, DatabaseContents>,
): Promise<void> {
  const pieces = readPieces(archive);
  let next = await pieces.next();
  while (!next.done) {
    const { database, table: name } = next.value;
    const table = contents.get(database)?.tables.find((each) => each.name === name);
    if (!table)
      throw new StartError(
        `${archive.file} has rows for ${database}/${name}, which its manifest does not list.`,
      );
    // All of a table's rows are loaded by one COPY statement, because a row may have a foreign key
    // to a later row of the same table.
    async function* bytes(): AsyncGenerator<Buffer> {
      for (
        ;
        !next.done && next.value.database === database && next.value.table === name;
        next = await pieces.next()
      )
        yield next.value.bytes;
    }
    await pipeline(bytes, tableData.copyIn(sessionNamed(sessions, database), table));
  }
}

/**
 * Loads a backup's rows and sequence values into empty tables that have the schema of the backup.
 * No database commits until every database has been loaded.
 */
export async function load(
  archive: Archive,
  manifest: Manifest,
  sessions: Session[],
): Promise<void> {
  const contents = new Map(manifest.databases.map((each) => [nameOf(each), each]));
  const guards = await Promise.all(sessions.map(tableData.beginLoad));
  await copyTables(archive, sessions, contents);
  for (const [at, session] of sessions.entries()) {
    for (const { name, value } of contents.get(session.name)?.sequences ?? [])
      await tableData.setSequence(session, name, value);
    await tableData.restoreGuards(session, guards[at] ?? '');
  }
  for (const session of sessions) await tableData.commit(session);
  for (const session of sessions) await tableData.analyze(session);
}
