import { ssoPath, type Scope, type SsoConnection } from '@canopy/contracts';
import { describeCertificate, type ServiceUrls } from '../model/saml-metadata';
import type { ConnectionRow } from '../stores/sso-connections.store';

export function connectionView(connection: ConnectionRow): SsoConnection {
  return { ...connection, certificates: connection.idpCertificates.map(describeCertificate) };
}

export function serviceUrls(
  { organizationId }: Scope,
  baseUrl: string,
  { handle }: ConnectionRow,
): ServiceUrls {
  const entityId = baseUrl + ssoPath(organizationId, handle);
  return { entityId, callbackUrl: `${entityId}/callback` };
}
