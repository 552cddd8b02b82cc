import { Bus, Handles } from '@canopy/bus';
import {
  actorOf,
  DEFAULT_ORGANIZATION_ID,
  directoryEntryEvents,
  forbidden,
  forgetOrganization,
  invalid,
  linkAccount,
  linkAccounts,
  listOrganizations,
  listPlaces,
  notFound,
  placeOrganization,
  readAdoption,
  recordOrganization,
  recordPersonalNamespace,
  recordPersonalNamespaces,
  type Answer,
  type Input,
  type Scope,
} from '@canopy/contracts';
import { byId, Database, only } from '@canopy/database';
import { mayCreateOrganization } from '@canopy/policy';
import { Controller } from '@nestjs/common';
import { assertUnbound } from '../access/authorize';
import * as accounts from '../stores/accounts.store';
import { chooseCell } from './placement';
import { claimByEmailDomain, releaseAccountsOf } from '../rules/enterprise-claims';
import * as instance from '../stores/instance.store';
import { waitOutAuthenticationReuse } from '../rules/authentication-reuse';
import { endAccessBoundHere } from '../rules/bound-access';
import * as directory from '../stores/directory.store';
import * as paths from '../stores/paths.store';

@Controller()
export class DirectoryHandlers {
  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
  ) {}

  @Handles(placeOrganization)
  async place(
    scope: Scope,
    { cell }: Input<typeof placeOrganization>,
  ): Answer<typeof placeOrganization> {
    const organizationId = await this.database.within(scope, async (tx) => {
      assertUnbound(scope);
      const actor = actorOf(scope);
      const { needsOrganization } = await accounts.get(tx, actor.id);
      if (!mayCreateOrganization(actor, needsOrganization, await instance.read(tx))) {
        throw forbidden('You have insufficient permissions to create organizations');
      }
      if (cell !== undefined && !actor.admin)
        throw forbidden('Only an administrator may choose a cell');
      if (cell !== undefined && !this.bus.cells.includes(cell))
        throw invalid('cell', 'does not exist');

      return directory.nextOrganizationId(tx);
    });
    return {
      organizationId,
      cell: cell ?? (await chooseCell(this.database.unscoped, this.bus, scope)),
    };
  }

  @Handles(recordOrganization)
  async record(
    scope: Scope,
    copy: Input<typeof recordOrganization>,
  ): Answer<typeof recordOrganization> {
    await this.database.within(scope, (tx) => directory.record(tx, copy));
    return null;
  }

  @Handles(linkAccount)
  async linkOne(
    scope: Scope,
    { cell, ...link }: Input<typeof linkAccount>,
  ): Answer<typeof linkAccount> {
    return only(await this.link(scope, { cell, links: [link] }));
  }

  @Handles(linkAccounts)
  async link(
    scope: Scope,
    { cell, links }: Input<typeof linkAccounts>,
  ): Answer<typeof linkAccounts> {
    const { organizationId } = scope;
    const linked = await this.database.within(scope, async (tx) => {
      // The share lock on an account keeps the organization's copy from missing a change. An
      // earlier change is in this reply, and a later change is propagated along the new link.
      const locked = byId(
        await accounts.lockShared(
          tx,
          links.map(({ userId }) => userId),
        ),
      );
      const found = links.map((link) => {
        const account = locked.get(link.userId);
        if (!account || account.ghost) throw notFound('User');
        return { ...link, account };
      });
      await directory.link(
        tx,
        { cell, organizationId },
        found.filter(({ account }) => account.state !== 'deleted'),
      );
      return found;
    });

    const joined = linked.filter(({ user }) => user?.role);
    const housed = joined.filter(({ account }) => account.needsOrganization);
    if (housed.length > 0 && organizationId !== DEFAULT_ORGANIZATION_ID) {
      for (const { userId } of housed)
        await accounts.update(this.database.unscoped, userId, { needsOrganization: false });
      await waitOutAuthenticationReuse();
    }
    // An organization does not claim an account that one of its Owners has removed. So when a
    // person rejoins, check again whether their account should become an Enterprise User.
    for (const { userId, user, account } of joined)
      if (user?.departures && account.state !== 'deleted')
        await this.database.within(scope, async (tx) =>
          claimByEmailDomain(tx, await accounts.get(tx, userId, 'no key update')),
        );
    return linked.map(({ account }) => account);
  }

  @Handles(recordPersonalNamespace)
  recordPersonalNamespace(
    scope: Scope,
    namespace: Input<typeof recordPersonalNamespace>,
  ): Answer<typeof recordPersonalNamespace> {
    return this.recordPersonalNamespaces(scope, [namespace]);
  }

  @Handles(recordPersonalNamespaces)
  async recordPersonalNamespaces(
    scope: Scope,
    namespaces: Input<typeof recordPersonalNamespaces>,
  ): Answer<typeof recordPersonalNamespaces> {
    await this.database.within(scope, (tx) => accounts.setPersonalNamespaces(tx, namespaces));
    return null;
  }

  @Handles(forgetOrganization)
  forget(scope: Scope): Answer<typeof forgetOrganization> {
    return this.database.within(scope, async (tx) => {
      await releaseAccountsOf(tx, scope.organizationId);
      const before = await directory.forget(tx, scope.organizationId);
      if (before) tx.emit(directoryEntryEvents.removed({ before }));
      await paths.releaseAllOfOrganization(tx, scope.organizationId);
      await endAccessBoundHere(tx);
      return null;
    });
  }

  @Handles(listPlaces)
  places(_scope: Scope, { userId }: Input<typeof listPlaces>): Answer<typeof listPlaces> {
    return directory.linksOf(this.database.unscoped, userId, { joined: true });
  }

  @Handles(readAdoption)
  adoption(): Answer<typeof readAdoption> {
    return directory.countAdoption(this.database.unscoped);
  }

  @Handles(listOrganizations)
  list(scope: Scope, filter: Input<typeof listOrganizations>): Answer<typeof listOrganizations> {
    return this.database.within(scope, (tx) => directory.list(tx, filter));
  }
}
