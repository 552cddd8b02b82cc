import type { AccessFacts, Key, NodeFacts, StoredSetting } from '@canopy/contracts';
import { sql, type Queries } from '@canopy/database';
import { factsHere, toGrant, type GrantRow, type OrganizationFacts } from './access-facts.store';

/*
 * The nodes of one page share most of their ancestors. So for one person and many nodes, PostgreSQL
 * returns each grant, setting and archived ancestor once, and this file hands them to the nodes
 * below. The result equals that of `factsHere`.
 */

/** From this many nodes on, reading their shared facts once is faster than reading each node's. */
const MANY_NODES = 4;

export interface FactsOptions {
  /** Leaves `reachesProjectBelow` false, for a caller who already knows that the nodes are visible. */
  readonly alreadyVisible?: boolean;
}

type NodeRow = [
  id: number,
  kind: NodeFacts['kind'],
  lineage: number[],
  fullPath: string,
  visibility: NodeFacts['visibility'],
  holderId: number | null,
  features: NodeFacts['features'],
  updatedAt: string,
];

interface Shared extends Pick<AccessFacts, 'account' | 'role'> {
  readonly organization: OrganizationFacts;
  readonly banned: boolean | null;
  readonly nodes: NodeRow[] | null;
  readonly grants: [nodeId: number, grant: GrantRow][] | null;
  readonly settings: StoredSetting[] | null;
  readonly archivedIds: number[] | null;
  readonly scheduledIds: number[] | null;
  readonly aboveProjectIds: number[] | null;
}

function factsAt(shared: Shared, row: NodeRow): AccessFacts {
  const [id, kind, lineage, fullPath, visibility, holderId, features, updatedAt] = row;
  const { organization, account, role, settings, archivedIds, scheduledIds } = shared;
  const isAtOrAbove = (nodeId: number): boolean => lineage.includes(nodeId);
  const grants =
    shared.grants?.filter(([at]) => isAtOrAbove(at)).map(([, grant]) => toGrant(grant)) ?? [];
  return {
    organization,
    node: {
      id,
      kind,
      parentId: lineage.at(-2) ?? null,
      fullPath,
      visibility,
      holderId,
      // PostgreSQL's JSON ends a time with "+00:00", and leaves out a fraction's trailing zeros.
      updatedAt: `${updatedAt.slice(0, 19)}.${updatedAt.slice(20, -6).padEnd(3, '0')}Z`,
      archived: archivedIds?.some(isAtOrAbove) ?? false,
      scheduledForDeletion: scheduledIds?.some(isAtOrAbove) ?? false,
      features,
    },
    redirected: false,
    account,
    role,
    banned: shared.banned ?? false,
    grants,
    reachesProjectBelow:
      kind === 'group' && grants.length === 0 && !!shared.aboveProjectIds?.includes(id),
    settings: settings
      ? organization.settings.concat(
          ...lineage.map((at) => settings.filter(({ nodeId }) => nodeId === at)),
        )
      : organization.settings,
  };
}

/**
 * Reads one person's access facts for nodes of the current organization, as of one moment. Nodes are
 * named by id or by their present full path. The result is null for a node that is not found.
 */
export async function factsAlong(
  tx: Queries,
  person: Key | null,
  nodes: Key[],
  { alreadyVisible = false }: FactsOptions = {},
): Promise<(AccessFacts | null)[]> {
  const keys = nodes.map((key) => (typeof key === 'string' ? key.toLowerCase() : key));
  const [ids, paths] = ['number', 'string'].map((type) =>
    keys.filter((key) => typeof key === type),
  );
  const [userId, username] =
    typeof person === 'string' ? [null, person.toLowerCase()] : [person, null];
  const [found] = await tx.rows<{ shared: Shared | null }>(
    sql`select facts_along(${userId}, ${username}, ${ids}, ${paths}, ${!alreadyVisible}) as shared`,
    'facts_along',
  );
  const shared = found?.shared;
  const byKey = new Map<Key, AccessFacts>();
  for (const row of shared?.nodes ?? []) {
    const facts = factsAt(shared as Shared, row);
    byKey.set(row[0], facts);
    if (paths?.length) byKey.set(row[3].toLowerCase(), facts);
  }
  return keys.map((key) => byKey.get(key) ?? null);
}

/** Reads one person's access facts for some nodes. A null id stands for the organization. */
export function factsOfPerson(
  tx: Queries,
  userId: number | null,
  nodeIds: (number | null)[],
  options?: FactsOptions,
): Promise<(AccessFacts | null)[]> {
  return nodeIds.length >= MANY_NODES && nodeIds.every((id) => id !== null)
    ? factsAlong(tx, userId, nodeIds, options)
    : factsHere(
        tx,
        nodeIds.map((nodeId) => ({ nodeId, userId })),
      );
}
