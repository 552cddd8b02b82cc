import { Bus } from '@canopy/bus';
import {
  awaitMail,
  deliverMail,
  digestOf,
  LINK_PATHS,
  newInvitationToken,
  type Mail,
  type Offer,
  type Scope,
} from '@canopy/contracts';
import { Database } from '@canopy/database';
import { roleName, ROLES } from '@canopy/policy';
import { Injectable } from '@nestjs/common';
import { sendInvitation } from '../rules/invitations';
import * as invitations from '../stores/invitations.store';
import { offerOf } from './offers';

function messageFor(
  { email, inviterName, source, organization, accessLevel, expiresAt }: Offer,
  token: string,
): Mail {
  const toOrganization = source.type === 'organization';
  const role = toOrganization && accessLevel !== ROLES.owner ? 'User' : roleName(accessLevel);
  const where = `the ${source.type} ${source.name}${toOrganization ? '' : ` in ${organization.name}`}`;
  return {
    to: email,
    subject: `${inviterName} invited you to ${source.name}`,
    paragraphs: [
      `${inviterName} invited you to join ${where}, with the role ${role}.`,
      `The link works once, for up to 90 days${expiresAt ? `, and not from ${expiresAt} on` : ''}. If you do not want to join, ignore this message.`,
    ],
    action: { label: 'Accept the invitation', path: `${LINK_PATHS.invitation}/${token}` },
  };
}

async function deliver(bus: Bus, scope: Scope, mail: Mail): Promise<void> {
  const delivery = await bus.ask(deliverMail, scope, { ...mail, canWait: true });
  while (delivery && !(await bus.ask(awaitMail, scope, delivery)));
}

@Injectable()
export class InvitationMail {
  constructor(database: Database, bus: Bus) {
    // An invitation's token is created just before its mail is sent, so that the database stores
    // only the token's digest.
    database.operations.define(sendInvitation, async (scope, id) => {
      const token = newInvitationToken(scope.organizationId);
      const offer = await database.within(scope, async (tx) => {
        const invitation = await invitations.update(tx, id, { digest: digestOf(token) });
        return invitation && offerOf(tx, invitation);
      });
      if (!offer) return;
      await deliver(bus, scope, messageFor(offer, token)).catch(async (error: unknown) => {
        // Clearing the digest marks the invitation as unsent. If its group is transferred before
        // the retry, the target organization then sends the mail.
        await database.within(scope, (tx) => invitations.update(tx, id, { digest: null }));
        throw error;
      });
    });
  }
}
