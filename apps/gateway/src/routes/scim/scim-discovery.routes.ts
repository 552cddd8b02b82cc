import { notFound, type Attributes } from '@canopy/contracts';
import { Controller } from '@nestjs/common';
import { Route } from '../../scoping/route';
import { Scoped, type RequestScope } from '../../scoping/scope';
import { Params } from '../../wire/parameters';
import { described, serviceProviderConfig } from './discovery';
import { listResponse, scimBaseUrl, ScimBody } from './resources';
import { IdParams, SCIM, ScimService } from './scim-service';

const DISCOVERY = { ...SCIM, returns: ScimBody };

function withId(resources: Attributes[], { scim_id }: IdParams): Attributes {
  const found = resources.find(({ id }) => id === scim_id);
  if (!found) throw notFound();
  return found;
}

@Controller()
export class ScimDiscoveryRoutes {
  constructor(private readonly scim: ScimService) {}

  @Route('GET /api/scim/v2/organizations/:id/ServiceProviderConfig', {
    summary: 'Read which parts of SCIM Canopy supports',
    ...DISCOVERY,
  })
  async config(@Scoped() scope: RequestScope): Promise<Attributes> {
    return serviceProviderConfig(await this.baseUrl(scope));
  }

  @Route('GET /api/scim/v2/organizations/:id/ResourceTypes', {
    summary: 'List the types of SCIM resource',
    ...DISCOVERY,
  })
  async types(@Scoped() scope: RequestScope): Promise<Attributes> {
    return listResponse(described('ResourceType', await this.baseUrl(scope)));
  }

  @Route('GET /api/scim/v2/organizations/:id/ResourceTypes/:scim_id', {
    summary: 'Read one type of SCIM resource',
    ...DISCOVERY,
  })
  async type(
    @Scoped() scope: RequestScope,
    @Params(IdParams) params: IdParams,
  ): Promise<Attributes> {
    return withId(described('ResourceType', await this.baseUrl(scope)), params);
  }

  @Route('GET /api/scim/v2/organizations/:id/Schemas', {
    summary: 'List the SCIM schemas',
    ...DISCOVERY,
  })
  async schemas(@Scoped() scope: RequestScope): Promise<Attributes> {
    return listResponse(described('Schema', await this.baseUrl(scope)));
  }

  @Route('GET /api/scim/v2/organizations/:id/Schemas/:scim_id', {
    summary: 'Read one SCIM schema',
    ...DISCOVERY,
  })
  async schema(
    @Scoped() scope: RequestScope,
    @Params(IdParams) params: IdParams,
  ): Promise<Attributes> {
    return withId(described('Schema', await this.baseUrl(scope)), params);
  }

  private async baseUrl(scope: RequestScope): Promise<string> {
    return scimBaseUrl(await this.scim.admit(scope));
  }
}
