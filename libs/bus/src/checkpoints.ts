import { unavailable } from '@canopy/contracts';
import type { Link } from './link';
import { CHECKPOINTS, hasApiError, managerOf, NO_MESSAGE, streamsOf } from './streams';

function down(cause: unknown): never {
  throw Object.assign(unavailable('the checkpoints cannot be reached'), { cause });
}

export async function readCheckpoint(link: Link, name: string): Promise<string | null> {
  const { streams } = await managerOf(link);
  return streams.getMessage(CHECKPOINTS.name, { last_by_subj: `canopy.checkpoints.${name}` }).then(
    (message) => message.string(),
    (error: unknown) => (hasApiError(error, NO_MESSAGE) ? null : down(error)),
  );
}

export async function writeCheckpoint(link: Link, name: string, checkpoint: string): Promise<void> {
  await streamsOf(link).publish(`canopy.checkpoints.${name}`, checkpoint).catch(down);
}
