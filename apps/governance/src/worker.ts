import { DomainError, type ErrorCode, type ErrorDetail } from '@canopy/contracts';
import type { Content } from './model/report-content';
import { readReport } from './reports/formats/read';

export interface Task {
  readonly bytes: Uint8Array;
  readonly projectId: number;
}

/** An error loses its class between threads, so a refusal travels as data. */
export type Outcome = Content | { code: ErrorCode; detail: ErrorDetail };

export default function read({ bytes, projectId }: Task): Outcome {
  try {
    return readReport(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), projectId);
  } catch (error) {
    if (error instanceof DomainError) return { code: error.code, detail: error.detail };
    throw error;
  }
}
