import { LOCKS, takeLock, type Transaction } from '@canopy/database';
import * as paths from '../stores/paths.store';
import { insertAccount } from '../rules/accounts';
import * as accounts from '../stores/accounts.store';

/**
 * Returns the Ghost User, which is shown as the author of whatever deleted accounts created. The
 * Ghost User's account is created when it is first needed.
 */
export async function ghostAccount(tx: Transaction): Promise<accounts.AccountRow> {
  await takeLock(tx, LOCKS.ghost);
  const existing = await accounts.findGhost(tx);
  if (existing) return existing;

  let username = 'ghost';
  for (let n = 1; (await paths.findTaken(tx, 'namespace', [username])).length > 0; n++) {
    username = `ghost${n}`;
  }
  return insertAccount(tx, {
    username,
    name: 'Ghost User',
    // The Ghost User's email address is invalid on purpose, so that no other account can have it.
    email: 'ghost',
    ghost: true,
    canCreateGroup: false,
    projectsLimit: 0,
    profile: { bio: 'Stands in for the authors whose accounts have been deleted.' },
  });
}
