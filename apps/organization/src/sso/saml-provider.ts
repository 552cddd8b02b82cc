import { isDeepStrictEqual } from 'node:util';
import { ssoConnectionEvents, type Scope } from '@canopy/contracts';
import { Database } from '@canopy/database';
import { decodeTextFile } from '@canopy/runtime';
import { Injectable } from '@nestjs/common';
import { ProviderError, type Assertion } from '../model/claims';
import { readSamlResponse, samlRequestUrl, SignatureError, type SamlExchange } from '../model/saml';
import { readIdpMetadata, type IdpMetadata, type ServiceUrls } from '../model/saml-metadata';
import { logFailure } from '../rules/directory';
import * as organizations from '../stores/organizations.store';
import * as connections from '../stores/sso-connections.store';
import { ProviderFetch, type Fetch } from './provider-fetch';
import { connectionView } from './views';

const MAX_REDIRECTS = 3;

/** A sign-in reads the metadata URL again after this long, so that a withdrawn certificate stops working. */
const METADATA_LIFE_SECONDS = 3_600;

/** A signature by an unknown certificate has the metadata read sooner, but anyone can send one. */
const METADATA_RETRY_SECONDS = 10;

export async function fetchIdpMetadata(fetch: Fetch, first: string): Promise<IdpMetadata> {
  for (let [url, redirects] = [first, 0]; ; redirects++) {
    const response = await fetch(url);
    if (response.ok)
      return readIdpMetadata(decodeTextFile(Buffer.from(await response.arrayBuffer()), 'XML').text);
    const location = response.headers.get('location');
    if (!location || !URL.canParse(location, url) || redirects === MAX_REDIRECTS)
      throw new ProviderError(`The metadata URL answered ${response.status}`);
    url = new URL(location, url).href;
  }
}

type Request = ServiceUrls & { readonly requestId: string };

function exchangeOf(connection: connections.ConnectionRow, request: Request): SamlExchange {
  const { idpEntityId, idpSignInUrl, idpCertificates } = connection;
  if (!idpEntityId || !idpSignInUrl)
    throw new ProviderError("The connection lacks its provider's metadata");
  return { ...request, idpEntityId, idpSignInUrl, idpCertificates };
}

/** Signs people in through a SAML provider, and follows its certificates as they roll over. */
@Injectable()
export class SamlProvider {
  constructor(
    private readonly database: Database,
    private readonly fetcher: ProviderFetch,
  ) {}

  async requestUrl(
    connection: connections.ConnectionRow,
    request: Request,
    state: string,
  ): Promise<string> {
    return samlRequestUrl(exchangeOf(connection, request), state);
  }

  async read(
    scope: Scope,
    stored: connections.ConnectionRow,
    request: Request,
    response: string,
  ): Promise<Assertion> {
    const connection = await this.refreshed(scope, stored, METADATA_LIFE_SECONDS);
    try {
      return await readSamlResponse(response, exchangeOf(connection, request));
    } catch (error) {
      if (!(error instanceof SignatureError)) throw error;
      const newer = await this.refreshed(scope, connection, METADATA_RETRY_SECONDS);
      if (isDeepStrictEqual(newer.idpCertificates, connection.idpCertificates)) throw error;
      return readSamlResponse(response, exchangeOf(newer, request));
    }
  }

  /** Reads the metadata URL if that is due. If it cannot be read, the stored certificates stay. */
  private async refreshed(
    scope: Scope,
    connection: connections.ConnectionRow,
    afterSeconds: number,
  ): Promise<connections.ConnectionRow> {
    const { id, idpMetadataUrl: url } = connection;
    if (
      !url ||
      !(await this.database.within(scope, (tx) =>
        connections.claimMetadataRead(tx, id, afterSeconds),
      ))
    )
      return connection;
    try {
      const metadata = await fetchIdpMetadata(await this.fetcher.guarded(scope), url);
      if (metadata.idpEntityId !== connection.idpEntityId)
        throw new ProviderError('The metadata URL now describes another provider');
      return await this.save(scope, connection, metadata);
    } catch (error) {
      if (!(error instanceof ProviderError)) throw error;
      const cause = `The stored certificates stay in use. ${error.message}`;
      await this.database.within(scope, (tx) =>
        logFailure(tx, { kind: 'sign_in', source: connection.name, subject: null, cause }),
      );
      return connection;
    }
  }

  private save(
    scope: Scope,
    { id, idpMetadataUrl }: connections.ConnectionRow,
    metadata: IdpMetadata,
  ): Promise<connections.ConnectionRow> {
    return this.database.within(scope, async (tx) => {
      await organizations.lock(tx);
      const before = await connections.get(tx, id);
      if (
        before.idpMetadataUrl !== idpMetadataUrl ||
        isDeepStrictEqual(before, { ...before, ...metadata })
      )
        return before;
      const after = await connections.update(tx, id, { ...metadata });
      tx.emit(
        ssoConnectionEvents.updated({
          before: connectionView(before),
          after: connectionView(after),
        }),
      );
      return after;
    });
  }
}
