import { CanopyError } from 'canopy-orgs/rest';

/** A load that was cut short can be repeated: what is there already is refused, and that is fine. */
export async function unlessDone(write: Promise<unknown>): Promise<void> {
  await write.catch((error: unknown) => {
    const isRepeat =
      error instanceof CanopyError && (error.status === 409 || /already/.test(error.message));
    if (!isRepeat) throw error;
  });
}
