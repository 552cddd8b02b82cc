import { Bus } from '@canopy/bus';
import {
  createGroupLink,
  Id,
  listGroupLinks,
  notFound,
  removeGroupLink,
  type GroupLink,
} from '@canopy/contracts';
import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { Route } from '../../scoping/route';
import { Scoped, type LevelScope, type NodeScope } from '../../scoping/scope';
import { Text } from '../../wire/fields';
import { byOffset, FIRST_ROW, Listing, PageParams } from '../../wire/paging';
import { Params } from '../../wire/parameters';

const requires = { group: 'admin_group_member' } as const;

const NameParam = z.object({
  saml_group_name: Text.describe('The exact name of a SAML, OpenID Connect or SCIM group'),
});
type NameParam = z.infer<typeof NameParam>;
const CreateParams = NameParam.extend({ access_level: z.int32() });

const Link = z
  .object({
    name: z.string(),
    access_level: z.int(),
    member_role_id: z.null(),
    provider: z.null(),
    group_id: Id,
    group_full_path: z.string(),
  })
  .meta({ id: 'SamlGroupLink' });
type Link = z.infer<typeof Link>;

function linkEntity({ name, accessLevel, nodeId, fullPath }: GroupLink): Link {
  return {
    name,
    access_level: accessLevel,
    member_role_id: null,
    provider: null,
    group_id: nodeId,
    group_full_path: fullPath,
  };
}

@Controller()
export class GroupLinksRoutes {
  constructor(private readonly bus: Bus) {}

  @Route('GET :node/saml_group_links', {
    summary: "List a group's links to directory groups, or all the links in an organization",
    requires: { ...requires, organization: 'admin_organization' },
    returns: [Link],
  })
  async list(
    @Scoped() scope: LevelScope,
    @Params(PageParams) params: PageParams,
  ): Promise<Listing<Link>> {
    const page = byOffset(params);
    return Listing.of(
      page,
      await this.bus.ask(listGroupLinks, scope, { nodeId: scope.nodeId, page }),
      linkEntity,
    );
  }

  @Route('POST groups/:id/saml_group_links', {
    summary: 'Give the members of a directory group a role in the group, from now on',
    requires: { group: 'invite_group_members' },
    returns: Link,
  })
  async create(
    @Scoped() scope: NodeScope,
    @Params(CreateParams) params: z.infer<typeof CreateParams>,
  ): Promise<Link> {
    const link = {
      nodeId: scope.nodeId,
      name: params.saml_group_name,
      accessLevel: params.access_level,
    };
    return linkEntity(await this.bus.ask(createGroupLink, scope, link));
  }

  @Route('GET groups/:id/saml_group_links/:saml_group_name', {
    summary: 'Read a link to a directory group',
    requires,
    returns: Link,
  })
  async read(
    @Scoped() scope: NodeScope,
    @Params(NameParam) { saml_group_name }: NameParam,
  ): Promise<Link> {
    const filter = { nodeId: scope.nodeId, names: [saml_group_name], page: FIRST_ROW };
    const [link] = (await this.bus.ask(listGroupLinks, scope, filter)).items;
    if (!link) throw notFound('Saml Group Link');
    return linkEntity(link);
  }

  @Route('DELETE groups/:id/saml_group_links/:saml_group_name', {
    summary: 'Remove a link, and end the roles that it gave',
    requires,
  })
  async remove(
    @Scoped() scope: NodeScope,
    @Params(NameParam) { saml_group_name }: NameParam,
  ): Promise<void> {
    await this.bus.ask(removeGroupLink, scope, { nodeId: scope.nodeId, name: saml_group_name });
  }
}
