import { findIsolationFaults, findRoleFaults, Queries, sendingSingly } from '@canopy/database';
import { createGroup, createOrganization } from '../support/fixtures';
import { canopy } from '../support/installation';

const CELL_DATABASES = canopy.runtime.databases.filter(({ cell }) => cell !== null);
const namespace = { service: 'namespace', cell: 'cell-1' };
const asService = { ...namespace, as: 'service' } as const;

async function inspect<T>(
  where: Parameters<typeof canopy.connect>[0],
  work: (queries: Queries, client) => Promise<T>,
) {
  const client = await canopy.connect(where);
  try {
    return await work(new Queries(sendingSingly(client as never)), client);
  } finally {
    await client.end();
  }
}

describe('the catalogue', () => {
  test.each(CELL_DATABASES)(
    'of $service in $cell keeps every rule of isolation',
    async ({ service, cell }) => {
      expect(await inspect({ service, cell, as: 'service' }, findIsolationFaults)).toEqual([]);
    },
  );

  test.each(canopy.runtime.databases)(
    'gives the role of $service in $cell no way past row-level security',
    async ({ service, cell }) => {
      expect(await inspect({ service, cell, as: 'service' }, findRoleFaults)).toEqual([]);
      expect(await inspect({ service, cell }, findRoleFaults)).toHaveLength(2);
    },
  );

  const SOUND = `create table extra (organization_id bigint not null, id bigint unique, other bigint);
    alter table extra enable row level security, force row level security;
    create policy isolation on extra using (organization_id = current_organization());`;

  test.each([
    ['alter table extra alter organization_id drop not null', /no organization_id/],
    ['alter table extra no force row level security', /does not force/],
    ['drop policy isolation on extra', /no policy that isolates/],
    ['create policy wide on extra using (true)', /lets rows cross/],
    ['create policy wide on extra for insert with check (true)', /lets rows cross/],
    [
      'alter table extra add foreign key (other) references extra (id)',
      /leaves out organization_id/,
    ],
    ['create view everything as select * from extra', /runs as its owner/],
    [
      "create function peek() returns int language sql security definer as 'select 1'",
      /not a listed crossing/,
    ],
  ])('check finds the fault in: %s', async (change, fault) => {
    const faults = await inspect(namespace, async (queries, client) => {
      await client.query(`begin; ${SOUND} ${change}`);
      return findIsolationFaults(queries);
    });
    expect(faults).toEqual([expect.stringMatching(fault)]);
  });
});

describe("a service's role", () => {
  let ours, theirs;
  const scoped = (statement: string) =>
    canopy.sql(asService, `set canopy.organization_id = ${ours.organization_id}; ${statement}`);

  beforeAll(async () => {
    const group = async () =>
      createGroup(canopy.root, await createOrganization(canopy.root, { cell: 'cell-1' }));
    [ours, theirs] = [await group(), await group()];
  });

  test.each(CELL_DATABASES)(
    'sees no row of $service in $cell without a scope',
    async ({ service, cell }) => {
      const tables = await canopy.sql(
        { service, cell },
        `select tablename from pg_tables where schemaname = 'public' and tablename !~ '^knex'`,
      );
      const counts = tables
        .map(({ tablename }) => `(select count(*) from ${tablename})`)
        .join(' + ');
      expect(
        await canopy.sql({ service, cell, as: 'service' }, `select (${counts})::int as rows`),
      ).toEqual([{ rows: 0 }]);
    },
  );

  test('sees only its organization when it forgets the WHERE', async () => {
    expect(await scoped(`select id::int from nodes where kind = 'group'`)).toEqual([
      { id: ours.id },
    ]);
    expect(
      await scoped(`update nodes set description = 'taken' where id = ${theirs.id} returning id`),
    ).toEqual([]);
  });

  test("cannot write another organization's row, or hand it one", async () => {
    const insert = `insert into settings (organization_id, key, value, locked) values (${theirs.organization_id}, 'a', '1', false)`;
    await expect(scoped(insert)).rejects.toThrow(/row-level security/);
    await expect(
      scoped(`update members set organization_id = ${theirs.organization_id}`),
    ).rejects.toThrow(/row-level security/);
  });

  test('cannot store a link across organizations, and neither can the superuser', async () => {
    const link = `insert into shares (organization_id, node_id, kind, group_id, access_level)
      values (${ours.organization_id}, ${ours.id}, 'group', ${theirs.id}, 30)`;
    await expect(scoped(link)).rejects.toThrow(/foreign key/);
    await expect(canopy.sql(namespace, link)).rejects.toThrow(/foreign key/);
  });

  test('cannot switch row-level security off, become the owner, or open another database', async () => {
    await expect(scoped('alter table nodes disable row level security')).rejects.toThrow(
      /must be owner/,
    );
    await expect(scoped('set row_security = off; select from nodes')).rejects.toThrow(
      /row-level security/,
    );
    await expect(scoped('set role canopy_namespace_owner')).rejects.toThrow(/permission denied/);
    expect(await scoped(`select has_database_privilege('canopy_audit', 'connect') as may`)).toEqual(
      [{ may: false }],
    );
  });

  test('cannot change or delete audit entries', async () => {
    const audit = { service: 'audit', cell: 'cell-1', as: 'service' } as const;
    await expect(canopy.sql(audit, 'delete from audit_events')).rejects.toThrow(
      /permission denied/,
    );
    await expect(canopy.sql(audit, `update audit_events set event_type = 'x'`)).rejects.toThrow(
      /permission denied/,
    );
  });
});
