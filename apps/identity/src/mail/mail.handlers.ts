import { Handles } from '@canopy/bus';
import { type Answer, type Input, reserveMail, type Scope } from '@canopy/contracts';
import { Database } from '@canopy/database';
import { Background } from '@canopy/host';
import { Controller } from '@nestjs/common';
import { reserve } from '../rules/mail-limit';
import { sendNotice } from '../rules/notices';
import { Mailer } from './mailer';
import * as organizationMail from '../stores/organization-mail.store';

@Controller()
export class MailHandlers {
  constructor(
    private readonly database: Database,
    mailer: Mailer,
    background: Background,
  ) {
    background.sweep('Forgetting the mail that organizations sent over an hour ago', () =>
      organizationMail.removeOld(database.unscoped),
    );
    database.operations.define(sendNotice, (_scope, mail) => mailer.deliver(mail));
  }

  @Handles(reserveMail)
  reserve(scope: Scope, { emails, dryRun }: Input<typeof reserveMail>): Answer<typeof reserveMail> {
    return this.database.within(scope, (tx) => reserve(tx, emails, { dryRun }));
  }
}
