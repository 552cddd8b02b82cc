import { digestOf, Id, newSecret } from '@canopy/contracts';
import { Database, operation, sql, type Transaction } from '@canopy/database';
import { Background } from '@canopy/host';
import { Injectable } from '@nestjs/common';
import * as accounts from '../stores/accounts.store';
import * as directory from '../stores/directory.store';
import { Mailer } from '../mail/mailer';
import * as links from '../stores/mailed-links.store';
import { linkMessage } from '../model/mail-texts';

const sendLink = operation('send_link', Id);

export async function mailLink(tx: Transaction, link: links.NewLink): Promise<void> {
  tx.enqueue(sendLink, await links.insert(tx, link));
}

/** Asks the holder of an unconfirmed address to confirm it, by choosing a password if they have none. */
export function mailFirstLink(
  tx: Transaction,
  { id: userId, email, passwordHash }: accounts.AccountRow,
): Promise<void> {
  return mailLink(tx, { purpose: passwordHash ? 'confirm' : 'welcome', userId, email });
}

@Injectable()
export class MailedLinks {
  constructor(database: Database, mailer: Mailer, background: Background) {
    // The secret is made as the mail leaves, so that only its digest is ever stored.
    database.operations.define(sendLink, async (_scope, id) => {
      const secret = newSecret('');
      const link = await links.arm(database.unscoped, id, digestOf(secret));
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
      await database.unscoped.run(sql`delete from mailed_links where expires_at < now()`);
      await database.unscoped.run(sql`delete from sessions where expires_at < now()`);
      await database.unscoped.run(sql`delete from attempts where until < now()`);
    });
  }
}
