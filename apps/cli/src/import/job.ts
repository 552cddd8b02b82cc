import { digestOf } from '@canopy/contracts';
import pMap from 'p-map';
import type { Organization, Person } from './entities';
import { Refusal, type Reader, type Remote } from './remote';
import type { Kind, Report } from './report';

const AT_ONCE = 4;

/** What every step of an import works with. */
export class Job {
  constructor(
    readonly source: Reader,
    readonly target: Remote,
    readonly organization: Organization,
    /** The administrator whose token writes to the target. */
    readonly importer: Person,
    readonly report: Report,
  ) {}

  /** A short name for the source, which keeps its ids apart from those of another. */
  get origin(): string {
    return digestOf(this.source.url).slice(0, 10);
  }

  /** Works through each round in turn, and through a round's items a few at a time. */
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
   * The one way in which an import changes anything, so a dry run need only skip `write`. Answers with
   * a refusal that concerns this item alone. Any other failure ends the import.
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
