import { unavailable } from '@canopy/contracts';
import type { Link } from './link';
import { CHECKPOINTS, hasApiError, managerOf } from './streams';

const NO_MESSAGE = 10_037;

function down(cause: unknown): never {
  throw Object.assign(unavailable('the checkpoints cannot be reached'), { cause });
}

export async function readCheckpoint(link: Link, organizationId: number): Promise<string | null> {
  const { streams } = await managerOf(link);
  return streams
    .getMessage(CHECKPOINTS.name, { last_by_subj: `canopy.checkpoints.${organizationId}` })
    .then(
      (message) => message.string(),
      (error: unknown) => (hasApiError(error, NO_MESSAGE) ? null : down(error)),
    );
}

export async function writeCheckpoint(
  link: Link,
  organizationId: number,
  checkpoint: string,
): Promise<void> {
  await link
    .require()
    .jetstream()
    .publish(`canopy.checkpoints.${organizationId}`, checkpoint)
    .catch(down);
}
