import { randomBytes } from 'node:crypto';
import { Handles } from '@canopy/bus';
import {
  createSsoConnection,
  listDirectoryFailures,
  listSsoConnections,
  MAX_SSO_CONNECTIONS,
  refused,
  removeSsoConnection,
  ssoConnectionEvents,
  updateSsoConnection,
  type Answer,
  type Input,
  type Scope,
} from '@canopy/contracts';
import { Database, type Transaction } from '@canopy/database';
import { Controller } from '@nestjs/common';
import { endAccess, syncRolesOf } from '../rules/directory';
import { assertActorIsOwner, lockAsOwner } from '../rules/roles';
import * as failures from '../stores/directory-failures.store';
import * as connections from '../stores/sso-connections.store';
import * as identities from '../stores/sso-identities.store';
import { assertComplete, ConnectionSettings, type Draft } from './connection-settings';
import { connectionView } from './views';

const DEFAULTS: Omit<Draft, 'handle' | 'protocol' | 'name'> = {
  enabled: true,
  createAccounts: true,
  domains: [],
  emailAttribute: null,
  nameAttribute: null,
  groupsAttribute: null,
  issuer: null,
  clientId: null,
  sealedSecret: null,
  scopes: [],
  idpMetadataUrl: null,
  idpEntityId: null,
  idpSignInUrl: null,
  idpCertificates: [],
  metadataReadAt: null,
};

async function assertAnotherIsEnabled(tx: Transaction, id: number): Promise<void> {
  if (!(await connections.findAll(tx)).some((other) => other.enabled && other.id !== id))
    throw refused('This is the last enabled connection. Turn off require_sso first');
}

/** A subject means nothing at another provider, where it could be another person's. */
async function assertSameProvider(
  tx: Transaction,
  before: connections.ConnectionRow,
  after: connections.ConnectionRow,
): Promise<void> {
  const providerOf = ({ issuer, idpEntityId }: Draft): string | null =>
    issuer?.replace(/\/$/, '') ?? idpEntityId;
  if (providerOf(before) === providerOf(after)) return;
  if ((await identities.findUserIds(tx, before.id)).length > 0)
    throw refused(
      'Accounts are linked to the present provider. Add a new connection for another provider',
    );
}

@Controller()
export class SsoConnectionsHandlers {
  constructor(
    private readonly database: Database,
    private readonly settings: ConnectionSettings,
  ) {}

  @Handles(listSsoConnections)
  async list(
    scope: Scope,
    { only, page }: Input<typeof listSsoConnections>,
  ): Answer<typeof listSsoConnections> {
    const found = await this.database.within(scope, (tx) => connections.list(tx, only, page));
    return { ...found, items: found.items.map(connectionView) };
  }

  @Handles(createSsoConnection)
  async create(
    scope: Scope,
    { protocol, ...changes }: Input<typeof createSsoConnection>,
  ): Answer<typeof createSsoConnection> {
    // Authorize before any request goes out on the actor's behalf.
    await this.database.within(scope, assertActorIsOwner);
    const blank = {
      ...DEFAULTS,
      protocol,
      name: changes.name,
      handle: randomBytes(12).toString('hex'),
    };
    const draft = { ...blank, ...(await this.settings.columnsFor(scope, blank, changes)) };
    assertComplete(draft);

    return this.database.within(scope, async (tx) => {
      await lockAsOwner(tx);
      if ((await connections.findAll(tx)).length >= MAX_SSO_CONNECTIONS)
        throw refused(`An organization can have ${MAX_SSO_CONNECTIONS} SSO connections`);
      const after = connectionView(await connections.insert(tx, draft));
      tx.emit(ssoConnectionEvents.created({ after }));
      return after;
    });
  }

  @Handles(updateSsoConnection)
  async update(
    scope: Scope,
    { id, changes, isRequired }: Input<typeof updateSsoConnection>,
  ): Answer<typeof updateSsoConnection> {
    const present = await this.database.within(scope, async (tx) => {
      await assertActorIsOwner(tx);
      return connections.get(tx, id);
    });
    const columns = await this.settings.columnsFor(scope, present, changes);

    return this.database.within(scope, async (tx) => {
      await lockAsOwner(tx);
      const before = await connections.get(tx, id);
      const saved = await connections.update(tx, id, columns);
      assertComplete(saved);
      await assertSameProvider(tx, before, saved);
      if (before.enabled && !saved.enabled) {
        if (isRequired) await assertAnotherIsEnabled(tx, id);
        tx.followUp(endAccess, { connectionId: id });
      }
      const after = {
        ...connectionView(saved),
        ...(changes.clientSecret && { clientSecretChanged: true }),
      };
      tx.emit(ssoConnectionEvents.updated({ before: connectionView(before), after }));
      return after;
    });
  }

  @Handles(removeSsoConnection)
  remove(
    scope: Scope,
    { id, isRequired }: Input<typeof removeSsoConnection>,
  ): Answer<typeof removeSsoConnection> {
    return this.database.within(scope, async (tx) => {
      await lockAsOwner(tx);
      const before = await connections.get(tx, id);
      if (isRequired && before.enabled) await assertAnotherIsEnabled(tx, id);
      const userIds = await identities.findUserIds(tx, id);
      await connections.remove(tx, id);
      tx.emit(ssoConnectionEvents.removed({ before: connectionView(before) }));
      tx.followUp(endAccess, { connectionId: id });
      await syncRolesOf(tx, userIds);
      return null;
    });
  }

  @Handles(listDirectoryFailures)
  failures(
    scope: Scope,
    filter: Input<typeof listDirectoryFailures>,
  ): Answer<typeof listDirectoryFailures> {
    return this.database.within(scope, (tx) => failures.list(tx, filter));
  }
}
