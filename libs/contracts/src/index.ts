/*
 * All that Canopy's services know of each other, as zod schemas: every call, event and error. A
 * folder named for a service declares the calls that it serves; `directory/` and `relocation/`
 * declare those of the directory, moves and transfers; and `events/` declares every event.
 */

// `npm run generate` writes the exports below.
export * from './audit/audit-events';
export * from './audit/destinations';
export * from './audit/gitlab-shape';
export * from './audit/receipts';
export * from './call';
export * from './directory/directory';
export * from './errors';
export * from './event-envelope';
export * from './events/audit';
export * from './events/doctor';
export * from './events/entity';
export * from './events/governance';
export * from './events/identity';
export * from './events/namespace';
export * from './events/organization';
export * from './events/relocation';
export * from './governance/agents';
export * from './governance/approvals';
export * from './governance/compliance';
export * from './governance/dependencies';
export * from './governance/levels';
export * from './governance/lifecycle';
export * from './governance/merge-requests';
export * from './governance/policies';
export * from './governance/reports';
export * from './governance/vulnerabilities';
export * from './identity/accounts';
export * from './identity/credentials';
export * from './identity/enterprise';
export * from './identity/instance';
export * from './identity/mail';
export * from './identity/own-account';
export * from './identity/providers';
export * from './identity/secrets';
export * from './identity/sessions';
export * from './identity/tokens';
export * from './identity/two-factor';
export * from './letters';
export * from './namespace/access';
export * from './namespace/group-links';
export * from './namespace/invitations';
export * from './namespace/listings';
export * from './namespace/lookups';
export * from './namespace/members';
export * from './namespace/nodes';
export * from './namespace/people';
export * from './namespace/review';
export * from './namespace/seats';
export * from './namespace/settings';
export * from './organization/domains';
export * from './organization/organizations';
export * from './organization/profiles';
export * from './organization/scim';
export * from './organization/sso-connections';
export * from './organization/sso-sign-in';
export * from './organization/users';
export * from './paging';
export * from './primitives';
export * from './principal';
export * from './relocation/cells';
export * from './relocation/operations';
export * from './relocation/transfers';
export * from './scope';
