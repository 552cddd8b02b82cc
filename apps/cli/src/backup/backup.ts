import { statSync } from 'node:fs';
import { backlog } from '@canopy/database';
import { AuditVariables, readConfiguration, SecretsVariables, StartError } from '@canopy/runtime';
import { version } from '../../../../package.json';
import { sessionNamed, withSessions, type Session } from '../connections/session';
import { withInstallation, type Installation } from '../installation/installation';
import { AUDIT_KEY, SECRETS_KEY } from '../servers/secrets';
import { appliedMigrations, isUsedByAnotherRole } from '../stores/catalogue.store';
import { cellsLeftOut } from '../stores/directory.store';
import { writeArchive, type Piece } from './archive';
import { contentsOf, piecesOf, piecesOfUnrecorded } from './contents';
import { encryptingTo } from './encryption';
import { beginConsistentSnapshots } from './snapshots';

/** Returns the key that is in use: the data folder's own, or the one in the environment. */
function keyInUse(variable: string, stored?: string, given?: string): string | undefined {
  if (stored && given && stored !== given)
    throw new StartError(
      `${variable} differs from the data folder's own key: unset it, or remove the one that is not in use.`,
    );
  return stored ?? given;
}

/**
 * Returns the secrets to store in the backup. They always include the audit key, because no
 * restored audit log could be verified without it, and they include the secrets key if there is one.
 */
function secretsOf({ secrets }: Installation): Record<string, string> {
  const stored = secrets[AUDIT_KEY];
  const auditKey =
    stored && !process.env['CANOPY_AUDIT_KEY']
      ? stored
      : readConfiguration(AuditVariables).CANOPY_AUDIT_KEY;
  keyInUse('CANOPY_AUDIT_KEY', stored, auditKey);
  const given = readConfiguration(SecretsVariables).CANOPY_SECRETS_KEY;
  const secretsKey = keyInUse('CANOPY_SECRETS_KEY', secrets[SECRETS_KEY], given);
  if (!secretsKey && !stored)
    console.log('CANOPY_SECRETS_KEY is not set. If the installation has one, the backup lacks it.');
  return { ...secrets, [AUDIT_KEY]: auditKey, ...(secretsKey && { [SECRETS_KEY]: secretsKey }) };
}

async function assertCanBeWhole(sessions: Session[], cells: readonly string[]): Promise<void> {
  const missing = await cellsLeftOut(sessionNamed(sessions, 'cluster/identity'), cells);
  if (missing.length > 0)
    throw new StartError(
      `CANOPY_CELL_NATS_URLS lacks ${missing.join(', ')}, so the backup would too.`,
    );
  for (const session of sessions) {
    // The `backlog` migration arrived in the same release as the backup barrier. The services of
    // earlier releases ignore the barrier, so they must be stopped for a backup.
    if ((await appliedMigrations(session)).includes(backlog.name)) continue;
    if (await isUsedByAnotherRole(session))
      throw new StartError(
        `An earlier release is using ${session.name}, and cannot be held still: stop its services first.`,
      );
  }
}

export async function backup(
  file: string,
  { dataDir, recipient = [] }: { dataDir?: string; recipient?: string[] },
): Promise<void> {
  const archive = { file, cipher: await encryptingTo(recipient) };
  await withInstallation(dataDir, (installation) =>
    withSessions(installation.databases, async (sessions) => {
      const secrets = secretsOf(installation);
      await assertCanBeWhole(sessions, installation.bus.cells);
      const began = performance.now();
      const unrecorded = await beginConsistentSnapshots(sessions, installation.bus);
      const takenAt = new Date().toISOString();
      console.log(
        `Found one moment of ${sessions.length} databases in ${Math.round(performance.now() - began)} ms. Writing it…`,
      );
      const databases = await Promise.all(sessions.map(contentsOf));

      async function* pieces(): AsyncGenerator<Piece> {
        for (const [at, session] of sessions.entries())
          for (const table of databases[at]?.tables ?? []) yield* piecesOf(session, table);
        yield* piecesOfUnrecorded(installation.bus, sessions, unrecorded);
      }
      await writeArchive(archive, { release: version, takenAt, secrets, databases }, pieces());
    }),
  );
  const advice =
    recipient.length > 0
      ? 'It is encrypted, and cannot be restored without a private key.'
      : 'It holds the audit key and all data: keep it secret.';
  console.log(`Wrote ${file}, of ${(statSync(file).size / 1e6).toFixed(1)} MB. ${advice}`);
}
