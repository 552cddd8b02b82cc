import { forbidden, notFound, type AccessFacts } from '@canopy/contracts';
import type { Transaction } from '@canopy/database';
import { can, canSee, accessContextOf, type Ability } from '@canopy/policy';
import { factsHere } from '../stores/access-facts.store';

/*
 * The gateway has judged each call already, but on facts that a concurrent change may have
 * overtaken. Writes judge again here, by the same policy, once they hold their locks.
 */

/** The actor's facts about each node. */
export function actorFacts(
  tx: Transaction,
  nodeIds: (number | null)[],
): Promise<(AccessFacts | null)[]> {
  const userId = tx.scope.actor?.id ?? null;
  return factsHere(
    tx,
    nodeIds.map((nodeId) => ({ nodeId, userId })),
  );
}

/** Whether or not the actor can see the node: for rules that look at what is above or around. */
export async function factsOf(tx: Transaction, nodeId: number | null): Promise<AccessFacts> {
  const [facts] = await actorFacts(tx, [nodeId]);
  if (!facts) throw notFound();
  return facts;
}

/** Null alike for what is missing, in another organization, or hidden from the actor. */
export async function factsIfVisible(
  tx: Transaction,
  nodeId: number | null,
): Promise<AccessFacts | null> {
  const [facts] = await actorFacts(tx, [nodeId]);
  return facts && canSee(tx.scope.actor, facts) ? facts : null;
}

/** A null node is the organization. */
export async function visibleFacts(tx: Transaction, nodeId: number | null): Promise<AccessFacts> {
  const facts = await factsIfVisible(tx, nodeId);
  if (!facts) throw notFound();
  return facts;
}

export function assertCan(tx: Transaction, ability: Ability, facts: AccessFacts): void {
  if (!can(tx.scope.actor, ability, facts)) throw forbidden();
}

type AbilityByKind = Readonly<Record<'group' | 'project', Ability>>;

export function abilityFor(abilities: Ability | AbilityByKind, facts: AccessFacts): Ability {
  if (typeof abilities === 'string') return abilities;
  return facts.node?.kind === 'project' ? abilities.project : abilities.group;
}

export async function authorize(
  tx: Transaction,
  nodeId: number | null,
  abilities: Ability | AbilityByKind,
): Promise<AccessFacts> {
  const facts = await visibleFacts(tx, nodeId);
  assertCan(tx, abilityFor(abilities, facts), facts);
  return facts;
}

export function actorAccessLevel(tx: Transaction, facts: AccessFacts): number {
  return accessContextOf(tx.scope.actor, facts).level;
}
