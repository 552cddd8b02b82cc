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

/** The phases of a relocation, which `Move` and `Transfer` implement and the coordinator runs. */
export interface Plan {
  /**
   * Undoes what earlier attempts at the relocation did, and first of all allows writes again. If an
   * earlier attempt did pass the point of no return, this method commits the relocation instead.
   */
  undo(): Promise<void>;
  /** Runs the relocation's steps up to the point of no return, and records it as committed. */
  advance(): Promise<void>;
  /** Runs the steps that follow the relocation's commit. These steps are safe to repeat. */
  complete(): Promise<void>;
  /** Runs inside the transaction that records the relocation's success or failure. */
  conclude?(tx: Transaction): void;
}

const PROGRESS_EVERY_MS = 500;

/**
 * A coordinator's work on one relocation under one lease. A `Run` saves the relocation's progress,
 * and makes the calls to the cells.
 */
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

  /**
   * Updates the relocation's row, and runs `also` in the same transaction. Throws, and writes
   * nothing, if this run has lost its lease.
   */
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

  /** Repeats the call for a long-running step of a relocation until the reply contains a result. */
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

  /**
   * Sends a packed transfer batch from the source to the target, one page at a time. `percentAt`
   * converts the number of rows sent so far into the relocation's progress.
   */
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

/** Works like `Promise.all`, but waits for every promise to finish before it reports a failure. */
export async function allOf<Result>(steps: Promise<Result>[]): Promise<Result[]> {
  await Promise.allSettled(steps);
  return Promise.all(steps);
}
