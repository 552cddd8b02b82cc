import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { latestSequence, publishEvent } from '@canopy/bus';
import {
  cellMoveEvents,
  CLOCK_SKEW_MS,
  eventSubject,
  HANDOVER_MS,
  hasCode,
  hasRecorded,
  organizationMoveEvents,
  READ_LEASE_MS,
  refused,
  type Change,
  type Place,
} from '@canopy/contracts';
import { keepPublishedDirectly, toCloudEvent, type Transaction } from '@canopy/database';
import * as directory from '../stores/directory.store';
import * as outbox from '../stores/outbox.store';
import { deleteOldCopy } from './old-copies';
import { ServiceCopy } from './service-copy';
import type { Handover, RelocationRow } from '../stores/relocations.store';
import { allOf, type Plan, type Run } from './run';

/**
 * How long a move waits for a backlog of events to clear before it pauses the organization. The
 * wait during the pause has the much shorter `PAUSE_LIMIT_MS`, because writes are refused then.
 */
export const BACKLOG_LIMIT_MS = 600_000;
const PAUSE_LIMIT_MS = 20_000;

export function moveEvent(verb: keyof typeof cellMoveEvents, move: RelocationRow): Change {
  const { id: operationId, sourceId: id, sourcePath: path, error } = move;
  return cellMoveEvents[verb]({
    after: {
      operationId,
      id,
      path,
      fromCell: String(move.fromCell),
      toCell: String(move.toCell),
      error,
    },
  });
}

/** Moves an organization to another cell while it is in use. docs/operate/cells.md describes the steps. */
export class Move implements Plan {
  private readonly id: number;
  private readonly from: Place;
  private readonly to: Place;
  private readonly copies: ServiceCopy[];
  private hasLeftCopy = false;

  constructor(private readonly run: Run) {
    const { sourceId, fromCell, toCell } = run.record;
    this.id = sourceId;
    this.from = { organizationId: sourceId, cell: String(fromCell) };
    this.to = { organizationId: sourceId, cell: String(toCell) };
    this.copies = ServiceCopy.ofEveryService(run, this.from, this.to);
  }

  async undo(): Promise<void> {
    await this.run.save({ step: 'undoing' }, (tx) => directory.setPaused(tx, this.id, false));
    await this.each((copy) => copy.reset('from'));
    await this.each((copy) => copy.setState('to', 'gone'));
    await this.each((copy) => copy.clear('to'));
  }

  async advance(): Promise<void> {
    const { run, copies } = this;
    // Wait until both cells' audit services have recorded the start of the move, because neither
    // cell may drop its copy of the organization's audit log before then.
    await allOf([this.from, this.to].map((place) => this.awaitAudit(place)));
    await this.each((copy) => copy.setState('to', 'arriving'));
    // An earlier move may have left a copy in the new cell while that cell was down.
    await this.each((copy) => copy.clear('to'));
    await this.each((copy) => copy.setState('from', 'leaving'));

    await run.begin('copying', 5);
    for (const [at, copy] of copies.entries())
      await copy.copySnapshot((share) => 5 + (70 * (at + share)) / copies.length);

    await run.begin('catching_up', 75);
    await this.awaitEvents(BACKLOG_LIMIT_MS);
    await this.awaitAudit(this.from);
    await this.each((copy) => copy.catchUp());

    const handover = await this.pause();
    await run.save({ committed: true, handover, step: 'switching', percent: 90 }, async (tx) => {
      if (!(await directory.setCell(tx, this.id, this.to.cell)))
        throw refused('The organization has been purged');
    });
  }

  async complete(): Promise<void> {
    const { run } = this;
    if (run.record.step === 'switching') {
      const handover = run.record.handover as Handover;
      const { pausedAt, pausedEventId, pausedSequence, completedEventId, fenced } = handover;
      if (!fenced) {
        // For a moment the organization is readable in both cells and writable in neither, so that
        // no read fails or returns stale data during the switch.
        await this.each((copy) => copy.setState('to', 'frozen'));
        await sleep(HANDOVER_MS);
        await this.tryInOldCell((copy) => copy.setState('from', 'gone'));
        await run.save({ handover: { ...handover, fenced: true } });
      }
      await this.publishMarker(this.to, completedEventId, 'completed', {
        pausedEventId,
        pausedSequence,
      });
      await this.each((copy) => copy.reset('to'));
      await run.save({ step: 'cleaning', percent: 95, pausedMs: Date.now() - pausedAt }, (tx) =>
        directory.setPaused(tx, this.id, false),
      );
    }
    this.hasLeftCopy = !(await this.tryInOldCell(async (copy) => {
      await copy.setState('from', 'gone');
      await copy.clear('from');
    }));
  }

