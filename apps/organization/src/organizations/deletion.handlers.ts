import { Bus, Handles } from '@canopy/bus';
import {
  DEFAULT_ORGANIZATION_ID,
  deleteOrganization,
  forgetOrganization,
  ignoreFenced,
  Organization,
  organizationEvents,
  purgeGovernance,
  purgeNamespaces,
  purgeOrganization,
  readInstanceSettings,
  refused,
  restoreOrganization,
  type Answer,
  type Input,
  type Scope,
} from '@canopy/contracts';
import { Database, operation, purgeRows, type Transaction } from '@canopy/database';
import { Background } from '@canopy/host';
import { isOlderThanDays } from '@canopy/policy';
import { Controller } from '@nestjs/common';
import { propagateOrganization } from '../rules/copies';
import { markDeleted } from '../rules/deletion';
import { lockAsOwner } from '../rules/roles';
import * as organizations from '../stores/organizations.store';

const purge = operation('purge', Organization);

@Controller()
export class DeletionHandlers {
  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
    background: Background,
  ) {
    database.operations.define(purge, (scope, organization) =>
      this.finishPurge(scope, organization),
    );
    background.sweep('Purging organizations', (scope) => this.purgeThoseDue(scope));
  }

  @Handles(deleteOrganization)
  delete(scope: Scope): Answer<typeof deleteOrganization> {
    return this.database.within(scope, async (tx) => {
      const before = await lockAsOwner(tx);
      if (before.id === DEFAULT_ORGANIZATION_ID)
        throw refused('The default organization cannot be deleted');
      if (before.deletedAt) throw refused('Organization has been already marked for deletion');

      await markDeleted(tx, before);
      return null;
    });
  }

  @Handles(restoreOrganization)
  restore(scope: Scope): Answer<typeof restoreOrganization> {
    return this.database.within(scope, async (tx) => {
      const before = await lockAsOwner(tx);
      if (!before.deletedAt) throw refused('Organization has not been marked for deletion');

      const after = await organizations.update(tx, { deletedAt: null });
      tx.emit(organizationEvents.restored({ before, after }));
      tx.followUp(propagateOrganization, {});
      return after;
    });
  }

  @Handles(purgeOrganization)
  purgeNow(
    scope: Scope,
    { path }: Input<typeof purgeOrganization>,
  ): Answer<typeof purgeOrganization> {
    return this.database.within(scope, async (tx) => {
      const organization = await lockAsOwner(tx);
      if (!organization.deletedAt) throw refused('Organization must be marked for deletion first.');
      if (path !== organization.path)
        throw refused('`full_path` is incorrect. You must enter the path of the organization.');
      await beginPurge(tx, organization);
      return null;
    });
  }

  private async purgeThoseDue(scope: Scope): Promise<void> {
    const { deletion_adjourned_period: days } = await this.bus.ask(
      readInstanceSettings,
      scope,
      null,
    );
    for (const organizationId of await organizations.findDueForPurge(
      this.database.unscoped,
      days,
    )) {
      await this.database
        .within({ ...scope, organizationId }, async (tx) => {
          const organization = await organizations.tryLock(tx);
          // Check again under the lock, because the organization may have been restored since the
          // sweep found it.
          if (organization && isOlderThanDays(organization.deletedAt, days))
            await beginPurge(tx, organization);
        })
        .catch(ignoreFenced);
    }
  }

  /**
   * Deletes an organization's data from each service. The directory frees the organization's paths
   * only after its groups and projects are gone. The audit service is not called, because it reacts
   * to the `purged` event.
   */
  private async finishPurge(scope: Scope, before: Organization): Promise<void> {
    await this.bus.ask(purgeNamespaces, scope, null);
    await this.bus.ask(purgeGovernance, scope, null);
    await this.bus.ask(forgetOrganization, scope, null);
    await this.database.within(scope, async (tx) => {
      if (!(await organizations.lockIfPurging(tx))) return;
      await purgeRows(tx);
      tx.emit(organizationEvents.purged({ before }));
    });
  }
}

async function beginPurge(tx: Transaction, organization: Organization): Promise<void> {
  await organizations.update(tx, { purging: true });
  tx.followUp(purge, organization);
}
