import { memberEvents } from '@canopy/contracts';
import { byId, type Transaction } from '@canopy/database';
import { addMemberships, changeMembership } from '../rules/members';
import { lowestBillableAccessLevel, recountSeats } from '../rules/seats';
import * as groupLinks from '../stores/group-links.store';
import * as members from '../stores/members.store';
import * as nodes from '../stores/nodes.store';
import * as people from '../stores/people.store';
import * as seats from '../stores/seats.store';

type Grant = groupLinks.Difference & { readonly wanted: number };

/** Divides new and changed roles into those for which there is a seat, and the rest. */
async function withinSeatCap(tx: Transaction, grants: Grant[]): Promise<[Grant[], Grant[]]> {
  const subscription = await seats.lock(tx);
  const free = (subscription.seatCap ?? Infinity) - subscription.seatsInUse;
  const needsSeat = ({ hasSeat, wanted }: Grant): boolean =>
    !hasSeat && wanted >= lowestBillableAccessLevel(subscription);
  const seated = new Set<number>();
  for (const { userId } of grants.filter(needsSeat)) if (seated.size < free) seated.add(userId);
  const fits = (grant: Grant): boolean => !needsSeat(grant) || seated.has(grant.userId);
  return [grants.filter(fits), grants.filter((grant) => !fits(grant))];
}

async function grantIn(
  tx: Transaction,
  node: nodes.NodeRow,
  grants: Grant[],
  known: Map<number | null, people.PersonRow>,
): Promise<void> {
  const additions = grants.flatMap(({ userId, held, wanted: accessLevel }) =>
    held === null
      ? { node, account: known.get(userId) as people.PersonRow, terms: { accessLevel } }
      : [],
  );
  if (additions.length > 0) await addMemberships(tx, additions);
  for (const { userId, held, wanted: accessLevel } of grants) {
    const member = held !== null && (await members.find(tx, node.id, userId));
    if (member) await changeMembership(tx, node, member, { accessLevel });
  }
  await groupLinks.markLinked(tx, grants);
}

/**
 * Gives, changes and ends memberships so that they match the group links. Returns the usernames of
 * the people who got no role because the seat cap is reached. The caller must hold the exclusive
 * tree lock.
 */
export async function applyGroupLinks(
  tx: Transaction,
  extent: groupLinks.Extent,
): Promise<string[]> {
  let differences = await groupLinks.findDifferences(tx, extent);
  const ended = differences.filter(({ wanted }) => wanted === null);
  if (ended.length > 0) {
    // A group may lose its last Owner here. The organization's Owners still act as its Owners.
    const removed = await members.removePairs(tx, ended);
    tx.emit(removed.map((before) => memberEvents.removed({ before })));
    await recountSeats(tx, [...new Set(ended.map(({ userId }) => userId))]);
    differences = await groupLinks.findDifferences(tx, extent);
  }
  if (differences.length === 0) return [];

  const [grants, withheld] = await withinSeatCap(tx, differences as Grant[]);
  const known = byId(
    await people.findMany(tx, [...new Set(differences.map(({ userId }) => userId))]),
  );
  const byNode = new Map<number, Grant[]>(grants.map(({ nodeId }) => [nodeId, []]));
  for (const grant of grants) byNode.get(grant.nodeId)?.push(grant);
  for (const node of await nodes.findMany(tx, [...byNode.keys()]))
    await grantIn(tx, node, byNode.get(node.id) ?? [], known);
  return [...new Set(withheld.flatMap(({ userId }) => known.get(userId)?.username ?? []))];
}
