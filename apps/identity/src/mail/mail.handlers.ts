import { Handles } from '@canopy/bus';
import { deliverMail, Mail, type Answer, type Scope } from '@canopy/contracts';
import { Database, operation } from '@canopy/database';
import { Controller } from '@nestjs/common';
import { Mailer } from './mailer';

/** For mail with no secret in it, which can wait in the queue as it is. */
export const sendNotice = operation('send_notice', Mail);

@Controller()
export class MailHandlers {
  constructor(
    database: Database,
    private readonly mailer: Mailer,
  ) {
    database.operations.define(sendNotice, (_scope, mail) => mailer.deliver(mail));
  }

  @Handles(deliverMail)
  async deliver(_scope: Scope, mail: Mail): Answer<typeof deliverMail> {
    await this.mailer.deliver(mail);
    return null;
  }
}
