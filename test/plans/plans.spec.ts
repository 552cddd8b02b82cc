import 'reflect-metadata';
import { ActivityHandlers } from '../../apps/audit/src/activity/activity.handlers';
import { DecisionsHandlers } from '../../apps/namespace/src/decisions/decisions.handlers';
import { ListingsHandlers } from '../../apps/namespace/src/listings/listings.handlers';
import { MembersHandlers } from '../../apps/namespace/src/members/members.handlers';
import { PeopleHandlers } from '../../apps/namespace/src/people/people.handlers';
import { factsHere } from '../../apps/namespace/src/stores/access-facts.store';
import { factsAlong } from '../../apps/namespace/src/stores/person-facts.store';
import { Dataset } from '../bench/dataset';
import { seedNamespace } from '../bench/seed';
import { eventually } from '../support/wait';
import { ScratchDatabase } from '../support/scratch-database';

const [SMALL, LARGE] = [2, 3];
const datasets = {
  [SMALL]: new Dataset({ groups: 100, projects: 10, users: 5, memberships: 10, shares: 0 }, 1_000),
  [LARGE]: new Dataset(
    { groups: 3_000, projects: 5_000, users: 3_000, memberships: 15_000, shares: 1_500 },
    100_000,
  ),
};

/** Half of the smallest table that grows. A scan of any one, or of an organization's whole index, is over it. */
const FEW = 750;
/** Often enough for a statement to be prepared, and for PostgreSQL to settle on a plan for it. */
const SETTLED = 16;
const page = { size: 20, number: 1 };
/** An Owner's total is a count of everything, so these are the pages without one. */
const uncounted = { size: 20 };

const namespace = new ScratchDatabase();
const audit = new ScratchDatabase();

beforeAll(async () => {
  await Promise.all([namespace.create('namespace'), audit.create('audit')]);
  const { superuser } = namespace;
  await superuser.query(`
    insert into organizations (organization_id, name, path, visibility, deleted, version, updated_at)
    select id, id, id, 'private', false, 1, now() from generate_series(2, 300) id`);
  for (const [id, dataset] of Object.entries(datasets)) {
    await seedNamespace(
      (text, rows) => superuser.query(text.replaceAll(':org', id), [JSON.stringify(rows)]),
      dataset,
    );
    await superuser.query(`update people set role = 'owner' where id = ${dataset.userIds[0]}`);
  }
  await superuser.query(`
    insert into settings (organization_id, node_id, key, value, locked)
    select organization_id, id, 'default_branch', '"main"', false from nodes where id % 4 = 0`);
  await superuser.query('vacuum analyze');
  await audit.superuser.query(`
    insert into audit_events (organization_id, position, previous_id, hash, event_id, event_type, entity_type, entity_id, data, sentence, created_at)
    select ${LARGE}, n, 0, '', gen_random_uuid(), 'project_created', 'Project', n, '{}', 'Made', now() + n * interval '1 ms' from generate_series(1, 12000) n`);
  await audit.superuser.query('vacuum analyze');
});
afterAll(() => Promise.all([namespace.drop(), audit.drop()]));

type Who = 'an Owner' | 'a User';
type Ask = (database, scope, dataset: Dataset, who: Who) => Promise<unknown>;

const nodes =
  (filter: object): Ask =>
  (database, scope, _dataset, who) =>
    new ListingsHandlers(database).list(scope, {
      reach: 'visible',
      orderBy: 'name',
      direction: 'asc',
      page: who === 'a User' ? page : uncounted,
      ...filter,
    } as never);

const projectOf = ({ memberships, projects }: Dataset, userId: number) =>
  memberships.find((each) => each.userId === userId && each.node.kind === 'project')?.node ??
  projects[0];

