import { z } from 'zod';
import { call, DEADLINES } from '../call';
import { Direction, pageOf, PageRequest } from '../paging';
import { Day, Id, Nothing, Timestamp } from '../primitives';
import { Named, Principal } from '../principal';

/**
 * How long a gateway may cache an authentication, counted from when it asked. A call that changes
 * the result, such as a revocation, waits this long after its commit, so that no gateway still has
 * the old result.
 */
export const AUTHENTICATION_REUSE_MS = 250;

export const TokenScope = z.enum([
  'api',
  'read_api',
  'read_user',
  'sudo',
  'self_rotate',
  'authorize',
  // Canopy only stores the remaining scopes, for the external services that enforce them.
  'admin_mode',
  'read_repository',
  'write_repository',
  'read_registry',
  'write_registry',
  'read_virtual_registry',
  'write_virtual_registry',
  'create_runner',
  'manage_runner',
  'ai_features',
  'k8s_proxy',
  'read_service_ping',
]);
export type TokenScope = z.infer<typeof TokenScope>;

export const Token = z.object({
  id: Id,
  userId: Id,
  name: z.string(),
  description: z.string().nullable(),
  scopes: z.array(TokenScope),
  /** The only organization that the token can access, if the token is bound to one. */
  organizationId: Id.nullable(),
  impersonation: z.boolean(),
  revoked: z.boolean(),
  active: z.boolean(),
  expiresAt: Day,
  createdAt: Timestamp,
  lastUsedAt: Timestamp.nullable(),
});
export type Token = z.infer<typeof Token>;

/** A newly issued token with its secret, which cannot be read again later. */
export const IssuedToken = Token.extend({ secret: z.string() });
export type IssuedToken = z.infer<typeof IssuedToken>;

/** How a caller signed in, which decides whether they meet an organization's sign-in requirements. */
export const Assurance = z.object({
  hasSecondFactor: z.boolean(),
  /** The organizations through whose providers this session has signed in as well. */
  signedInTo: z.array(z.object({ organizationId: Id, connectionId: Id })),
  /** The organizations whose `require_sso` this session may bypass for the moment. */
  bypassing: z.array(Id),
  /** A token is held only to the requirements that had begun by this time. A session has null. */
  heldSince: Timestamp.nullable(),
});
export type Assurance = z.infer<typeof Assurance>;

export const Authentication = z.object({
  actor: Principal,
  impersonator: Named.nullable(),
  homeOrganizationId: Id,
  needsOrganization: z.boolean(),
  /** A browser's session acts as an `api` token with no id, which is bound if a provider began it. */
  token: Token.pick({ scopes: true, organizationId: true, impersonation: true }).extend({
    id: Id.nullable(),
    connectionId: Id.nullish(),
  }),
  /** Absent if no sign-in requirement applies, as for a token that an administrator issued. */
  assurance: Assurance.optional(),
});
export type Authentication = z.infer<typeof Authentication>;

export const authenticate = call('identity.tokens.authenticate', {
  /**
   * `digest` is the SHA-256 of the token's secret in hex. The secret is never sent over the bus.
   */
  input: z.object({ digest: z.string(), sudo: z.string().optional() }),
  output: Authentication,
  deadlineMs: DEADLINES.quick,
});

export const createToken = call('identity.tokens.create', {
  input: z.object({
    userId: Id,
    name: z.string(),
    description: z.string().nullish(),
    scopes: z.array(TokenScope),
    expiresAt: Day.optional(),
    organizationId: Id.nullable(),
    impersonation: z.boolean(),
    assurance: Assurance.optional(),
  }),
  output: IssuedToken,
});

/** Restricts the tokens that a call may read or change. An absent field restricts nothing. */
export const TokenReach = z
  .object({ userId: Id, organizationId: Id, impersonation: z.boolean() })
  .partial();
export type TokenReach = z.infer<typeof TokenReach>;

const OneToken = z.object({ id: Id, reach: TokenReach });

export const readToken = call('identity.tokens.read', { input: OneToken, output: Token });

export const revokeToken = call('identity.tokens.revoke', { input: OneToken, output: Nothing });

export const rotateToken = call('identity.tokens.rotate', {
  input: OneToken.extend({ expiresAt: Day.optional(), assurance: Assurance.optional() }),
  output: IssuedToken,
});

const Period = z.object({ after: z.string().optional(), before: z.string().optional() });

export const TokenOrder = z.enum(['id', 'created', 'expires', 'last_used', 'name']);

export const listTokens = call('identity.tokens.list', {
  input: z.object({
    reach: TokenReach,
    boundTo: Id.optional(),
    active: z.boolean().optional(),
    revoked: z.boolean().optional(),
    search: z.string().optional(),
    created: Period.optional(),
    lastUsed: Period.optional(),
    expires: Period.optional(),
    orderBy: TokenOrder,
    direction: Direction,
    page: PageRequest,
  }),
  output: pageOf(Token),
});
