import { Bus } from '@canopy/bus';
import {
  ignoreFenced,
  invitationEvents,
  memberEvents,
  readInstanceSettings,
  shareEvents,
  type Scope,
} from '@canopy/contracts';
import { Database, type Transaction } from '@canopy/database';
import { Background } from '@canopy/host';
import { Injectable } from '@nestjs/common';
import { lockTreeExclusive } from '../rules/locks';
import { purgeSubtree } from '../rules/purge';
import { recountSeats } from '../rules/seats';
import * as invitations from '../stores/invitations.store';
import * as members from '../stores/members.store';
import * as membershipChanges from '../stores/membership-changes.store';
import * as nodes from '../stores/nodes.store';
import * as shares from '../stores/shares.store';
import { findOrganizationsDue } from '../stores/sweep.store';

/**
 * Deletes expired memberships, invitations and shares, and purges the groups and projects whose
 * retention period has ended. Access ends on the expiry date, whether or not the sweep has run.
 */
@Injectable()
export class Sweep {
  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
    background: Background,
  ) {
    background.sweep('Removing what has expired', (scope) => this.run(scope));
  }

  private async run(scope: Scope): Promise<void> {
    const { deletion_adjourned_period: days } = await this.bus.ask(
      readInstanceSettings,
      scope,
      null,
    );
    const due = await findOrganizationsDue(this.database.unscoped, days);
    for (const organizationId of due) {
      const here = { ...scope, organizationId };
      while (await this.database.within(here, (tx) => sweepOnce(tx, days)).catch(ignoreFenced));
    }
  }
}

/**
 * Deletes an organization's expired rows and purges at most one subtree, so that other writers can
 * take the tree lock between purges. Returns true if a subtree was purged.
 */
async function sweepOnce(tx: Transaction, retentionDays: number): Promise<boolean> {
  await lockTreeExclusive(tx);
  const expired = await members.removeExpired(tx);
  tx.emit(expired.map((before) => memberEvents.expired({ before })));
  await recountSeats(
    tx,
    expired.map(({ userId }) => userId),
  );
  tx.emit(
    (await invitations.removeExpired(tx)).map((before) => invitationEvents.expired({ before })),
  );
  await membershipChanges.removeOld(tx);
  tx.emit((await shares.removeExpired(tx)).map((before) => shareEvents.expired({ before })));
  const node = await nodes.findDueForPurge(tx, retentionDays);
  if (node) await purgeSubtree(tx, node);
  return node !== undefined;
}
