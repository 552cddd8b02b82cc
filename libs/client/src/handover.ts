import { setTimeout as sleep } from 'node:timers/promises';
import type { CellFollower } from './cell-follower';
import type { CanopyEvent } from './events';

const POLL_MS = 100;

/**
 * Keeps an organization's events in order when it moves between cells. Its first event in the new
 * cell names its last event in the old cell, and this function waits until some replica of the
 * subscriber has handled that last event.
 */
export async function awaitOldCell(
  others: CellFollower[],
  event: CanopyEvent,
  stopping: AbortSignal,
): Promise<void> {
  if (event.type !== 'canopy.organization_move.completed.v1') return;
  const { paused_event_id: id, paused_sequence: sequence } = event.data.after ?? {};
  if (!id || !sequence) return;

  const found = new AbortController();
  const signal = AbortSignal.any([stopping, found.signal]);
  const waits = others.map(async (follower) => {
    while (!signal.aborted) {
      const position = await follower
        .stores()
        .then(({ durable }) => durable.positionOf(sequence, id))
        .catch(() => 'unknown');
      if (position === 'absent') return;
      // This cell is the old cell and its last event was handled, so stop asking the others.
      if (position === 'passed') return found.abort();
      await sleep(POLL_MS, null, { signal }).catch(() => {});
    }
  });
  await Promise.race([
    Promise.all(waits),
    new Promise((resolve) => signal.addEventListener('abort', resolve)),
  ]);
  stopping.throwIfAborted();
}
