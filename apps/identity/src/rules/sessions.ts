import { digestOf, newSecret, sessionEvents, type NewSession } from '@canopy/contracts';
import type { Transaction } from '@canopy/database';
import type { AccountRow } from '../stores/accounts.store';
import * as sessions from '../stores/sessions.store';

/** Begins a session for an account that the caller has locked, and whose holder has signed in. */
export async function beginSession(
  tx: Transaction,
  { id: userId, username }: AccountRow,
  terms: Omit<sessions.SessionTerms, 'userId'>,
): Promise<NewSession> {
  const secret = newSecret('');
  await sessions.begin(tx, digestOf(secret), tx.scope.ip, { ...terms, userId });
  tx.emit(sessionEvents.created({ after: { userId, username } }));
  return { secret, userId };
}
