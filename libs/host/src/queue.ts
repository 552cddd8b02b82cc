import type { Database } from '@canopy/database';
import { Loop, type Logger } from '@canopy/runtime';

const GATHER_MS = 20;

/** Starts working off a service's queued operations, such as mail. */
export function startQueue(database: Database, logger: Logger): { stop(): Promise<void> } {
  const wake = (): void => loop.wake();
  const round = (): Promise<void> => database.operations.startQueued(wake);
  const loop = new Loop('Working off the queue', 1_000, logger, round, GATHER_MS);
  database.on('operationsQueued', wake);
  return { stop: () => loop.stop().then(() => database.operations.finishQueued()) };
}
