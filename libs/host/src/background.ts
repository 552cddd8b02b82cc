import { consumerLags, EventConsumer, type Link } from '@canopy/bus';
import { newScope, type CloudEvent, type Scope } from '@canopy/contracts';
import { Loop, report, type Logger, type Round } from '@canopy/runtime';

interface Stoppable {
  stop(): Promise<void>;
}

interface Surroundings {
  readonly cell: string | null;
  /** To the NATS server of that cell. */
  readonly link: Link;
  readonly sweepIntervalMs: number;
  readonly logger: Logger;
}

/** A service's background work. It begins once calls are served, and ends before connections do. */
export class Background {
  private readonly planned: (() => Stoppable)[] = [];
  private running: Stoppable[] = [];

  constructor(private readonly surroundings: Surroundings) {}

  plan(begin: () => Stoppable): void {
    this.planned.push(begin);
  }

  repeat(name: string, intervalMs: number, round: Round): void {
    this.plan(() => new Loop(name, intervalMs, this.surroundings.logger, round));
  }

  /** For housekeeping that the calendar drives, such as purges. It runs on nobody's behalf. */
  sweep(name: string, round: (scope: Scope) => Promise<void>): void {
    const { cell, sweepIntervalMs } = this.surroundings;
    this.repeat(name, sweepIntervalMs, () => round(newScope({ cell })));
  }

  /** Follows the cell's events under a durable name. */
  consume(
    name: string,
    handle: (cell: string | null, events: CloudEvent[]) => Promise<void>,
  ): void {
    const { cell, link, logger } = this.surroundings;
    report('canopy_consumer_lag_events', async () =>
      (await consumerLags(link)).map(([consumer, events]) => [{ consumer }, events]),
    );
    this.plan(() => new EventConsumer(name, link, logger, (events) => handle(cell, events)));
  }

  start(): void {
    this.running = this.planned.map((begin) => begin());
  }

  async stop(): Promise<void> {
    await Promise.all(this.running.map((work) => work.stop()));
  }
}
