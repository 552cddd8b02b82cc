import { randomUUID } from 'node:crypto';
import { mkdir, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { unavailable, type Mail } from '@canopy/contracts';
import { mailboxOf } from '@canopy/policy';
import { LinkVariables, Logger, MailVariables, readConfiguration } from '@canopy/runtime';
import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import { createTransport } from 'nodemailer';
import type { z } from 'zod';
import { renderMail } from './layout';
import { greetingName, isUnknownRecipient, withDefaults } from './smtp';

const Variables = MailVariables.extend(LinkVariables.shape);

export class MailOptions {
  readonly variables = readConfiguration(Variables);
}

/**
 * Sends mail over SMTP, or writes `.eml` files if no SMTP server is configured. The mailer has no
 * queue, so its callers must retry a delivery that fails.
 */
@Injectable()
export class Mailer implements OnModuleDestroy {
  private readonly variables: z.output<typeof Variables>;
  private readonly smtp;
  private readonly composer = createTransport({ streamTransport: true, buffer: true });

  constructor(
    { variables }: MailOptions,
    private readonly logger: Logger,
  ) {
    this.variables = variables;
    const url = variables.CANOPY_SMTP_URL;
    const name = greetingName(variables.CANOPY_EXTERNAL_URL, variables.CANOPY_MAIL_FROM);
    this.smtp = url
      ? createTransport({ url: withDefaults(url, name), pool: true, maxRequeues: 0 })
      : null;
  }

  async deliver(mail: Mail): Promise<void> {
    const { CANOPY_MAIL_FROM: from, CANOPY_EXTERNAL_URL: baseUrl = 'http://127.0.0.1:8080' } =
      this.variables;
    const message = {
      from,
      to: { name: '', address: mailboxOf(mail.to) },
      subject: mail.subject,
      ...renderMail(mail, baseUrl),
    };
    try {
      await (this.smtp ? this.smtp.sendMail(message) : this.writeFile(message));
    } catch (err) {
      const final = isUnknownRecipient(err as object);
      this.logger.warn(
        { err },
        final ? 'the mail server refused a recipient' : 'mail could not be sent',
      );
      if (!final) throw unavailable('mail cannot be sent just now');
    }
  }

  onModuleDestroy(): void {
    this.smtp?.close();
  }

  private async writeFile(message: Parameters<typeof this.composer.sendMail>[0]): Promise<void> {
    const folder = this.variables.CANOPY_MAIL_DIR;
    if (!folder) throw new Error('Neither CANOPY_SMTP_URL nor CANOPY_MAIL_DIR is set');
    const path = join(folder, `${Date.now()}-${randomUUID()}`);
    await mkdir(folder, { recursive: true, mode: 0o700 });
    await writeFile(path, (await this.composer.sendMail(message)).message as Buffer, {
      mode: 0o600,
    });
    await rename(path, `${path}.eml`);
  }
}
