import { notifications } from '@mantine/notifications';
import { cache, readAgain } from './cache';
import { describe } from './problems';

export function announce(message: string): void {
  notifications.show({ message });
}

/** For a change that needs no form. It says how it went, and never rejects. */
export async function perform(write: () => Promise<unknown>, done: string): Promise<void> {
  try {
    await cache.getMutationCache().build(cache, { mutationFn: write }).execute(undefined);
    announce(done);
  } catch (error) {
    notifications.show({ message: describe(error), color: 'red', autoClose: 10_000 });
  }
  await readAgain();
}
