import type { Attributes } from '@canopy/contracts';
import { Controller, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { Route } from '../../scoping/route';
import { Scoped, type RequestScope } from '../../scoping/scope';
import { Params } from '../../wire/parameters';
import { Projection, ScimBody } from './resources';
import { IdParams, ListParams, OneParams, SCIM, ScimService } from './scim-service';

@Controller()
export class ScimGroupsRoutes {
  constructor(private readonly scim: ScimService) {}

  @Route('GET /api/scim/v2/organizations/:id/Groups', {
    summary: 'List or filter SCIM groups',
    ...SCIM,
    returns: ScimBody,
  })
  list(@Scoped() scope: RequestScope, @Params(ListParams) params: ListParams): Promise<Attributes> {
    return this.scim.list(scope, 'Group', params);
  }

  @Route('POST /api/scim/v2/organizations/:id/Groups', {
    summary: 'Create a SCIM group',
    ...SCIM,
    returns: ScimBody,
  })
  create(
    @Scoped() scope: RequestScope,
    @Params(Projection) params: Projection,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Attributes | undefined> {
    return this.scim.write(scope, 'Group', 'POST', params, reply);
  }

  @Route('GET /api/scim/v2/organizations/:id/Groups/:scim_id', {
    summary: 'Read a SCIM group',
    ...SCIM,
    returns: ScimBody,
  })
  read(@Scoped() scope: RequestScope, @Params(OneParams) params: OneParams): Promise<Attributes> {
    return this.scim.read(scope, 'Group', params);
  }

  @Route('PUT /api/scim/v2/organizations/:id/Groups/:scim_id', {
    summary: 'Replace a SCIM group',
    ...SCIM,
    returns: ScimBody,
  })
  replace(
    @Scoped() scope: RequestScope,
    @Params(OneParams) params: OneParams,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Attributes | undefined> {
    return this.scim.write(scope, 'Group', 'PUT', params, reply);
  }

  @Route('PATCH /api/scim/v2/organizations/:id/Groups/:scim_id', {
    summary: 'Rename a SCIM group, or add and remove members',
    ...SCIM,
  })
  async patch(
    @Scoped() scope: RequestScope,
    @Params(IdParams) params: IdParams,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<void> {
    await this.scim.write(scope, 'Group', 'PATCH', params, reply);
  }

  @Route('DELETE /api/scim/v2/organizations/:id/Groups/:scim_id', {
    summary: 'Delete a SCIM group, which ends the roles that links to it gave',
    ...SCIM,
  })
  async delete(
    @Scoped() scope: RequestScope,
    @Params(IdParams) params: IdParams,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<void> {
    await this.scim.write(scope, 'Group', 'DELETE', params, reply);
  }
}
