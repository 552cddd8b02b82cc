import { existsSync, readdirSync, rmSync } from 'node:fs';
import { SERVICES } from '@canopy/contracts';
import { AuditVariables, readConfiguration, SecretsVariables, StartError } from '@canopy/runtime';
import { nameOf, type DatabaseLocation } from '../connections/database-location';
import { withSessions } from '../connections/session';
import { chosenFolder, databasesInEnvironment, databasesOf } from '../installation/locations';
import { withServersOf } from '../installation/installation';
import { knownMigrations, migrateDatabase } from '../installation/migrations';
import { DataFolder, RESTORING } from '../servers/data-folder';
import { AUDIT_KEY, ROOT_SHOWN, SECRETS, SECRETS_KEY } from '../servers/secrets';
import { hasRelations } from '../stores/catalogue.store';
import { allOf, asCoresAllow } from '../system/all-of';
import { checkArchive, type Archive, type Manifest } from './archive';
import { decrypting } from './encryption';
import { load } from './load';

function cellsOf({ databases }: Manifest): string[] {
  return [...new Set(databases.flatMap(({ cell }) => cell ?? []))];
}

async function assertNotNewer(file: string, { databases, release }: Manifest): Promise<void> {
  await allOf(
    SERVICES.map(async (service) => {
      const known = await knownMigrations(service);
      if (
        databases.some(
          (each) =>
            each.service === service && each.migrations.some((name, at) => name !== known[at]),
        )
      )
        throw new StartError(
          `${file} is from a newer release of Canopy (${release}): upgrade first.`,
        );
    }),
  );
}

/**
 * Migrates each database to the schema that the backup had, loads the backup's data, and then
 * applies the remaining migrations of this release.
 */
async function fill(
  archive: Archive,
  manifest: Manifest,
  locations: DatabaseLocation[],
): Promise<void> {
  const saved = locations.flatMap((location) => {
    const count = manifest.databases.find((each) => nameOf(each) === nameOf(location))?.migrations
      .length;
    return count ? { location, count } : [];
  });
  console.log('Restoring the databases…');
  const env = { CANOPY_AUDIT_KEY: manifest.secrets[AUDIT_KEY] };
  await asCoresAllow(saved, ({ location, count }) => migrateDatabase(location, { count, env }));
  await withSessions(
    saved.map(({ location }) => location),
    (sessions) => load(archive, manifest, sessions),
  );
  await asCoresAllow(locations, (location) => migrateDatabase(location, { env }));
}

async function intoEnvironment(archive: Archive, manifest: Manifest): Promise<void> {
  const locations = databasesInEnvironment(cellsOf(manifest));
  const where = `which \`tar -xzOf ${archive.file} manifest.json\` shows once the file is not encrypted`;
  if (readConfiguration(AuditVariables).CANOPY_AUDIT_KEY !== manifest.secrets[AUDIT_KEY])
    throw new StartError(`CANOPY_AUDIT_KEY is not the key of this backup, ${where}.`);
  const saved = manifest.secrets[SECRETS_KEY];
  const given = readConfiguration(SecretsVariables).CANOPY_SECRETS_KEY;
  if (saved && given && saved !== given)
    throw new StartError(`CANOPY_SECRETS_KEY is not the key of this backup, ${where}.`);
  if (saved && !given)
    console.log(`Give the services the CANOPY_SECRETS_KEY of this backup, ${where}.`);
  await withSessions(locations, async (sessions) => {
    for (const session of sessions)
      if (await hasRelations(session))
        throw new StartError(
          `The database ${session.name} is not empty: restore only into new databases.`,
        );
  });
  await fill(archive, manifest, locations);
}

async function intoFolder(archive: Archive, manifest: Manifest, folder: DataFolder): Promise<void> {
  const cells = cellsOf(manifest);
  if (cells.some((_, at) => !cells.includes(`cell-${at + 1}`)))
    throw new StartError(
      `A data folder has cells from cell-1 on with no gap, and this backup has ${cells.join(', ')}.`,
    );
  const entries = (): string[] =>
    existsSync(folder.root) ? readdirSync(folder.root).filter((name) => name !== 'lost+found') : [];
  if (entries().length > 0)
    throw new StartError(`${folder.root} is not empty: restore only into a new or empty folder.`);
  folder.lock();
  try {
    folder.write(RESTORING, { file: archive.file });
    folder.write(SECRETS, { [ROOT_SHOWN]: manifest.takenAt, ...manifest.secrets });
    await withServersOf(folder, cells.length, (serverGroups) =>
      fill(archive, manifest, databasesOf(serverGroups)),
    );
    folder.remove(RESTORING);
  } catch (error) {
    for (const name of entries()) rmSync(folder.path(name), { recursive: true, force: true });
    throw error;
  } finally {
    folder.unlock();
  }
}

export async function restore(
  file: string,
  { dataDir, identity }: { dataDir?: string; identity?: string },
): Promise<void> {
  const archive = { file, cipher: await decrypting(file, identity) };
  const manifest = await checkArchive(archive);
  await assertNotNewer(file, manifest);
  const path = chosenFolder(dataDir);
  await (path === null
    ? intoEnvironment(archive, manifest)
    : intoFolder(archive, manifest, new DataFolder(path)));
  const next =
    path === null
      ? 'Start the services, on NATS servers with empty stores.'
      : `Start it with: canopy up --data-dir ${path}`;
  console.log(`Restored the installation as it was at ${manifest.takenAt}. ${next}`);
}
