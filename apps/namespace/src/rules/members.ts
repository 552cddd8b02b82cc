import {
  accessRequestEvents,
  assertValid,
  DomainError,
  forbidden,
  memberEvents,
  type AccessFacts,
  type Member,
  type Terms,
} from '@canopy/contracts';
import type { Caused, Transaction } from '@canopy/database';
import {
  expiryProblem,
  MINIMAL_ACCESS,
  ROLE_LEVELS,
  roleName,
  ROLES,
  settingValue,
} from '@canopy/policy';
import { actorAccessLevel } from '../access/authorize';
import { withoutOwnGainAsMember } from '../access/own-access';
import * as accessRequests from '../stores/access-requests.store';
import * as groupLinks from '../stores/group-links.store';
import * as invitations from '../stores/invitations.store';
import * as members from '../stores/members.store';
import * as nodes from '../stores/nodes.store';
import type { KnownAccount } from '../stores/people.store';
import { asSource } from '../views/node-events';
import { assertMayBringIn, ensureUsers } from './admissions';
import { supersedeInvitations } from './invitations';
import { recountSeats, seatNewMembers } from './seats';

export const MANAGE = { group: 'admin_group_member', project: 'admin_project_member' } as const;
export const INVITE = { group: 'invite_group_members', project: 'invite_project_members' } as const;

function stateOf(node: nodes.NodeRow, member: Member): members.MemberState {
  return { ...asSource(node), ...member, userId: member.id };
}

/** Refuses to let the actor grant, change or remove a role that is higher than their own. */
export function assertCovers(tx: Transaction, facts: AccessFacts, ...accessLevels: number[]): void {
  if (
    Math.max(...accessLevels.filter((accessLevel) => ROLE_LEVELS.includes(accessLevel))) >
    actorAccessLevel(tx, facts)
  )
    throw forbidden();
}

export function assertOpenToMembers(facts: AccessFacts): void {
  if (facts.node?.kind === 'project' && settingValue(facts.settings, 'membership_lock')) {
    throw new DomainError(
      'membership_locked',
      '405 Method Not Allowed - Membership is locked by a setting above this project',
    );
  }
}

/** A direct membership that is to be stored. */
interface Proposal {
  readonly node: nodes.NodeRow;
  readonly account: { readonly id: number };
  readonly terms: Terms;
}

type NewMembership = Caused<Proposal & { readonly account: KnownAccount }>;

function pairOf({ node, account }: Proposal): members.Pair {
  return { nodeId: node.id, userId: account.id };
}

export async function assertValidTerms(tx: Transaction, proposals: Proposal[]): Promise<void> {
  const above = await members.findInherited(tx, proposals.map(pairOf));
  for (const [at, { node, terms }] of proposals.entries()) {
    const { accessLevel, expiresAt } = terms;
    const known =
      ROLE_LEVELS.includes(accessLevel) ||
      (accessLevel === MINIMAL_ACCESS && node.parentId === null);
    const inherited = above[at];
    const tooLow =
      !!inherited?.accessLevel &&
      accessLevel < inherited.accessLevel &&
      `should be greater than or equal to ${roleName(inherited.accessLevel)} inherited membership from group ${inherited.groupName}`;
    assertValid({
      access_level: known ? tooLow : 'is not included in the list',
      expires_at: expiryProblem(expiresAt),
    });
  }
}

/**
 * Refuses to change or remove the membership of a group's last Owner, or the membership that a
 * personal namespace's holder has in one of its projects.
 */
export async function assertReplaceable(
  tx: Transaction,
  node: nodes.NodeRow,
  member: Member,
): Promise<void> {
  if (node.kind === 'project') {
    if ((await nodes.parentOf(tx, node))?.holderId === member.id) throw forbidden();
  } else if (member.accessLevel === ROLES.owner && !(await members.hasOwner(tx, node, member))) {
    throw new DomainError('last_group_owner', '403 Forbidden');
  }
}

/**
 * Stores new direct memberships, each of a different person, and approves those people's access
 * requests there. The caller must already have authorized the change.
 */
export async function addMemberships(
  tx: Transaction,
  wanted: NewMembership[],
  createdBy = tx.scope.actor?.id,
): Promise<Member[]> {
  const people = await ensureUsers(tx, wanted);
  const pairs = wanted.map(pairOf);
  // These statements are sent together, and PostgreSQL runs them in this order.
  const [expired, requesterIds, saved, invitingIds] = await Promise.all([
    members.removeExpired(tx, pairs),
    accessRequests.remove(tx, pairs),
    members.insert(
      tx,
      wanted.map((each) => ({ ...pairOf(each), ...each.terms, createdBy })),
    ),
    invitations.findNodesInvitingAnyone(tx, [...new Set(pairs.map(({ nodeId }) => nodeId))]),
  ]);

  const added = wanted.map(({ node, cause }, at) => {
    const member = { ...people[at], ...saved[at] } as Member;
    const after = stateOf(node, member);
    tx.causedBy(cause).emit([
      ...expired
        .filter(({ userId }) => userId === member.id)
        .map((before) => memberEvents.expired({ before })),
      ...(requesterIds.includes(member.id)
        ? [accessRequestEvents.approved({ before: after })]
        : []),
      memberEvents.added({ after }),
    ]);
    return member;
  });

  const gains = wanted.map((each) => ({ ...pairOf(each), cause: each.cause }));
  for (const at of invitingIds)
    await supersedeInvitations(
      tx,
      gains.filter(({ nodeId }) => nodeId === at),
      { at },
    );
  await seatNewMembers(tx, gains);
  return added;
}

/**
 * Checks new memberships against the actor's role, the settings and the memberships above, and
 * stores them. `facts` are the actor's access facts at the node.
 */
export async function addChecked(
  tx: Transaction,
  wanted: (NewMembership & { readonly facts: AccessFacts })[],
): Promise<Member[]> {
  for (const { facts, terms } of wanted) {
    assertCovers(tx, facts, terms.accessLevel);
    assertOpenToMembers(facts);
  }
  await assertMayBringIn(tx, wanted);
  await assertValidTerms(tx, wanted);
  return withoutOwnGainAsMember(tx, wanted.map(pairOf), () => addMemberships(tx, wanted));
}

export async function changeMembership(
  tx: Transaction,
  node: nodes.NodeRow,
  member: Member,
  terms: Terms,
): Promise<Member> {
  // A membership that someone has changed is no longer one that a group link may change or end.
  await groupLinks.unmarkLinked(tx, { nodeId: node.id, userId: member.id });
  const changed = { ...member, ...(await members.update(tx, node.id, member.id, terms)) };
  tx.emit(memberEvents.updated({ before: stateOf(node, member), after: stateOf(node, changed) }));
  await supersedeInvitations(tx, [{ userId: member.id }], { at: node.id });
  await recountSeats(tx, [member.id], { capped: true });
  return changed;
}

/**
 * Makes someone a direct Owner of a node, such as the creator of a group or the holder of a
 * personal project.
 */
export async function makeOwner(
  tx: Transaction,
  node: nodes.NodeRow,
  account: KnownAccount,
  expiresAt: string | null = null,
): Promise<void> {
  const terms = { accessLevel: ROLES.owner, expiresAt };
  const member = await members.find(tx, node.id, account.id);
  if (!member) await addMemberships(tx, [{ node, account, terms }]);
  else if (member.accessLevel !== ROLES.owner || member.expiresAt !== expiresAt)
    await changeMembership(tx, node, member, terms);
}
