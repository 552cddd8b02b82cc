import { isDeepStrictEqual } from 'node:util';
import {
  CELL_SERVICES,
  refused,
  relocationCalls,
  unavailable,
  type CellService,
  type Place,
  type RelocationCalls,
  type RelocationState,
  type RowChange,
  type TableChecksums,
} from '@canopy/contracts';
import { allOf, type Run } from './run';

/**
 * A move stops catching up once a page of changes is within both of these limits, because the pause
 * will then be short. A full page always exceeds one of the two limits.
 */
const NEARLY_CAUGHT_UP = { changes: 200, characters: 200_000 };
const MAX_PAGES_BEFORE_PAUSE = 500;
const MAX_COMPARISONS = 3;

/**
 * Copies one service's rows of one organization from the old cell to the new cell during a move.
 */
export class ServiceCopy {
  private readonly calls: RelocationCalls;

  constructor(
    private readonly run: Run,
    private readonly service: CellService,
    private readonly from: Place,
    private readonly to: Place,
  ) {
    this.calls = relocationCalls(service);
  }

  static ofEveryService(run: Run, from: Place, to: Place): ServiceCopy[] {
    return CELL_SERVICES.map((service) => new ServiceCopy(run, service, from, to));
  }

  async setState(side: 'from' | 'to', state: RelocationState, readLeaseMs?: number): Promise<void> {
    const elsewhere = this[side === 'from' ? 'to' : 'from'].cell;
    await this.run.ask(this.calls.settle, this[side], {
      ...this.run.fencingToken,
      state,
      elsewhere,
      readLeaseMs,
    });
  }

  async reset(side: 'from' | 'to'): Promise<void> {
    await this.run.ask(this.calls.reset, this[side], this.run.fencingToken);
  }

  async clear(side: 'from' | 'to'): Promise<void> {
    await this.run.poll(() => this.run.ask(this.calls.clear, this[side], this.run.fencingToken));
  }

  hasPublishedAll(withReceipts: boolean): Promise<boolean> {
    return this.run.ask(this.calls.hasPublishedAll, this.from, {
      ...this.run.fencingToken,
      withReceipts,
    });
  }

  /**
   * Copies a snapshot of the organization's rows while writes continue, and checks that the copy
   * has the same row counts and checksums as the snapshot.
   */
  async copySnapshot(percentAt: (share: number) => number): Promise<void> {
    const { run, calls, from, to } = this;
    for (const table of await logTablesIfCompatible(run, this.service, from, to))
      await this.copyLog(table);
    const packed = await run.poll(() => run.ask(calls.pack, from, run.fencingToken));
    const total = Object.values(packed).reduce((sum, each) => sum + parseInt(each), 0);
    await run.sendBatch(this.service, from, to, (rows) => percentAt(rows / Math.max(total, rows)));
    this.assertSame(packed, await run.poll(() => run.ask(calls.unpack, to, run.fencingToken)));
  }

  /**
   * Replays recent changes in the new cell until the copy has nearly caught up. The number of pages
   * is limited, because writers may stay ahead until the move pauses them.
   */
  async catchUp(): Promise<void> {
    for (let page = 0; page < MAX_PAGES_BEFORE_PAUSE; page++) {
      const changes = await this.replayPage();
      const size = JSON.stringify(changes).length;
      if (changes.length <= NEARLY_CAUGHT_UP.changes && size <= NEARLY_CAUGHT_UP.characters) return;
    }
  }

  /**
   * Replays the last changes in the new cell, and checks that the copy equals the original. The
   * organization must already be frozen in the old cell.
   */
  async finishAndVerify(): Promise<void> {
    const { run, calls } = this;
    for (let round = 1; ; round++) {
      while ((await this.replayPage()).length > 0);
      const [original = {}, copy = {}] = await allOf(
        [this.from, this.to].map((place) =>
          run.poll(() => run.ask(calls.tally, place, { ...run.fencingToken, round })),
        ),
      );
      // A mismatch is compared again, because a cross-organization function can still change a row
      // while the organization is frozen.
      if (round === MAX_COMPARISONS || isDeepStrictEqual(original, copy))
        return this.assertSame(original, copy);
    }
  }

  private async copyLog(table: string): Promise<void> {
    const { run, calls } = this;
    for (let after: string | null = null; ;) {
      const rows: string[] = await run.ask(calls.readLog, this.from, {
        ...run.fencingToken,
        table,
        after,
      });
      if (rows.length === 0) return;
      await run.ask(calls.writeLog, this.to, { ...run.fencingToken, table, rows });
      await run.count(rows.length);
      after = rows.at(-1) ?? null;
    }
  }

  private async replayPage(): Promise<RowChange[]> {
    const { run, calls } = this;
    const changes = await run.ask(calls.takeChanges, this.from, run.fencingToken);
    if (changes.length > 0) await run.ask(calls.replay, this.to, { ...run.fencingToken, changes });
    return changes;
  }

  private assertSame(original: TableChecksums, copy: TableChecksums): void {
    const differing = Object.keys(original).filter((table) => original[table] !== copy[table]);
    if (differing.length > 0)
      throw unavailable(
        `the copy differs from the original, in ${differing.join(', ')} of ${this.service}`,
      );
  }
}

/**
 * Returns the names of a service's append-only tables. Refuses the relocation if the service has a
 * different release or different keys in the two cells, because its rows would not be compatible.
 */
export async function logTablesIfCompatible(
  run: Run,
  service: CellService,
  ...places: Place[]
): Promise<string[]> {
  const [one, other] = await allOf(
    places.map((place) => run.ask(relocationCalls(service).describe, place, null)),
  );
  if (!one || one.shape !== other?.shape)
    throw refused(`The ${service} services of the two cells differ in their release or their keys`);
  return one.logs;
}
