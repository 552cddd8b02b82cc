import { digestOf, newSecret } from '@canopy/contracts';
import { Database } from '@canopy/database';
import { Background } from '@canopy/host';
import { Injectable } from '@nestjs/common';
import { linkMessage } from '../model/mail-texts';
import { sendLink } from '../rules/mailed-links';
import * as accounts from '../stores/accounts.store';
import * as attempts from '../stores/attempts.store';
import * as directory from '../stores/directory.store';
import * as links from '../stores/mailed-links.store';
import * as sessions from '../stores/sessions.store';
import { Mailer } from './mailer';

/** Mails one-time links, and sweeps away expired links, sessions and counts of attempts. */
@Injectable()
export class LinkSender {
  constructor(database: Database, mailer: Mailer, background: Background) {
    // A link's secret is generated only when its mail is sent, so that the database never stores
    // more than the secret's digest.
    database.operations.define(sendLink, async (_scope, id) => {
      const secret = newSecret('');
      const link = await links.setDigest(database.unscoped, id, digestOf(secret));
      if (!link) return;
      const { username, enterpriseOrganizationId: managerId } = link.details
        ? { ...link.details, enterpriseOrganizationId: null }
        : await accounts.get(database.unscoped, link.userId ?? 0);
      const manager = managerId
        ? (await directory.find(database.unscoped, managerId))?.path
        : undefined;
      await mailer.deliver(
        linkMessage({ purpose: link.purpose, to: link.email, username, secret, manager }),
      );
    });

    background.sweep('Forgetting expired links, sessions and attempts', async () => {
      await links.deleteExpired(database.unscoped);
      await sessions.deleteExpired(database.unscoped);
      await attempts.deleteExpired(database.unscoped);
    });
  }
}
