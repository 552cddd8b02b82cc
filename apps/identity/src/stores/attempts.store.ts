import { THROTTLE_WINDOW_SECONDS } from '@canopy/contracts';
import { sql, type Queries } from '@canopy/database';

/** Counts one attempt under a key, and returns the number of attempts in the current window. */
export function increment(tx: Queries, key: string): Promise<number> {
  return tx.value(sql`
      insert into attempts values (${key}, 1, now() + ${THROTTLE_WINDOW_SECONDS} * interval '1 second')
      on conflict (key) do update set
        count = case when attempts.until < now() then 1 else attempts.count + 1 end,
        until = case when attempts.until < now() then excluded.until else attempts.until end
      returning count`);
}

export async function decrement(tx: Queries, key: string): Promise<void> {
  await tx.run(sql`update attempts set count = count - 1 where key = ${key}`);
}

export async function reset(tx: Queries, key: string): Promise<void> {
  await tx.run(sql`delete from attempts where key = ${key}`);
}

export async function deleteExpired(tx: Queries): Promise<void> {
  await tx.run(sql`delete from attempts where until < now()`);
}
