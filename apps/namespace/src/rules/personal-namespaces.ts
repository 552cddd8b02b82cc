import { forbidden, type Principal } from '@canopy/contracts';
import type { Transaction } from '@canopy/database';
import { can, personalPath } from '@canopy/policy';
import { factsHere } from '../stores/access-facts.store';
import * as nodes from '../stores/nodes.store';
import type { PersonRow } from '../stores/people.store';
import * as redirects from '../stores/redirects.store';
import * as reservations from '../stores/reservations.store';
import { makeOwner } from './members';
import { purgeSubtree } from './purge';
import { reshape, searchTextOf } from './reshape';

/** Checks that a personal namespace may take one more project, and answers with its holder. */
export async function admitPersonalProject(
  tx: Transaction,
  namespace: nodes.NodeRow,
): Promise<Principal> {
  const [facts] = await factsHere(tx, [{ nodeId: null, userId: namespace.holderId }]);
  if (!facts?.account || !can(facts.account, 'create_personal_project', facts)) {
    throw forbidden('Personal projects are not allowed for this user here');
  }
  // Two creations at once must not both take the last place.
  await nodes.lockRow(tx, namespace.id);
  if ((await nodes.countChildren(tx, namespace)) >= facts.account.projectsLimit) {
    throw forbidden(
      `The limit of ${facts.account.projectsLimit} personal projects has been reached`,
    );
  }
  return facts.account;
}

/**
 * Gives a User their personal namespace, and keeps it named after them. It outlives their leaving
 * and even their account, so that its projects stay with the Owners. The tree must be locked.
 */
export async function keepPersonalNamespace(
  tx: Transaction,
  person: PersonRow,
): Promise<number | null> {
  const { organizationId } = tx.scope;
  const existing = await nodes.findPersonal(tx, person.id);
  const gone = person.state === 'deleted';
  const names = {
    name: person.name,
    path: gone ? `deleted~${person.id}~${organizationId}` : personalPath(person, organizationId),
  };

  if (!existing) return person.role === null || gone ? null : create(tx, person.id, names);
  if (gone && (await nodes.countChildren(tx, existing)) === 0) {
    await purgeSubtree(tx, existing);
    return null;
  }
  if (existing.name !== names.name || existing.path !== names.path) {
    await reshape(tx, existing, 'updated', nodes.positionOf(existing.id, null, names));
    if (gone) await redirects.removeAtAndBelow(tx, existing.path);
  }
  return existing.id;
}

/** Someone who comes back holds their namespace again, and so owns what is still in it. */
export async function returnPersonalProjects(tx: Transaction, person: PersonRow): Promise<void> {
  const namespace = await nodes.findPersonal(tx, person.id);
  if (!namespace || person.banned || (await reservations.isDeparting(tx, person.id))) return;
  for (const project of await nodes.children(tx, namespace)) await makeOwner(tx, project, person);
}

async function create(
  tx: Transaction,
  holderId: number,
  names: { name: string; path: string },
): Promise<number> {
  const id = await nodes.nextId(tx);
  await nodes.insert(tx, {
    ...nodes.positionOf(id, null, names),
    id,
    holderId,
    kind: 'personal',
    // It sets no limit of its own on its projects. Who may see the namespace is decided by role.
    visibility: 'public',
    search: searchTextOf({ ...names, kind: 'personal' }),
  });
  await redirects.removeAtAndBelow(tx, names.path);
  return id;
}
