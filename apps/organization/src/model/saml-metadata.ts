import { X509Certificate } from 'node:crypto';
import type { SigningCertificate } from '@canopy/contracts';
import { escapeHtml } from '@canopy/runtime';
import { ProviderError } from './claims';
import { at, everywhere, parseXml } from './xml';

const MAX_CERTIFICATES = 10;
const BINDINGS = 'urn:oasis:names:tc:SAML:2.0:bindings:';

export interface IdpMetadata {
  readonly idpEntityId: string;
  readonly idpSignInUrl: string;
  readonly idpCertificates: string[];
}

export function describeCertificate(base64: string): SigningCertificate {
  const { fingerprint256, validTo } = new X509Certificate(Buffer.from(base64, 'base64'));
  return { fingerprint: fingerprint256, expiresAt: new Date(validTo).toISOString() };
}

/** Reads a provider's metadata. Only its `IDPSSODescriptor` counts, because Entra adds other roles. */
export function readIdpMetadata(xml: string): IdpMetadata {
  const refuse = (problem: string): never => {
    throw new ProviderError(`The metadata ${problem}`);
  };
  const [entity, another] = everywhere(parseXml(xml, 'The metadata'), 'EntityDescriptor').filter(
    (each) => at(each, 'IDPSSODescriptor').length > 0,
  );
  if (!entity) return refuse('describes no SAML identity provider');
  if (another) refuse('describes several identity providers, and must describe one');
  const idpEntityId = entity.attributes['entityID']?.trim() || refuse('has no entityID');

  const services = at(entity, 'IDPSSODescriptor', 'SingleSignOnService');
  const service = services.find(
    ({ attributes }) => attributes['Binding'] === `${BINDINGS}HTTP-Redirect`,
  );
  const idpSignInUrl = service?.attributes['Location']?.trim() ?? '';
  if (!URL.canParse(idpSignInUrl) || !/^https?:/i.test(idpSignInUrl))
    refuse('has no http:// or https:// sign-in URL with the HTTP-Redirect binding');
  if (Math.max(idpEntityId.length, idpSignInUrl.length) > 1_024)
    refuse('has an entityID or a sign-in URL of more than 1,024 characters');

  const certificates = at(entity, 'IDPSSODescriptor', 'KeyDescriptor')
    .filter(({ attributes }) => attributes['use'] !== 'encryption')
    .flatMap((key) => at(key, 'KeyInfo', 'X509Data', 'X509Certificate'))
    .map(({ text }) => text.replace(/-----[A-Z ]+-----|\s/g, ''));
  const idpCertificates = [...new Set(certificates)];
  if (idpCertificates.length === 0) refuse('has no signing certificate');
  if (idpCertificates.length > MAX_CERTIFICATES)
    refuse(`has more than ${MAX_CERTIFICATES} signing certificates`);
  try {
    idpCertificates.forEach(describeCertificate);
  } catch {
    refuse('has a signing certificate that cannot be read');
  }
  return { idpEntityId, idpSignInUrl, idpCertificates };
}

/** Canopy's own addresses for one connection. Each connection has an audience of its own. */
export interface ServiceUrls {
  readonly entityId: string;
  readonly callbackUrl: string;
}

export function serviceMetadata({ entityId, callbackUrl }: ServiceUrls): string {
  return `<?xml version="1.0" encoding="UTF-8"?>
<EntityDescriptor xmlns="urn:oasis:names:tc:SAML:2.0:metadata" entityID="${escapeHtml(entityId)}">
  <SPSSODescriptor protocolSupportEnumeration="urn:oasis:names:tc:SAML:2.0:protocol" AuthnRequestsSigned="false" WantAssertionsSigned="true">
    <NameIDFormat>urn:oasis:names:tc:SAML:2.0:nameid-format:persistent</NameIDFormat>
    <NameIDFormat>urn:oasis:names:tc:SAML:1.1:nameid-format:emailAddress</NameIDFormat>
    <AssertionConsumerService index="0" isDefault="true" Binding="${BINDINGS}HTTP-POST" Location="${escapeHtml(callbackUrl)}"/>
  </SPSSODescriptor>
</EntityDescriptor>
`;
}
