import { resolve } from 'node:path';
import { Pool } from 'pg';
import { ok } from '../support/client';
import { DnsServer } from '../support/dns';
import { MailServer } from '../support/mail';
import { operations, type Operation } from '../support/openapi';
import { newSigningKey, type SigningKey } from '../support/saml-provider';
import { CLI, Stack } from '../support/stack';
import { eventually } from '../support/wait';

/** The services whose stored operations send mail or change who has access. */
const SERVICES = ['organization', 'identity', 'namespace'] as const;

/** An installation with its own mail and DNS servers, which all worlds share. */
export class Laboratory {
  readonly dns = new DnsServer();
  readonly smtp = new MailServer();
  stack: Stack;
  routes: Operation[];
  signingKey: SigningKey;
  private readonly databases = new Map<string, Pool>();
  private worlds = 0;

  async start() {
    this.stack = new Stack([], {
      CANOPY_SMTP_URL: await this.smtp.start(),
      CANOPY_DNS_SERVERS: await this.dns.start(),
      // Each world names a client address of its own, so that no world throttles another.
      CANOPY_TRUSTED_PROXIES: '127.0.0.1',
      CANOPY_LOG_LEVEL: 'warn',
    });
    this.stack.program = resolve(process.env.CANOPY_BOUNDARY_PROGRAM ?? CLI);
    await this.stack.start();
    this.signingKey = await newSigningKey();
    await ok(this.stack.root.put('application/settings', { signup_enabled: true }));
    this.routes = await operations(this.stack.anonymous);
    for (const { service, admin_url } of this.stack.runtime.databases) {
      const pool = new Pool({ connectionString: admin_url, max: 2, idleTimeoutMillis: 0 });
      pool.on('error', () => {});
      this.databases.set(service, pool);
    }
  }

  async stop() {
    await Promise.all([...this.databases.values()].map((pool) => pool.end()));
    await this.stack.destroy();
    await Promise.all([this.smtp.stop(), this.dns.stop()]);
  }

  /** A number that no other world has. */
  nextWorld() {
    return ++this.worlds;
  }

  async query(service: (typeof SERVICES)[number], text: string, values: unknown[]) {
    return (await this.databases.get(service).query(text, values)).rows;
  }

  /** Waits until the work that calls from one client address have left behind is done, mail included. */
  async finishWorkOf(clientAddress: string) {
    for (const service of SERVICES) {
      const text = `select from operations where origin ->> 'ip' = $1 limit 1`;
      await eventually(async () => (await this.query(service, text, [clientAddress])).length === 0);
    }
  }
}
