import { Bus } from '@canopy/bus';
import {
  acceptInvitation,
  confirmInvitedEmail,
  createInvitedAccount,
  digestOf,
  Id,
  invitationNotFound,
  locateInvitation,
  Offer,
  organizationOfInvitation,
  Principal,
  readOffer,
  type Account,
} from '@canopy/contracts';
import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { assertComplete, Locator, scopeAt } from '../../scoping/locator';
import { Route } from '../../scoping/route';
import { Scoped, type LevelScope, type RequestScope } from '../../scoping/scope';
import { Text } from '../../wire/fields';
import { Params, parseParameters } from '../../wire/parameters';
import { shownAccessLevel } from './invitations.routes';

const OPEN = { requires: { instance: 'accept_invitation' }, anonymous: true } as const;

const TokenParam = z.object({
  token: Text.describe('The token from the link in the invitation email'),
});
const NewAccountParams = z.object({ username: Text, name: Text, password: Text });
const AcceptParams = TokenParam.extend(NewAccountParams.partial().shape);

const OfferEntity = Offer.pick({ email: true, organization: true, source: true }).extend({
  access_level: z.union([z.int(), z.string()]),
  invited_by: z.string(),
});
const Acceptance = OfferEntity.extend({ user_id: Id, username: z.string() });

function offerEntity(offer: Offer): z.infer<typeof OfferEntity> {
  const { email, organization, source } = offer;
  return {
    email,
    organization,
    source,
    access_level: shownAccessLevel(offer),
    invited_by: offer.inviterName,
  };
}

/**
 * These routes preview and accept an invitation. The token from the invitation's link is what
 * authorizes them. Clients send the token in the body, so that it stays out of logs.
 */
@Controller()
export class AcceptanceRoutes {
  constructor(
    private readonly bus: Bus,
    private readonly locator: Locator,
  ) {}

  @Route('POST invitations/preview', {
    summary: 'Read what an invitation offers',
    ...OPEN,
    ignoresCookie: true,
    status: 200,
    returns: OfferEntity,
  })
  async preview(
    @Scoped() scope: RequestScope,
    @Params(TokenParam) { token }: z.infer<typeof TokenParam>,
  ): Promise<z.infer<typeof OfferEntity>> {
    return offerEntity(
      await this.bus.ask(readOffer, await this.enter(scope, token), {
        digest: digestOf(token),
        forNewcomer: false,
      }),
    );
  }

  @Route('POST invitations/accept', {
    summary:
      'Accept an invitation, either signed in with the invited email address, or with a username, name and password for a new account',
    ...OPEN,
    returns: Acceptance,
  })
  async accept(
    @Scoped() scope: RequestScope,
    @Params(AcceptParams) { token }: z.infer<typeof AcceptParams>,
  ): Promise<z.infer<typeof Acceptance>> {
    const there = await this.enter(scope, token);
    const digest = digestOf(token);
    // Check first that the invitation can be accepted, so that no account is created for an
    // invitation that is then refused.
    const { email } = await this.bus.ask(readOffer, there, { digest, forNewcomer: !scope.actor });
    const account: Account = await (scope.actor
      ? this.bus.ask(confirmInvitedEmail, scope, { email })
      : this.bus.ask(createInvitedAccount, scope, {
          ...parseParameters(NewAccountParams, scope.fields),
          email,
        }));

    const offer = await this.bus.ask(
      acceptInvitation,
      { ...there, actor: scope.actor ?? Principal.parse(account) },
      { digest, account },
    );
    return { ...offerEntity(offer), user_id: account.id, username: account.username };
  }

  /**
   * Asks every cell which organization has the invitation now, because its group may have been
   * transferred since the invitation was sent. Returns null if no cell has the invitation. The
   * request then goes to the organization that sent the invitation.
   */
  private async locate(scope: RequestScope, token: string): Promise<number | null> {
    const asked = this.bus.cells.map((cell) =>
      this.bus.ask(locateInvitation, { ...scope, cell }, { digest: digestOf(token) }),
    );
    const found = asked.map(
      async (answer) => (await answer) ?? Promise.reject(invitationNotFound()),
    );
    // If no cell has the invitation and one cell is down, report the outage instead of a 404.
    return Promise.any(found).catch(() => Promise.all(asked).then(() => null));
  }

  private async enter(scope: RequestScope, token: string): Promise<LevelScope> {
    const key = (await this.locate(scope, token)) ?? organizationOfInvitation(token);
    if (key === null) throw invitationNotFound();
    const lookup = await this.locator.lookUp(scope, null, { type: 'organization', key });
    if (lookup.found) return scopeAt(scope, lookup.found);
    await assertComplete(lookup);
    throw invitationNotFound();
  }
}
