import { setTimeout as sleep } from 'node:timers/promises';
import { consumedUpTo, latestSequence, type Bus } from '@canopy/bus';
import { AUDIT_CONSUMER, type Service } from '@canopy/contracts';
import { StartError } from '@canopy/runtime';
import { DatabaseError } from 'pg';
import { sessionNamed, type Session } from '../connections/session';
import * as barrier from '../stores/backup-barrier.store';
import { isRelocating } from '../stores/directory.store';

/** The part of a cell's stream that its audit log may not have had at that moment. */
export interface Unrecorded {
  readonly cell: string;
  readonly after: number;
  readonly through: number;
}

const PATIENCE_MS = 60_000;

/** Callers before those they call, so that a transaction under way can still get its answers. */
const ORDER: Service[] = ['governance', 'identity', 'organization', 'namespace', 'audit'];

const LOCK_NOT_AVAILABLE = '55P03';

async function attempt(sessions: Session[], bus: Bus): Promise<Unrecorded[] | string> {
  const identity = sessionNamed(sessions, 'cluster/identity');
  // A move keeps positions in the stream, which a backup leaves behind.
  const RELOCATING = 'a move or a transfer is under way';
  if (await isRelocating(identity)) return RELOCATING;

  const floors = await Promise.all(
    bus.cells.map((cell) => consumedUpTo(bus.link(cell), AUDIT_CONSUMER)),
  );
  const ordered = sessions.toSorted(
    (a, b) => ORDER.indexOf(a.location.service) - ORDER.indexOf(b.location.service),
  );
  const locked: Session[] = [];
  try {
    for (const session of ordered) {
      await barrier.lock(session);
      locked.push(session);
    }
    await Promise.all(sessions.map(barrier.beginSnapshot));
    if (await isRelocating(identity)) return RELOCATING;
    // After the snapshots: an event that has left an outbox by then is in the stream by now.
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
    await Promise.all(locked.map(barrier.unlock));
    await Promise.all(sessions.map(barrier.clearTimeouts));
  }
}

/**
 * Leaves each session in a transaction that reads the same moment as all the others. That state is
 * the one that killing everything at once would leave, so stored operations finish what it cut in two.
 */
export async function beginConsistentSnapshots(
  sessions: Session[],
  bus: Bus,
): Promise<Unrecorded[]> {
  const limit = Date.now() + PATIENCE_MS;
  for (let isFirst = true; ; isFirst = false) {
    const outcome = await attempt(sessions, bus);
    if (typeof outcome !== 'string') return outcome;
    await Promise.all(sessions.map(barrier.abandonSnapshot));
    if (Date.now() > limit)
      throw new StartError(`No backup was taken, because ${outcome}. Try again once it has ended.`);
    if (isFirst) console.log(`Waiting, because ${outcome}…`);
    await sleep(2_000);
  }
}
