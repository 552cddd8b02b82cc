import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { simpleParser, type ParsedMail } from 'mailparser';
import { SMTPServer } from 'smtp-server';
import type { Installation } from './installation';
import { eventually } from './wait';

interface Letter extends ParsedMail {
  /** The link in the text, and the secret at its end. */
  link: string | undefined;
  token: string | undefined;
}

/** Hands out each message to an address once, in the order of arrival. */
abstract class Inbox {
  private readonly taken = new Map<string, number>();

  abstract rawTo(address: string): Buffer[];

  async next(address: string): Promise<Letter> {
    const key = address.toLowerCase();
    const at = this.taken.get(key) ?? 0;
    this.taken.set(key, at + 1);
    const mail = await simpleParser(await eventually(() => this.rawTo(key)[at] ?? false));
    const link = /https?:\S+/.exec(mail.text)?.[0];
    return { ...mail, link, token: link?.split('/').at(-1) };
  }
}

/** The files that an installation with no SMTP server writes. */
export class MailFolder extends Inbox {
  constructor(private readonly installation: Installation) {
    super();
  }

  rawTo(address: string) {
    const folder = join(this.installation.dataDir, 'mail');
    const files = existsSync(folder)
      ? readdirSync(folder).filter((name) => name.endsWith('.eml'))
      : [];
    return files
      .sort()
      .map((name) => readFileSync(join(folder, name)))
      .filter((raw) => raw.toString().toLowerCase().includes(`\nto: ${address}`));
  }
}

/** A real SMTP server on loopback. */
export class MailServer extends Inbox {
  /** While set, every recipient is refused with this code. */
  refuseWith: number | null = null;
  refusals = 0;
  /** How long the server waits before it greets a client, and before it accepts a message. */
  delays = { greetingMs: 0, acceptanceMs: 0 };
  /** The name with which the latest sender greeted the server. */
  clientName: string;
  /** The passwords that clients have sent, although this server has no TLS. */
  readonly passwords: string[] = [];
  private readonly received: { to: string[]; raw: Buffer }[] = [];
  private readonly server = new SMTPServer({
    disabledCommands: ['STARTTLS'],
    authOptional: true,
    allowInsecureAuth: true,
    onAuth: ({ username, password }, _session, answer) => {
      this.passwords.push(password);
      answer(null, { user: username });
    },
    onConnect: (_session, answer) => void setTimeout(answer, this.delays.greetingMs),
    disableReverseLookup: true,
    closeTimeout: 100,
    onRcptTo: (_address, _session, answer) => {
      if (this.refuseWith) this.refusals++;
      answer(
        this.refuseWith && Object.assign(new Error('Refused'), { responseCode: this.refuseWith }),
      );
    },
    onData: async (stream, { envelope, hostNameAppearsAs }, answer) => {
      this.clientName = hostNameAppearsAs;
      this.received.push({
        to: envelope.rcptTo.map(({ address }) => address.toLowerCase()),
        raw: Buffer.concat(await stream.toArray()),
      });
      setTimeout(answer, this.delays.acceptanceMs);
    },
  });

  /** Answers with its URL. */
  async start() {
    // A client that is killed resets its connection.
    this.server.on('error', () => {});
    const listener = this.server.listen(0, '127.0.0.1');
    await once(listener, 'listening');
    return `smtp://127.0.0.1:${listener.address().port}`;
  }

  stop() {
    return new Promise((done) => this.server.close(done));
  }

  rawTo(address: string) {
    return this.received.filter(({ to }) => to.includes(address)).map(({ raw }) => raw);
  }
}
