import type { Attributes } from '@canopy/contracts';
import { Controller, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { Route } from '../../scoping/route';
import { Scoped, type RequestScope } from '../../scoping/scope';
import { Params } from '../../wire/parameters';
import { Projection, ScimBody } from './resources';
import { IdParams, ListParams, OneParams, SCIM, ScimService } from './scim-service';

@Controller()
export class ScimUsersRoutes {
  constructor(private readonly scim: ScimService) {}

  @Route('GET /api/scim/v2/organizations/:id/Users', {
    summary: 'List or filter SCIM users',
    ...SCIM,
    returns: ScimBody,
  })
  list(@Scoped() scope: RequestScope, @Params(ListParams) params: ListParams): Promise<Attributes> {
    return this.scim.list(scope, 'User', params);
  }

  @Route('POST /api/scim/v2/organizations/:id/Users', {
    summary: 'Create a SCIM user',
    ...SCIM,
    returns: ScimBody,
  })
  create(
    @Scoped() scope: RequestScope,
    @Params(Projection) params: Projection,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Attributes | undefined> {
    return this.scim.write(scope, 'User', 'POST', params, reply);
  }

  @Route('GET /api/scim/v2/organizations/:id/Users/:scim_id', {
    summary: 'Read a SCIM user',
    ...SCIM,
    returns: ScimBody,
  })
  read(@Scoped() scope: RequestScope, @Params(OneParams) params: OneParams): Promise<Attributes> {
    return this.scim.read(scope, 'User', params);
  }

  @Route('PUT /api/scim/v2/organizations/:id/Users/:scim_id', {
    summary: 'Replace a SCIM user',
    ...SCIM,
    returns: ScimBody,
  })
  replace(
    @Scoped() scope: RequestScope,
    @Params(OneParams) params: OneParams,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Attributes | undefined> {
    return this.scim.write(scope, 'User', 'PUT', params, reply);
  }

  @Route('PATCH /api/scim/v2/organizations/:id/Users/:scim_id', {
    summary:
      "Change a SCIM user. With `active` false, the person's access has ended when this answers",
    ...SCIM,
    returns: ScimBody,
  })
  patch(
    @Scoped() scope: RequestScope,
    @Params(OneParams) params: OneParams,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Attributes | undefined> {
    return this.scim.write(scope, 'User', 'PATCH', params, reply);
  }

  @Route('DELETE /api/scim/v2/organizations/:id/Users/:scim_id', {
    summary: "Delete a SCIM user, which ends the person's access and keeps their account",
    ...SCIM,
  })
  async delete(
    @Scoped() scope: RequestScope,
    @Params(IdParams) params: IdParams,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<void> {
    await this.scim.write(scope, 'User', 'DELETE', params, reply);
  }
}
