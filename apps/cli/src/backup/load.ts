import { pipeline } from 'node:stream/promises';
import { sql } from '@canopy/database';
import { StartError } from '@canopy/runtime';
import { escapeIdentifier } from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import { nameOf } from '../installation/addresses';
import { sessionNamed, type Session } from '../connections/session';
import { readPieces, type DatabaseContents, type Manifest } from './archive';
import { columnsOf } from './contents';

/** COPY cannot write under row-level security, and the rows are past their triggers. Answers with what undoes this. */
async function unguard(session: Session): Promise<string> {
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

async function copyTables(
  file: string,
  sessions: Session[],
  contents: Map<string, DatabaseContents>,
): Promise<void> {
  const pieces = readPieces(file);
  let next = await pieces.next();
  while (!next.done) {
    const { database, table: name } = next.value;
    const table = contents.get(database)?.tables.find((each) => each.name === name);
    if (!table)
      throw new StartError(
        `${file} has rows for ${database}/${name}, which its manifest does not list.`,
      );
    // One statement for all of a table, whose rows may refer to later ones.
    async function* bytes(): AsyncGenerator<Buffer> {
      for (
        ;
        !next.done && next.value.database === database && next.value.table === name;
        next = await pieces.next()
      )
        yield next.value.bytes;
    }
    const { connection } = sessionNamed(sessions, database);
    await pipeline(
      bytes,
      connection.query(copyFrom(`copy ${escapeIdentifier(name)} (${columnsOf(table)}) from stdin`)),
    );
  }
}

/** Into tables that are empty, and shaped as the backup's were. Nothing is committed until all is loaded. */
export async function load(file: string, manifest: Manifest, sessions: Session[]): Promise<void> {
  const contents = new Map(manifest.databases.map((each) => [nameOf(each), each]));
  const guards = await Promise.all(sessions.map(unguard));
  await copyTables(file, sessions, contents);
  for (const [at, session] of sessions.entries()) {
    for (const { name, value } of contents.get(session.name)?.sequences ?? [])
      await session.run(sql`select setval(${name}, ${value})`);
    await session.connection.query(guards[at] ?? '');
  }
  for (const { connection } of sessions) await connection.query('commit');
  for (const { connection } of sessions) await connection.query('analyze');
}
