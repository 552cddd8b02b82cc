import { setTimeout as sleep } from 'node:timers/promises';
import type { Bus } from '@canopy/bus';
import {
  newScope,
  relocationCalls,
  unavailable,
  type Call,
  type CellService,
  type Input,
  type Output,
  type Place,
  type RelocationStep,
  type Scope,
  type FencingToken,
} from '@canopy/contracts';
import type { Database, Transaction, Values } from '@canopy/database';
import * as relocations from '../stores/relocations.store';

/** What a move and a transfer each have to say for themselves. */
export interface Plan {
  /**
   * Takes back whatever earlier turns did, and lets writes through again first. If it finds that
   * the point of no return has been passed after all, it commits the run instead.
   */
  undo(): Promise<void>;
  /** Everything up to the point of no return, at which it commits the run. */
  advance(): Promise<void>;
  /** Everything after it. It can be repeated from its beginning. */
  complete(): Promise<void>;
  /** In the transaction that records the end. */
  conclude?(tx: Transaction): void;
}

const PROGRESS_EVERY_MS = 500;

/** One turn at one relocation: its record, and its way to the cells. */
export class Run {
  readonly fencingToken: FencingToken;
  private rowsCopied = 0;
  private reportedAt = 0;

  constructor(
    public record: relocations.RelocationRow,
    readonly database: Database,
    readonly bus: Bus,
    private readonly stopping: AbortSignal,
  ) {
    this.fencingToken = { operationId: record.id, turn: record.turn };
  }

  scope(place?: Place): Scope {
    return newScope({ ...this.record.origin, ...place });
  }

  /** Whatever `also` writes commits with it, and only while this turn is the latest. */
  async save(
    values: relocations.RelocationChanges,
    also?: (tx: Transaction) => unknown,
  ): Promise<void> {
    await this.database.within(this.scope(), async (tx) => {
      const saved = await relocations.update(tx, this.record, values);
      if (!saved) throw unavailable('a later turn has taken this operation over');
      this.record = saved;
      await also?.(tx);
    });
  }

  begin(step: RelocationStep, percent: number, more?: Values): Promise<void> {
    return this.save({ ...more, step, percent, rowsCopied: this.rowsCopied || undefined });
  }

  async count(rows: number, percent?: number): Promise<void> {
    this.rowsCopied += rows;
    if (performance.now() - this.reportedAt < PROGRESS_EVERY_MS) return;
    this.reportedAt = performance.now();
    await this.save({ rowsCopied: this.rowsCopied, percent });
  }

  ask<C extends Call>(call: C, place: Place, input: Input<C>): Promise<Output<C>> {
    this.stopping.throwIfAborted();
    return this.bus.ask(call, this.scope(place), input);
  }

  /** Repeats a long step's call until it has a result. */
  async poll<Result>(ask: () => Promise<{ result: Result } | null>): Promise<Result> {
    for (;;) {
      const answer = await ask();
      if (answer) return answer.result;
      await sleep(100);
    }
  }

  async waitUntil(what: string, limitMs: number, condition: () => Promise<boolean>): Promise<void> {
    const began = performance.now();
    for (let waited = 0; !(await condition()); waited = performance.now() - began) {
      if (waited > limitMs) throw unavailable(`${what} took too long`);
      await sleep(Math.min(10 + waited / 10, 500));
    }
  }

  /** Carries a packed parcel across, a page at a time. `percentAt` is told how many rows have gone. */
  async sendBatch(
    service: CellService,
    from: Place,
    to: Place,
    percentAt: (rows: number) => number,
  ): Promise<void> {
    const { readParcel, writeParcel } = relocationCalls(service);
    for (let after = 0, sent = 0; ;) {
      const rows = await this.ask(readParcel, from, { ...this.fencingToken, after });
      const last = rows.at(-1);
      if (!last) return;
      await this.ask(writeParcel, to, { ...this.fencingToken, rows });
      after = last.id;
      sent += rows.length;
      await this.count(rows.length, Math.floor(percentAt(sent)));
    }
  }
}

/** Unlike `Promise.all`, it lets every step end before it reports a failure. */
export async function allOf<Result>(steps: Promise<Result>[]): Promise<Result[]> {
  await Promise.allSettled(steps);
  return Promise.all(steps);
}
