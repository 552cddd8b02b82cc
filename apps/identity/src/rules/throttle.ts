import { digestOf, DomainError, type Scope } from '@canopy/contracts';
import { type Queries } from '@canopy/database';
import * as attempts from '../stores/attempts.store';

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
    const count = await attempts.increment(unscoped, keys[by]);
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
  await attempts.reset(unscoped, keys.subject);
  await attempts.decrement(unscoped, keys.client);
}
