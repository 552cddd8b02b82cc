import { digestOf, DomainError, type Scope } from '@canopy/contracts';
import { type Queries } from '@canopy/database';
import { emailKey } from '@canopy/policy';
import * as attempts from '../stores/attempts.store';

/**
 * The most attempts that are allowed in one throttling window. `subject` is the limit for one login,
 * account or email address, and `client` is the limit for one IP address.
 */
export const LIMITS = {
  password: { subject: 10, client: 300 },
  code: { subject: 10, client: 300 },
  mail: { subject: 5, client: 300 },
};

type Kind = keyof typeof LIMITS;

/**
 * Returns the keys under which an attempt is counted. A login or email address is counted whether
 * or not an account has it, so being throttled does not reveal which accounts exist.
 */
function keysOf(kind: Kind, subject: string, { ip }: Scope): { subject: string; client: string } {
  return {
    subject: digestOf(`${kind} of ${emailKey(subject)}`),
    client: digestOf(`${kind} from ${ip}`),
  };
}

/**
 * Counts an attempt to enter a password or a code, or to request a mail, and refuses it if it is over a limit.
 * Call this function before checking the password and outside any transaction, so that a burst of
 * parallel attempts cannot exceed the limit.
 */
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

/**
 * Takes back the attempt that was counted for a correct password or code. The subject's count is reset, and
 * the count of the client's IP address goes down by one.
 */
export async function forgiveAttempt(
  unscoped: Queries,
  kind: Kind,
  subject: string,
  scope: Scope,
): Promise<void> {
  const keys = keysOf(kind, subject, scope);
  await attempts.reset(unscoped, keys.subject);
  await attempts.decrement(unscoped, keys.client);
}
