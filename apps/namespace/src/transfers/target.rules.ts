import type {
  AccessFacts,
  Blocker,
  Consequence,
  Findings,
  TransferTerms,
  TransferredMember,
} from '@canopy/contracts';
import type { Transaction } from '@canopy/database';
import { domainProblem } from '@canopy/policy';
import { lowestBillableAccessLevel } from '../rules/seats';
import { VisibilityLimit } from '../rules/visibility';
import * as people from '../stores/people.store';
import * as seats from '../stores/seats.store';
import { listed, userOf } from './findings';

/*
 * This file checks a transfer of groups against the rules of the target organization. Throughout,
 * `facts` are the actor's access facts for that organization.
 */

export async function termsOf(tx: Transaction, facts: AccessFacts): Promise<TransferTerms> {
  return {
    maxVisibility: (await VisibilityLimit.inside(tx, facts)).lower('public'),
    settings: facts.settings.map((setting) => ({ ...setting, nodeId: null })),
    ownerIds: await people.findUnbannedOwnerIds(tx),
  };
}

async function seatBlockers(tx: Transaction, members: TransferredMember[]): Promise<Blocker[]> {
  const subscription = await seats.read(tx);
  const { seatCap: cap, seatsInUse: inUse } = subscription;
  const billable = members.filter(
    ({ active, accessLevel }) => active && accessLevel >= lowestBillableAccessLevel(subscription),
  );
  const billableIds = billable.map(({ id }) => id);
  const needed = billableIds.length - (await seats.countTakenBy(tx, billableIds));
  if (cap === null || needed === 0 || inUse + needed <= cap) return [];
  const message = `The members need ${needed} more of the target organization's seats, and ${Math.max(cap - inUse, 0)} are free`;
  return [{ type: 'seat_cap', message, seat_cap: cap, seats_in_use: inUse, seats_needed: needed }];
}

export async function checkMembersAtTarget(
  tx: Transaction,
  facts: AccessFacts,
  members: TransferredMember[],
): Promise<Findings> {
  const known = new Map(
    (
      await people.findMany(
        tx,
        members.map(({ id }) => id),
      )
    ).map((person) => [person.id, person]),
  );
  const banned: Blocker[] = [];
  const keptOut: Blocker[] = [];
  const joining: Consequence[] = [];

  for (const member of members) {
    const user = userOf(member);
    const person = known.get(user.id);
    const problem = domainProblem(facts, member.emailDomain);
    if (person?.banned)
      banned.push({
        type: 'member_banned',
        message: `${user.username} is banned from the target organization`,
        user,
      });
    else if (person?.role) continue;
    else if (problem)
      keptOut.push({
        type: 'member_not_admitted',
        message: `${user.username} would not be admitted. ${problem.replace(/^This/, 'The target')}`,
        user,
      });
    else
      joining.push({
        type: 'user_joins',
        message: `${user.username} will become a User of the target organization`,
        user,
      });
  }
  return {
    blockers: [...listed(banned), ...listed(keptOut), ...(await seatBlockers(tx, members))],
    changes: listed(joining),
  };
}
