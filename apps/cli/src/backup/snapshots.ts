import { setTimeout as sleep } from 'node:timers/promises';
import { consumedUpTo, latestSequence, type Bus } from '@canopy/bus';
import { AUDIT_CONSUMER, type Service } from '@canopy/contracts';
import { StartError } from '@canopy/runtime';
import { DatabaseError } from 'pg';
import { sessionNamed, withSessions, type Session } from '../connections/session';
import * as barrier from '../stores/backup-barrier.store';
import { isRelocating } from '../stores/directory.store';

/**
 * The range of sequence numbers in a cell's event stream that its audit log may not have recorded
 * when the backup's snapshots were taken.
 */
export interface Unrecorded {
  readonly cell: string;
  readonly after: number;
  readonly through: number;
}

export const PATIENCE_MS = 60_000;

/**
 * The order in which the databases' backup barriers are locked. A service comes before the services
 * that it calls, so that a running transaction can still get its replies and finish.
 */
const ORDER: Service[] = ['governance', 'identity', 'organization', 'namespace', 'audit'];

const LOCK_NOT_AVAILABLE = '55P03';

/**
 * Tries once to take a snapshot of every database behind the backup barriers. Returns the events
 * that the audit logs may lack, or the reason to try again later.
 */
async function attempt(
  sessions: Session[],
  barriers: Session[],
  bus: Bus,
): Promise<Unrecorded[] | string> {
  const identity = sessionNamed(sessions, 'cluster/identity');
  // A running move or transfer refers to positions in the event stream, and a backup does not
  // contain the stream. So no backup is taken during either.
  const RELOCATING = 'a move or a transfer is under way';
  if (await isRelocating(identity)) return RELOCATING;

  const floors = await Promise.all(
    bus.cells.map((cell) => consumedUpTo(bus.link(cell), AUDIT_CONSUMER)),
  );
  const ordered = barriers.toSorted(
    (a, b) => ORDER.indexOf(a.location.service) - ORDER.indexOf(b.location.service),
  );
  try {
    for (const session of ordered) await barrier.lock(session);
    await Promise.all(sessions.map(barrier.beginSnapshot));
    if (await isRelocating(identity)) return RELOCATING;
    // The end of each event stream is read after the snapshots are taken. An event that is no
    // longer in an outbox's snapshot has therefore already reached the stream.
    return await Promise.all(
      bus.cells.map(async (cell, at) => ({
        cell,
        after: floors[at] ?? 0,
        through: await latestSequence(bus.link(cell)),
      })),
    );
  } catch (error) {
    if (error instanceof DatabaseError && error.code === LOCK_NOT_AVAILABLE)
      return 'a long transaction is under way';
    throw error;
  } finally {
    await Promise.all(barriers.map(barrier.end));
  }
}

/**
 * Begins a transaction in each session, such that all of them see their databases at the same
 * moment. That state is the one that killing every service at once would leave, so after a restore
 * the stored operations finish any work that was half done.
 */
export async function beginConsistentSnapshots(
  sessions: Session[],
  bus: Bus,
): Promise<Unrecorded[]> {
  const locations = sessions.map(({ location }) => location);
  const limit = Date.now() + PATIENCE_MS;
  for (let isFirst = true; ; isFirst = false) {
    const outcome = await withSessions(locations, (barriers) => attempt(sessions, barriers, bus));
    if (typeof outcome !== 'string') return outcome;
    await Promise.all(sessions.map(barrier.end));
    if (Date.now() > limit)
      throw new StartError(`No backup was taken, because ${outcome}. Try again once it has ended.`);
    if (isFirst) console.log(`Waiting, because ${outcome}…`);
    await sleep(2_000);
  }
}
