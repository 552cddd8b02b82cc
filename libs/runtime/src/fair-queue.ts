import { unavailable } from '@canopy/contracts';

export interface QueueLimits {
  /** How much may run at once, in all and for one key. */
  readonly running: number;
  readonly runningPerKey: number;
  /** How much may wait. More is refused at once. */
  readonly waiting: number;
  readonly waitingPerKey: number;
}

interface Lane {
  running: number;
  /** In the order of arrival. Each begins its work. */
  readonly waiting: Set<() => void>;
}

/**
 * Shares out something scarce. No key can take all of it, and keys that wait take turns, so a flood
 * under one key costs the others at most one wait. Work with no key has no limit of its own.
 */
export class FairQueue<Key> {
  /** In the order of their next turns. */
  private readonly lanes = new Map<Key | null, Lane>();
  private running = 0;
  private waiting = 0;

  constructor(
    private readonly what: string,
    private readonly limits: QueueLimits,
  ) {}

  /** How much is waiting. */
  get length(): number {
    return this.waiting;
  }

  /** Rejects as `unavailable`, without having run it, if there is no room or its turn does not come in time. */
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
