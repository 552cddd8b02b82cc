import { latestSequence, type Bus } from '@canopy/bus';
import { SERVICES } from '@canopy/contracts';
import {
  findIsolationFaults,
  findRelocationFaults,
  findRoleFaults,
  incompatibleAmong,
} from '@canopy/database';
import { nameOf, type DatabaseLocation } from '../connections/database-location';
import { Session, sessionNamed, withSessions } from '../connections/session';
import { withInstallation, type Installation } from '../installation/installation';
import { knownMigrations } from '../installation/migrations';
import { appliedMigrations } from '../stores/catalogue.store';
import { cellsLeftOut, findDigitNames } from '../stores/directory.store';
import { describeStuckWork } from '../stores/operations.store';
import { findDifferences, repair } from './agreement';
import { Findings } from './findings';
import { findSharedEmails } from './shared-emails';
import { findStalledEvents } from './stalled-events';

interface Options {
  readonly dataDir?: string;
  readonly repair?: boolean;
}

export const STUCK_AFTER_SECONDS = 600;

async function asRole(
  location: DatabaseLocation,
  role: 'owner' | 'service',
  look: (session: Session) => Promise<string[]>,
): Promise<string[]> {
  const session = await Session.open(location, role);
  return look(session).finally(() => session.close());
}

/**
 * Runs the doctor's checks on one database. Returns false if the database is unreachable or its
 * migrations differ from this release's, so that its copies cannot be compared.
 */
async function checkDatabase(
  findings: Findings,
  location: DatabaseLocation,
  known: string[],
  isStopped: boolean,
): Promise<boolean> {
  const name = nameOf(location);
  const isCurrent = await findings.check(
    `${name} connects, and has this release's migrations`,
    () =>
      asRole(location, 'owner', async (session) => {
        const applied = await appliedMigrations(session);
        return [
          ...known
            .filter((each) => !applied.includes(each))
            .map((each) => `${each} is missing: run \`canopy migrate\`, or \`canopy up\``),
          ...incompatibleAmong(applied).map((each) => `${each} needs a newer release`),
        ];
      }),
  );
  if (!isCurrent) return false;
  await findings.check(`${name} keeps the rules of isolation`, () =>
    asRole(location, 'service', async (session) => [
      ...(await findRoleFaults(session)),
      ...(location.cell
        ? [...(await findIsolationFaults(session)), ...(await findRelocationFaults(session))]
        : []),
    ]),
  );
  if (!isStopped)
    await findings.check(`${name} has no work that is stuck`, () =>
      asRole(location, 'owner', async (session) => [
        ...(await describeStuckWork(session, STUCK_AFTER_SECONDS)),
        ...(await findStalledEvents(session)),
      ]),
    );
  return true;
}

async function checkBus(findings: Findings, bus: Bus): Promise<void> {
  for (const cell of [null, ...bus.cells])
    await findings.check(
      `the NATS of ${cell ?? 'the cluster'} connects${cell ? ', and has JetStream' : ''}`,
      async () => {
        if (!bus.link(cell).isUp)
          return ['it does not answer, or refuses the password of the user audit'];
        if (cell) await latestSequence(bus.link(cell));
        return [];
      },
    );
}

async function readinessFaults(url: string): Promise<string[]> {
  const response = await fetch(`${url}/-/readiness`, { signal: AbortSignal.timeout(10_000) });
  return response.ok ? [] : [((await response.json()) as { message: string }).message];
}

function checkCopies(
  findings: Findings,
  { databases: all, bus, isStopped }: Installation,
  cell: string,
  options: Options,
): Promise<boolean> {
  const needed = all.filter((each) => each.cell === null || each.cell === cell);
  return findings.check(`the services' copies in ${cell} agree`, () =>
    withSessions(needed, async (sessions) => {
      const databases = {
        identity: sessionNamed(sessions, 'cluster/identity'),
        organization: sessionNamed(sessions, `${cell}/organization`),
        namespace: sessionNamed(sessions, `${cell}/namespace`),
      };
      const found = await findDifferences(databases, cell);
      if (found.length === 0) return [];
      if (!options.repair)
        return [
          '`canopy doctor --repair` copies these again:',
          ...found.map(({ description }) => description),
        ];

      for (const { description } of found) console.log(`repair  ${description}`);
      if (!(await repair(databases, found, bus.cells, isStopped ? 0 : 60_000)))
        return ['the repairs are stored, and end once the services run'];
      return (await findDifferences(databases, cell)).map(({ description }) => description);
    }),
  );
}

export async function doctor(options: Options): Promise<void> {
  const findings = new Findings();
  const known = await Promise.all(SERVICES.map(knownMigrations));
  await withInstallation(options.dataDir, async (installation) => {
    const { url, bus, isStopped } = installation;
    if (url)
      await findings.check('the gateway and every service are ready', () => readinessFaults(url));
    await checkBus(findings, bus);
    const unfit = new Set<string | null>();
    for (const location of installation.databases)
      if (
        !(await checkDatabase(
          findings,
          location,
          known[SERVICES.indexOf(location.service)] ?? [],
          isStopped,
        ))
      )
        unfit.add(location.cell);
    for (const location of installation.databases.filter(
      ({ cell }) => cell === null && !unfit.has(null),
    )) {
      await findings.check('every cell that has organizations is among these', () =>
        asRole(location, 'owner', (session) => cellsLeftOut(session, bus.cells)),
      );
      findings.note(
        'these names are all digits, so a client may take them for ids. Refer to them by id, or rename them',
        await asRole(location, 'owner', findDigitNames),
      );
      findings.note(
        'these accounts have one email address in different spellings. Each works with its own spelling. Give all but one another address, or delete them',
        await asRole(location, 'owner', findSharedEmails),
      );
    }
    for (const cell of bus.cells)
      if (!unfit.has(null) && !unfit.has(cell))
        await checkCopies(findings, installation, cell, options);
  });
  console.log(
    findings.failures === 0 ? '\nAll is well.' : `\n${findings.failures} of the checks failed.`,
  );
  if (findings.failures > 0) process.exitCode = 1;
}
