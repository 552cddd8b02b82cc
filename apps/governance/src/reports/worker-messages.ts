import type { ErrorCode, ErrorDetail } from '@canopy/contracts';
import type { Content } from '../model/report-content';

/** What the service sends to the worker thread that parses a report. */
export interface Task {
  readonly bytes: Uint8Array;
  readonly projectId: number;
}

/** An error loses its class between threads, so a refusal travels as data. */
export type Outcome = Content | { code: ErrorCode; detail: ErrorDetail };
