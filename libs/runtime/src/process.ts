import { setFlagsFromString } from 'node:v8';
import { StartError } from './configuration';

const SHUTDOWN_LIMIT_MS = 10_000;

/** Ends the process, with one sentence if the cause is the operator's to mend. */
export function exitWith(error: unknown): never {
  console.error(error instanceof StartError ? error.message : error);
  process.exit(error instanceof StartError ? EXIT_MISCONFIGURED : 1);
}

/** `EX_CONFIG` of sysexits.h. Restarting a process that exits with it would not help. */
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

/** On a large machine, V8 lets a heap grow to four times what it needs before collecting it. */
export function keepHeapTight(): void {
  setFlagsFromString('--heap-growing-percent=50');
}

/** Puts a failure to listen into words. */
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
