import { Handles } from '@canopy/bus';
import {
  actorOf,
  assertValid,
  DomainError,
  forbidden,
  invitationEvents,
  invite,
  listInvitations,
  revokeInvitation,
  updateInvitation,
  type AccessFacts,
  type Answer,
  type Input,
  type InviteOutcome,
  type Scope,
} from '@canopy/contracts';
import { Database, type Transaction } from '@canopy/database';
import { emailKey, expiryProblem, lowerCaseEmail } from '@canopy/policy';
import { Controller } from '@nestjs/common';
import { authorize } from '../access/authorize';
import { sendInvitation } from '../rules/invitations';
import { lockTreeShared } from '../rules/locks';
import { assertCovers, MANAGE } from '../rules/members';
import * as invitations from '../stores/invitations.store';
import * as members from '../stores/members.store';
import * as people from '../stores/people.store';
import { checkInvitee, INVITE_TO, isKnownAccessLevel, mayInvite } from './invitations.rules';
import { placesNamedBy, type Place } from './places';

async function lockInvitation(
  tx: Transaction,
  nodeId: number | null,
  email: string,
): Promise<[invitations.InvitationRow, AccessFacts]> {
  await lockTreeShared(tx);
  const facts = await authorize(tx, nodeId, nodeId === null ? INVITE_TO.organization : MANAGE);
  const invitation = await invitations.lock(tx, nodeId, email);
  if (!invitation) throw new DomainError('not_found', '404 Not Found');
  assertCovers(tx, facts, invitation.accessLevel);
  return [invitation, facts];
}

@Controller()
export class InvitationsHandlers {
  constructor(private readonly database: Database) {}

  /** Invites a list of people. The number of SQL statements does not grow with the list. */
  @Handles(invite)
  invite(scope: Scope, { nodeId, invitees, dryRun }: Input<typeof invite>): Answer<typeof invite> {
    return this.database.within(scope, async (tx) => {
      await lockTreeShared(tx);
      const actor = actorOf(scope);
      const here = await authorize(tx, nodeId, nodeId === null ? INVITE_TO.organization : MANAGE);
      const places = await placesNamedBy(tx, invitees);
      const userIds = invitees.flatMap(({ userId }) => userId ?? []);
      const known = new Map(
        (await people.findMany(tx, userIds)).map((person) => [person.id, person]),
      );
      const memberships = await members.findPairs(tx, userIds);

      const accepted = new Map<string, invitations.NewInvitation>();
      const outcomes = invitees.map((invitee): InviteOutcome => {
        const place =
          invitee.group === undefined ? { facts: here } : (places.get(invitee.group) as Place);
        if ('problem' in place) return { status: 'error', message: place.problem };
        const { facts, fullPath } = place;
        const target = { nodeId: facts.node?.id ?? null, email: lowerCaseEmail(invitee.email) };
        const key = `${target.nodeId} ${emailKey(target.email)}`;
        if (accepted.has(key))
          return { status: 'skipped', message: 'Listed more than once', fullPath };

        const isMember = memberships.has(`${target.nodeId} ${invitee.userId}`);
        const outcome = checkInvitee(
          actor,
          facts,
          invitee,
          known.get(invitee.userId ?? 0),
          isMember,
        );
        if (outcome.status === 'invited')
          accepted.set(key, {
            ...target,
            accessLevel: invitee.accessLevel,
            expiresAt: invitee.expiresAt,
          });
        return { ...outcome, fullPath };
      });

      for (const after of dryRun
        ? []
        : await invitations.insert(tx, [...accepted.values()], actor)) {
        tx.emit(invitationEvents.created({ after }));
        tx.enqueue(sendInvitation, after.id);
      }
      return outcomes;
    });
  }

  @Handles(listInvitations)
  list(
    scope: Scope,
    { nodeId, email, page }: Input<typeof listInvitations>,
  ): Answer<typeof listInvitations> {
    return this.database.within(scope, (tx) => invitations.list(tx, nodeId, email, page));
  }

  @Handles(updateInvitation)
  update(
    scope: Scope,
    { nodeId, email, ...terms }: Input<typeof updateInvitation>,
  ): Answer<typeof updateInvitation> {
    return this.database.within(scope, async (tx) => {
      const [before, facts] = await lockInvitation(tx, nodeId, email);
      const { accessLevel = before.accessLevel } = terms;
      assertValid({
        access_level: !isKnownAccessLevel(facts, accessLevel) && 'is not included in the list',
        expires_at: expiryProblem(terms.expiresAt),
      });
      if (!mayInvite(scope.actor, facts, accessLevel)) throw forbidden();

      // Whoever changes an invitation's role or expiry date becomes its sender, so their rights are
      // the ones that are checked when the invitation is accepted.
      const { id: invitedBy, name: inviterName } = actorOf(scope);
      const after =
        (await invitations.update(tx, before.id, { ...terms, invitedBy, inviterName })) ?? before;
      tx.emit(invitationEvents.updated({ before, after }));
      return after;
    });
  }

  @Handles(revokeInvitation)
  revoke(
    scope: Scope,
    { nodeId, email }: Input<typeof revokeInvitation>,
  ): Answer<typeof revokeInvitation> {
    return this.database.within(scope, async (tx) => {
      const [before] = await lockInvitation(tx, nodeId, email);
      await invitations.remove(tx, before.id);
      tx.emit(invitationEvents.revoked({ before }));
      return null;
    });
  }
}
