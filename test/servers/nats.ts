import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { freePort } from '../support/stack';
import { eventually } from '../support/wait';
import type { Certificate } from './certificate';
import { Child } from './child';
import { usualNatsServer } from './programs';

const USERS = 'gateway identity organization namespace audit governance subscriber'.split(' ');
const NATS_PASSWORD = 'password-in-tests';

export interface NatsOptions {
  program?: string;
  /** A command that runs the server's own command. */
  prefix?: string[];
  listenOn?: string;
  /** Lines to add to the configuration. */
  more?: string;
  certificate?: Certificate;
}

/** A real NATS server with one of the files in `deploy/nats`. */
export class NatsServer {
  port: number;
  child: Child;

  constructor(
    readonly store: string,
    private file: string,
    public options: NatsOptions = {},
  ) {}

  url(user: string, host = '127.0.0.1') {
    const origin = this.options.certificate ? 'tls://%@localhost' : `nats://%@${host}`;
    return `${origin.replace('%', `${user}:${NATS_PASSWORD}`)}:${this.port}`;
  }

  async start(file = this.file) {
    const { program = usualNatsServer(), listenOn = '127.0.0.1', certificate } = this.options;
    this.port ??= await freePort();
    this.install(file);
    const tls = certificate
      ? ['--tls', '--tlscert', certificate.cert, '--tlskey', certificate.key]
      : [];
    const command = [
      ...(this.options.prefix ?? []),
      program,
      '-c',
      `${this.store}.conf`,
      '-a',
      listenOn,
      '-p',
      String(this.port),
      ...tls,
    ];
    const passwords = USERS.map((user) => [
      `CANOPY_NATS_${user.toUpperCase()}_PASSWORD`,
      NATS_PASSWORD,
    ]);
    const env = {
      PATH: process.env.PATH,
      ...Object.fromEntries(passwords),
      CANOPY_NATS_STORE: JSON.stringify(this.store),
    };
    rmSync(`${this.store}.log`, { force: true });
    this.child = new Child(`${this.store}.log`, command, { env }).start();
    await eventually(() => this.child.log.includes('Server is ready'));
    return this;
  }

  /** Has the running server read another file, which closes no connection. */
  async reload(file: string) {
    this.install(file);
    process.kill(this.child.pid, 'SIGHUP');
    await eventually(() => this.child.log.includes('Reloaded server configuration'));
  }

  /** Kills the server, deletes its streams, and starts it again. */
  async wipe() {
    await this.child.stop('SIGKILL');
    rmSync(this.store, { recursive: true, force: true });
    await this.start();
  }

  private install(file: string) {
    this.file = file;
    writeFileSync(
      `${this.store}.conf`,
      `${readFileSync(file, 'utf8')}\n${this.options.more ?? ''}`,
    );
  }
}
