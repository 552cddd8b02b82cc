import { KeyObject, randomUUID, webcrypto } from 'node:crypto';
import { inflateRawSync } from 'node:zlib';
import { X509CertificateGenerator } from '@peculiar/x509';
import { SignedXml } from 'xml-crypto';
import type { Browser } from './browser';
import { ok, type Client, type Json } from './client';

export interface SigningKey {
  privateKey: string;
  /** The certificate in Base64, as metadata has it. */
  certificate: string;
}

export async function newSigningKey(): Promise<SigningKey> {
  const algorithm = {
    name: 'RSASSA-PKCS1-v1_5',
    hash: 'SHA-256',
    modulusLength: 2048,
    publicExponent: new Uint8Array([1, 0, 1]),
  };
  const keys = await webcrypto.subtle.generateKey(algorithm, true, ['sign', 'verify']);
  const certificate = await X509CertificateGenerator.createSelfSigned(
    { name: 'CN=Provider in tests', keys, signingAlgorithm: algorithm } as Json,
    webcrypto as Json,
  );
  return {
    privateKey: KeyObject.from(keys.privateKey).export({ type: 'pkcs8', format: 'pem' }) as string,
    certificate: certificate.toString('base64'),
  };
}

/** Whom an assertion is about. Each attribute value gets an element of its own, as Keycloak writes them. */
export interface Subject {
  nameId: string;
  attributes?: Record<string, string | string[]>;
}

/** The ways in which a test spoils a response. */
export interface Flaws {
  key?: SigningKey;
  signs?: 'Assertion' | 'Response' | 'nothing';
  /** Edits the XML before it is signed, and after. */
  before?: (xml: string) => string;
  after?: (xml: string) => string;
}

