import { digestOf, type Scope } from '@canopy/contracts';
import { SecretsKey } from '@canopy/runtime';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import type * as OpenId from 'openid-client';
import { ProviderError, type Assertion } from '../model/claims';
import { isObject, shortened } from '../model/text';
import type { ConnectionRow } from '../stores/sso-connections.store';
import { ProviderFetch, type Fetch } from './provider-fetch';

/** The library is loaded on first use, so that an installation without OIDC spends no memory on it. */
const library = (): Promise<typeof OpenId> => import('openid-client');

/** Anyone can begin a sign-in, and that must not make Canopy flood the provider with requests. */
const DISCOVERY_REUSE_MS = 60_000;

const CLOCK_TOLERANCE_SECONDS = 180;

/** These claims serve the protocol, and say nothing about the person. */
const PROTOCOL_CLAIMS = ['nonce', 'at_hash', 'c_hash', 's_hash', '_claim_sources'];

export interface OidcExchange {
  readonly callbackUrl: string;
  readonly state: string;
  readonly verifier: string;
}

/** Names the use of the secrets key that encrypts one connection's client secret. */
export function clientSecretUse({ handle }: Pick<ConnectionRow, 'handle'>): string {
  return `client secret ${handle}`;
}

const nonceOf = (verifier: string): string => digestOf(`nonce ${verifier}`);

/** Finds the most telling words in the library's chain of errors. */
function explained(error: unknown): ProviderError {
  let message = '';
  for (let cause = error; cause instanceof Error; cause = cause.cause) {
    if (cause instanceof ProviderError) return cause;
    const { error: code, error_description: description } =
      cause as Partial<OpenId.ResponseBodyError>;
    if (code)
      return new ProviderError(
        `The provider refused: ${shortened([code, description ?? []].flat().join(', '))}`,
      );
    if ('status' in cause && cause.status === 401)
      return new ProviderError('The provider refused the client id or the client secret');
    message = cause.message;
  }
  return new ProviderError(`The provider's answer is not valid: ${shortened(message)}`);
}

function asTexts(value: unknown): string[] {
  return [value ?? []]
    .flat()
    .map((each) => (typeof each === 'string' ? each : JSON.stringify(each)));
}

/** Signs people in through an OpenID provider, by the authorization code flow with PKCE. */
@Injectable()
export class Oidc {
  private readonly discovered = new LRUCache<string, OpenId.ServerMetadata>({
    max: 100,
    ttl: DISCOVERY_REUSE_MS,
  });

  constructor(
    private readonly fetcher: ProviderFetch,
    private readonly key: SecretsKey,
  ) {}

  /** Reads a provider's discovery document, and checks that it is the issuer's own. */
  async discover(fetch: Fetch, issuer: string): Promise<OpenId.ServerMetadata> {
    const url = `${issuer.replace(/\/$/, '')}/.well-known/openid-configuration`;
    const response = await fetch(url, { headers: { accept: 'application/json' } });
    const document: unknown = await response.json().catch(() => null);
    if (!response.ok || !isObject(document))
      throw new ProviderError(
        `${url} answered ${response.status}, and not with a discovery document`,
      );
    const stated = typeof document['issuer'] === 'string' ? document['issuer'] : 'no issuer';
    if (stated.replace(/\/$/, '') !== issuer.replace(/\/$/, ''))
      throw new ProviderError(
        `The discovery document names ${shortened(stated)}, which differs from the issuer`,
      );
    for (const name of ['authorization_endpoint', 'token_endpoint', 'jwks_uri']) {
      const endpoint = document[name];
      if (typeof endpoint !== 'string' || !/^https?:/.test(endpoint) || !URL.canParse(endpoint))
        throw new ProviderError(`The discovery document has no valid ${name}`);
    }
    return document as OpenId.ServerMetadata;
  }

