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

const Variables = MailVariables.extend(LinkVariables.shape);

export class MailOptions {
  readonly variables = readConfiguration(Variables);
}

/**
 * The time limit for sending one mail. It is shorter than the deadline of the `deliverMail` call.
 */
const LIMIT_MS = 20_000;
const TIMEOUTS = { connectionTimeout: 5_000, greetingTimeout: 5_000, socketTimeout: 10_000 };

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
    this.smtp = url ? createTransport({ url, pool: true, maxRequeues: 0, ...TIMEOUTS }) : null;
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
    let timer: NodeJS.Timeout | undefined;
    const overdue = new Promise(
      (_, reject) => (timer = setTimeout(() => reject(new Error('It took too long')), LIMIT_MS)),
    );
    try {
      await Promise.race([
        this.smtp ? this.smtp.sendMail(message) : this.writeFile(message),
        overdue,
      ]);
    } catch (err) {
      // A mail is dropped only if the SMTP server permanently rejects its recipient. Any other
      // failure is retried, because the operator may be able to fix its cause.
      const { responseCode = 0, command } = err as { responseCode?: number; command?: string };
      const final = responseCode >= 500 && command === 'RCPT TO';
      this.logger.warn(
        { err },
        final ? 'the mail server refused a recipient' : 'mail could not be sent',
      );
      if (!final) throw unavailable('mail cannot be sent just now');
    } finally {
      clearTimeout(timer);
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
