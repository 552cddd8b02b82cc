import { Bus } from '@canopy/bus';
import { DomainError, hasCode } from '@canopy/contracts';
import { Database } from '@canopy/database';
import { Background } from '@canopy/host';
import { Logger, Loop } from '@canopy/runtime';
import { Injectable } from '@nestjs/common';
import { Move } from './move';
import * as relocations from '../stores/relocations.store';
import { Run, type Plan } from './run';
import { Transfer } from './transfer';

const MAX_AT_ONCE = 16;
const { MAX_ATTEMPTS } = relocations;

/**
 * Runs moves and transfers. The coordinator takes a lease on each relocation and stores its
 * progress, so that any replica of identity can take over when a lease expires.
 */
@Injectable()
export class Coordinator {
  /** The relocations that this process is running, keyed by the fencing tokens of their leases. */
  private readonly running = new Map<number, Promise<void>>();
  private readonly stopping = new AbortController();
  private loop: Loop | undefined;

  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
    private readonly logger: Logger,
    background: Background,
  ) {
    background.plan(() => {
      const loop = new Loop('Coordinating moves and transfers', 1_000, logger, () => this.round());
      this.loop = loop;
      return {
        stop: async () => {
          await loop.stop();
          this.stopping.abort();
          await Promise.all(this.running.values());
        },
      };
    });
  }

  wake(): void {
    this.loop?.wake();
  }

  private async round(): Promise<void> {
    const { unscoped } = this.database;
    if (this.running.size > 0) await relocations.renewLeases(unscoped, [...this.running.keys()]);
    for (const record of await relocations.acquireLeases(
      unscoped,
      MAX_AT_ONCE - this.running.size,
    )) {
      const run = new Run(record, this.database, this.bus, this.stopping.signal);
      const ended = this.runLeased(run)
        .catch(async (err: unknown) => {
          this.logger.warn({ err, operation: record.id }, 'relocation will be taken up again');
          await run.save(relocations.RETRY_SOON).catch(() => {});
        })
        .finally(() => {
          this.running.delete(record.turn);
          this.wake();
        });
      this.running.set(record.turn, ended);
    }
  }

  /**
   * Runs a relocation under one lease. An attempt that failed before the relocation committed is
   * never resumed: the next lease undoes it, and then starts again or gives up.
   */
  private async runLeased(run: Run): Promise<void> {
    const plan: Plan = run.record.kind === 'move' ? new Move(run) : new Transfer(run);
    if (!run.record.committed && run.record.attempts > 0) await plan.undo();

    if (!run.record.committed) {
      const { attempts, error } = run.record;
      if (attempts >= MAX_ATTEMPTS)
        return end(run, plan, 'failed', error ?? 'It was interrupted too often');
      await run.save({ attempts: attempts + 1, step: 'preparing', percent: 0, rowsCopied: 0 });
      try {
        await plan.advance();
      } catch (failure) {
        return this.abandonAttempt(run, failure);
      }
    }
    await plan.complete();
    await end(run, plan, 'succeeded', null);
  }

  /**
   * Records a failed attempt and releases the lease, so that the attempt is undone at once. The
   * relocation is then tried again only if the failure was transient, such as an outage.
   */
  private async abandonAttempt(run: Run, err: unknown): Promise<void> {
    const isTransient = hasCode(err, 'unavailable') || this.stopping.signal.aborted;
    const isKnown = err instanceof DomainError && err.code !== 'internal';
    this.logger[isKnown || isTransient ? 'warn' : 'error'](
      { err, operation: run.record.id },
      'relocation is being undone',
    );
    const error = isKnown
      ? err.message.replace(/^\d{3} ([A-Za-z ]+ - )?/, '')
      : 'A fault in Canopy. Its log has the cause';
    await run.save({
      ...relocations.UNDO_NOW,
      error,
      attempts: isTransient ? undefined : MAX_ATTEMPTS,
    });
  }
}

function end(
  run: Run,
  plan: Plan,
  state: 'succeeded' | 'failed',
  error: string | null,
): Promise<void> {
  const percent = state === 'succeeded' ? 100 : 0;
  return run.save({ state, error, percent, ...relocations.FINISHED_NOW }, (tx) =>
    plan.conclude?.(tx),
  );
}
