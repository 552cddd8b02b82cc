import { keyFrom, type AccessFacts, type Invitee } from '@canopy/contracts';
import type { Transaction } from '@canopy/database';
import { canSee } from '@canopy/policy';
import { actorFacts } from '../access/authorize';
import * as nodes from '../stores/nodes.store';

/** The group or project that an invitee names, with the actor's access facts for it. */
export type Place = { facts: AccessFacts; fullPath?: string } | { problem: string };

/**
 * Looks up each group and project that a list of invitees names. The keys of the map are the ids or
 * paths, exactly as the list gives them. A number can be an id or the path of a top-level group, so
 * it is refused if it is both.
 */
export async function placesNamedBy(
  tx: Transaction,
  invitees: Invitee[],
): Promise<Map<string, Place>> {
  const written = [...new Set(invitees.flatMap(({ group }) => group ?? []))];
  if (written.length === 0) return new Map();
  const ids = written.map(keyFrom).filter((key) => typeof key === 'number');
  const found = await nodes.findByIdsOrPaths(tx, ids, written);
  const allFacts = await actorFacts(
    tx,
    found.map(({ id }) => id),
  );
  const visible = found.flatMap((node, at) => {
    const facts = allFacts[at];
    return facts && canSee(tx.scope.actor, facts) ? { ...node, facts } : [];
  });
  const byId = new Map(visible.map((node) => [String(node.id), node]));
  const byPath = new Map(visible.map((node) => [node.fullPath.toLowerCase(), node]));

  const placeOf = (name: string): Place => {
    const [withId, withPath] = [byId.get(name), byPath.get(name.toLowerCase())];
    if (withId && withPath && withId !== withPath)
      return {
        problem: `${name} is ambiguous: it is the path of one group, and the id of ${withId.fullPath}. Write ${withPath.id} for the first, or ${withId.fullPath} for the second`,
      };
    return (
      withId ??
      withPath ?? { problem: `This organization has no group ${name}, and no such project` }
    );
  };
  return new Map(written.map((name) => [name, placeOf(name)]));
}
