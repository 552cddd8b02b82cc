import { Day, Id, Timestamp, TokenScope, type Token } from '@canopy/contracts';
import { z } from 'zod';
import { Description, OmittableDay, OmittableKey, Text } from '../../wire/fields';

export const TokenEntity = z
  .object({
    id: Id,
    name: z.string(),
    description: z.string().nullable(),
    user_id: Id,
    organization_id: Id.nullable(),
    scopes: z.array(TokenScope),
    revoked: z.boolean(),
    active: z.boolean(),
    granular: z.boolean(),
    created_at: Timestamp,
    expires_at: Day,
    last_used_at: Timestamp.nullable(),
    last_used_ips: z.array(z.string()),
    impersonation: z.literal(true).optional(),
    token: z
      .string()
      .optional()
      .describe("The token's secret. It is shown only once, on creation or rotation"),
  })
  .meta({ id: 'Token' });
export type TokenEntity = z.infer<typeof TokenEntity>;

export function tokenEntity(token: Token & { secret?: string }): TokenEntity {
  const { id, name, description, scopes, revoked, active } = token;
  return {
    ...{ id, name, description, scopes, revoked, active },
    user_id: token.userId,
    organization_id: token.organizationId,
    granular: false,
    created_at: token.createdAt,
    expires_at: token.expiresAt,
    last_used_at: token.lastUsedAt,
    last_used_ips: [],
    impersonation: token.impersonation || undefined,
    token: token.secret,
  };
}

export const NewTokenParams = z.object({
  name: Text,
  scopes: z.array(TokenScope).max(50),
  description: Description.optional(),
  expires_at: OmittableDay.describe(
    'The expiry date. The default, and the latest allowed, is 365 days from today',
  ),
  organization_id: OmittableKey.describe(
    'The id or path of the only organization that the token may reach',
  ),
});
export type NewTokenParams = z.infer<typeof NewTokenParams>;

export const TokenState = z.enum(['all', 'active', 'inactive']).default('all');

export function activeFilter(state: z.infer<typeof TokenState>): boolean | undefined {
  return state === 'all' ? undefined : state === 'active';
}
