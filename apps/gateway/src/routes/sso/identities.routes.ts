import { Bus } from '@canopy/bus';
import {
  actorOf,
  agreeToSsoLink,
  DomainError,
  Id,
  listPlaces,
  listSsoIdentities,
  MAX_SSO_CONNECTIONS,
  notFound,
  readSsoOffer,
  scopeIn,
  unlinkSsoIdentity,
  type Place,
} from '@canopy/contracts';
import { Controller, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import pMap from 'p-map';
import { z } from 'zod';
import { Accounts } from '../../authentication/accounts';
import { proofOf, ProofParams } from '../../authentication/proof';
import { Locator } from '../../scoping/locator';
import { Route } from '../../scoping/route';
import { Scoped, type LevelScope, type RequestScope } from '../../scoping/scope';
import { byOffset, Listing, PageParams } from '../../wire/paging';
import { Params } from '../../wire/parameters';
import { enterFor, finishing, signedIn, WithTicket } from './browser';
import { ConnectionParam } from './connections.params';
import { Identity, identityEntity } from './sso.entities';

const OF_OWNER = { organization: 'admin_organization' } as const;
const OF_HOLDER = { instance: 'admin_own_account' } as const;

const ListParams = PageParams.extend(ConnectionParam.shape);
const UnlinkParams = ConnectionParam.extend({ user_id: Id });
const AgreeParams = WithTicket.extend(ProofParams.shape);

const LinkedAccount = Identity.extend({ username: z.string().nullable() }).meta({
  id: 'SsoIdentity',
});
const OwnIdentity = Identity.extend({ organization_id: Id }).meta({ id: 'OwnSsoIdentity' });
type OwnIdentity = z.infer<typeof OwnIdentity>;

const Offer = z.object({
  organization_name: z.string(),
  organization_path: z.string(),
  connection_name: z.string(),
  extern_uid: z.string(),
  email: z.string().nullable(),
});
const Linked = z.object({ next: z.string().describe('The local path to open') });

@Controller()
export class SsoIdentitiesRoutes {
  constructor(
    private readonly bus: Bus,
    private readonly locator: Locator,
    private readonly accounts: Accounts,
  ) {}

  @Route('GET organizations/:id/sso_connections/:connection_id/identities', {
    summary: 'List the accounts that are linked to a connection, newest first',
    requires: OF_OWNER,
    returns: [LinkedAccount],
  })
  async list(
    @Scoped() scope: LevelScope,
    @Params(ListParams) params: z.infer<typeof ListParams>,
  ): Promise<Listing<z.infer<typeof LinkedAccount>>> {
    const page = byOffset(params);
    const found = await this.bus.ask(listSsoIdentities, scope, {
      connectionId: params.connection_id,
      page,
    });
    const items = found.items.map(async (identity) => ({
      ...identityEntity(identity),
      username: (await this.accounts.find(scope, identity.userId))?.username ?? null,
    }));
    return new Listing(page, { ...found, items: await Promise.all(items) });
  }

  @Route('DELETE organizations/:id/sso_connections/:connection_id/identities/:user_id', {
    summary: 'Unlink an account, and end the sessions, tokens and roles that came through its link',
    requires: OF_OWNER,
  })
  async unlink(
    @Scoped() scope: LevelScope,
    @Params(UnlinkParams) params: z.infer<typeof UnlinkParams>,
  ): Promise<void> {
    await this.bus.ask(unlinkSsoIdentity, scope, {
      connectionId: params.connection_id,
      userId: params.user_id,
    });
  }

  @Route('GET user/sso_identities', {
    summary: "List all the identities that are linked to one's account",
    requires: OF_HOLDER,
    returns: z.array(OwnIdentity),
  })
  async own(@Scoped() scope: RequestScope): Promise<OwnIdentity[]> {
    return (await this.ownIdentities(scope)).map(({ identity }) => identity);
  }

  @Route('DELETE user/sso_identities/:connection_id', {
    summary:
      "Unlink one's account from a connection, and end the sessions, tokens and roles that came through it",
    requires: OF_HOLDER,
  })
  async unlinkOwn(
    @Scoped() scope: RequestScope,
    @Params(ConnectionParam) { connection_id }: ConnectionParam,
  ): Promise<void> {
    const found = (await this.ownIdentities(scope)).find(
      ({ identity }) => identity.connection_id === connection_id,
    );
    if (!found) throw notFound('Identity');
    await this.bus.ask(unlinkSsoIdentity, scopeIn(scope, found.place), {
      connectionId: connection_id,
      userId: actorOf(scope).id,
    });
  }

  @Route('GET auth/sso_offer', {
    summary: 'Read the identity that a sign-in in this browser offers to link',
    requires: { instance: 'sign_in' },
    anonymous: true,
    returns: Offer,
  })
  async offer(
    @Scoped() scope: RequestScope,
    @Params(WithTicket) params: WithTicket,
  ): Promise<z.infer<typeof Offer>> {
    const there = await enterFor(this.locator, { ...scope, confinedTo: null }, params);
    const offer = await this.bus.ask(readSsoOffer, there, finishing(there, params));
    return {
      organization_name: offer.organizationName,
      organization_path: there.facts.organization.path,
      connection_name: offer.connectionName,
      extern_uid: offer.subject,
      email: offer.email,
    };
  }

  @Route('POST user/sso_identities', {
    summary: "Agree to link the identity that a sign-in in this browser offers to one's account",
    requires: OF_HOLDER,
    returns: Linked,
  })
  async agree(
    @Scoped() scope: RequestScope,
    @Params(AgreeParams) params: z.infer<typeof AgreeParams>,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<z.infer<typeof Linked>> {
    const there = await enterFor(this.locator, scope, params);
    const result = await this.bus.ask(agreeToSsoLink, there, {
      ...finishing(there, params),
      proof: proofOf(scope, params),
    });
    if (result.step === 'refused') throw new DomainError('sso_refused', result.reason);
    return { next: signedIn(there, reply, result) };
  }

  private async ownIdentities(
    scope: RequestScope,
  ): Promise<{ place: Place; identity: OwnIdentity }[]> {
    const userId = actorOf(scope).id;
    const places = await this.bus.ask(listPlaces, scope, { userId });
    const inOne = async (place: Place): Promise<{ place: Place; identity: OwnIdentity }[]> => {
      const { items } = await this.bus.ask(listSsoIdentities, scopeIn(scope, place), {
        userId,
        page: { size: MAX_SSO_CONNECTIONS },
      });
      return items.map((each) => ({
        place,
        identity: { ...identityEntity(each), organization_id: place.organizationId },
      }));
    };
    const reached = places.filter(
      ({ organizationId }) => (scope.confinedTo ?? organizationId) === organizationId,
    );
    return (await pMap(reached, inOne, { concurrency: 8 })).flat();
  }
}
