import { notFound, type AccessFacts, type NodeView, type Share } from '@canopy/contracts';
import { byId, type Transaction } from '@canopy/database';
import { can, canSee, isDirect, SETTING_KEYS, settingValue } from '@canopy/policy';
import { actorAccessLevel, actorFacts } from '../access/authorize';
import * as nodes from '../stores/nodes.store';
import * as people from '../stores/people.store';
import * as shares from '../stores/shares.store';

function actorAccessTo(tx: Transaction, nodeId: number, facts: AccessFacts): NodeView['viewer'] {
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

async function visibleShares(tx: Transaction, found: Share[]): Promise<Share[]> {
  const invited = await actorFacts(tx, [...new Set(found.map((share) => share.groupId))]);
  const seen = new Set(
    invited
      .filter((facts) => facts && canSee(tx.scope.actor, facts))
      .map((facts) => facts?.node?.id),
  );
  return found.filter((share) => seen.has(share.groupId));
}

/**
 * Builds the API's view of each node, with the same few queries however many nodes there are. A
 * node that has just been deleted is left out.
 */
export async function viewsOf(tx: Transaction, rows: nodes.NodeRow[]): Promise<NodeView[]> {
  if (rows.length === 0) return [];
  const ids = rows.map(({ id }) => id);
  const [allFacts, everyShare, parents] = await Promise.all([
    actorFacts(tx, ids),
    shares.of(tx, ids),
    nodes.summarize(
      tx,
      rows.flatMap(({ parentId }) => parentId ?? []),
    ),
  ]);
  const allShares = await visibleShares(tx, everyShare);
  const holders = byId(
    await people.findMany(
      tx,
      parents.flatMap(({ holderId }) => holderId ?? []),
    ),
  );
  const parentsById = byId(parents);
  const inheritedDeletions = byId(
    await nodes.deletionsAbove(
      tx,
      rows
        .filter(({ kind }, at) => kind === 'project' && allFacts[at]?.node?.scheduledForDeletion)
        .map(({ id }) => id),
    ),
  );

  return rows.flatMap((node, at): NodeView[] => {
    const facts = allFacts[at];
    if (!facts?.node) return [];
    // The fields are copied one by one, because in Node 20 spreading a whole row takes ten times as
    // long.
    const { id, kind, parentId, name, path, fullName, fullPath, avatar, organizationId } = node;
    const { description, visibility, topics, features, attributes } = node;
    const { creatorId, createdAt, updatedAt } = node;
    const markedForDeletionAt =
      node.markedForDeletionAt ?? inheritedDeletions.get(id)?.markedForDeletionAt ?? null;
    const parent = parentsById.get(parentId) ?? null;
    return [
      {
        id,
        kind,
        parentId,
        name,
        path,
        fullName,
        fullPath,
        avatar,
        organizationId,
        description,
        visibility,
        markedForDeletionAt,
        creatorId,
        createdAt,
        updatedAt,
        topics,
        features,
        attributes,
        archived: facts.node.archived,
        settings: Object.fromEntries(
          SETTING_KEYS.map((key) => [key, settingValue(facts.settings, key)]),
        ),
        parent,
        holder: holders.get(parent?.holderId ?? null) ?? null,
        shares: allShares.filter(({ nodeId }) => nodeId === node.id),
        viewer: actorAccessTo(tx, node.id, facts),
      },
    ];
  });
}

export async function viewOf(tx: Transaction, node: nodes.NodeRow): Promise<NodeView> {
  const [view] = await viewsOf(tx, [node]);
  if (!view) throw notFound();
  return view;
}
