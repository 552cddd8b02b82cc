import { digestOf, DomainError, THROTTLE_WINDOW_SECONDS, type Scope } from '@canopy/contracts';
import { sql, type Queries } from '@canopy/database';

/** Attempts in one window: at one login or address, and from one client address. */
const LIMITS = {
  password: { subject: 10, client: 300 },
  mail: { subject: 5, client: 300 },
};

type Kind = keyof typeof LIMITS;

/** A subject is counted as it was typed, whether or not an account has it, so a refusal reveals nothing. */
function keysOf(kind: Kind, subject: string, { ip }: Scope): { subject: string; client: string } {
  return {
    subject: digestOf(`${kind} of ${subject.trim().toLowerCase()}`),
    client: digestOf(`${kind} from ${ip}`),
  };
}

/** Counts before the attempt is judged, and outside any transaction, so that a burst cannot outrun it. */
export async function countAttempt(
  unscoped: Queries,
  kind: Kind,
  subject: string,
  scope: Scope,
): Promise<void> {
  const keys = keysOf(kind, subject, scope);
  for (const by of ['client', 'subject'] as const) {
    const count = await unscoped.value<number>(sql`
      insert into attempts values (${keys[by]}, 1, now() + ${THROTTLE_WINDOW_SECONDS} * interval '1 second')
      on conflict (key) do update set
        count = case when attempts.until < now() then 1 else attempts.count + 1 end,
        until = case when attempts.until < now() then excluded.until else attempts.until end
      returning count`);
    if (count > LIMITS[kind][by])
      throw new DomainError('throttled', 'There were too many attempts. Try again later');
  }
}

/** The right password does not count against anyone. */
export async function forgiveAttempt(
  unscoped: Queries,
  subject: string,
  scope: Scope,
): Promise<void> {
  const keys = keysOf('password', subject, scope);
  await unscoped.run(sql`delete from attempts where key = ${keys.subject}`);
  await unscoped.run(sql`update attempts set count = count - 1 where key = ${keys.client}`);
}
