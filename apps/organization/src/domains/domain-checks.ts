import { domainEvents, ignoreFenced, type Scope } from '@canopy/contracts';
import { Database, type Transaction } from '@canopy/database';
import { Background } from '@canopy/host';
import { isOlderThanDays } from '@canopy/policy';
import { Injectable } from '@nestjs/common';
import * as domains from '../stores/domains.store';
import * as organizations from '../stores/organizations.store';
import { Dns } from './dns';
import { GRACE_DAYS, RECHECK_DAYS, syncDomain } from './domains.rules';

const RETRY_DAYS = 0.25;

/**
 * Checks verified domains in DNS periodically, and removes domains that stay unverified. A domain
 * can change owners, so its verification lasts only while its TXT record remains.
 */
@Injectable()
export class DomainChecks {
  constructor(
    private readonly database: Database,
    private readonly dns: Dns,
    background: Background,
  ) {
    background.sweep('Checking domains', async (scope) => {
      for (const organizationId of await domains.findOrganizationsDue(database.unscoped))
        await this.check({ ...scope, organizationId }).catch(ignoreFenced);
    });
  }

  private async check(scope: Scope): Promise<void> {
    for (const { id, ...domain } of await this.database.within(scope, domains.findDue)) {
      const seen =
        domain.verifiedAt !== null &&
        (await this.dns.hasRecordOf({ id, ...domain }).catch(() => false));
      await this.database.within(scope, async (tx) => {
        if (!(await organizations.tryLock(tx))) return;
        const stillDue = (await domains.findDue(tx)).find((each) => each.id === id);
        if (stillDue) await record(tx, stillDue, seen);
      });
    }
  }
}

async function record(tx: Transaction, before: domains.DomainRow, seen: boolean): Promise<void> {
  if (!before.verifiedAt) {
    await domains.remove(tx, before.id);
    tx.emit(domainEvents.removed({ before }));
  } else if (seen) {
    await domains.markConfirmed(tx, before.id, RECHECK_DAYS);
  } else if (!isOlderThanDays(before.confirmedAt, GRACE_DAYS)) {
    await domains.scheduleCheck(tx, before.id, RETRY_DAYS);
  } else {
    const after = await domains.markUnverified(tx, before.id, GRACE_DAYS);
    tx.emit(domainEvents.lapsed({ before, after }));
    tx.followUp(syncDomain, before.domain);
  }
}
