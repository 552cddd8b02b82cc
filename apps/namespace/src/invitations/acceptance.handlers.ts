import { Bus, Handles } from '@canopy/bus';
import {
  acceptInvitation,
  BANNED,
  DomainError,
  findAccounts,
  invitationEvents,
  invitationNotFound,
  locateInvitation,
  notAdmitted,
  readOffer,
  type AccessFacts,
  type AccountCopy,
  type Answer,
  type Input,
  type Principal,
  type Scope,
} from '@canopy/contracts';
import { Database, type Transaction } from '@canopy/database';
import { domainOf, newcomerProblem, ROLES } from '@canopy/policy';
import { Controller } from '@nestjs/common';
import { withoutOwnGain } from '../access/own-access';
import { ensureUsers } from '../rules/admissions';
import { lockTopLevelGroup, lockTreeShared } from '../rules/locks';
import { addMemberships, assertOpenToMembers, changeMembership } from '../rules/members';
import { capReached, lowestBillableAccessLevel } from '../rules/seats';
import { factsHere } from '../stores/access-facts.store';
import * as invitations from '../stores/invitations.store';
import * as members from '../stores/members.store';
import * as membershipChanges from '../stores/membership-changes.store';
import type { NodeRow } from '../stores/nodes.store';
import * as people from '../stores/people.store';
import * as seats from '../stores/seats.store';
import { mayInvite } from './invitations.rules';
import { offerOf } from './offers';

type Invitation = invitations.InvitationRow;

function voided(reason: string): DomainError {
  return new DomainError('forbidden', `403 Forbidden - The invitation is void: ${reason}`);
}

/**
 * Returns the access facts of an invitation's sender, and refuses if the sender may no longer
 * invite. Accepting adds a member on the sender's behalf, so the sender's present rights count.
 */
async function sendersFacts(
  tx: Transaction,
  { nodeId, invitedBy, accessLevel }: Invitation,
  sender: Principal | null,
): Promise<AccessFacts> {
  const [facts] = await factsHere(tx, [{ nodeId, userId: invitedBy }]);
  if (!facts || facts.organization.deleted) throw invitationNotFound();
  if (!sender || !mayInvite(sender, facts, accessLevel))
    throw voided('its sender may no longer invite people here');
  assertOpenToMembers(facts);
  return facts;
}

function assertAdmitsNewcomer(
  sender: Principal | null,
  facts: AccessFacts,
  { email }: Invitation,
): void {
  const problem = newcomerProblem(sender, facts, domainOf(email));
  if (problem) throw notAdmitted(problem);
}

/**
 * Gives an account the membership that an invitation offers. An existing membership with a lower
 * role takes the invitation's role and expiry date. One with an equal or higher role is kept.
 */
async function grant(
  tx: Transaction,
  node: NodeRow,
  account: AccountCopy,
  { accessLevel, expiresAt, invitedBy }: Invitation,
): Promise<void> {
  const member = await members.find(tx, node.id, account.id);
  if (!member)
    await addMemberships(tx, [{ node, account, terms: { accessLevel, expiresAt } }], invitedBy);
  else if (member.accessLevel < accessLevel)
    await changeMembership(tx, node, member, { accessLevel, expiresAt });
}

@Controller()
export class AcceptanceHandlers {
  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
  ) {}

  @Handles(locateInvitation)
  locate(
    _scope: Scope,
    { digest }: Input<typeof locateInvitation>,
  ): Answer<typeof locateInvitation> {
    return invitations.findOrganizationId(this.database.unscoped, digest);
  }

  @Handles(readOffer)
  async read(
    scope: Scope,
    { digest, forNewcomer }: Input<typeof readOffer>,
  ): Answer<typeof readOffer> {
    const { invitation, sender } = await this.find(scope, digest);
    return this.database.within(scope, async (tx) => {
      const facts = await sendersFacts(tx, invitation, sender);
      if (forNewcomer) {
        assertAdmitsNewcomer(sender, facts, invitation);
        const subscription = await seats.read(tx);
        const needsSeat =
          facts.node !== null && invitation.accessLevel >= lowestBillableAccessLevel(subscription);
        if (needsSeat && subscription.seatsInUse >= (subscription.seatCap ?? Infinity))
          throw capReached(subscription);
      }
      return offerOf(tx, invitation);
    });
  }

  @Handles(acceptInvitation)
  async accept(
    scope: Scope,
    { digest, account }: Input<typeof acceptInvitation>,
  ): Answer<typeof acceptInvitation> {
    const { invitation: found, sender } = await this.find(scope, digest);
    return this.database.within(scope, async (tx) => {
      await lockTreeShared(tx);
      const node = found.nodeId === null ? null : await lockTopLevelGroup(tx, found.nodeId);
      // If several requests accept an invitation at once, only one of them deletes its row. A
      // refusal later in this transaction rolls the deletion back.
      const invitation = await invitations.remove(tx, found.id);
      if (invitation?.invitedBy !== found.invitedBy) throw invitationNotFound();
      const facts = await sendersFacts(tx, invitation, sender);

      const person = await people.find(tx, account.id);
      if (person?.banned) throw notAdmitted(BANNED);
      if (person?.bannedAt && person.bannedAt >= invitation.createdAt)
        throw voided('you have been banned since it was sent');
      if (person?.departedAt && person.departedAt >= invitation.createdAt)
        throw voided('you have left or been removed since it was sent');
      if (await membershipChanges.hasChangedSince(tx, account.id, invitation))
        throw voided('your membership has been changed since it was sent');
      if (!person?.role) assertAdmitsNewcomer(sender, facts, invitation);

      tx.emit(invitationEvents.accepted({ before: invitation }));
      if (!node)
        await ensureUsers(
          tx,
          [{ account }],
          invitation.accessLevel === ROLES.owner ? 'owner' : 'default',
        );
      // A sender could invite an email address and later give it to their own account. Accepting
      // such an invitation must not raise the sender's own access.
      else if (invitation.invitedBy === account.id)
        await withoutOwnGain(tx, node.id, () => grant(tx, node, account, invitation));
      else await grant(tx, node, account, invitation);
      return offerOf(tx, invitation);
    });
  }

  /**
   * Finds an invitation and its sender. The sender's account comes from the identity service,
   * because the sender may be an administrator who is not a User of this organization.
   */
  private async find(
    scope: Scope,
    digest: string,
  ): Promise<{ invitation: Invitation; sender: Principal | null }> {
    const invitation = await this.database.within(scope, (tx) =>
      invitations.findByDigest(tx, digest),
    );
    if (!invitation) throw invitationNotFound();
    const [sender = null] = await this.bus.ask(findAccounts, scope, [invitation.invitedBy]);
    return { invitation, sender };
  }
}