const escaped = (text: string) => text.replace(/[<>&"]/g, (each) => `&#${each.charCodeAt(0)};`);
export const minutesFromNow = (minutes: number) =>
  new Date(Date.now() + minutes * 60_000).toISOString();

/** A SAML provider that asserts whatever a test wants, as an Owner's own provider could. */
export class SamlProvider {
  constructor(
    readonly key: SigningKey,
    readonly entityId = `https://idp.example/${randomUUID()}`,
  ) {}

  metadata(keys = [this.key]) {
    const descriptors = keys.map(
      ({ certificate }) =>
        `<KeyDescriptor use="signing"><KeyInfo xmlns="http://www.w3.org/2000/09/xmldsig#"><X509Data><X509Certificate>${certificate}</X509Certificate></X509Data></KeyInfo></KeyDescriptor>`,
    );
    return `<?xml version="1.0" encoding="utf-8"?>
<EntityDescriptor xmlns="urn:oasis:names:tc:SAML:2.0:metadata" entityID="${this.entityId}">
<IDPSSODescriptor protocolSupportEnumeration="urn:oasis:names:tc:SAML:2.0:protocol">${descriptors.join('')}
<SingleSignOnService Binding="urn:oasis:names:tc:SAML:2.0:bindings:HTTP-Redirect" Location="https://idp.example/sso"/>
</IDPSSODescriptor></EntityDescriptor>`;
  }

  /** Adds this provider to an organization, and returns the connection. */
  connect(owner: Client, organization: Json, fields: object = {}) {
    const given = { name: 'Provider', protocol: 'saml', idp_metadata: this.metadata(), ...fields };
    return ok(owner.post(`organizations/${organization.id}/sso_connections`, given));
  }

  /** Returns the form that the provider posts in answer to Canopy's redirect, or with null on its own accord. */
  answer(
    connection: Json,
    redirect: string | null,
    { nameId, attributes = {} }: Subject,
    flaws: Flaws = {},
  ) {
    const query = redirect && new URL(redirect).searchParams;
    const request =
      query && inflateRawSync(Buffer.from(query.get('SAMLRequest'), 'base64')).toString();
    const inResponseTo = request ? `InResponseTo="${/ ID="([^"]+)"/.exec(request)[1]}"` : '';
    const statements = Object.entries(attributes).flatMap(([name, values]) =>
      [values]
        .flat()
        .map(
          (value) =>
            `<saml:Attribute Name="${name}"><saml:AttributeValue>${escaped(value)}</saml:AttributeValue></saml:Attribute>`,
        ),
    );
    const head = () => `ID="_${randomUUID()}" Version="2.0" IssueInstant="${minutesFromNow(0)}"`;
    const issuer = `<saml:Issuer>${this.entityId}</saml:Issuer>`;
    const xml = `<samlp:Response xmlns:samlp="urn:oasis:names:tc:SAML:2.0:protocol" xmlns:saml="urn:oasis:names:tc:SAML:2.0:assertion" ${head()} Destination="${connection.callback_url}" ${inResponseTo}>${issuer}
<samlp:Status><samlp:StatusCode Value="urn:oasis:names:tc:SAML:2.0:status:Success"/></samlp:Status>
<saml:Assertion ${head()}>${issuer}<saml:Subject>
<saml:NameID Format="urn:oasis:names:tc:SAML:2.0:nameid-format:persistent">${escaped(nameId)}</saml:NameID>
<saml:SubjectConfirmation Method="urn:oasis:names:tc:SAML:2.0:cm:bearer"><saml:SubjectConfirmationData Recipient="${connection.callback_url}" ${inResponseTo} NotOnOrAfter="${minutesFromNow(5)}"/></saml:SubjectConfirmation></saml:Subject>
<saml:Conditions NotBefore="${minutesFromNow(0)}" NotOnOrAfter="${minutesFromNow(5)}"><saml:AudienceRestriction><saml:Audience>${connection.entity_id}</saml:Audience></saml:AudienceRestriction></saml:Conditions>
<saml:AuthnStatement AuthnInstant="${minutesFromNow(0)}"/>
<saml:AttributeStatement>${statements.join('')}</saml:AttributeStatement></saml:Assertion></samlp:Response>`;

    const { before = String, after = String } = flaws;
    const SAMLResponse = Buffer.from(after(this.signed(before(xml), flaws))).toString('base64');
    return { SAMLResponse, ...(query && { RelayState: query.get('RelayState') }) };
  }

  /** Takes a browser through a whole sign-in, and returns the page at which it ends. */
  async signIn(
    browser: Browser,
    connection: Json,
    subject: Subject,
    flaws?: Flaws,
    start = connection.sign_in_url,
  ) {
    const begun = await browser.get(start);
    if (!begun.location) return begun;
    const form = this.answer(connection, begun.location, subject, flaws);
    return browser.follow(await browser.postAcrossSites(connection.callback_url, form));
  }

  /** Has the holder who is signed in to a browser agree to a link. `session` is that browser's. */
  async link(browser: Browser, connection: Json, subject: Subject, password: string, headers = {}) {
    const { url } = await this.signIn(browser, connection, subject);
    const session = await browser.api();
    const offer = Object.fromEntries(new URL(url).searchParams);
    return {
      session,
      response: await session.with(headers).post('user/sso_identities', { ...offer, password }),
    };
  }

  private signed(xml: string, { key = this.key, signs = 'Assertion' }: Flaws) {
    if (signs === 'nothing') return xml;
    const exclusive = 'http://www.w3.org/2001/10/xml-exc-c14n#';
    const xpath = `//*[local-name(.)='${signs}']`;
    const signer = new SignedXml({
      privateKey: key.privateKey,
      publicCert: `-----BEGIN CERTIFICATE-----\n${key.certificate}\n-----END CERTIFICATE-----`,
      signatureAlgorithm: 'http://www.w3.org/2001/04/xmldsig-more#rsa-sha256',
      canonicalizationAlgorithm: exclusive,
    });
    signer.addReference({
      xpath,
      digestAlgorithm: 'http://www.w3.org/2001/04/xmlenc#sha256',
      transforms: ['http://www.w3.org/2000/09/xmldsig#enveloped-signature', exclusive],
    });
    signer.computeSignature(xml, {
      location: { reference: `${xpath}/*[local-name(.)='Issuer']`, action: 'after' },
    });
    return signer.getSignedXml();
  }
}
