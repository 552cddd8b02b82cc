import { join } from 'node:path';
import { Bus, takeUpload } from '@canopy/bus';
import { DomainError, type ReportType, type Scope, unavailable } from '@canopy/contracts';
import { Injectable } from '@nestjs/common';
import { Piscina } from 'piscina';
import type { Content } from '../model/report-content';
import type { Outcome, Task } from './worker-messages';

export const MAX_WAITING = 50;
const MAX_READING_MS = 60_000;

/**
 * A larger report than this gets a worker thread of its own, which ends as soon as the report is
 * parsed. Only the end of a thread gives its memory back at once.
 */
const SMALL_REPORT_BYTES = 1_000_000;

function newPool(): Piscina<Task, Outcome> {
  return new Piscina({
    filename: join(__dirname, 'worker.js'),
    minThreads: 0,
    maxThreads: 1,
    idleTimeout: 10_000,
    resourceLimits: { maxOldGenerationSizeMb: 1_024, maxYoungGenerationSizeMb: 24 },
  });
}

/**
 * Parses uploaded reports in a worker thread, so that the service keeps answering other calls.
 * Reports are parsed one at a time while the rest stay in the NATS object store, so memory use does
 * not grow with the queue.
 */
@Injectable()
export class ReportReader {
  private readonly pool = newPool();
  private last: Promise<unknown> = Promise.resolve();
  private waiting = 0;

  constructor(private readonly bus: Bus) {}

  async read(
    scope: Scope,
    upload: string,
    projectId: number,
    reportType?: ReportType,
  ): Promise<Content> {
    if (this.waiting >= MAX_WAITING) throw unavailable('too many reports are waiting to be read');
    this.waiting++;
    const reading = this.last.then(async () => {
      if (performance.now() > scope.deadline) throw unavailable('the request ran out of time');
      const bytes = await takeUpload(this.bus.link(scope.cell), upload);
      const signal = AbortSignal.timeout(MAX_READING_MS);
      const pool = bytes.length > SMALL_REPORT_BYTES ? newPool() : this.pool;
      return pool
        .run({ bytes, projectId, reportType }, { signal })
        .catch((error: NodeJS.ErrnoException) => {
          if (!signal.aborted && error.code !== 'ERR_WORKER_OUT_OF_MEMORY') throw error;
          throw new DomainError('too_large', 'The report takes too much time or memory to read');
        })
        .finally(() => pool !== this.pool && pool.destroy());
    });
    this.last = reading.catch(() => {}).then(() => this.waiting--);

    const outcome = await reading;
    if ('code' in outcome) throw new DomainError(outcome.code, outcome.detail);
    return outcome;
  }
}
