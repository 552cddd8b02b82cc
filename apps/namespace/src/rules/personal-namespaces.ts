import { forbidden, type Principal } from '@canopy/contracts';
import { idsOf, type Transaction } from '@canopy/database';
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

function namesFor(tx: Transaction, person: PersonRow): { name: string; path: string } {
  const { organizationId } = tx.scope;
  const gone = person.state === 'deleted';
  return {
    name: person.name,
    path: gone ? `deleted~${person.id}~${organizationId}` : personalPath(person, organizationId),
  };
}

/**
 * Creates Users' personal namespaces or renames them to match their accounts, and returns their ids
 * in order. A namespace remains after its User leaves, and after their account is deleted unless it
 * is empty, so that the organization's Owners keep its projects. The caller must hold the exclusive
 * tree lock.
 */
export async function keepPersonalNamespaces(
  tx: Transaction,
  people: PersonRow[],
): Promise<(number | null)[]> {
  const existing = await nodes.findPersonalOfAll(tx, idsOf(people));
  const ids = new Map<number, number | null>();
  const lacking = [];
  for (const person of people) {
    const namespace = existing.find(({ holderId }) => holderId === person.id);
    if (namespace) ids.set(person.id, await update(tx, namespace, person));
    else if (person.role !== null && person.state !== 'deleted') lacking.push(person);
  }
  for (const { id, holderId } of await create(tx, lacking)) ids.set(holderId, id);
  return people.map(({ id }) => ids.get(id) ?? null);
}

async function update(
  tx: Transaction,
  namespace: nodes.NodeRow,
  holder: PersonRow,
): Promise<number | null> {
  const gone = holder.state === 'deleted';
  if (gone && (await nodes.countChildren(tx, namespace)) === 0) {
    await purgeSubtree(tx, namespace);
    return null;
  }
  const names = namesFor(tx, holder);
  if (namespace.name !== names.name || namespace.path !== names.path) {
    await reshape(tx, namespace, 'updated', nodes.positionOf(namespace.id, null, names));
    if (gone) await redirects.removeAtAndBelow(tx, namespace.path);
  }
  return namespace.id;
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
  holders: PersonRow[],
): Promise<{ id: number; holderId: number }[]> {
  if (holders.length === 0) return [];
  const ids = await nodes.nextIds(tx, holders.length);
  const rows = holders.map((holder, at) => {
    const [id, names] = [ids[at] as number, namesFor(tx, holder)];
    return {
      ...nodes.positionOf(id, null, names),
      id,
      holderId: holder.id,
      kind: 'personal',
      // A personal namespace is stored as public so that it does not limit the visibility of its
      // projects. Roles, and not this value, decide who can see the namespace itself.
      visibility: 'public',
      search: searchTextOf({ ...names, kind: 'personal' }),
    };
  });
  await nodes.insertMany(tx, rows);
  await redirects.removeAtAndBelowTopLevel(
    tx,
    rows.map(({ path }) => path),
  );
  return rows;
}
