import { digestOf } from '@canopy/contracts';
import pMap from 'p-map';
import type { Organization, Person } from './entities';
import { Refusal, type Reader, type Remote } from './remote';
import type { Kind, Report } from './report';

const AT_ONCE = 4;

/**
 * The context that all steps of an import share: the two servers, the target organization and the
 * report.
 */
export class Job {
  constructor(
    readonly source: Reader,
    readonly target: Remote,
    readonly organization: Organization,
    /** The administrator whose token the import uses to write to the target Canopy. */
    readonly importer: Person,
    readonly report: Report,
  ) {}

  /** A short hash of the source's URL, which keeps ids from different source servers apart. */
  get origin(): string {
    return digestOf(this.source.url).slice(0, 10);
  }

  /**
   * Runs `work` on every item and reports the progress. The rounds run one after another, and the
   * items within a round run a few at a time.
   */
  async each<Item>(
    step: string,
    rounds: Item[][],
    work: (item: Item) => Promise<void>,
  ): Promise<void> {
    const advance = this.report.progress(step, rounds.flat().length);
    for (const round of rounds)
      await pMap(round, (item) => work(item).then(advance), { concurrency: AT_ONCE });
  }

  /**
   * Performs one write to the target, or skips it in a dry run. Every write of an import goes
   * through this method. Returns the refusal if the target refuses this one write, and null on
   * success. Any other failure, including a 401, is thrown and ends the import.
   */
  async make(
    kind: Kind | null,
    write: (target: Remote) => Promise<unknown>,
  ): Promise<Refusal | null> {
    try {
      if (!this.report.isDryRun) await write(this.target);
      if (kind) this.report.made[kind]++;
      return null;
    } catch (error) {
      if (error instanceof Refusal && error.status !== 401) return error;
      throw error;
    }
  }
}
