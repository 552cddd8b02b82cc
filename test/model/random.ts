/** Mulberry32: the same seed always makes the same choices. */
export class Random {
  constructor(private state: number) {}

  private next() {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let bits = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  }

  chance(probability: number) {
    return this.next() < probability;
  }

  /** Undefined when there is nothing to pick from. */
  pick<T>(items: readonly T[]): T | undefined {
    return items[Math.floor(this.next() * items.length)];
  }

  /** Mostly one of the likely items, so that a run makes progress, and sometimes any other. */
  prefer<T>(items: readonly T[], isLikely: (item: T) => boolean): T | undefined {
    const likely = items.filter(isLikely);
    return this.pick(likely.length > 0 && this.chance(0.8) ? likely : items);
  }
}
