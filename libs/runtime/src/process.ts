import { setFlagsFromString } from 'node:v8';
import { StartError } from './configuration';

const SHUTDOWN_LIMIT_MS = 10_000;

/** Exits the process with an error. A `StartError` is printed as one sentence, with no stack. */
export function exitWith(error: unknown): never {
  console.error(error instanceof StartError ? error.message : error);
  process.exit(error instanceof StartError ? EXIT_MISCONFIGURED : 1);
}

/** The exit code for bad configuration (`EX_CONFIG` in sysexits.h), which a restart cannot fix. */
export const EXIT_MISCONFIGURED = 78;

/** Calls `stop` on SIGINT or SIGTERM, or when the supervisor dies, and then exits. */
export function stopOnSignal(stop: () => Promise<void>): void {
  let stopping = false;
  const begin = (): void => {
    if (stopping) return;
    stopping = true;
    setTimeout(() => process.exit(1), SHUTDOWN_LIMIT_MS);
    stop().then(() => process.exit(0), exitWith);
  };
  process.on('SIGINT', begin).on('SIGTERM', begin).on('disconnect', begin);
}

/**
 * Makes V8 collect garbage sooner. On a large machine, V8 would let the heap grow to four times the
 * size that it needs.
 */
export function keepHeapTight(): void {
  setFlagsFromString('--heap-growing-percent=50');
}

/**
 * Turns a failure to listen on a port into a readable `StartError`, if the cause is a common one.
 */
export function listenError(error: unknown, port: number): unknown {
  const { code } = error as NodeJS.ErrnoException;
  if (code === 'EADDRINUSE') {
    return new StartError(`Port ${port} is already in use: free it, or choose another port.`);
  }
  if (code === 'EACCES') {
    return new StartError(`This user may not listen on port ${port}: choose one above 1023.`);
  }
  return error;
}
