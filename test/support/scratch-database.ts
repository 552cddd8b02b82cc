import { dirname, join } from 'node:path';
import {
  applying,
  connectionOptions,
  DATE_SETTINGS,
  sendingOn,
  Transaction,
} from '@canopy/database';
import { newScope, type Scope } from '@canopy/contracts';
import { Client } from 'pg';
import { succeed } from './command';
import { canopy, unique } from './installation';
import { CLI } from './stack';

const server = { service: 'audit', cell: 'cell-2' };

/** A service's database with no service on it, so that every row that is read was read by the test. */
export class ScratchDatabase {
  superuser: Client;
  private client: Client;
  private variables: object;
  private program: string;
  readonly name = unique('plans').replace('-', '_');

  /** With `before`, the database gets only the migrations that precede the one of that name. */
  async create(service: string, before?: string) {
    const { name } = this;
    const { admin_url } = canopy.runtime.databases.find(
      (each) => each.service === server.service && each.cell === server.cell,
    );
    const urlAs = (role: string) => `postgres://${role}:secret@${new URL(admin_url).host}/${name}`;
    await canopy.sql(
      server,
      `create role ${name} login password 'secret'; create role ${name}_owner login password 'secret'`,
    );
    await canopy.sql(server, `create database ${name} owner ${name}_owner`);
    const prefix = `CANOPY_${service.toUpperCase()}_DATABASE`;
    this.variables = {
      CANOPY_CELL: 'cell-7',
      [`${prefix}_URL`]: urlAs(name),
      [`${prefix}_OWNER_URL`]: urlAs(`${name}_owner`),
    };
    this.program = join(dirname(CLI), '..', service, 'migrate.js');
    const names = before && (await succeed(['--list'], {}, this.program)).split('\n');
    await this.migrate(...(names ? ['--first', String(names.indexOf(before))] : []));
    this.superuser = new Client(new URL(`/${name}`, admin_url).href);
    this.client = new Client(connectionOptions(urlAs(name)));
    await Promise.all([this.superuser.connect(), this.client.connect()]);
    await this.client.query(applying({ ...DATE_SETTINGS, jit: 'off' }, 'session'));
  }

  migrate(...options: string[]) {
    return succeed(options, this.variables, this.program);
  }

  async drop() {
    await Promise.all([this.superuser.end(), this.client.end()]);
    await canopy.sql(server, `drop database ${this.name} with (force)`);
  }

  /**
   * Runs `work` as the service's role. Answers with how many entries each index gave, and how many rows each table
   * gave to scans of all of it. Unlike EXPLAIN, that sees into functions, and into the plans that they keep.
   * Pages show a walk through an index that turns most entries down.
   */
  async reads(
    known: Partial<Scope>,
    work: (database, scope: Scope) => Promise<unknown>,
    unit: 'entries' | 'pages' = 'entries',
  ) {
    const counter = unit === 'pages' ? 'blocks_fetched' : 'tuples_returned';
    const scope = newScope(known);
    const tx = new Transaction(sendingOn(this.client, scope), scope);
    const counts = async (): Promise<Record<string, number>> => {
      const { rows } = await this.client.query(`
        select relname, pg_stat_get_xact_${counter}(oid) as count from pg_class
        where relnamespace = 'public'::regnamespace and relkind in ('r', 'i')`);
      return Object.fromEntries(rows.map(({ relname, count }) => [relname, count]));
    };
    await this.client.query(`begin; set local canopy.organization_id = ${scope.organizationId}`);
    try {
      const before = await counts();
      const within = (_scope, inside) => inside(tx);
      await work({ unscoped: tx, within, read: within }, scope);
      return Object.fromEntries(
        Object.entries(await counts()).flatMap(([name, count]) =>
          count > before[name] ? [[name, count - before[name]]] : [],
        ),
      );
    } finally {
      await this.client.query('rollback');
    }
  }
}
