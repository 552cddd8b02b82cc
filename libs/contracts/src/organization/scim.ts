import { z } from 'zod';
import { call, DEADLINES } from '../call';
import { pageOf, PageRequest } from '../paging';
import { Attributes, Id, Nothing, Timestamp } from '../primitives';

export const MAX_SCIM_TOKENS = 10;
export const MAX_SCIM_PAGE = 200;
export const MAX_SCIM_OPERATIONS = 1_000;

/** The most characters that one SCIM user may take as JSON. */
export const MAX_SCIM_USER_LENGTH = 32_000;

export const SCIM_SCHEMAS = {
  User: 'urn:ietf:params:scim:schemas:core:2.0:User',
  Group: 'urn:ietf:params:scim:schemas:core:2.0:Group',
  enterprise: 'urn:ietf:params:scim:schemas:extension:enterprise:2.0:User',
} as const;

export const ScimToken = z.object({
  id: Id,
  name: z.string(),
  createdBy: Id,
  createdAt: Timestamp,
  lastUsedAt: Timestamp.nullable(),
});
export type ScimToken = z.infer<typeof ScimToken>;

export const listScimTokens = call('organization.scim.list_tokens', {
  input: z.object({ page: PageRequest }),
  output: pageOf(ScimToken),
});

export const createScimToken = call('organization.scim.create_token', {
  input: z.object({ name: z.string() }),
  output: ScimToken.extend({ secret: z.string() }),
});

export const revokeScimToken = call('organization.scim.revoke_token', {
  input: z.object({ id: Id }),
  output: Nothing,
});

/* The remaining calls have no actor. The SCIM token with this digest is their authority. */
const WithToken = z.object({ digest: z.string() });

export const checkScimToken = call('organization.scim.check_token', {
  input: WithToken,
  output: Nothing,
});

export const ScimResource = z.object({
  id: z.string(),
  /** The resource without `id`, `schemas` and `meta`, as the directory sent it. */
  attributes: Attributes,
  createdAt: Timestamp,
  updatedAt: Timestamp,
});
export type ScimResource = z.infer<typeof ScimResource>;

export const findScimResources = call('organization.scim.find', {
  input: WithToken.extend({
    type: z.enum(['User', 'Group']),
    id: z.string().optional(),
    filter: z.string().optional(),
    offset: z.int(),
    limit: z.int(),
    withMembers: z.boolean(),
  }),
  output: z.object({ items: z.array(ScimResource), total: z.int() }),
  deadlineMs: DEADLINES.long,
});

/** `body` is the request's body: a whole resource, or a `PatchOp`. */
export const ScimWrite = WithToken.extend({
  method: z.enum(['POST', 'PUT', 'PATCH', 'DELETE']),
  id: z.string().optional(),
  body: Attributes,
});
export type ScimWrite = z.infer<typeof ScimWrite>;

/** Returns the user, or null once it is deleted. */
export const writeScimUser = call('organization.scim.write_user', {
  input: ScimWrite.extend({ allowedDomains: z.array(z.string()) }),
  output: ScimResource.nullable(),
  deadlineMs: DEADLINES.long,
});

/** Returns the group after a POST or a PUT. A PATCH returns null, and so never reads all members. */
export const writeScimGroup = call('organization.scim.write_group', {
  input: ScimWrite,
  output: ScimResource.nullable(),
  deadlineMs: DEADLINES.long,
});
