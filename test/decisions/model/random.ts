import { Random as Seeded } from '../../support/random';

/** The shared generator, with the biased choices that steer a sequence. */
export class Random extends Seeded {
  chance(probability: number) {
    return this.next() < probability;
  }

  /** Mostly one of the likely items, so that a run makes progress, and sometimes any other. */
  prefer<T>(items: readonly T[], isLikely: (item: T) => boolean): T | undefined {
    const likely = items.filter(isLikely);
    return this.pick(likely.length > 0 && this.chance(0.8) ? likely : items);
  }
}
