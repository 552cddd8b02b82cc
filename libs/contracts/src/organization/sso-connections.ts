import { z } from 'zod';
import { call, DEADLINES } from '../call';
import { pageOf, PageRequest } from '../paging';
import { Id, Nothing, Timestamp } from '../primitives';

export const MAX_SSO_CONNECTIONS = 20;

export const SsoProtocol = z.enum(['oidc', 'saml']);

export const SigningCertificate = z.object({
  /** The certificate's SHA-256 fingerprint. */
  fingerprint: z.string(),
  expiresAt: Timestamp,
});
export type SigningCertificate = z.infer<typeof SigningCertificate>;

/** The settings of a connection that an Owner writes and can read back. */
const Settings = z.object({
  name: z.string(),
  enabled: z.boolean(),
  createAccounts: z.boolean(),
  /** The verified domains that the provider speaks for. An empty list means all of them. */
  domains: z.array(z.string()),
  emailAttribute: z.string().nullable(),
  nameAttribute: z.string().nullable(),
  groupsAttribute: z.string().nullable(),
  issuer: z.string().nullable(),
  clientId: z.string().nullable(),
  scopes: z.array(z.string()),
  idpMetadataUrl: z.string().nullable(),
});

export const SsoConnection = Settings.extend({
  id: Id,
  /** The random part of the connection's URLs, which keeps a private organization's provider unknown. */
  handle: z.string(),
  protocol: SsoProtocol,
  idpEntityId: z.string().nullable(),
  idpSignInUrl: z.string().nullable(),
  certificates: z.array(SigningCertificate),
  createdAt: Timestamp,
  updatedAt: Timestamp,
});
export type SsoConnection = z.infer<typeof SsoConnection>;

export const SsoChanges = Settings.extend({
  clientSecret: z.string(),
  idpMetadata: z.string(),
}).partial();
export type SsoChanges = z.infer<typeof SsoChanges>;

/** Returns the path under which a connection's pages are served. */
export function ssoPath(organizationId: number, handle: string): string {
  return `/-/sso/${organizationId}/${handle}`;
}

const One = z.object({ id: Id });

export const listSsoConnections = call('organization.sso.list', {
  input: z.object({ only: Id.optional(), page: PageRequest }),
  output: pageOf(SsoConnection),
});

export const createSsoConnection = call('organization.sso.create', {
  input: SsoChanges.extend({ name: z.string(), protocol: SsoProtocol }),
  output: SsoConnection,
  deadlineMs: DEADLINES.long,
});

/** `isRequired` says that `require_sso` is on, so the last enabled connection must stay. */
export const updateSsoConnection = call('organization.sso.update', {
  input: One.extend({ changes: SsoChanges, isRequired: z.boolean() }),
  output: SsoConnection,
  deadlineMs: DEADLINES.long,
});

export const removeSsoConnection = call('organization.sso.remove', {
  input: One.extend({ isRequired: z.boolean() }),
  output: Nothing,
  deadlineMs: DEADLINES.long,
});

/** An account's link to the person whom one provider knows as `subject`. */
export const SsoIdentity = z.object({
  id: Id,
  connectionId: Id,
  connectionName: z.string(),
  userId: Id,
  subject: z.string(),
  groups: z.array(z.string()),
  createdAt: Timestamp,
  lastSignInAt: Timestamp.nullable(),
});
export type SsoIdentity = z.infer<typeof SsoIdentity>;

export const listSsoIdentities = call('organization.sso.list_identities', {
  input: z.object({ connectionId: Id.optional(), userId: Id.optional(), page: PageRequest }),
  output: pageOf(SsoIdentity),
});

/** Unlinks an identity, for an Owner or for the account's holder. */
export const unlinkSsoIdentity = call('organization.sso.unlink', {
  input: z.object({ connectionId: Id, userId: Id }),
  output: Nothing,
  deadlineMs: DEADLINES.long,
});

/**
 * Returns whether the actor has signed in through one of the organization's enabled connections.
 * For an administrator, it returns whether any Owner has.
 */
export const hasTriedSso = call('organization.sso.has_tried', {
  input: Nothing,
  output: z.boolean(),
});

export const MAX_LOGGED_FAILURES = 500;

/** The most failed sign-ins of one organization that are recorded in a minute. Anyone can cause them. */
export const MAX_FAILURES_A_MINUTE = 120;

export const DirectoryFailure = z.object({
  id: Id,
  kind: z.enum(['sign_in', 'scim', 'group_link']),
  /** The name of the connection, or the SCIM request. */
  source: z.string(),
  /** Whom the provider named, if that is known. */
  subject: z.string().nullable(),
  cause: z.string(),
  ip: z.string().nullable(),
  createdAt: Timestamp,
});
export type DirectoryFailure = z.infer<typeof DirectoryFailure>;

export const listDirectoryFailures = call('organization.sso.list_failures', {
  input: z.object({ kind: DirectoryFailure.shape.kind.optional(), page: PageRequest }),
  output: pageOf(DirectoryFailure),
});
