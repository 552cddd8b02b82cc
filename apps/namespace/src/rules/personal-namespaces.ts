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

/**
 * Checks that a personal namespace may take one more project, and returns the namespace's holder.
 */
export async function admitPersonalProject(
  tx: Transaction,
  namespace: nodes.NodeRow,
): Promise<Principal> {
  const [facts] = await factsHere(tx, [{ nodeId: null, userId: namespace.holderId }]);
  if (!facts?.account || !can(facts.account, 'create_personal_project', facts)) {
    throw forbidden('Personal projects are not allowed for this user here');
  }
  // Lock the personal namespace, so that two projects created at once cannot both fit under the
  // holder's project limit when there is room for only one.
  await nodes.lockRow(tx, namespace.id);
  if ((await nodes.countChildren(tx, namespace)) >= facts.account.projectsLimit) {
    throw forbidden(
      `The limit of ${facts.account.projectsLimit} personal projects has been reached`,
    );
  }
  return facts.account;
}

/**
 * Creates a User's personal namespace or renames it to match their account, and returns its id. The
 * namespace remains after the User leaves, and after their account is deleted unless it is empty,
 * so that the organization's Owners keep its projects. The caller must hold the exclusive tree
 * lock.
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

/**
 * Makes a User who has rejoined the organization an Owner of the projects that remain in their
 * personal namespace.
 */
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
    // A personal namespace is stored as public so that it does not limit the visibility of its
    // projects. Roles, and not this value, decide who can see the namespace itself.
    visibility: 'public',
    search: searchTextOf({ ...names, kind: 'personal' }),
  });
  await redirects.removeAtAndBelow(tx, names.path);
  return id;
}
