import { assertValid, invalid, type Scope, type SsoChanges } from '@canopy/contracts';
import { asciiDomain, nameProblem } from '@canopy/policy';
import { SecretsKey } from '@canopy/runtime';
import { Injectable } from '@nestjs/common';
import { ProviderError } from '../model/claims';
import { readIdpMetadata } from '../model/saml-metadata';
import type { ConnectionRow } from '../stores/sso-connections.store';
import { clientSecretUse, Oidc } from './oidc';
import { ProviderFetch } from './provider-fetch';
import { fetchIdpMetadata } from './saml-provider';

export type Draft = Omit<ConnectionRow, 'id' | 'createdAt' | 'updatedAt'>;

/** These Entra issuers stand for every tenant at once. */
const EVERY_TENANT =
  /^https:\/\/login\.microsoftonline\.[a-z]+\/(common|organizations|consumers)(\/|$)/i;

const OF_PROTOCOL = {
  oidc: {
    issuer: 'issuer',
    clientId: 'client_id',
    clientSecret: 'client_secret',
    scopes: 'scopes',
  },
  saml: { idpMetadata: 'idp_metadata', idpMetadataUrl: 'idp_metadata_url' },
} satisfies Record<string, Partial<Record<keyof SsoChanges, string>>>;

function urlProblem(text: string | null | undefined): string | false {
  if (!text) return false;
  if (!URL.canParse(text) || !/^https?:/i.test(text)) return 'must be an http:// or https:// URL';
  const { username, password } = new URL(text);
  return username + password !== '' && 'cannot contain a username or a password';
}

function assertWellFormed({ protocol }: Draft, changes: SsoChanges): void {
  for (const [key, name] of Object.entries(OF_PROTOCOL[protocol === 'oidc' ? 'saml' : 'oidc']))
    if (changes[key as keyof SsoChanges]?.toString())
      throw invalid(name, `does not apply to ${protocol}`);
  const { name, issuer, domains, scopes, idpMetadata, idpMetadataUrl } = changes;
  assertValid({
    name: name !== undefined && nameProblem(name),
    issuer: EVERY_TENANT.test(issuer ?? '')
      ? 'must name one tenant, and not all of them'
      : urlProblem(issuer),
    domains: domains?.some((domain) => !asciiDomain(domain)) && 'has an entry that is not a domain',
    scopes:
      scopes?.some((scope) => !/^[!#-[\]-~]+$/.test(scope)) && 'has an entry that is not a scope',
    idp_metadata_url:
      idpMetadata && idpMetadataUrl
        ? 'cannot be given together with idp_metadata'
        : urlProblem(idpMetadataUrl),
  });
}

/** A disabled connection may be incomplete, because a provider asks for Canopy's URLs before it gives its own. */
export function assertComplete(connection: Draft): void {
  const missing = (value: unknown): string | false =>
    connection.enabled && !value && 'is needed for an enabled connection';
  assertValid(
    connection.protocol === 'saml'
      ? { idp_metadata: missing(connection.idpEntityId) }
      : {
          issuer: missing(connection.issuer),
          client_id: missing(connection.clientId),
          client_secret: missing(connection.sealedSecret),
        },
  );
}

async function blamingField<T>(field: string, read: () => T | Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    throw error instanceof ProviderError
      ? invalid(field, `cannot be used. ${error.message}`)
      : error;
  }
}

/** Turns an Owner's changes to a connection into column values, asking the provider where needed. */
@Injectable()
export class ConnectionSettings {
  constructor(
    private readonly fetcher: ProviderFetch,
    private readonly oidc: Oidc,
    private readonly key: SecretsKey,
  ) {}

  async columnsFor(scope: Scope, present: Draft, changes: SsoChanges): Promise<Partial<Draft>> {
    assertWellFormed(present, changes);
    const { clientSecret, idpMetadata, ...plain } = changes;
    const { issuer, idpMetadataUrl, domains } = plain;
    const fetch = await this.fetcher.guarded(scope);
    const given = Object.entries(plain).filter(([, value]) => value !== undefined);
    const columns: Partial<Draft> = {
      ...Object.fromEntries(given),
      ...(domains && { domains: [...new Set(domains.map(asciiDomain))] }),
      ...(clientSecret && { sealedSecret: this.key.seal(clientSecretUse(present), clientSecret) }),
    };

    if (issuer !== undefined && issuer !== present.issuer) {
      // Otherwise an Owner could have the stored secret sent to a server of their own, and read it.
      if (present.sealedSecret && !clientSecret)
        throw invalid('client_secret', 'must be given again with a new issuer');
      if (issuer) await blamingField('issuer', () => this.oidc.discover(fetch, issuer));
    }
    if (idpMetadata)
      return {
        ...columns,
        ...(await blamingField('idp_metadata', () => readIdpMetadata(idpMetadata))),
        idpMetadataUrl: null,
      };
    if (!idpMetadataUrl) return columns;
    const metadata = await blamingField('idp_metadata_url', () =>
      fetchIdpMetadata(fetch, idpMetadataUrl),
    );
    return { ...columns, ...metadata, metadataReadAt: null };
  }
}
