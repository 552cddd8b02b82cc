import { forbidden, notFound, type AccessFacts } from '@canopy/contracts';
import type { Reader } from '@canopy/database';
import { can, canSee, accessContextOf, type Ability } from '@canopy/policy';
import { factsOfPerson, type FactsOptions } from '../stores/person-facts.store';

/*
 * The gateway has already authorized each call, but a concurrent change may have made its facts
 * stale. So each write authorizes again here, by the same policy, after taking its locks.
 */

/** Returns the actor's facts that came with a read from the gateway, if they are of this organization. */
export function guardFactsOf({ scope }: Reader): AccessFacts | undefined {
  return scope.guardFacts?.organization.id === scope.organizationId ? scope.guardFacts : undefined;
}

/** Returns the actor's access facts for each node, or null for a node that does not exist. */
export async function actorFacts(
  tx: Reader,
  nodeIds: (number | null)[],
  options?: FactsOptions,
): Promise<(AccessFacts | null)[]> {
  const known = guardFactsOf(tx);
  if (known && nodeIds.length === 1 && nodeIds[0] === (known.node?.id ?? null)) return [known];
  return factsOfPerson(tx, tx.scope.actor?.id ?? null, nodeIds, options);
}

/** Returns those of the given groups that the actor can see. */
export async function visibleGroupIds(tx: Reader, groupIds: number[]): Promise<Set<number>> {
  const { actor } = tx.scope;
  const ids = [...new Set(groupIds)];
  const known = guardFactsOf(tx);
  if (known && !known.organization.deleted && accessContextOf(actor, known).implicitOwner)
    return new Set(ids);
  const facts = await actorFacts(tx, ids);
  return new Set(facts.flatMap((each) => (each?.node && canSee(actor, each) ? each.node.id : [])));
}

/**
 * Returns the actor's access facts for a node, even if the actor cannot see the node. Rules use
 * this function to look at a node's ancestors or at the organization.
 */
export async function factsOf(tx: Reader, nodeId: number | null): Promise<AccessFacts> {
  const [facts] = await actorFacts(tx, [nodeId]);
  if (!facts) throw notFound();
  return facts;
}

/**
 * Returns the actor's access facts for a node. Returns null if the node does not exist, is in
 * another organization or is hidden from the actor, so that these cases look the same.
 */
export async function factsIfVisible(
  tx: Reader,
  nodeId: number | null,
): Promise<AccessFacts | null> {
  const [facts] = await actorFacts(tx, [nodeId]);
  return facts && canSee(tx.scope.actor, facts) ? facts : null;
}

/**
 * Returns the actor's access facts for a node, or throws 404 if the actor cannot see the node. A
 * null `nodeId` stands for the organization.
 */
export async function visibleFacts(tx: Reader, nodeId: number | null): Promise<AccessFacts> {
  const facts = await factsIfVisible(tx, nodeId);
  if (!facts) throw notFound();
  return facts;
}

export function assertCan(tx: Reader, ability: Ability, facts: AccessFacts): void {
  if (!can(tx.scope.actor, ability, facts)) throw forbidden();
}

type AbilityByKind = Readonly<Record<'group' | 'project', Ability>>;

export function abilityFor(abilities: Ability | AbilityByKind, facts: AccessFacts): Ability {
  if (typeof abilities === 'string') return abilities;
  return facts.node?.kind === 'project' ? abilities.project : abilities.group;
}

/**
 * Returns the actor's access facts for a node. Throws 404 if the actor cannot see the node, and 403
 * if the actor lacks the ability.
 */
export async function authorize(
  tx: Reader,
  nodeId: number | null,
  abilities: Ability | AbilityByKind,
): Promise<AccessFacts> {
  const [facts] = await actorFacts(tx, [nodeId]);
  return assertAuthorized(tx, facts, abilities);
}

/** Does the check of `authorize` on facts that were already read, and returns those facts. */
export function assertAuthorized(
  tx: Reader,
  facts: AccessFacts | null | undefined,
  abilities: Ability | AbilityByKind,
): AccessFacts {
  if (!facts || !canSee(tx.scope.actor, facts)) throw notFound();
  assertCan(tx, abilityFor(abilities, facts), facts);
  return facts;
}

export function actorAccessLevel(tx: Reader, facts: AccessFacts): number {
  return accessContextOf(tx.scope.actor, facts).level;
}
