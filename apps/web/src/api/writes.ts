import { notifications } from '@mantine/notifications';
import { cache, readAgain } from './cache';
import { describe } from './problems';

export function announce(message: string): void {
  notifications.show({ message });
}

/**
 * Runs an API write that needs no form, shows its success or failure in a notification, and reads
 * the page's data again. The returned promise does not reject when the write fails.
 */
export async function perform(write: () => Promise<unknown>, done: string): Promise<void> {
  try {
    await cache.getMutationCache().build(cache, { mutationFn: write }).execute(undefined);
    announce(done);
  } catch (error) {
    notifications.show({ message: describe(error), color: 'red', autoClose: 10_000 });
  }
  await readAgain();
}
