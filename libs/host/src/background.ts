import { consumerLags, EventConsumer, type Link } from '@canopy/bus';
import { newScope, type CloudEvent, type Scope } from '@canopy/contracts';
import type { Database } from '@canopy/database';
import { Loop, report, type Logger, type Round } from '@canopy/runtime';
import { asOnlyConsumer } from './leadership';

interface Stoppable {
  stop(): Promise<void>;
}

interface Surroundings {
  readonly cell: string | null;
  readonly database: Database;
  /** The connection to the NATS server of the service's cell, or of the cluster. */
  readonly link: Link;
  readonly sweepIntervalMs: number;
  readonly logger: Logger;
}

/**
 * Runs a service's background work, which starts once the service accepts calls and stops before
 * its connections close.
 */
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

  /** Schedules periodic housekeeping, such as purges. The work runs with no actor. */
  sweep(name: string, round: (scope: Scope) => Promise<void>): void {
    const { cell, sweepIntervalMs } = this.surroundings;
    this.repeat(name, sweepIntervalMs, () => round(newScope({ cell })));
  }

  /** Consumes the cell's events through a durable JetStream consumer with the given name. */
  consume(
    name: string,
    handle: (cell: string | null, events: CloudEvent[]) => Promise<void>,
  ): void {
    const { cell, database, link, logger } = this.surroundings;
    report('canopy_consumer_lag_events', async () =>
      (await consumerLags(link)).map(([consumer, events]) => [{ consumer }, events]),
    );
    this.plan(
      () =>
        new EventConsumer(
          name,
          link,
          logger,
          (events) => handle(cell, events),
          (work) => asOnlyConsumer(database, name, work),
        ),
    );
  }

  /** Makes the consumers handle waiting events now, without gathering a larger batch. */
  hurryConsumers(): void {
    for (const work of this.running) if (work instanceof EventConsumer) work.hurry();
  }

  start(): void {
    this.running = this.planned.map((begin) => begin());
  }

  async stop(): Promise<void> {
    await Promise.all(this.running.map((work) => work.stop()));
  }
}
