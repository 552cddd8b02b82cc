import { DomainError } from '@canopy/contracts';
import { readPeopleFile } from './routes/invitations/people-file/read';
import type { Outcome, Task } from './routes/invitations/people-file/worker-messages';

export default async function read({ bytes, named }: Task): Promise<Outcome> {
  try {
    return await readPeopleFile(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), named);
  } catch (error) {
    if (error instanceof DomainError) return { code: error.code, detail: error.detail };
    throw error;
  }
}
