import { unavailable } from '@canopy/contracts';

export interface QueueLimits {
  /** How many jobs may run at once, in total and for any one key. */
  readonly running: number;
  readonly runningPerKey: number;
  /** How many jobs may wait, in total and for any one key. Further jobs are refused at once. */
  readonly waiting: number;
  readonly waitingPerKey: number;
}

interface Lane {
  running: number;
  /** The functions that start this key's waiting jobs, in their order of arrival. */
  readonly waiting: Set<() => void>;
}

/**
 * Limits concurrent jobs and shares the capacity among keys. No key can take all of it, and waiting
 * keys are served round-robin, so a flood under one key delays another key by at most one job. Jobs
 * with a null key are subject only to the total limits.
 */
export class FairQueue<Key> {
  /** The running and waiting jobs of each key, in the order in which the keys are served next. */
  private readonly lanes = new Map<Key | null, Lane>();
  private running = 0;
  private waiting = 0;

  constructor(
    private readonly what: string,
    private readonly limits: QueueLimits,
  ) {}

  /** The number of jobs that are waiting to start. */
  get length(): number {
    return this.waiting;
  }

  /**
   * Runs a job when there is capacity. Rejects with an `unavailable` error, without running the
   * job, if the queue is full or the job cannot start within `patienceMs`.
   */
  async run<Result>(
    key: Key | null,
    patienceMs: number,
    work: () => Promise<Result>,
  ): Promise<Result> {
    const lane = this.lanes.get(key) ?? { running: 0, waiting: new Set() };
    this.lanes.set(key, lane);
    try {
      if (this.hasRoom(key, lane)) this.occupy(lane, 1);
      else await this.wait(key, lane, patienceMs);
      return await work().finally(() => {
        this.occupy(lane, -1);
        this.admitNext();
      });
    } finally {
      if (lane.running + lane.waiting.size === 0 && this.lanes.get(key) === lane)
        this.lanes.delete(key);
    }
  }

  private hasRoom(key: Key | null, lane: Lane): boolean {
    return (
      this.running < this.limits.running &&
      (key === null || lane.running < this.limits.runningPerKey)
    );
  }

  private occupy(lane: Lane, change: 1 | -1): void {
    lane.running += change;
    this.running += change;
  }

  private wait(key: Key | null, lane: Lane, patienceMs: number): Promise<void> {
    const busy = (): Error => unavailable(`too much is waiting for ${this.what}`);
    const isFull =
      this.waiting >= this.limits.waiting ||
      (key !== null && lane.waiting.size >= this.limits.waitingPerKey);
    if (isFull) return Promise.reject(busy());

    return new Promise((resolve, reject) => {
      const leave = (): void => {
        clearTimeout(timer);
        lane.waiting.delete(begin);
        this.waiting--;
      };
      const begin = (): void => {
        leave();
        this.occupy(lane, 1);
        resolve();
      };
      const timer = setTimeout(
        () => {
          leave();
          reject(busy());
        },
        Math.max(patienceMs, 0),
      );
      lane.waiting.add(begin);
      this.waiting++;
    });
  }

  private admitNext(): void {
    for (const [key, lane] of this.lanes) {
      const [begin] = lane.waiting;
      if (!begin || !this.hasRoom(key, lane)) continue;
      this.lanes.delete(key);
      this.lanes.set(key, lane);
      return begin();
    }
  }
}
