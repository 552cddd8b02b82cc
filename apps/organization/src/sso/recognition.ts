import { Bus } from '@canopy/bus';
import {
  findAccounts,
  provideAccounts,
  type AccountCopy,
  type ProviderClaims,
  type Scope,
} from '@canopy/contracts';
import { Database, only, type Queries } from '@canopy/database';
import { domainOf } from '@canopy/policy';
import { Injectable } from '@nestjs/common';
import { ProviderError } from '../model/claims';
import { assertDomainAllowed } from '../rules/directory';
import * as domains from '../stores/domains.store';
import * as scimUsers from '../stores/scim-users.store';
import type { ConnectionRow } from '../stores/sso-connections.store';
import * as identities from '../stores/sso-identities.store';

export type Recognized =
  | { readonly outcome: 'sign_in' | 'link_managed'; readonly account: AccountCopy }
  | { readonly outcome: 'create_account' | 'ask_holder'; readonly account?: undefined };

/** Returns whether a connection speaks for a domain, which the organization must have verified. */
export async function speaksFor(
  tx: Queries,
  connection: ConnectionRow,
  domain: string,
): Promise<boolean> {
  if (connection.domains.length > 0 && !connection.domains.includes(domain)) return false;
  return domains.isVerified(tx, domain);
}

/** Returns the email address in a provider's claims if a verified domain proves it, or else null. */
export async function provenEmail(
  tx: Queries,
  connection: ConnectionRow,
  { email }: ProviderClaims,
): Promise<string | null> {
  return email && (await speaksFor(tx, connection, domainOf(email))) ? email : null;
}

/** Finds the account of the person whom a provider has signed in. */
@Injectable()
export class Recognition {
  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
  ) {}

  /**
   * Looks for an existing link, then for the person in SCIM, and then for their proven email address.
   * Only an account that the organization manages is linked without asking. A newcomer gets an
   * account here, unless `allowedDomains` is null, which only previews the outcome.
   */
  async recognize(
    scope: Scope,
    connection: ConnectionRow,
    claims: ProviderClaims,
    allowedDomains: string[] | null,
  ): Promise<Recognized> {
    const { subject, directoryId } = claims;
    const { identity, email, provisionedId } = await this.database.within(scope, async (tx) => {
      const email = await provenEmail(tx, connection, claims);
      return {
        email,
        identity: await identities.find(tx, connection.id, subject),
        provisionedId: await scimUsers.findAccountId(
          tx,
          [subject, directoryId ?? subject],
          [subject, email ?? subject],
        ),
      };
    });

    const knownId = identity?.userId ?? provisionedId;
    if (knownId) {
      const account = only(await this.bus.ask(findAccounts, scope, [knownId]));
      if (!account) throw new ProviderError('The account has been deleted');
      if (identity) return { outcome: 'sign_in', account };
      const isManaged = account.enterpriseOrganizationId === scope.organizationId && !account.admin;
      // SCIM serves the whole organization, but a connection may speak for some of its domains only.
      const isInReach =
        connection.domains.length === 0 || connection.domains.includes(account.emailDomain ?? '');
      return isManaged && isInReach
        ? { outcome: 'link_managed', account }
        : { outcome: 'ask_holder' };
    }
    if (!email) return { outcome: 'ask_holder' };

    const person = {
      email,
      name: claims.name ?? claims.username ?? email,
      username: claims.username ?? email,
    };
    const provide = async (mode: 'create' | 'find' | 'preview'): Promise<Recognized | null> => {
      const found = only(await this.bus.ask(provideAccounts, scope, [{ ...person, mode }]));
      if (!found) return null;
      return found.managed
        ? { outcome: 'link_managed', account: found.account }
        : { outcome: 'ask_holder' };
    };
    const existing = await provide(allowedDomains ? 'find' : 'preview');
    if (existing) return existing;
    if (!connection.createAccounts) return { outcome: 'ask_holder' };
    if (!allowedDomains) return { outcome: 'create_account' };
    assertDomainAllowed(allowedDomains, domainOf(email));
    return (await provide('create')) as Recognized;
  }
}
