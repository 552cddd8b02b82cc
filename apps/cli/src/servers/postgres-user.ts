import { chmodSync, chownSync, statSync } from 'node:fs';
import { StartError } from '@canopy/runtime';
import { execute, succeeds } from '../system/execute';

/** The operating system user that runs PostgreSQL, which refuses to run as root. */
export interface PostgresUser {
  /** The arguments to put before a PostgreSQL command, so that the command runs as this user. */
  readonly prefix: readonly string[];
  /** Makes the user that runs PostgreSQL the owner of a file or folder. */
  give(path: string): void;
}

const NOBODY = 65_534;

async function idsOf(user: string): Promise<[uid: number, gid: number]> {
  return [Number(await execute(['id', '-u', user])), Number(await execute(['id', '-g', user]))];
}

/**
 * Chooses the operating system user for PostgreSQL. When Canopy runs as root, this is the owner of
 * the existing data, or else `postgres`, or else `nobody`. Under a folder such as /root, that user
 * can reach neither PostgreSQL's programs nor its data. The process then gets one Linux capability
 * that lets it through, so that no folder outside the data folder has to be opened up.
 */
export async function postgresUser(
  program: string,
  folders: string[],
  existingData: string,
): Promise<PostgresUser> {
  if (process.getuid?.() !== 0) return { prefix: [], give: () => {} };

  const owner = statSync(existingData, { throwIfNoEntry: false });
  const [uid, gid] = owner?.uid
    ? [owner.uid, owner.gid]
    : await idsOf('postgres').catch((): [number, number] => [NOBODY, NOBODY]);
  for (const folder of folders) chmodSync(folder, statSync(folder).mode | 0o011);

  const become = ['setpriv', `--reuid=${uid}`, `--regid=${gid}`, '--clear-groups'];
  const passing = (capability: string): string[] => [
    ...become,
    '--securebits=+no_setuid_fixup',
    `--inh-caps=+${capability}`,
    `--ambient-caps=+${capability}`,
  ];
  for (const prefix of [become, passing('dac_read_search'), passing('dac_override')]) {
    const reaches = [
      'sh',
      '-c',
      'for path; do test -e "$path" || exit 1; done',
      'sh',
      program,
      ...folders,
    ];
    if (await succeeds([...prefix, ...reaches]))
      return { prefix, give: (path) => chownSync(path, uid, gid) };
  }
  throw new StartError(
    'PostgreSQL cannot run as root, and setpriv (from util-linux) could not run it as another user: start Canopy as an ordinary user.',
  );
}
