import type { ErrorCode, ErrorDetail, ReportType } from '@canopy/contracts';
import type { Content } from '../model/report-content';

/** What the service sends to the worker thread that parses a report. */
export interface Task {
  readonly bytes: Uint8Array;
  readonly projectId: number;
  readonly reportType?: ReportType;
}

/**
 * The worker thread's reply: the parsed report, or the reason why it was refused. A refusal is sent
 * as plain data, because an error loses its class when it passes between threads.
 */
export type Outcome = Content | { code: ErrorCode; detail: ErrorDetail };
