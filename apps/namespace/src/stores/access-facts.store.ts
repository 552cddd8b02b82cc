import type {
  AccessFacts,
  AccessQuestion,
  Grant,
  Key,
  NodeFacts,
  Principal,
  ResourceRef,
  StoredSetting,
} from '@canopy/contracts';
import { sql, type Queries } from '@canopy/database';

/** The membership and the shares through which a grant reaches a node. */
export type GrantPath = Pick<Grant, 'memberOf' | 'sharedGroupId' | 'invitedGroupId'>;

export type OrganizationFacts = AccessFacts['organization'] & {
  settings: StoredSetting[];
  /** Whether this is the frozen copy that a move has left behind, and its read lease has ended. */
  isExpired: boolean;
};

export function isExpired({ organization }: AccessFacts): boolean {
  return (organization as OrganizationFacts).isExpired;
}

type Nullable<T> = { [Name in keyof T]: T[Name] | null };

export type GrantRow = [
  number,
  number,
  number,
  number | null,
  number | null,
  number | null,
  number | null,
  string | null,
];

interface FactsRow
  extends
    Omit<NodeFacts, 'id' | 'archived' | 'scheduledForDeletion' | 'features'>,
    Omit<Principal, 'id'>,
    Nullable<Pick<NodeFacts, 'archived' | 'scheduledForDeletion' | 'features'>>,
    Nullable<Pick<AccessFacts, 'role' | 'banned' | 'reachesProjectBelow' | 'settings'>> {
  /** The facts about the organization. Only the first row of each organization carries them. */
  readonly organization: OrganizationFacts | null;
  /** The position of the question that this row answers, counting from 1. */
  readonly question: number | null;
  readonly redirected?: boolean;
  readonly nodeId: number | null;
  readonly accountId: number | null;
  readonly grants: GrantRow[] | null;
}

export function toGrant([
  accessLevel,
  memberOf,
  memberLevel,
  sharedGroupId,
  groupShareLevel,
  invitedGroupId,
  projectShareLevel,
  expiresAt,
]: GrantRow): Grant {
  return {
    accessLevel,
    memberOf,
    memberLevel,
    sharedGroupId,
    groupShareLevel,
    invitedGroupId,
    projectShareLevel,
    expiresAt,
  };
}

function nodeIn(row: FactsRow): NodeFacts | null {
  const { nodeId: id, kind, parentId, fullPath, visibility, holderId, updatedAt } = row;
  if (id === null) return null;
  return {
    id,
    kind,
    parentId,
    fullPath,
    visibility,
    holderId,
    updatedAt,
    archived: row.archived ?? false,
    scheduledForDeletion: row.scheduledForDeletion ?? false,
    features: row.features ?? {},
  };
}

function accountIn({
  accountId: id,
  username,
  name,
  state,
  admin,
  external,
  canCreateGroup,
  projectsLimit,
}: FactsRow): Principal | null {
  return id === null
    ? null
    : { id, username, name, state, admin, external, canCreateGroup, projectsLimit };
}

function inOrder(count: number, rows: FactsRow[]): (AccessFacts | null)[] {
  const answers = new Array<AccessFacts | null>(count).fill(null);
  let organization: OrganizationFacts | null = null;
  for (const row of rows) {
    organization = row.organization ?? organization;
    if (!organization || row.question === null) continue;
    answers[row.question - 1] = {
      organization,
      node: nodeIn(row),
      redirected: row.redirected ?? false,
      account: accountIn(row),
      role: row.role,
      banned: row.banned ?? false,
      grants: row.grants?.map(toGrant) ?? [],
      reachesProjectBelow: row.reachesProjectBelow ?? false,
      settings: organization.settings.concat(row.settings ?? []),
    };
  }
  return answers;
}

function split(keys: (Key | null)[]): [ids: (number | null)[], names: (string | null)[]] {
  return [
    keys.map((key) => (typeof key === 'number' ? key : null)),
    keys.map((key) => (typeof key === 'string' ? key.toLowerCase() : null)),
  ];
}

/**
 * Reads the access facts for questions about resources in any organization of this cell. The read
 * is one prepared statement, and needs no transaction.
 */
export async function factsAnywhere(
  unscoped: Queries,
  questions: AccessQuestion[],
): Promise<(AccessFacts | null)[]> {
  const types = questions.map(({ resource }) => resource.type);
  const [ids, paths] = split(questions.map(({ resource }) => resource.key));
  const [userIds, usernames] = split(questions.map(({ subject }) => subject));
  const query = sql`select * from facts_anywhere(${types}, ${ids}, ${paths}, ${userIds}, ${usernames})`;
  return inOrder(questions.length, await unscoped.rows<FactsRow>(query, 'facts_anywhere'));
}

/**
 * Reads the access facts for questions within the transaction's organization. A null `nodeId`
 * stands for the organization itself.
 */
export async function factsHere(
  tx: Queries,
  questions: { nodeId: number | null; userId: number | null }[],
): Promise<(AccessFacts | null)[]> {
  if (questions.length === 0) return [];
  const nodeIds = questions.map(({ nodeId }) => nodeId);
  const userIds = questions.map(({ userId }) => userId);
  return inOrder(
    questions.length,
    await tx.rows<FactsRow>(sql`select * from facts_here(${nodeIds}, ${userIds})`, 'facts_here'),
  );
}

/** Finds the organization in this cell that has a resource. */
export async function organizationOf(
  unscoped: Queries,
  { type, key }: ResourceRef,
): Promise<number | undefined> {
  const [ids, paths] = split([key]);
  return (
    await unscoped.column<number>(
      sql`select organization_id from locate(${[type]}, ${ids}, ${paths})`,
    )
  )[0];
}
