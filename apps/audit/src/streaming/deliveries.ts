import { setMaxListeners } from 'node:events';
import { Bus } from '@canopy/bus';
import { newScope, type Scope } from '@canopy/contracts';
import { Database } from '@canopy/database';
import { Background, outboundRules } from '@canopy/host';
import { createResolver, Logger, Loop } from '@canopy/runtime';
import { Injectable } from '@nestjs/common';
import * as auditEvents from '../stores/audit-events.store';
import { AuditKey } from '../model/audit-key';
import { passesFilters } from './destinations.rules';
import * as destinations from '../stores/destinations.store';
import { post } from './post';

const MAX_CONCURRENT_RUNS = 500;
const ENTRIES_PER_RUN = 100;
export const MAX_BACKOFF_SECONDS = 600;

/**
 * Streams each audit log to its destinations, in order and at least once. Each destination is
 * served by a separate delivery run, which uses no database connection while it waits for a
 * response, so a slow destination delays no other.
 */
@Injectable()
export class Deliveries {
  private readonly runs = new Set<Promise<void>>();
  private readonly stopping = new AbortController();
  private readonly resolver = createResolver();
  private loop: Loop | undefined;

  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
    private readonly key: AuditKey,
    private readonly logger: Logger,
    background: Background,
  ) {
    setMaxListeners(MAX_CONCURRENT_RUNS, this.stopping.signal);
    background.plan(
      () =>
        (this.loop = new Loop('Streaming audit logs', 1_000, logger, () => this.startDueRuns())),
    );
    background.plan(() => ({ stop: () => this.stop() }));
  }

  /** Makes the delivery loop look for due destinations now, without waiting for its next poll. */
  wake(): void {
    this.loop?.wake();
  }

  private async stop(): Promise<void> {
    this.stopping.abort();
    await Promise.all(this.runs);
  }

  private async startDueRuns(): Promise<void> {
    for (const { organizationId, id } of await destinations.leaseDue(
      this.database.unscoped,
      MAX_CONCURRENT_RUNS - this.runs.size,
    )) {
      const run = this.deliverTo(newScope({ organizationId }), id)
        .catch((err: unknown) =>
          this.logger.warn({ err, organizationId, destination: id }, 'delivery will be retried'),
        )
        .finally(() => {
          this.runs.delete(run);
          this.wake();
        });
      this.runs.add(run);
    }
  }

  /**
   * Sends the next batch of audit entries to one leased destination, and then releases the lease.
   * The first failed delivery ends the run and schedules a retry with exponential backoff.
   */
  private async deliverTo(scope: Scope, id: number): Promise<void> {
    const rules = await outboundRules(this.bus, scope);
    let destination = await this.database.within(scope, (tx) => destinations.renewLease(tx, id));
    if (!destination) return;
    let { position } = destination;
    const after = { position, id: Number.MAX_SAFE_INTEGER };

    for (const entry of await this.database.within(scope, (tx) =>
      auditEvents.listAfter(tx, after, ENTRIES_PER_RUN),
    )) {
      // The destination is read again after each delivery, so that pausing or removing the
      // destination takes effect at once.
      if (!destination?.active) break;
      if (passesFilters(destination, entry)) {
        const failure = await post(this.key.unseal(destination.sealed), entry, {
          rules,
          resolver: this.resolver,
          stopping: this.stopping.signal,
        }).catch((error: Error) => error);
        if (failure && this.stopping.signal.aborted) break;
        if (failure) {
          const tried = destination;
          const backoffSeconds = Math.min(2 ** tried.failures, MAX_BACKOFF_SECONDS);
          const lastError = failure.message || (failure as NodeJS.ErrnoException).code;
          await this.database.within(scope, (tx) =>
            destinations.markFailed(tx, tried, { position, lastError, backoffSeconds }),
          );
          return;
        }
        destination = await this.database.within(scope, (tx) =>
          destinations.markDelivered(tx, id, entry.position),
        );
      }
      position = entry.position;
    }

    await this.database.within(scope, async (tx) => {
      await auditEvents.lock(tx);
      await destinations.releaseLease(tx, id, position);
    });
  }
}
