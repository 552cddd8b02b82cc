import { DomainError } from '@canopy/contracts';
import { readReport } from './reports/formats/read';
import type { Outcome, Task } from './reports/worker-messages';

export default function read({ bytes, projectId, reportType }: Task): Outcome {
  try {
    return readReport(
      Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length),
      projectId,
      reportType,
    );
  } catch (error) {
    if (error instanceof DomainError) return { code: error.code, detail: error.detail };
    throw error;
  }
}
