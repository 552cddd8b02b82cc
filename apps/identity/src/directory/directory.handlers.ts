import { Bus, Handles } from '@canopy/bus';
import {
  actorOf,
  DEFAULT_ORGANIZATION_ID,
  directoryEntryEvents,
  forbidden,
  forgetOrganization,
  invalid,
  linkAccount,
  listOrganizations,
  listPlaces,
  notFound,
  placeOrganization,
  readAdoption,
  recordOrganization,
  recordPersonalNamespace,
  tokenEvents,
  type Answer,
  type Input,
  type Scope,
} from '@canopy/contracts';
import { Database } from '@canopy/database';
import { mayCreateOrganization } from '@canopy/policy';
import { Controller } from '@nestjs/common';
import { assertUnbound } from '../access/authorize';
import * as accounts from '../stores/accounts.store';
import { chooseCell } from './placement';
import { claimByEmailDomain, releaseAccountsOf } from '../rules/enterprise-claims';
import * as instance from '../stores/instance.store';
import { waitOutAuthenticationReuse } from '../rules/authentication-reuse';
import * as tokens from '../stores/tokens.store';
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
  async link(
    scope: Scope,
    { userId, cell, user }: Input<typeof linkAccount>,
  ): Answer<typeof linkAccount> {
    const linked = await this.database.within(scope, async (tx) => {
      // The share lock on the account keeps the organization's copy from missing a change. An
      // earlier change is in this reply, and a later change is propagated along the new link.
      const account = await accounts.findEvenIfDeleted(tx, userId, 'share');
      if (!account || account.ghost) throw notFound('User');
      if (account.state !== 'deleted') {
        await directory.link(tx, userId, { cell, organizationId: scope.organizationId }, user);
      }
      return account;
    });
    if (
      linked.needsOrganization &&
      user?.role &&
      scope.organizationId !== DEFAULT_ORGANIZATION_ID
    ) {
      await accounts.update(this.database.unscoped, userId, { needsOrganization: false });
      await waitOutAuthenticationReuse();
    }
    // An organization does not claim an account that one of its Owners has removed. So when a
    // person rejoins, check again whether their account should become an Enterprise User.
    if (user?.role && user.departures > 0 && linked.state !== 'deleted')
      await this.database.within(scope, async (tx) =>
        claimByEmailDomain(tx, await accounts.get(tx, userId, 'no key update')),
      );
    return linked;
  }

  @Handles(recordPersonalNamespace)
  async recordPersonalNamespace(
    scope: Scope,
    { userId, namespaceId }: Input<typeof recordPersonalNamespace>,
  ): Answer<typeof recordPersonalNamespace> {
    await this.database.within(scope, (tx) =>
      accounts.setPersonalNamespace(tx, userId, namespaceId),
    );
    return null;
  }

  @Handles(forgetOrganization)
  forget(scope: Scope): Answer<typeof forgetOrganization> {
    return this.database.within(scope, async (tx) => {
      await releaseAccountsOf(tx, scope.organizationId);
      const before = await directory.forget(tx, scope.organizationId);
      if (before) tx.emit(directoryEntryEvents.removed({ before }));
      await paths.releaseAllOfOrganization(tx, scope.organizationId);
      const revoked = await tokens.revokeAllBoundTo(tx, scope.organizationId);
      tx.emit(
        revoked.map((after) =>
          tokenEvents.revoked({ before: { ...after, revoked: false }, after }),
        ),
      );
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
