import { Handles } from '@canopy/bus';
import {
  beginSso,
  digestOf,
  ignoreFenced,
  listSignInOptions,
  newSecret,
  notFound,
  readSamlMetadata,
  receiveSso,
  type Answer,
  type Input,
  type Scope,
} from '@canopy/contracts';
import { Database } from '@canopy/database';
import { Background } from '@canopy/host';
import { Controller } from '@nestjs/common';
import { ProviderError, understand, type Assertion } from '../model/claims';
import { parseSamlResponse } from '../model/saml';
import { serviceMetadata } from '../model/saml-metadata';
import * as attempts from '../stores/sso-attempts.store';
import * as connections from '../stores/sso-connections.store';
import { Oidc } from './oidc';
import { speaksFor } from './recognition';
import { DISABLED, Refusals } from './refusals';
import { SamlProvider } from './saml-provider';
import { TestSignIns } from './test-sign-ins';
import { serviceUrls } from './views';

/** The id of a SAML request must not begin with a digit. */
const requestIdOf = (verifier: string): string => `_${digestOf(`request ${verifier}`)}`;

/** Sends a browser to a provider, and checks the answer that the browser brings back. */
@Controller()
export class SsoExchangeHandlers {
  constructor(
    private readonly database: Database,
    private readonly oidc: Oidc,
    private readonly saml: SamlProvider,
    private readonly refusals: Refusals,
    private readonly tests: TestSignIns,
    background: Background,
  ) {
    background.sweep('Forgetting unfinished sign-ins', async (scope) => {
      for (const organizationId of await attempts.findOrganizationsWithExpired(database.unscoped))
        await database
          .within({ ...scope, organizationId }, attempts.deleteExpired)
          .catch(ignoreFenced);
    });
  }

  @Handles(listSignInOptions)
  options(
    scope: Scope,
    { domain }: Input<typeof listSignInOptions>,
  ): Answer<typeof listSignInOptions> {
    return this.database.within(scope, async (tx) => {
      const options = [];
      for (const each of await connections.findAll(tx))
        if (each.enabled && (domain === null || (await speaksFor(tx, each, domain))))
          options.push(each);
      return options;
    });
  }

  @Handles(readSamlMetadata)
  async metadata(
    scope: Scope,
    { handle, baseUrl }: Input<typeof readSamlMetadata>,
  ): Answer<typeof readSamlMetadata> {
    const connection = await this.connectionAt(scope, handle);
    if (connection.protocol !== 'saml') throw notFound('SSO Connection');
    return serviceMetadata(serviceUrls(scope, baseUrl, connection));
  }

  @Handles(beginSso)
  async begin(scope: Scope, input: Input<typeof beginSso>): Answer<typeof beginSso> {
    const { handle, baseUrl, browserDigest, next, loginHint, testId = null } = input;
    const connection = await this.connectionAt(scope, handle);
    if (testId && !(await this.tests.isPending(scope, connection, testId)))
      return { step: 'refused', reason: 'This test has been used or has expired' };
    if (!testId && !connection.enabled) return { step: 'refused', reason: DISABLED };

    const [state, verifier] = [newSecret(''), newSecret('')];
    const urls = serviceUrls(scope, baseUrl, connection);
    try {
      const url = await (connection.protocol === 'saml'
        ? this.saml.requestUrl(connection, { ...urls, requestId: requestIdOf(verifier) }, state)
        : this.oidc.requestUrl(scope, connection, { ...urls, state, verifier }, loginHint));
      const attempt = { connectionId: connection.id, browserDigest, verifier, next, testId };
      await this.database.within(scope, (tx) =>
        attempts.insert(tx, { ...attempt, stateDigest: digestOf(state) }),
      );
      return { step: 'redirect', url };
    } catch (error) {
      return testId
        ? this.tests.fail(scope, testId, error)
        : this.refusals.record(scope, connection, error);
    }
  }

  @Handles(receiveSso)
  async receive(scope: Scope, input: Input<typeof receiveSso>): Answer<typeof receiveSso> {
    const connection = await this.connectionAt(scope, input.handle);
    const { SAMLResponse: response = '', RelayState: relayState, state: oidcState } = input.fields;
    const isSaml = connection.protocol === 'saml';
    const state = (isSaml ? relayState : oidcState) ?? '';
    const attempt = await this.database.within(scope, (tx) =>
      attempts.takeForAnswer(tx, connection.id, digestOf(state)),
    );

    try {
      if (!attempt) {
        if (isSaml && !parseSamlResponse(response).attributes['InResponseTo'])
          return { step: 'restart' };
        throw new ProviderError(
          'This sign-in has been used or has expired, or Canopy did not begin it',
        );
      }
      const assertion = await this.read(scope, connection, input, { ...attempt, state });
      if (attempt.testId)
        return await this.tests.finish(scope, connection, attempt.testId, assertion);
      const claims = understand(connection, assertion);
      const ticket = newSecret('');
      await this.database.within(scope, (tx) =>
        attempts.saveAnswer(tx, attempt.stateDigest, digestOf(ticket), claims),
      );
      return { step: 'finish', ticket };
    } catch (error) {
      return attempt?.testId
        ? this.tests.fail(scope, attempt.testId, error)
        : this.refusals.record(scope, connection, error);
    }
  }

  private read(
    scope: Scope,
    connection: connections.ConnectionRow,
    { baseUrl, fields }: Input<typeof receiveSso>,
    { state, verifier }: { state: string; verifier: string },
  ): Promise<Assertion> {
    const urls = serviceUrls(scope, baseUrl, connection);
    return connection.protocol === 'saml'
      ? this.saml.read(
          scope,
          connection,
          { ...urls, requestId: requestIdOf(verifier) },
          fields['SAMLResponse'] ?? '',
        )
      : this.oidc.redeem(scope, connection, { ...urls, state, verifier }, fields);
  }

  private connectionAt(scope: Scope, handle: string): Promise<connections.ConnectionRow> {
    return this.database.read(scope, (tx) => connections.getByHandle(tx, handle));
  }
}
