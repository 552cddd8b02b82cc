import { Bus } from '@canopy/bus';
import {
  createScimToken,
  Id,
  listScimTokens,
  revokeScimToken,
  Timestamp,
  type ScimToken,
} from '@canopy/contracts';
import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { Route } from '../../scoping/route';
import { Scoped, type LevelScope } from '../../scoping/scope';
import { Text } from '../../wire/fields';
import { byOffset, Listing, PageParams } from '../../wire/paging';
import { Params } from '../../wire/parameters';
import { scimBaseUrl } from './resources';

const requires = { organization: 'admin_organization' } as const;

const CreateParams = z.object({ name: Text });
const TokenParam = z.object({ token_id: Id });

const Token = z
  .object({
    id: Id,
    name: z.string(),
    url: z.string().describe("The base URL of the organization's SCIM service"),
    created_by_id: Id,
    created_at: Timestamp,
    last_used_at: Timestamp.nullable(),
  })
  .meta({ id: 'ScimToken' });
type Token = z.infer<typeof Token>;

const NewToken = Token.extend({
  token: z.string().describe('Canopy does not show the token again'),
});

function tokenEntity(
  scope: LevelScope,
  { id, name, createdBy, createdAt, lastUsedAt }: ScimToken,
): Token {
  return {
    id,
    name,
    url: scimBaseUrl(scope),
    created_by_id: createdBy,
    created_at: createdAt,
    last_used_at: lastUsedAt,
  };
}

@Controller()
export class ScimTokensRoutes {
  constructor(private readonly bus: Bus) {}

  @Route('GET organizations/:id/scim_tokens', {
    summary: "List the organization's SCIM tokens",
    requires,
    returns: [Token],
  })
  async list(
    @Scoped() scope: LevelScope,
    @Params(PageParams) params: PageParams,
  ): Promise<Listing<Token>> {
    const page = byOffset(params);
    return Listing.of(page, await this.bus.ask(listScimTokens, scope, { page }), (token) =>
      tokenEntity(scope, token),
    );
  }

  @Route('POST organizations/:id/scim_tokens', {
    summary: "Create a token with which a directory provisions the organization's people",
    requires,
    returns: NewToken,
  })
  async create(
    @Scoped() scope: LevelScope,
    @Params(CreateParams) params: z.infer<typeof CreateParams>,
  ): Promise<z.infer<typeof NewToken>> {
    const created = await this.bus.ask(createScimToken, scope, params);
    return { ...tokenEntity(scope, created), token: created.secret };
  }

  @Route('DELETE organizations/:id/scim_tokens/:token_id', {
    summary: 'Revoke a SCIM token',
    requires,
  })
  async revoke(
    @Scoped() scope: LevelScope,
    @Params(TokenParam) { token_id }: z.infer<typeof TokenParam>,
  ): Promise<void> {
    await this.bus.ask(revokeScimToken, scope, { id: token_id });
  }
}
