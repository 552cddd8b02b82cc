import { notFound, type AccessFacts, type NodeView } from '@canopy/contracts';
import { byId, type Reader } from '@canopy/database';
import { can, isDirect, isSettingKey, SETTING_KEYS, settingValue } from '@canopy/policy';
import { actorAccessLevel, actorFacts, visibleGroupIds } from '../access/authorize';
import * as nodes from '../stores/nodes.store';
import * as people from '../stores/people.store';
import * as shares from '../stores/shares.store';

function actorAccessTo(tx: Reader, nodeId: number, facts: AccessFacts): NodeView['viewer'] {
  const direct = facts.grants.find((grant) => isDirect(grant, nodeId));
  const inherited = facts.grants
    .filter((grant) => grant !== direct)
    .map((grant) => grant.accessLevel);
  return {
    accessLevel: actorAccessLevel(tx, facts),
    directLevel: direct?.accessLevel ?? null,
    inheritedLevel: inherited.length > 0 ? Math.max(...inherited) : null,
    readsCode: can(tx.scope.actor, 'read_code', facts),
  };
}

/**
 * Returns the effective settings, without those that no level has stored. The gateway of release
 * 0.1.0 needs the defaults too, and it sends no `guardFacts`.
 */
function settingsIn({ scope }: Reader, { settings }: AccessFacts): NodeView['settings'] {
  const keys = scope.guardFacts
    ? settings.map(({ key }) => key).filter(isSettingKey)
    : SETTING_KEYS;
  return Object.fromEntries(keys.map((key) => [key, settingValue(settings, key)]));
}

/**
 * Builds the API's view of each node, with the same few statements however many nodes there are. A
 * node that has just been deleted is left out.
 */
export async function viewsOf(
  tx: Reader,
  ids: number[],
  { withShares = true } = {},
): Promise<NodeView[]> {
  if (ids.length === 0) return [];
  const [rows, allFacts, allShares] = await Promise.all([
    nodes.findShown(tx, ids).then(byId),
    actorFacts(tx, ids, { alreadyVisible: true }),
    withShares ? shares.of(tx, ids) : [],
  ]);
  // Most pages need none of these three, and then no statement is sent.
  const [invitedIds, holders, inheritedDeletions] = await Promise.all([
    visibleGroupIds(
      tx,
      allShares.map(({ groupId }) => groupId),
    ),
    people
      .findMany(
        tx,
        [...rows.values()].flatMap(({ parent }) => parent?.holderId ?? []),
      )
      .then(byId),
    nodes
      .deletionsAbove(
        tx,
        allFacts.flatMap((facts) =>
          facts?.node?.kind === 'project' && facts.node.scheduledForDeletion ? facts.node.id : [],
        ),
      )
      .then(byId),
  ]);

  return ids.flatMap((id, at): NodeView | [] => {
    const [node, facts] = [rows.get(id), allFacts[at]];
    if (!node || !facts?.node) return [];
    // The fields are copied one by one, because in Node 20 spreading a whole row takes ten times as
    // long.
    const { kind, parentId, name, path, fullName, fullPath, avatar, parent } = node;
    const { description, topics, attributes, creatorId, createdAt } = node;
    const { visibility, features, archived, updatedAt } = facts.node;
    return {
      id,
      kind,
      parentId,
      name,
      path,
      fullName,
      fullPath,
      avatar,
      organizationId: facts.organization.id,
      description,
      visibility,
      markedForDeletionAt:
        node.markedForDeletionAt ?? inheritedDeletions.get(id)?.markedForDeletionAt ?? null,
      creatorId,
      createdAt,
      updatedAt,
      topics,
      features,
      attributes,
      archived,
      settings: settingsIn(tx, facts),
      parent,
      holder: holders.get(parent?.holderId ?? null) ?? null,
      shares: allShares.filter(({ nodeId, groupId }) => nodeId === id && invitedIds.has(groupId)),
      viewer: actorAccessTo(tx, id, facts),
    };
  });
}

export async function viewOf(tx: Reader, { id }: { id: number }): Promise<NodeView> {
  const [view] = await viewsOf(tx, [id]);
  if (!view) throw notFound();
  return view;
}
