import { invalid, scimGroupEvents, type ScimResource, type ScimWrite } from '@canopy/contracts';
import { only, type Transaction } from '@canopy/database';
import { groupChangeOf, wholeGroup, type GroupChange } from '../model/scim-group';
import { operationsOf } from '../model/scim-patch';
import { syncRolesOf } from '../rules/directory';
import * as organizations from '../stores/organizations.store';
import * as scimGroups from '../stores/scim-groups.store';
import * as identities from '../stores/sso-identities.store';
import { validTokenId } from './gate';

/** An event names at most this many members, and a larger change takes several events. */
const MEMBERS_PER_EVENT = 1_000;

function changeOf({ method, body }: ScimWrite): GroupChange {
  if (method === 'DELETE') return { replacesMembers: true, added: new Set(), removed: new Set() };
  return method === 'PATCH' ? groupChangeOf(operationsOf(body)) : wholeGroup(body);
}

/** Changes a group's members, and returns the accounts of those who joined and of those who left. */
async function changeMembers(
  tx: Transaction,
  { id, displayName, externalId }: scimGroups.GroupRow,
  { added, removed, replacesMembers }: GroupChange,
): Promise<{ joined: number[]; left: number[] }> {
  const [unknown] = await scimGroups.findUnknownUsers(tx, [...added]);
  if (unknown !== undefined) throw invalid('members', `has the id ${unknown}, which no user has`);
  const leaving = replacesMembers
    ? (await scimGroups.findMemberIds(tx, id)).filter((memberId) => !added.has(memberId))
    : [...removed];
  const left = await scimGroups.removeMembers(tx, id, leaving);
  // An earlier sign-in that listed the group would otherwise keep its roles until the next sign-in.
  // Entra's sign-ins name a group by the id that its SCIM requests give as `externalId`.
  if (left.length > 0)
    await identities.forgetGroup(tx, left, [displayName, externalId ?? displayName]);
  return { left, joined: await scimGroups.addMembers(tx, id, [...added]) };
}

/**
 * Creates, changes or deletes a SCIM group. Only the members that a request names are read and
 * written, so concurrent requests lose nobody, and a large group costs no more than a small one.
 */
export async function writeGroup(tx: Transaction, write: ScimWrite): Promise<ScimResource | null> {
  const change = changeOf(write);
  await organizations.lock(tx);
  const scimTokenId = await validTokenId(tx, write.digest);
  const before = write.id === undefined ? undefined : await scimGroups.get(tx, write.id);
  const { displayName = before?.displayName ?? '', externalId = before?.externalId ?? null } =
    change;
  const group = before ?? (await scimGroups.insert(tx, { displayName, externalId }));
  const state = { ...group, displayName, externalId, scimTokenId };
  if (!before) tx.emit(scimGroupEvents.created({ after: state }));

  const { joined, left } = await changeMembers(tx, group, change);
  const isRenamed = displayName !== group.displayName;
  const isEdited = isRenamed || externalId !== group.externalId;
  const changed = Math.max(joined.length, left.length, isEdited ? 1 : 0);
  if (changed > 0) await scimGroups.update(tx, group.id, { displayName, externalId });
  for (let at = 0; at < changed; at += MEMBERS_PER_EVENT) {
    const [addedUserIds, removedUserIds] = [joined, left].map((ids) =>
      ids.slice(at, at + MEMBERS_PER_EVENT),
    );
    const after = { ...state, addedUserIds, removedUserIds };
    tx.emit(scimGroupEvents.updated({ before: { ...group, scimTokenId }, after }));
  }
  const affected = isRenamed ? await scimGroups.findAccountIds(tx, group.id) : joined;
  if (isRenamed) await identities.forgetGroup(tx, affected, [group.displayName]);
  await syncRolesOf(tx, [...left, ...affected]);

  if (write.method === 'DELETE') {
    await scimGroups.remove(tx, group.id);
    tx.emit(scimGroupEvents.deleted({ before: state }));
  }
  if (write.method !== 'POST' && write.method !== 'PUT') return null;
  return only(
    (await scimGroups.search(tx, { id: group.id, offset: 0, limit: 1, withMembers: true })).items,
  );
}
