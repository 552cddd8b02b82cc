import { join } from 'node:path';
import { DomainError, unavailable } from '@canopy/contracts';
import { Injectable } from '@nestjs/common';
import { Piscina } from 'piscina';
import type { NamedColumns } from './header';
import type { PeopleFile } from './read';
import type { Outcome, Task } from './worker-messages';

export const MAX_WAITING_FILES = 20;

/**
 * Reads files of people in a worker thread, one at a time, so that the gateway keeps answering
 * other requests. The thread starts with the first file, and ends when it has been idle.
 */
@Injectable()
export class PeopleFileReader {
  private readonly pool = new Piscina<Task, Outcome>({
    filename: join(__dirname, 'worker.js'),
    minThreads: 0,
    maxThreads: 1,
    idleTimeout: 60_000,
    resourceLimits: { maxOldGenerationSizeMb: 160, maxYoungGenerationSizeMb: 16 },
  });

  async read(bytes: Buffer, named: NamedColumns): Promise<PeopleFile> {
    if (this.pool.queueSize >= MAX_WAITING_FILES)
      throw unavailable('too many files are waiting to be read');
    const outcome = await this.pool.run({ bytes, named }).catch((error: NodeJS.ErrnoException) => {
      if (error.code !== 'ERR_WORKER_OUT_OF_MEMORY') throw error;
      throw new DomainError('too_large', 'The file takes too much memory to read');
    });
    if ('code' in outcome) throw new DomainError(outcome.code, outcome.detail);
    return outcome;
  }
}
