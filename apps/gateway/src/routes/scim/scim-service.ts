import { Bus } from '@canopy/bus';
import {
  checkScimToken,
  digestOf,
  findScimResources,
  keyFrom,
  MAX_SCIM_PAGE,
  notFound,
  unauthenticated,
  writeScimGroup,
  writeScimUser,
  type Attributes,
  type ScimWrite,
} from '@canopy/contracts';
import { settingValue } from '@canopy/policy';
import { Injectable } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { bearerToken } from '../../authentication/authenticator';
import { Locator } from '../../scoping/locator';
import type { LevelScope, RequestScope } from '../../scoping/scope';
import { isFields } from '../../wire/bodies';
import { Text } from '../../wire/fields';
import { assertStorable, invalidParameter } from '../../wire/parameters';
import {
  listResponse,
  locationOf,
  Projection,
  resourceEntity,
  wantsMembers,
  type ResourceType,
} from './resources';

/** The options of every SCIM route. The organization service checks the SCIM token in each call. */
export const SCIM = {
  requires: { instance: 'provision_by_scim' },
  anonymous: true,
  ignoresCredentials: true,
} as const;

export const IdParams = z.object({ scim_id: Text });
export type IdParams = z.infer<typeof IdParams>;

export const OneParams = Projection.extend(IdParams.shape);
export type OneParams = z.infer<typeof OneParams>;

export const ListParams = Projection.extend({
  filter: z.string().optional(),
  startIndex: z.int32().default(1),
  count: z
    .int32()
    .default(100)
    .describe(`A value above ${MAX_SCIM_PAGE} counts as ${MAX_SCIM_PAGE}`),
});
export type ListParams = z.infer<typeof ListParams>;

@Injectable()
export class ScimService {
  constructor(
    private readonly bus: Bus,
    private readonly locator: Locator,
  ) {}

  /** Checks the request's SCIM token, for a route that the gateway answers by itself. */
  async admit(scope: RequestScope): Promise<LevelScope> {
    const { there, digest } = await this.enter(scope);
    await this.bus.ask(checkScimToken, there, { digest });
    return there;
  }

  async list(scope: RequestScope, type: ResourceType, params: ListParams): Promise<Attributes> {
    const { there, digest } = await this.enter(scope);
    if (scope.fields['sortBy'])
      throw invalidParameter('sortBy is not supported. Resources are listed oldest first');
    const startIndex = Math.max(params.startIndex, 1);
    const { items, total } = await this.bus.ask(findScimResources, there, {
      digest,
      type,
      filter: params.filter || undefined,
      offset: startIndex - 1,
      limit: Math.min(Math.max(params.count, 0), MAX_SCIM_PAGE),
      withMembers: wantsMembers(params),
    });
    return listResponse(
      items.map((each) => resourceEntity(there, type, each, params)),
      total,
      startIndex,
    );
  }

  async read(scope: RequestScope, type: ResourceType, params: OneParams): Promise<Attributes> {
    const { there, digest } = await this.enter(scope);
    const search = {
      digest,
      type,
      id: params.scim_id,
      offset: 0,
      limit: 1,
      withMembers: wantsMembers(params),
    };
    const [found] = (await this.bus.ask(findScimResources, there, search)).items;
    if (!found) throw notFound(type);
    return resourceEntity(there, type, found, params);
  }

  async write(
    scope: RequestScope,
    type: ResourceType,
    method: ScimWrite['method'],
    params: Partial<OneParams>,
    reply: FastifyReply,
  ): Promise<Attributes | undefined> {
    const { there, digest } = await this.enter(scope);
    const body = isFields(reply.request.body) ? reply.request.body : {};
    assertStorable(body);
    const write = { digest, method, id: params.scim_id, body };
    const allowedDomains = settingValue(there.facts.settings, 'allowed_email_domains');
    const saved = await (type === 'User'
      ? this.bus.ask(writeScimUser, there, { ...write, allowedDomains })
      : this.bus.ask(writeScimGroup, there, write));
    if (!saved) return undefined;
    if (method === 'POST') reply.header('location', locationOf(there, type, saved));
    return resourceEntity(there, type, saved, params);
  }

  /** A missing organization answers exactly as a wrong token does. */
  private async enter(scope: RequestScope): Promise<{ there: LevelScope; digest: string }> {
    const secret = bearerToken(scope.headers);
    const id = keyFrom(String(scope.fields['id']));
    if (!secret || typeof id !== 'number') throw unauthenticated();
    return {
      there: await this.locator.enterUnchecked(scope, id, unauthenticated()),
      digest: digestOf(secret),
    };
  }
}