  conclude(tx: Transaction): void {
    const { record } = this.run;
    if (this.hasLeftCopy)
      tx.enqueue(deleteOldCopy, { ...this.from, operationId: record.id, elsewhere: this.to.cell });
    tx.emit(moveEvent(record.state === 'succeeded' ? 'succeeded' : 'failed', record));
  }

  /**
   * Pauses the organization for the switch of cells. The pause stops new events, waits until the
   * audit log has recorded the last one, freezes all writes, and then completes the copy.
   */
  private async pause(): Promise<Handover> {
    const { run } = this;
    await run.save({ step: 'pausing', percent: 85 }, (tx) =>
      directory.setPaused(tx, this.id, true),
    );
    const pausedAt = Date.now();
    await this.each((copy) => copy.setState('from', 'closing'));
    await this.awaitEvents(PAUSE_LIMIT_MS, { withReceipts: true });

    const pausedEventId = randomUUID();
    const sequence = await this.publishMarker(this.from, pausedEventId, 'paused', {
      pausedEventId: null,
      pausedSequence: null,
    });
    await run.waitUntil('recording the last events', PAUSE_LIMIT_MS, () =>
      run.ask(hasRecorded, this.from, { sequence }),
    );
    await this.each((copy) => copy.setState('from', 'frozen'));
    await this.each((copy) => copy.finishAndVerify());
    await this.each((copy) => copy.setState('from', 'frozen', READ_LEASE_MS));
    return {
      pausedAt,
      pausedEventId,
      pausedSequence: sequence,
      completedEventId: randomUUID(),
      readLeaseEndsAt: Date.now() + READ_LEASE_MS + CLOCK_SKEW_MS,
    };
  }

  /**
   * Runs a step in the old cell after the switch. Returns false if that cell is down and its read
   * lease has ended, so that the move can go on without it.
   */
  private tryInOldCell(step: (copy: ServiceCopy) => Promise<void>): Promise<boolean> {
    return this.each(step).then(
      () => true,
      (error: unknown) => {
        const leaseEndsAt = this.run.record.handover?.readLeaseEndsAt ?? Infinity;
        if (hasCode(error, 'unavailable') && Date.now() > leaseEndsAt) return false;
        throw error;
      },
    );
  }

  /** Only the pause can wait for receipts, because until then new events keep coming. */
  private awaitEvents(limitMs: number, { withReceipts = false } = {}): Promise<void> {
    const { unscoped } = this.run.database;
    return this.run.waitUntil('publishing its events', limitMs, async () => {
      this.run.database.emit('receiptsAwaited');
      const published = await this.each((copy) => copy.hasPublishedAll(withReceipts));
      return published.every(Boolean) && !(await outbox.hasEventsOf(unscoped, this.id));
    });
  }

  /**
   * Waits until a cell's audit service has recorded the events that are now in identity's outbox
   * for that cell, or in the cell's stream.
   */
  private async awaitAudit(place: Place): Promise<void> {
    const { run } = this;
    const link = run.bus.link(place.cell);
    await run.waitUntil('announcing the move', PAUSE_LIMIT_MS, () => {
      link.require();
      return run.database.within(run.scope({ ...place, organizationId: this.id }), (tx) =>
        outbox.isEmptyFor(tx, place.cell),
      );
    });
    const sequence = await latestSequence(link);
    await run.waitUntil('catching up on the audit log', BACKLOG_LIMIT_MS, () =>
      run.ask(hasRecorded, place, { sequence }),
    );
  }

  /**
   * Publishes the event that marks a move's pause or completion, and returns its sequence number.
   * The event bypasses the outbox, because later steps depend on its position in the stream.
   */
  private async publishMarker(
    place: Place,
    eventId: string,
    verb: 'paused' | 'completed',
    paused: { pausedEventId: string | null; pausedSequence: number | null },
  ): Promise<number> {
    const { run, id } = this;
    const change = organizationMoveEvents[verb]({
      after: { operationId: run.record.id, id, path: run.record.sourcePath, ...paused },
    });
    const event = { ...toCloudEvent(change, run.scope(place), run.database.source), id: eventId };
    const { cell } = place;
    const subject = eventSubject(id, change.name);
    const sequence = await publishEvent(run.bus.link(cell), subject, event);
    await run.database.within(run.scope(place), (tx) =>
      keepPublishedDirectly(tx, { cell, subject, event, sequence }),
    );
    return sequence;
  }

  private each<Result>(step: (copy: ServiceCopy) => Promise<Result>): Promise<Result[]> {
    return allOf(this.copies.map(step));
  }
}
