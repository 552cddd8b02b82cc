import { execFileSync, spawnSync } from 'node:child_process';
import { appendFileSync, copyFileSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Client } from 'pg';
import { freePort } from '../support/stack';
import { eventually } from '../support/wait';
import type { Certificate } from './certificate';
import { Child } from './child';
import { EMBEDDED_POSTGRES, SERVER_USER, unprivileged } from './programs';

export interface PostgresOptions {
  /** The folder of PostgreSQL's programs. */
  bin?: string;
  listenOn?: string;
  port?: number;
  settings?: Record<string, string>;
  certificate?: Certificate;
}

/** A real PostgreSQL server, whose user `administrator` is no superuser, as on a managed server. */
export class PostgresServer {
  port: number;
  child: Child;
  private copies = 0;

  constructor(
    readonly data: string,
    readonly options: PostgresOptions = {},
  ) {}

  get bin() {
    return this.options.bin ?? EMBEDDED_POSTGRES;
  }

  /** Runs one of PostgreSQL's programs as the server's user. */
  run(program: string, args: string[], cwd = '/') {
    const [first, ...rest] = unprivileged(join(this.bin, program), ...args);
    return execFileSync(first, rest, { cwd, encoding: 'utf8', stdio: 'pipe' });
  }

  initialize() {
    mkdirSync(this.data, { mode: 0o700 });
    this.own();
    // Checksums are on by default from version 18, and pg_upgrade needs both sides to agree.
    const options = '-U postgres --auth=trust --locale=C -E UTF8 --no-sync --data-checksums';
    this.run('initdb', ['-D', this.data, ...options.split(' ')]);
    const rules = [
      'local all all trust',
      'host all,replication postgres,administrator 127.0.0.0/8 trust',
      'host all all 127.0.0.0/8 scram-sha-256',
    ];
    writeFileSync(join(this.data, 'pg_hba.conf'), `${rules.join('\n')}\n`);
    const { certificate, settings } = this.options;
    if (certificate) {
      copyFileSync(certificate.cert, join(this.data, 'server.crt'));
      copyFileSync(certificate.key, join(this.data, 'server.key'));
    }
    this.configure({ wal_keep_size: '256MB', ssl: certificate ? 'on' : 'off', ...settings });
    return this;
  }

  configure(settings: Record<string, string>) {
    for (const [name, value] of Object.entries(settings))
      appendFileSync(join(this.data, 'postgresql.conf'), `${name} = '${value}'\n`);
    this.own();
  }

  async create() {
    await this.initialize().start();
    await this.sql('create role administrator login createrole createdb');
    return this;
  }

  async start() {
    this.port ??= this.options.port ?? (await freePort());
    const address = ['-h', this.options.listenOn ?? '127.0.0.1', '-p', String(this.port), '-k', ''];
    const command = unprivileged(join(this.bin, 'postgres'), '-D', this.data, ...address);
    this.child ??= new Child(`${this.data}.log`, command);
    // A new server ends at once while the processes of a killed one still use its memory.
    await eventually(() => {
      if (!this.child.isRunning) this.child.start();
      return this.sql('select');
    });
    return this;
  }

  /** SIGINT is a clean stop, and SIGQUIT ends every process at once as a crash does. */
  stop(signal: 'SIGINT' | 'SIGQUIT' = 'SIGINT') {
    return this.child?.stop(signal);
  }

  url(database = 'postgres', user = 'postgres') {
    const host = this.options.listenOn?.replace('0.0.0.0', '') || '127.0.0.1';
    return `postgres://${user}@${host}:${this.port}/${database}`;
  }

  async sql(text: string, user?: string) {
    const client = await this.connect(user);
    return client
      .query(text)
      .then(({ rows }) => rows)
      .finally(() => client.end());
  }

  async set(name: string, value: string) {
    await this.sql(`alter system set ${name} = '${value}'`);
    await this.sql('select pg_reload_conf()');
    await eventually(async () => (await this.sql(`show ${name}`))[0][name] === value);
  }

  /** Takes a base backup of the running server, and returns a server for it that is not started. */
  async baseBackup() {
    const copy = new PostgresServer(`${this.data}-${++this.copies}`, this.options);
    const client = await this.connect();
    await client.query(`select pg_backup_start('test', true)`);
    // Files may vanish during the copy, which the write-ahead log makes up for.
    spawnSync('cp', ['-a', this.data, copy.data]);
    const { rows } = await client.query('select labelfile from pg_backup_stop(false)');
    await client.end();
    for (const name of ['postmaster.pid', 'postgresql.auto.conf', 'pg_wal'])
      rmSync(join(copy.data, name), { recursive: true, force: true });
    mkdirSync(join(copy.data, 'pg_wal'));
    writeFileSync(join(copy.data, 'backup_label'), rows[0].labelfile);
    return copy;
  }

  /** Starts a streaming replica, for which this server waits at every commit. */
  async addSynchronousReplica() {
    const replica = await this.baseBackup();
    writeFileSync(join(replica.data, 'standby.signal'), '');
    replica.configure({ primary_conninfo: this.url() });
    await replica.start();
    await this.set('synchronous_standby_names', '*');
    const inStep = `select from pg_stat_replication where sync_state = 'sync' and state = 'streaming'`;
    await eventually(async () => (await this.sql(inStep)).length > 0);
    return replica;
  }

  private async connect(user?: string) {
    const client = new Client(this.url('postgres', user)).on('error', () => {});
    await client.connect();
    return client;
  }

  private own() {
    if (SERVER_USER) execFileSync('chown', ['-R', String(SERVER_USER), this.data]);
  }
}
