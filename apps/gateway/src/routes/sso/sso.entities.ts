import {
  Id,
  SsoOutcome,
  ssoPath,
  SsoProtocol,
  SsoTest,
  Timestamp,
  type GroupLink,
  type SsoConnection,
  type SsoIdentity,
} from '@canopy/contracts';
import { z } from 'zod';
import type { RequestScope } from '../../scoping/scope';

const Nullable = z.string().nullable();

export const Connection = z
  .object({
    id: Id,
    name: z.string(),
    protocol: SsoProtocol,
    enabled: z.boolean(),
    create_accounts: z.boolean(),
    domains: z.array(z.string()),
    email_attribute: Nullable,
    name_attribute: Nullable,
    groups_attribute: Nullable,
    issuer: Nullable,
    client_id: Nullable,
    scopes: z.array(z.string()),
    idp_metadata_url: Nullable,
    idp_entity_id: Nullable,
    idp_sign_in_url: Nullable,
    idp_certificates: z.array(z.object({ sha256_fingerprint: z.string(), expires_at: Timestamp })),
    sign_in_url: z
      .string()
      .describe(
        'A GET redirects to the provider. It takes `next`, a local path to open afterwards',
      ),
    callback_url: z
      .string()
      .describe('The redirect URI of OpenID Connect, and the assertion consumer URL of SAML'),
    entity_id: Nullable.describe(
      "Canopy's SAML entity id for this connection, which is also its audience",
    ),
    sp_metadata_url: Nullable,
    created_at: Timestamp,
    updated_at: Timestamp,
  })
  .meta({ id: 'SsoConnection' });
export type Connection = z.infer<typeof Connection>;

export function signInUrl({ baseUrl, organizationId }: RequestScope, handle: string): string {
  return `${baseUrl}${ssoPath(organizationId, handle)}/sign_in`;
}

export function connectionEntity(scope: RequestScope, connection: SsoConnection): Connection {
  const base = scope.baseUrl + ssoPath(scope.organizationId, connection.handle);
  const isSaml = connection.protocol === 'saml';
  return {
    id: connection.id,
    name: connection.name,
    protocol: connection.protocol,
    enabled: connection.enabled,
    create_accounts: connection.createAccounts,
    domains: connection.domains,
    email_attribute: connection.emailAttribute,
    name_attribute: connection.nameAttribute,
    groups_attribute: connection.groupsAttribute,
    issuer: connection.issuer,
    client_id: connection.clientId,
    scopes: connection.scopes,
    idp_metadata_url: connection.idpMetadataUrl,
    idp_entity_id: connection.idpEntityId,
    idp_sign_in_url: connection.idpSignInUrl,
    idp_certificates: connection.certificates.map(({ fingerprint, expiresAt }) => ({
      sha256_fingerprint: fingerprint,
      expires_at: expiresAt,
    })),
    sign_in_url: signInUrl(scope, connection.handle),
    callback_url: `${base}/callback`,
    entity_id: isSaml ? base : null,
    sp_metadata_url: isSaml ? `${base}/metadata` : null,
    created_at: connection.createdAt,
    updated_at: connection.updatedAt,
  };
}

export const SignInOption = z
  .object({ name: z.string(), sign_in_url: z.string() })
  .meta({ id: 'SignInOption' });
export type SignInOption = z.infer<typeof SignInOption>;

export function signInOptions(
  scope: RequestScope,
  options: { name: string; handle: string }[],
): SignInOption[] {
  return options.map(({ name, handle }) => ({ name, sign_in_url: signInUrl(scope, handle) }));
}

export const Identity = z.object({
  connection_id: Id,
  connection_name: z.string(),
  user_id: Id,
  extern_uid: z.string().describe("The provider's id of the person"),
  groups: z.array(z.string()).describe("The groups that the person's latest sign-in listed"),
  created_at: Timestamp,
  last_sign_in_at: Timestamp.nullable(),
});

export function identityEntity(identity: SsoIdentity): z.infer<typeof Identity> {
  return {
    connection_id: identity.connectionId,
    connection_name: identity.connectionName,
    user_id: identity.userId,
    extern_uid: identity.subject,
    groups: identity.groups,
    created_at: identity.createdAt,
    last_sign_in_at: identity.lastSignInAt,
  };
}

export const TestResult = z
  .object({
    id: z.string(),
    state: SsoTest.shape.state,
    error: Nullable,
    received: SsoTest.shape.received.describe('Every claim or attribute that arrived'),
    understood: z
      .object({
        extern_uid: z.string(),
        email: Nullable,
        at_verified_domain: z.boolean(),
        name: Nullable,
        groups: z.array(z.string()),
        groups_complete: z.boolean(),
      })
      .nullable(),
    outcome: SsoOutcome.nullable().describe('How a real sign-in would have found the account'),
    roles: z
      .array(z.object({ name: z.string(), full_path: z.string(), access_level: z.int() }))
      .describe('The first 100 group links that match'),
  })
  .meta({ id: 'SsoTest' });
export type TestResult = z.infer<typeof TestResult>;

export function testResult(
  { claims, atVerifiedDomain, ...test }: SsoTest,
  links: GroupLink[],
): TestResult {
  return {
    ...test,
    understood: claims && {
      extern_uid: claims.subject,
      email: claims.email,
      at_verified_domain: atVerifiedDomain,
      name: claims.name,
      groups: claims.groups,
      groups_complete: claims.groupsComplete,
    },
    roles: links.map(({ name, fullPath, accessLevel }) => ({
      name,
      full_path: fullPath,
      access_level: accessLevel,
    })),
  };
}
