import { MAX_SAML_LENGTH } from '@canopy/contracts';
import type { SAML } from '@node-saml/node-saml';
import { ProviderError, type Assertion, type Received } from './claims';
import type { IdpMetadata, ServiceUrls } from './saml-metadata';
import { shortened } from './text';
import { at, everywhere, parseXml, type XmlElement } from './xml';

/** Entra documents no allowance for clocks that differ, so Canopy makes one. */
export const SAML_CLOCK_SKEW_MS = 3 * 60_000;

const EXPIRED = 'The assertion has expired, or has no expiry time';

/** No certificate of the connection signed the response, which may mean that the provider has a new one. */
export class SignatureError extends ProviderError {}

export interface SamlExchange extends IdpMetadata, ServiceUrls {
  /** The id of Canopy's request, which the response must name. */
  readonly requestId: string;
}

/** The library is loaded on first use, so that an installation without SAML spends no memory on it. */
async function libraryFor(exchange: SamlExchange): Promise<SAML> {
  const { SAML } = await import('@node-saml/node-saml');
  return new SAML({
    issuer: exchange.entityId,
    audience: exchange.entityId,
    callbackUrl: exchange.callbackUrl,
    entryPoint: exchange.idpSignInUrl,
    idpCert: exchange.idpCertificates,
    // With both of these off, the library needs a signature on either the response or the assertion.
    wantAuthnResponseSigned: false,
    wantAssertionsSigned: false,
    acceptedClockSkewMs: SAML_CLOCK_SKEW_MS,
    // Asking for a password or a format of NameID would lock out people who sign in otherwise.
    disableRequestedAuthnContext: true,
    identifierFormat: null,
    generateUniqueId: () => exchange.requestId,
  });
}

export async function samlRequestUrl(exchange: SamlExchange, relayState: string): Promise<string> {
  return (await libraryFor(exchange)).getAuthorizeUrlAsync(relayState, undefined, {});
}

/** Parses a posted response without checking its signature. Nothing in the result can be trusted. */
export function parseSamlResponse(base64: string): XmlElement {
  if (base64.length > MAX_SAML_LENGTH)
    throw new ProviderError(`The SAML response has more than ${MAX_SAML_LENGTH} characters`);
  const response = parseXml(Buffer.from(base64, 'base64').toString(), 'The SAML response');
  if (response.name !== 'Response') throw new ProviderError('The message is not a SAML response');
  return response;
}

function assertPlausible(response: XmlElement, { callbackUrl, requestId }: SamlExchange): void {
  const codes = everywhere(response, 'StatusCode').map(({ attributes }) =>
    attributes['Value']?.split(':').at(-1),
  );
  if (codes[0] !== 'Success') {
    const [message] = at(response, 'Status', 'StatusMessage');
    throw new ProviderError(
      `The provider refused the sign-in: ${shortened(message?.text ?? codes.join(', '))}`,
    );
  }
  if (everywhere(response, 'EncryptedAssertion').length > 0)
    throw new ProviderError(
      'The assertion is encrypted. Turn off assertion encryption at the provider',
    );
  if (everywhere(response, 'Assertion').length !== 1)
    throw new ProviderError('The SAML response must have exactly one assertion');
  // Each reference and transform costs a pass over the document, and two signatures need no more.
  if (['Signature', 'Reference', 'Transform'].some((name) => everywhere(response, name).length > 4))
    throw new ProviderError('The SAML response has too many signatures or transforms');
  const { Destination: destination = callbackUrl, InResponseTo: answered = requestId } =
    response.attributes;
  if (destination !== callbackUrl)
    throw new ProviderError(
      `The response is addressed to ${shortened(destination)}, and not to ${callbackUrl}`,
    );
  if (answered !== requestId) throw new ProviderError('The response answers another request');
}

/** Returns the assertion exactly as its signature covers it. */
async function signedAssertion(base64: string, exchange: SamlExchange): Promise<XmlElement> {
  const library = await libraryFor(exchange);
  const { profile } = await library
    .validatePostResponseAsync({ SAMLResponse: base64 })
    .catch((error: Error) => {
      if (/signature/i.test(error.message))
        throw new SignatureError(
          "The response is not signed by any of the provider's certificates",
        );
      if (/No valid subject confirmation/.test(error.message)) throw new ProviderError(EXPIRED);
      throw new ProviderError(`The assertion is not valid: ${shortened(error.message)}`);
    });
  return parseXml(profile?.getAssertionXml?.() ?? '', 'The assertion');
}

/** The library checks the audience and the conditions, but neither the issuer nor the recipient. */
function assertMeantForUs(assertion: XmlElement, exchange: SamlExchange): void {
  const issuer = at(assertion, 'Issuer')[0]?.text.trim() ?? '';
  if (issuer !== exchange.idpEntityId)
    throw new ProviderError(
      `The assertion comes from ${shortened(issuer)}, and not from ${exchange.idpEntityId}`,
    );

  const bearer = at(assertion, 'Subject', 'SubjectConfirmation')
    .filter(({ attributes }) => attributes['Method'] === 'urn:oasis:names:tc:SAML:2.0:cm:bearer')
    .flatMap((each) => at(each, 'SubjectConfirmationData'))
    .find(({ attributes }) => attributes['Recipient'] === exchange.callbackUrl);
  if (!bearer)
    throw new ProviderError(`The assertion does not name ${exchange.callbackUrl} as its recipient`);
  if (bearer.attributes['InResponseTo'] !== exchange.requestId)
    throw new ProviderError('The assertion does not answer the request of this sign-in');
  if (!(Date.parse(bearer.attributes['NotOnOrAfter'] ?? '') + SAML_CLOCK_SKEW_MS > Date.now()))
    throw new ProviderError(EXPIRED);
}

/** Checks a posted response, and returns what its assertion says. */
export async function readSamlResponse(base64: string, exchange: SamlExchange): Promise<Assertion> {
  assertPlausible(parseSamlResponse(base64), exchange);
  const assertion = await signedAssertion(base64, exchange);
  assertMeantForUs(assertion, exchange);

  const [nameId] = at(assertion, 'Subject', 'NameID');
  if (!nameId) throw new ProviderError('The assertion has no NameID');
  if (nameId.attributes['Format']?.endsWith(':transient'))
    throw new ProviderError(
      'The NameID is transient, so it names nobody twice. Have the provider send a persistent one',
    );

  // Keycloak repeats the element for each value.
  const received: Received = new Map([['NameID', [nameId.text.trim()]]]);
  for (const attribute of at(assertion, 'AttributeStatement', 'Attribute')) {
    const name = attribute.attributes['Name'] ?? '';
    const values = received.get(name) ?? [];
    received.set(name, values);
    values.push(...at(attribute, 'AttributeValue').map(({ text }) => text.trim()));
  }

  const end = Date.parse(
    at(assertion, 'AuthnStatement')[0]?.attributes['SessionNotOnOrAfter'] ?? '',
  );
  if (end <= Date.now())
    throw new ProviderError('The session that the assertion allows has ended already');
  return {
    subject: nameId.text.trim(),
    received,
    endsAt: end ? new Date(end).toISOString() : null,
  };
}
