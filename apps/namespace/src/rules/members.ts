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
import type { Transaction } from '@canopy/database';
import {
  expiryProblem,
  MINIMAL_ACCESS,
  ROLE_LEVELS,
  roleName,
  ROLES,
  settingValue,
} from '@canopy/policy';
import { actorAccessLevel } from '../access/authorize';
import * as accessRequests from '../stores/access-requests.store';
import * as members from '../stores/members.store';
import * as nodes from '../stores/nodes.store';
import type { KnownAccount } from '../stores/people.store';
import { asSource } from '../views/node-events';
import { ensureUser } from './admissions';
import { supersedeInvitations } from './invitations';
import { recountSeats } from './seats';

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

export async function assertValidTerms(
  tx: Transaction,
  node: nodes.NodeRow,
  userId: number,
  terms: Terms,
): Promise<void> {
  const { accessLevel, expiresAt } = terms;
  const known =
    ROLE_LEVELS.includes(accessLevel) || (accessLevel === MINIMAL_ACCESS && node.parentId === null);
  const inherited = await members.findInherited(tx, node, userId);
  const tooLow =
    inherited !== undefined &&
    accessLevel < inherited.accessLevel &&
    `should be greater than or equal to ${roleName(inherited.accessLevel)} inherited membership from group ${inherited.groupName}`;
  assertValid({
    access_level: known ? tooLow : 'is not included in the list',
    expires_at: expiryProblem(expiresAt),
  });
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
 * Stores a new direct membership, and approves the person's access request if they have one. The
 * caller must already have authorized the change.
 */
export async function addMembership(
  tx: Transaction,
  node: nodes.NodeRow,
  account: KnownAccount,
  terms: Terms,
  createdBy = tx.scope.actor?.id,
): Promise<Member> {
  const person = await ensureUser(tx, account);
  const key = { nodeId: node.id, userId: person.id };
  tx.emit((await members.removeExpired(tx, key)).map((before) => memberEvents.expired({ before })));
  if (await accessRequests.remove(tx, node.id, person.id)) {
    tx.emit(
      accessRequestEvents.approved({
        before: { ...asSource(node), ...key, username: person.username },
      }),
    );
  }

  const history = await members.insert(tx, { ...key, ...terms, createdBy });
  const member = { ...person, ...history };
  tx.emit(memberEvents.added({ after: stateOf(node, member) }));
  await supersedeInvitations(tx, person.id, { at: node.id });
  await recountSeats(tx, [person.id], { capped: true });
  return member;
}

export async function changeMembership(
  tx: Transaction,
  node: nodes.NodeRow,
  member: Member,
  terms: Terms,
): Promise<Member> {
  const changed = { ...member, ...(await members.update(tx, node.id, member.id, terms)) };
  tx.emit(memberEvents.updated({ before: stateOf(node, member), after: stateOf(node, changed) }));
  await supersedeInvitations(tx, member.id, { at: node.id });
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
  if (!member) await addMembership(tx, node, account, terms);
  else if (member.accessLevel !== ROLES.owner || member.expiresAt !== expiresAt)
    await changeMembership(tx, node, member, terms);
}