const HOT: Record<string, [Ask, index: RegExp]> = {
  'a decision': [
    (database, scope, dataset) =>
      new DecisionsHandlers(database).facts(scope, [
        {
          subject: scope.actor.id,
          resource: { type: 'project', key: projectOf(dataset, scope.actor.id).id },
        },
        {
          subject: scope.actor.username,
          resource: { type: 'group', key: dataset.groups.at(-1).fullPath },
        },
      ]),
    /nodes_full_path/,
  ],
  groups: [nodes({ kinds: ['group'] }), /^nodes_/],
  projects: [nodes({ kinds: ['project'], orderBy: 'created_at', direction: 'desc' }), /^nodes_/],
  'a search by name': [
    (database, scope, dataset, who) =>
      nodes({ kinds: ['project'], search: String(dataset.projects[5].id), page })(
        database,
        scope,
        dataset,
        who,
      ),
    /search_texts_trigrams/,
  ],
  'a search for a common word and a rare one': [
    (database, scope, dataset, who) =>
      nodes({
        kinds: ['project'],
        search: `${dataset.projects[5].path.slice(0, 3)} ${dataset.projects[5].id}`,
        page: { ...page, exactFirst: true },
      })(database, scope, dataset, who),
    /search_texts_trigrams/,
  ],
  'members/all': [
    (database, scope, dataset) =>
      new MembersHandlers(database).list(scope, {
        nodeId: projectOf(dataset, scope.actor.id).id,
        effective: true,
        page,
      }),
    /^members_/,
  ],
  'members/all of a shared project': [
    (database, scope, dataset) => {
      // The Owner asks in both rounds, because the plain User cannot see this project.
      Object.assign(scope.actor, { id: dataset.userIds[0] });
      const { id } = dataset.projects.find(({ shares }) => shares.size > 0) ?? dataset.projects[0];
      return new MembersHandlers(database).list(scope, { nodeId: id, effective: true, page });
    },
    /^members_/,
  ],
  users: [
    (database, scope, _dataset, who) =>
      new PeopleHandlers(database).list(scope, {
        orderBy: 'id',
        direction: 'asc',
        page: who === 'a User' ? page : uncounted,
      }),
    /^people_/,
  ],
};

function expectFew(reads: Record<string, number>, index: RegExp) {
  expect(Object.entries(reads).filter(([, count]) => count > FEW)).toEqual([]);
  expect(Object.keys(reads)).toContainEqual(expect.stringMatching(index));
}

test('a decision is of one moment, so a project that leaves while it is looked up is still found', async () => {
  const { superuser } = namespace;
  const { id } = datasets[LARGE].projects.at(-1);
  // It is located before any settings are read.
  await superuser.query('begin; lock table settings');
  let facts;
  const asking = namespace.reads({ organizationId: LARGE }, async (database, scope) => {
    [facts] = await new DecisionsHandlers(database).facts(scope, [
      { subject: null, resource: { type: 'project', key: id } },
    ]);
  });
  await eventually(
    async () =>
      (
        await superuser.query(
          `select from pg_locks where relation = 'settings'::regclass and not granted`,
        )
      ).rowCount > 0,
  );
  await superuser.query(`delete from nodes where id = ${id}; commit`);
  await asking;
  expect(facts).toMatchObject({ node: { id } });
});

test("one person's grants are the same from the person's end and from the node's", async () => {
  const { rows } = await namespace.superuser.query(`
    with sample as (
      select id, lineage from nodes where organization_id = ${LARGE} and id % 40 = 0),
    everyone as (select n.id, n.lineage, g from sample n, grants_on(n.id, n.lineage) g),
    each as (
      select id, lineage, g from (select distinct id, lineage, (g).user_id from everyone) as asked, grants_for(user_id, id, lineage) g)
    select (select count(*) from ((table everyone except all table each) union all (table each except all table everyone)) as odd)::int as differences,
      count(*) filter (where (g).shared_group_id is not null and (g).invited_group_id is not null) > 0 as has_longest_chain
    from everyone`);
  expect(rows).toEqual([{ differences: 0, has_longest_chain: true }]);
});

