import type { ReactNode } from 'react';
import type { SsoConnection } from '../api/types';
import { useOrganization } from '../context/organization-context';
import { Tag } from '../ui/tag';

export const CONNECTIONS = '/api/v4/organizations/{id}/sso_connections';
export const CONNECTION = `${CONNECTIONS}/{connection_id}` as const;

export const PROTOCOLS = { saml: 'SAML', oidc: 'OpenID Connect' };

/** Returns the path parameters of the API routes of one connection. */
export function useConnectionPath({ id }: { id: number }): { id: number; connection_id: number } {
  return { ...useOrganization().path, connection_id: id };
}

export function hasProvider({ issuer, idp_entity_id }: SsoConnection): boolean {
  return (issuer ?? idp_entity_id) !== null;
}

export function StateTag({ of }: { of: SsoConnection }): ReactNode {
  if (of.enabled) return <Tag tone="good">Enabled</Tag>;
  return <Tag tone="warn">{hasProvider(of) ? 'Disabled' : 'Not set up'}</Tag>;
}
