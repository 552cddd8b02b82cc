import { CanopyError } from 'canopy-orgs/rest';

/**
 * Waits for an API write, and ignores an error that says that the write was already done. This lets
 * an interrupted load of the demo be run again.
 */
export async function unlessDone(write: Promise<unknown>): Promise<void> {
  await write.catch((error: unknown) => {
    const isRepeat =
      error instanceof CanopyError && (error.status === 409 || /already/.test(error.message));
    if (!isRepeat) throw error;
  });
}