  async requestUrl(
    scope: Scope,
    connection: ConnectionRow,
    { callbackUrl, state, verifier }: OidcExchange,
    loginHint?: string,
  ): Promise<string> {
    const client = await library();
    const configuration = await this.configure(scope, connection);
    // Google refuses the scope `groups`, and Okta sends no groups without it.
    const offersGroups = asTexts(configuration.serverMetadata().scopes_supported).includes(
      'groups',
    );
    const usual = ['email', 'profile', ...(offersGroups ? ['groups'] : [])];
    return client.buildAuthorizationUrl(configuration, {
      redirect_uri: callbackUrl,
      scope: [
        ...new Set(['openid', ...(connection.scopes.length > 0 ? connection.scopes : usual)]),
      ].join(' '),
      state,
      nonce: nonceOf(verifier),
      code_challenge: await client.calculatePKCECodeChallenge(verifier),
      code_challenge_method: 'S256',
      ...(loginHint && { login_hint: loginHint }),
    }).href;
  }

  /** Redeems the code in a provider's answer, and returns the claims of its ID token and of userinfo. */
  async redeem(
    scope: Scope,
    connection: ConnectionRow,
    { callbackUrl, state, verifier }: OidcExchange,
    fields: Record<string, string>,
  ): Promise<Assertion> {
    const client = await library();
    const configuration = await this.configure(scope, connection);
    const tokens = await client
      .authorizationCodeGrant(
        configuration,
        new URL(`${callbackUrl}?${new URLSearchParams(fields).toString()}`),
        {
          expectedState: state,
          expectedNonce: nonceOf(verifier),
          pkceCodeVerifier: verifier,
        },
      )
      .catch((error: unknown) => Promise.reject(explained(error)));
    const idToken = tokens.claims() as OpenId.IDToken;

    // Okta leaves groups to userinfo, and Entra has them only in the ID token. The library refuses
    // userinfo about another subject.
    const userInfo = configuration.serverMetadata().userinfo_endpoint
      ? await client
          .fetchUserInfo(configuration, tokens.access_token, idToken.sub)
          .catch(() => null)
      : {};
    const groupsClaim = connection.groupsAttribute ?? 'groups';
    const received = new Map<string, string[]>();
    for (const [name, value] of [...Object.entries(idToken), ...Object.entries(userInfo ?? {})])
      if (!PROTOCOL_CLAIMS.includes(name))
        received.set(name, [...new Set([...(received.get(name) ?? []), ...asTexts(value)])]);
    const mayLackGroups = userInfo === null && !Object.hasOwn(idToken, groupsClaim);
    return { subject: idToken.sub, received, endsAt: null, mayLackGroups };
  }

  /** Each configuration is new, and so reads the provider's present signing keys. */
  private async configure(scope: Scope, connection: ConnectionRow): Promise<OpenId.Configuration> {
    const { issuer, clientId, sealedSecret, handle, updatedAt } = connection;
    if (!issuer || !clientId || !sealedSecret)
      throw new ProviderError('The connection lacks its issuer, client id or client secret');
    const client = await library();
    const fetch = await this.fetcher.guarded(scope);
    const cacheKey = `${handle} ${updatedAt}`;
    const server = this.discovered.get(cacheKey) ?? (await this.discover(fetch, issuer));
    if (!this.discovered.has(cacheKey)) this.discovered.set(cacheKey, server);

    const secret = this.key.unseal<string>(clientSecretUse(connection), sealedSecret);
    const takesPost = asTexts(server.token_endpoint_auth_methods_supported).includes(
      'client_secret_post',
    );
    const configuration = new client.Configuration(
      server,
      clientId,
      { [client.clockTolerance]: CLOCK_TOLERANCE_SECONDS },
      takesPost ? client.ClientSecretPost(secret) : client.ClientSecretBasic(secret),
    );
    configuration[client.customFetch] = (url, { method, headers, body }) =>
      fetch(url, {
        method,
        headers,
        body: body instanceof URLSearchParams ? body.toString() : undefined,
      });
    // The guarded `fetch` decides where plain HTTP may go.
    client.allowInsecureRequests(configuration);
    client.enableNonRepudiationChecks(configuration);
    return configuration;
  }
}