test("one person's facts are the same whether they are read together or node by node", async () => {
  const { groups, projects, memberships } = datasets[LARGE];
  await namespace.superuser.query(`
    update nodes set archived = id % 2 = 0, marked_for_deletion_at = case when id % 2 = 1 then now() end
    where organization_id = ${LARGE} and kind = 'group' and id % 101 = 0`);
  const inOrder = (facts) => ({
    ...facts,
    grants: facts.grants.map((each) => JSON.stringify(each)).sort(),
  });
  const seen = new Set<string>();
  for (const { userId } of memberships.slice(0, 12)) {
    const own = memberships.filter((each) => each.userId === userId).map(({ node }) => node);
    const near = own.flatMap((node) => [...node.lineage, ...node.projects.slice(0, 3)]);
    const ids = [
      ...near,
      ...groups.slice(-20),
      ...projects.filter(({ shares }) => shares.size > 0).slice(0, 60),
    ].map(({ id }) => id);
    await namespace.reads({ organizationId: LARGE }, async ({ unscoped: tx }) => {
      const together = await factsAlong(tx, userId, ids);
      const each = await factsHere(
        tx,
        ids.map((nodeId) => ({ nodeId, userId })),
      );
      expect(together.map(inOrder)).toEqual(each.map(inOrder));
      for (const { node, grants, reachesProjectBelow, settings } of together)
        for (const [name, isSeen] of Object.entries({
          archived: node.archived,
          granted: grants.length,
          reachesProjectBelow,
          settings: settings.length,
        }))
          if (isSeen) seen.add(name);
    });
  }
  expect(seen.size).toBe(4);
  await namespace.superuser.query(
    'update nodes set archived = false, marked_for_deletion_at = null where archived or marked_for_deletion_at is not null',
  );
});

test('a decision reads few rows about someone with thousands of memberships', async () => {
  const { groups, projects, userIds } = datasets[LARGE];
  const shared = projects.find(({ shares }) => shares.size > 0);
  const subject = userIds.at(-1);
  await namespace.superuser.query(
    `insert into members (organization_id, node_id, user_id, access_level)
     select ${LARGE}, unnest($1::bigint[]), ${subject}, 10 on conflict do nothing`,
    [groups.map(({ id }) => id)],
  );
  expectFew(
    await namespace.reads({ organizationId: LARGE }, (database, scope) =>
      new DecisionsHandlers(database).facts(scope, [
        { subject, resource: { type: 'project', key: shared.id } },
      ]),
    ),
    /^members_/,
  );
  await namespace.superuser.query(`delete from members where user_id = ${subject}`);
});

test('the activity of someone who reaches little costs a few pages, however long the log is', async () => {
  const reach = { seen: [7, 7_000], membersRead: [7] };
  const ask = (database, scope) =>
    new ActivityHandlers(database).list(scope, { reach, page, direction: 'desc' });
  for (let round = 0; round < SETTLED; round++) {
    const pages = await audit.reads({ organizationId: LARGE }, ask, 'pages');
    expect(Object.values(pages).reduce((sum, count) => sum + count)).toBeLessThan(30);
  }
});

describe.each<Who>(['an Owner', 'a User'])('for %s', (who) => {
  const readsIn = (organizationId: number, ask: Ask) => {
    const dataset = datasets[organizationId];
    const id =
      who === 'an Owner'
        ? dataset.userIds[0]
        : (dataset.memberships.find(
            ({ node, userId }) => node.kind === 'project' && userId !== dataset.userIds[0],
          )?.userId ?? dataset.userIds[1]);
    const actor = {
      id,
      username: `user-${id}`,
      name: '',
      state: 'active',
      admin: false,
      external: false,
      canCreateGroup: true,
      projectsLimit: 0,
    } as const;
    return namespace.reads({ organizationId, actor }, (database, scope) =>
      ask(database, scope, dataset, who),
    );
  };

  test.each(Object.keys(HOT))(
    '%s reads few rows of a large organization, also with the plans that a small one left behind',
    async (name) => {
      const [ask, index] = HOT[name];

      await readsIn(SMALL, ask);
      for (let round = 0; round < SETTLED; round++) expectFew(await readsIn(LARGE, ask), index);
    },
  );

  test('activity reads few entries of a long log', async () => {
    const seen = Array.from({ length: 50 }, (_, at) => at * 200);
    const input =
      who === 'a User'
        ? { reach: { seen, membersRead: seen }, page }
        : { reach: null, page: uncounted };
    for (let round = 0; round < SETTLED; round++)
      expectFew(
        await audit.reads({ organizationId: LARGE }, (database, scope) =>
          new ActivityHandlers(database).list(scope, { ...input, direction: 'desc' }),
        ),
        /^audit_events_/,
      );
  });
});
