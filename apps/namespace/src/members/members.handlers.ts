import { Handles } from '@canopy/bus';
import {
  type AccessFacts,
  addMember,
  addOrUpdateMember,
  type Answer,
  assertValid,
  DomainError,
  forbidden,
  type Input,
  invitationEvents,
  listMembers,
  listMemberships,
  type Member,
  memberEvents,
  notFound,
  removeMember,
  type Scope,
  type Terms,
  updateMember,
} from '@canopy/contracts';
import { Database, GroupCommit, only, type Caused, type Transaction } from '@canopy/database';
import { covers, expiryProblem, NO_ACCESS } from '@canopy/policy';
import { Controller } from '@nestjs/common';
import {
  abilityFor,
  actorAccessLevel,
  actorFacts,
  assertAuthorized,
  assertCan,
  authorize,
  factsOf,
  visibleFacts,
} from '../access/authorize';
import { withoutOwnGainAsMember } from '../access/own-access';
import { viewerOf } from '../access/viewer';
import { supersedeInvitations } from '../rules/invitations';
import { lockTopLevelGroup, lockTopLevelGroups } from '../rules/locks';
import {
  addChecked,
  assertCovers,
  assertReplaceable,
  assertValidTerms,
  changeMembership,
  INVITE,
  MANAGE,
} from '../rules/members';
import { recountSeats } from '../rules/seats';
import * as invitations from '../stores/invitations.store';
import * as members from '../stores/members.store';
import * as nodes from '../stores/nodes.store';
import { sourcesOf } from '../views/role-sources';

async function directMember(tx: Transaction, nodeId: number, userId: number): Promise<Member> {
  const member = await members.find(tx, nodeId, userId);
  if (!member) throw notFound();
  return member;
}

const READ = { group: 'read_group_member', project: 'read_project_member' } as const;

/** Adds different people as members. If one of them is refused, none is added. */
async function addAll(
  tx: Transaction,
  wanted: Caused<Input<typeof addMember>>[],
): Promise<Member[]> {
  const nodeIds = wanted.map(({ nodeId }) => nodeId);
  const [locked, allFacts, isAnyMember] = await Promise.all([
    lockTopLevelGroups(tx, nodeIds),
    actorFacts(tx, nodeIds),
    members.hasAny(
      tx,
      wanted.map(({ nodeId, account }) => ({ nodeId, userId: account.id })),
    ),
  ]);
  const checked = wanted.map(({ account, accessLevel, expiresAt, cause }, at) => {
    const facts = assertAuthorized(tx, allFacts[at], READ);
    if (isAnyMember) throw new DomainError('conflict', 'Member already exists');
    assertCan(tx, abilityFor(INVITE, facts), facts);
    return {
      node: locked[at] as nodes.NodeRow,
      facts,
      account,
      terms: { accessLevel, expiresAt },
      cause,
    };
  });
  return addChecked(tx, checked);
}

async function changeChecked(
  tx: Transaction,
  node: nodes.NodeRow,
  facts: AccessFacts,
  member: Member,
  terms: Terms,
): Promise<Member> {
  assertCovers(tx, facts, member.accessLevel, terms.accessLevel);
  await assertReplaceable(tx, node, member);
  await assertValidTerms(tx, [{ node, account: member, terms }]);
  return withoutOwnGainAsMember(tx, [{ nodeId: node.id, userId: member.id }], () =>
    changeMembership(tx, node, member, terms),
  );
}

@Controller()
export class MembersHandlers {
  private readonly additions = new GroupCommit(
    ({ account }: Input<typeof addMember>) => account.id,
    (scope, wanted) => this.database.within(scope, (tx) => addAll(tx, wanted)),
  );

  constructor(private readonly database: Database) {}

  @Handles(listMembers)
  list(scope: Scope, filter: Input<typeof listMembers>): Answer<typeof listMembers> {
    return this.database.read(scope, async (tx) => {
      const facts = await visibleFacts(tx, filter.nodeId);
      const outsider =
        actorAccessLevel(tx, facts) === NO_ACCESS ? await viewerOf(tx, scope.actor) : null;
      const page = await members.list(tx, outsider, filter);
      if (!filter.effective) return page;
      const sourceOf = await sourcesOf(tx, page.items);
      const items = page.items.map((each) => ({ ...each, source: sourceOf(filter.nodeId, each) }));
      return { ...page, items };
    });
  }

  @Handles(listMemberships)
  memberships(scope: Scope, filter: Input<typeof listMemberships>): Answer<typeof listMemberships> {
    return this.database.within(scope, (tx) => members.listOf(tx, filter));
  }

  @Handles(addMember)
  add(scope: Scope, wanted: Input<typeof addMember>): Answer<typeof addMember> {
    return this.additions.write(scope, wanted);
  }

  @Handles(addOrUpdateMember)
  addOrUpdate(
    scope: Scope,
    { nodeId, account, ...terms }: Input<typeof addOrUpdateMember>,
  ): Answer<typeof addOrUpdateMember> {
    return this.database.within(scope, async (tx) => {
      const node = await lockTopLevelGroup(tx, nodeId);
      const facts = await authorize(tx, nodeId, INVITE);
      const member = await members.find(tx, nodeId, account.id);
      if (!member) return only(await addChecked(tx, [{ node, facts, account, terms }]));
      assertValid({ expires_at: expiryProblem(terms.expiresAt) });
      const offered = {
        accessLevel: terms.accessLevel,
        expiresAt: terms.expiresAt === undefined ? member.expiresAt : terms.expiresAt,
      };
      // Inviting an existing member never reduces their access. A member whose role is higher than
      // the offer, or is the same and lasts longer, keeps their membership unchanged.
      const isGain = offered.accessLevel > member.accessLevel || covers(offered, member);
      return isGain ? changeChecked(tx, node, facts, member, terms) : member;
    });
  }

  @Handles(updateMember)
  update(
    scope: Scope,
    { nodeId, userId, ...terms }: Input<typeof updateMember>,
  ): Answer<typeof updateMember> {
    return this.database.within(scope, async (tx) => {
      const node = await lockTopLevelGroup(tx, nodeId);
      // The members of an archived group may still be changed, but those of an archived project may
      // not. That is why the two kinds need different abilities here.
      const facts = await authorize(tx, nodeId, { group: MANAGE.group, project: INVITE.project });
      return changeChecked(tx, node, facts, await directMember(tx, nodeId, userId), terms);
    });
  }

  @Handles(removeMember)
  remove(
    scope: Scope,
    { nodeId, userId, keepBelow }: Input<typeof removeMember>,
  ): Answer<typeof removeMember> {
    return this.database.within(scope, async (tx) => {
      const node = await lockTopLevelGroup(tx, nodeId);
      const facts = userId === scope.actor?.id ? null : await authorize(tx, nodeId, MANAGE);
      // A ban keeps its subject's memberships, even in a public group that they can still see.
      if (!facts && (await factsOf(tx, nodeId)).banned) throw forbidden();
      const member = await directMember(tx, nodeId, userId);
      if (facts) assertCovers(tx, facts, member.accessLevel);
      await assertReplaceable(tx, node, member);

      const removed = await members.remove(tx, node, userId, { keepBelow });
      tx.emit(removed.map((before) => memberEvents.removed({ before })));
      const withdrawn = await invitations.removeSentBy(tx, userId, { node, keepBelow });
      tx.emit(withdrawn.map((before) => invitationEvents.revoked({ before })));
      await supersedeInvitations(tx, [{ userId }], keepBelow ? { at: nodeId } : { within: node });
      await recountSeats(tx, [userId]);
      return null;
    });
  }
}
