import type { ErrorCode, ErrorDetail } from '@canopy/contracts';
import type { NamedColumns } from './header';
import type { PeopleFile } from './read';

/** What the gateway sends to the worker thread that reads a file of people. */
export interface Task {
  readonly bytes: Uint8Array;
  readonly named: NamedColumns;
}

/**
 * The worker thread's reply: the people, or the reason why the file was refused. A refusal is sent
 * as plain data, because an error loses its class when it passes between threads.
 */
export type Outcome = PeopleFile | { code: ErrorCode; detail: ErrorDetail };
