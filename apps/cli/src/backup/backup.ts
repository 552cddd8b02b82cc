import { statSync } from 'node:fs';
import { AuditVariables, readConfiguration } from '@canopy/runtime';
import { version } from '../../../../package.json';
import { withInstallation, type Installation } from '../installation/installation';
import { withSessions } from '../installation/session';
import { AUDIT_KEY } from '../up/secrets';
import { writeArchive, type Piece } from './archive';
import { contentsOf, piecesOf, piecesOfUnrecorded } from './contents';
import { holdOneMoment } from './moment';

/** The environment's key comes first, as it does for the audit service. Without one, no log could be verified again. */
function secretsOf({ secrets }: Installation): Record<string, string> {
  if (secrets[AUDIT_KEY] && !process.env['CANOPY_AUDIT_KEY']) return secrets;
  return { ...secrets, [AUDIT_KEY]: readConfiguration(AuditVariables).CANOPY_AUDIT_KEY };
}

export async function backup(file: string, { dataDir }: { dataDir?: string }): Promise<void> {
  await withInstallation(dataDir, (installation) =>
    withSessions(installation.databases, async (sessions) => {
      const secrets = secretsOf(installation);
      const began = performance.now();
      const unrecorded = await holdOneMoment(sessions, installation.bus);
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
      await writeArchive(file, { release: version, takenAt, secrets, databases }, pieces());
    }),
  );
  console.log(
    `Wrote ${file}, of ${(statSync(file).size / 1e6).toFixed(1)} MB. It holds the audit key and all data: keep it secret.`,
  );
}
