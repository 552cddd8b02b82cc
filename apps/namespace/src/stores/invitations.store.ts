import type { EventLevel, Invitation, Named, Page, PageRequest, Terms } from '@canopy/contracts';
import {
  all,
  assignments,
  given,
  json,
  paginate,
  sql,
  type Queries,
  type Sql,
  type Values,
} from '@canopy/database';
import { emailSpellings } from '@canopy/policy';
import { supersededFor } from './membership-changes.store';
import { subtreeIds, type NodeRow } from './nodes.store';

export interface InvitationRow extends Invitation {
  readonly source: EventLevel;
}

export interface NewInvitation extends Terms {
  readonly nodeId: number | null;
  readonly email: string;
}

const LIVE = sql`void_at > now()`;

function described(invitations: Sql): Sql {
  return sql`
    select i.*, (select json_build_object('type', kind, 'id', id, 'path', full_path) from nodes where id = i.node_id) as source
    from ${invitations} i`;
}

/** Builds the condition that an invitation was sent to an email address, in any spelling. */
function sentTo(email: string): Sql {
  return sql`normalize(email, nfc) = any (${emailSpellings(email)})`;
}

function at(nodeId: number | null, email?: string): Sql {
  return all(
    nodeId === null ? sql`node_id is null` : sql`node_id = ${nodeId}`,
    given(email, sentTo),
    LIVE,
  );
}

/** Deletes the invitations that new ones replace, but that have another spelling of the address. */
async function removeOtherSpellings(tx: Queries, invitations: NewInvitation[]): Promise<void> {
  const spellings = invitations.flatMap(({ nodeId, email }) =>
    emailSpellings(email).map((spelling) => ({ nodeId, email, spelling })),
  );
  await tx.run(sql`
    delete from invitations i
    using jsonb_to_recordset(${json(spellings)}) as given ("nodeId" bigint, email text, spelling text)
    where coalesce(i.node_id, 0) = coalesce("nodeId", 0) and normalize(i.email, nfc) = spelling and i.email <> given.email`);
}

/**
 * Stores invitations. Each replaces any earlier invitation of the same email address to the same
 * group, project or organization. The row gets a new id and loses its digest, which cancels the
 * earlier invitation's unsent mail and its link.
 */
export async function insert(
  tx: Queries,
  invitations: NewInvitation[],
  inviter: Named,
): Promise<InvitationRow[]> {
  await removeOtherSpellings(tx, invitations);
  return tx.rows(sql`
    with created as (
      insert into invitations (node_id, email, access_level, expires_at, invited_by, inviter_name)
      select "nodeId", email, "accessLevel", "expiresAt", ${inviter.id}, ${inviter.name}
      from jsonb_to_recordset(${json(invitations)}) as given ("nodeId" bigint, email text, "accessLevel" int, "expiresAt" date)
      order by 1, 2
      on conflict (organization_id, node_id, email) do update
      set id = excluded.id, access_level = excluded.access_level, expires_at = excluded.expires_at,
        invited_by = excluded.invited_by, inviter_name = excluded.inviter_name, digest = null, created_at = now()
      returning *)
    ${described(sql`created`)}`);
}

export function list(
  tx: Queries,
  nodeId: number | null,
  email: string | undefined,
  page: PageRequest,
): Promise<Page<InvitationRow>> {
  return paginate(
    tx,
    sql`select * from invitations where ${at(nodeId, email)}`,
    { by: sql`id`, direction: 'asc' },
    page,
  );
}

/** Locks the invitation of an email address, and prefers the one with this very spelling. */
export function lock(
  tx: Queries,
  nodeId: number | null,
  email: string,
): Promise<InvitationRow | undefined> {
  return tx.first(sql`${described(sql`invitations`)} where ${at(nodeId, email)}
    order by email <> ${email.trim().toLowerCase()}, id limit 1 for update`);
}

/** Returns the id of the organization in this cell that has the invitation, or null if none has. */
export async function findOrganizationId(
  unscoped: Queries,
  digest: string,
): Promise<number | null> {
  const [organizationId = null] = await unscoped.column<number>(
    sql`select locate_invitation(${digest})`,
  );
  return organizationId;
}

export function findByDigest(tx: Queries, digest: string): Promise<InvitationRow | undefined> {
  return tx.first(sql`${described(sql`invitations`)} where digest = ${digest} and ${LIVE}`);
}

/**
 * Updates an invitation. Returns undefined if the invitation was replaced, revoked or has expired.
 */
export function update(
  tx: Queries,
  id: number,
  values: Values,
): Promise<InvitationRow | undefined> {
  return tx.first(sql`
    with updated as (update invitations set ${assignments({ id, ...values })} where id = ${id} and ${LIVE} returning *)
    ${described(sql`updated`)}`);
}

function removeWhere(tx: Queries, condition: Sql): Promise<InvitationRow[]> {
  return tx.rows(
    sql`with removed as (delete from invitations where ${condition} returning *) ${described(sql`removed`)}`,
  );
}

/** Deletes an invitation and returns it. If several transactions try at once, only one gets it. */
export async function remove(tx: Queries, id: number): Promise<InvitationRow | undefined> {
  return (await removeWhere(tx, sql`id = ${id}`))[0];
}

/**
 * Deletes the invitations that a person has sent, in the whole organization by default. `within`
 * limits the deletion to one node and, unless `keepBelow` is set, its descendants.
 */
export function removeSentBy(
  tx: Queries,
  userId: number,
  within?: { node: NodeRow; keepBelow: boolean },
): Promise<InvitationRow[]> {
  const where =
    within &&
    (within.keepBelow
      ? sql`node_id = ${within.node.id}`
      : sql`node_id in (${subtreeIds(within.node)})`);
  return removeWhere(tx, all(sql`invited_by = ${userId}`, where));
}

export function removeExpired(tx: Queries): Promise<InvitationRow[]> {
  return removeWhere(tx, sql`void_at <= now()`);
}

/**
 * Deletes each invitation to a person's email address that was sent before the last change to that
 * person's membership of the same group, project or organization.
 */
export function removeSuperseded(
  tx: Queries,
  userId: number,
  email: string,
): Promise<InvitationRow[]> {
  return removeWhere(tx, sql`${sentTo(email)} and ${supersededFor(userId)}`);
}

/** Returns those of the given groups and projects that have a pending invitation. */
export function findNodesInvitingAnyone(tx: Queries, nodeIds: number[]): Promise<number[]> {
  return tx.column(sql`
    select wanted from unnest(${nodeIds}::bigint[]) as wanted
    where exists (select from invitations where node_id = wanted offset 0)`);
}
