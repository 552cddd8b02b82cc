import { Bus } from '@canopy/bus';
import {
  DEFAULT_ORGANIZATION_ID,
  Id,
  listOrganizations,
  readAdoption,
  readInstanceSettings,
  type Authentication,
} from '@canopy/contracts';
import { mayCreateOrganization } from '@canopy/policy';
import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { Route } from '../../scoping/route';
import { Scoped, type RequestScope } from '../../scoping/scope';
import { FIRST_ROW } from '../../wire/paging';

const Offerings = z
  .object({
    signup_enabled: z.boolean(),
    can_create_organization: z.boolean(),
    organization_pages: z
      .boolean()
      .describe('True if the console shows its organization pages to the caller'),
    organization_banner: z.boolean(),
    home_organization_id: Id,
    deletion_adjourned_period: z.int(),
  })
  .meta({ id: 'Offerings' });

const Adoption = z.object({
  organizations: z.int().describe('The number of organizations, not counting the default one'),
  groups_in_default_organization: z
    .int()
    .describe('The number of top-level groups in the default organization'),
  groups_in_other_organizations: z
    .int()
    .describe('The number of top-level groups in all other organizations'),
});

@Controller()
export class RolloutRoutes {
  constructor(private readonly bus: Bus) {}

  @Route('GET application/offerings', {
    summary: 'Read which features this installation offers the caller, signed in or not',
    requires: { instance: 'read_discovery' },
    anonymous: true,
    returns: Offerings,
  })
  async offerings(@Scoped() scope: RequestScope): Promise<z.infer<typeof Offerings>> {
    const settings = await this.bus.ask(readInstanceSettings, scope, null);
    const { caller, actor } = scope;
    const pages =
      settings.organization_pages_audience === 'everyone' ||
      (caller !== null &&
        (settings.organization_pages_user_ids.includes(caller.actor.id) ||
          (await this.needsPages(scope, caller))));
    const creates =
      actor !== null && mayCreateOrganization(actor, caller?.needsOrganization ?? false, settings);
    return {
      signup_enabled: settings.signup_enabled,
      can_create_organization: creates,
      organization_pages: pages,
      organization_banner: settings.organization_banner_enabled && pages && creates,
      home_organization_id:
        caller?.token.organizationId ?? caller?.homeOrganizationId ?? DEFAULT_ORGANIZATION_ID,
      deletion_adjourned_period: settings.deletion_adjourned_period,
    };
  }

  @Route('GET admin/adoption', {
    summary: 'Count the groups still in the default organization, and those outside it',
    requires: { instance: 'admin_application_settings' },
    returns: Adoption,
  })
  async adoption(@Scoped() scope: RequestScope): Promise<z.infer<typeof Adoption>> {
    const { organizations, inDefault, elsewhere } = await this.bus.ask(readAdoption, scope, null);
    return {
      organizations,
      groups_in_default_organization: inDefault,
      groups_in_other_organizations: elsewhere,
    };
  }

  /**
   * Returns true if the caller needs the console's organization pages whatever the rollout settings
   * say: an administrator, an Owner, or someone who must create an organization.
   */
  private async needsPages(scope: RequestScope, caller: Authentication): Promise<boolean> {
    if (caller.actor.admin || caller.needsOrganization) return true;
    const { items } = await this.bus.ask(listOrganizations, scope, {
      ...{ userId: caller.actor.id, others: 'none', deleted: false, ownedOnly: true },
      ...{ orderBy: 'id', direction: 'asc', page: FIRST_ROW },
    });
    return items.length > 0;
  }
}
