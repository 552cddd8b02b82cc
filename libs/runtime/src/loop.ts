import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from './logger';

/** Does one round of background work, and returns true if more work is waiting. */
export type Round = () => Promise<boolean | void>;

const RETRY_MS = 2_000;

/** Repeats a round at an interval, or sooner when woken. A failed round is logged and retried. */
export class Loop {
  private stopped = false;
  private woken = false;
  private interrupt = (): void => {};
  private readonly finished: Promise<void>;

  constructor(
    private readonly name: string,
    private readonly intervalMs: number,
    private readonly logger: Logger,
    round: Round,
    /**
     * The minimum pause after a round that left no work. Under load, the pause lets work
     * accumulate, so that the next round handles a larger batch.
     */
    private readonly gatherMs = 0,
  ) {
    this.finished = this.run(round);
  }

  wake(): void {
    this.woken = true;
    this.interrupt();
  }

  /** Stops the loop, and resolves once the round in progress has ended. */
  stop(): Promise<void> {
    this.stopped = true;
    this.interrupt();
    return this.finished;
  }

  private async run(round: Round): Promise<void> {
    let failing = false;
    while (!this.stopped) {
      this.woken = false;
      try {
        if (await round()) this.woken = true;
        else if (this.gatherMs > 0) await sleep(this.gatherMs);
        failing = false;
      } catch (err) {
        // Log only the first failure of an outage, and not every retry.
        if (!failing) this.logger.warn({ err }, `${this.name} failed, and will keep trying`);
        failing = true;
      }
      if (!this.woken && !this.stopped) await this.pause(failing ? RETRY_MS : Infinity);
    }
  }

  private pause(atMostMs: number): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, Math.min(this.intervalMs, atMostMs));
      this.interrupt = () => {
        clearTimeout(timer);
        resolve();
      };
    });
  }
}
