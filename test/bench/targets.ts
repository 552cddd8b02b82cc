import { cpus } from 'node:os';
import { Canopy } from 'canopy-orgs/client';
import { Client, ok, question } from '../support/client';
import {
  addMember,
  createGroup,
  createProject,
  createSubgroup,
  DEVELOPER,
} from '../support/fixtures';
import { ROOT_TOKEN } from '../support/installation';
import type { Stack } from '../support/stack';
import { eventually } from '../support/wait';
import { headersFor, loadTenant, Results, type Tenant } from './bench';
import { measureBetterAuth, measureNothing, warmAndSaturate, type Pace } from './comparisons';
import { FULL_SIZE, tenthOf } from './dataset';
import { median, pace, percentile, saturate, send, type Probe } from './load';
import { watchMemory } from './memory';
import { decisions, firstPages, LISTS } from './probes';
import { seedAccounts, seedSmallOrganizations } from './seed';
import { timed } from './timing';

const VIEWERS = ['an Owner', 'a User'] as const;

interface Run extends Pace {
  stack: Stack;
  results: Results;
  large: Tenant;
  small: Tenant;
  /** A service's token. */
  service: Probe['headers'];
}

async function measureRates({ stack, results, large, service, ...run }: Run) {
  const { url } = stack;
  const rate = (name: string, probes: Probe[]) =>
    warmAndSaturate(results, name, url, probes, run.seconds);
  const singles = decisions(large.dataset, service, run.seconds * 2_000);
  results.note(
    'Questions that are allowed',
    `${Math.round((100 * singles.filter(({ expected }) => String(expected).includes('true')).length) / singles.length)}%`,
  );
  const single = await rate('Single decisions', singles);
  const { times } = results.check('Paced decisions', await pace(url, singles, 1_000, run.seconds));
  results.atMost('Decisions at 1,000 a second, p95', percentile(times, 95), 10, 'ms');
  const batch = await rate('Batches of 100', decisions(large.dataset, service, 320, 100));
  results.atLeast('Decisions in batches, against single ones', (100 * batch) / single, 5, 'times');

  const users = `/api/v4/organizations/${large.id}/users`;
  const list = await rate(
    'Listing users',
    Array(32).fill({
      path: users,
      headers: large.owner,
      expected: (text) => JSON.parse(text).length === 20,
    }),
  );
  const newcomers = await seedAccounts(stack, 9_000_000, run.newcomers);
  const additions = newcomers.map((id) => ({
    path: users,
    headers: large.owner,
    body: { user_id: id },
    expected: (text) => text.includes(`user-${id}`),
  }));
  const { perSecond: add } = results.check('Adding a user', await saturate(url, additions, null));
  results.note('Adding a user', `${add} requests/s`);
  await stack.settled();

  results.atLeast(
    'Single decisions, against the route that does nothing',
    (100 * single) / (await measureNothing(results, run)),
    25,
    '%',
  );
  if (process.argv.includes('--quick')) return;
  const rival = await measureBetterAuth(stack, results, large.dataset.userIds.length, run);
  results.atLeast('Single decisions, against better-auth', single / rival.check, 15, 'times');
  results.atLeast('Listing users, against better-auth', list / rival.list, 3, 'times');
  results.atLeast('Adding a user, against better-auth', add / rival.add, 1, 'times');
}

async function measureLists({ stack: { url }, results, large, small, seconds }: Run) {
  for (const list of LISTS) {
    for (const who of VIEWERS) {
      const name = `First page of ${list}, for ${who}`;
      const [inSmall, inLarge] = [small, large].map((tenant) => firstPages(tenant, list, who));
      const warmUp = [...inLarge, ...inLarge, ...inLarge, ...inLarge];
      await (process.argv.includes('--quick')
        ? Promise.all(warmUp.map((probe) => send(url, probe)))
        : saturate(url, warmUp, 2));
      const [before, after] = [
        await median(url, inSmall, 3 * seconds),
        await median(url, inLarge, 3 * seconds),
      ].map((each) => results.check(name, each).ms);
      results.note(`${name}, alone`, `${after} ms`);
      results.atMost(`${name}, at ten times the data`, after / before, 1.5, 'times');
      if (process.argv.includes('--quick')) continue;
      const { times } = results.check(name, await pace(url, inLarge, 100, 3));
      results.atMost(`${name}, at 100 a second, p90`, percentile(times, 90), 70, 'ms');
    }
  }
}

/** Each against the like request in the plain case. */
async function measureGrowth({ stack, results, large, small, service, seconds }: Run) {
  const slowdown = async (name: string, plain: Probe[], grown: Probe[], count = 40 * seconds) => {
    const [before, after] = [
      await median(stack.url, plain, count),
      await median(stack.url, grown, count),
    ];
    results.atMost(
      name,
      results.check(name, after).ms / results.check(name, before).ms,
      1.5,
      'times',
    );
  };
  await slowdown(
    'A decision, at ten times the data',
    decisions(small.dataset, service, 200),
    decisions(large.dataset, service, 200),
  );

  const owner = new Client(stack.url, large.owner['private-token']);
  const [user, joiner] = await stack.people('user', 'joiner');
  const top = await createGroup(owner, large);
  let deepest = top;
  for (let depth = 1; depth <= 20; depth++)
    deepest = await createSubgroup(owner, deepest, { path: `l${depth}` });
  const [shallow, deep] = [await createProject(owner, top), await createProject(owner, deepest)];
  for (const each of [user, joiner]) await addMember(owner, top, each, DEVELOPER);
  await seedSmallOrganizations(stack, large.id, joiner.id, 2_000);

  const decision = (person, project): Probe[] => [
    {
      path: '/access/v1/evaluation',
      headers: service,
      body: question(person, 'push_code', 'project', project),
      expected: '{"decision":true}',
    },
  ];
  const page = ({ token }, path): Probe[] => [
    {
      path: `/api/v4/${path}`,
      headers: { 'private-token': token },
      expected: (text) => JSON.parse(text).length > 0,
    },
  ];
  const projects = `organizations/${large.id}/projects`;
  await slowdown('A decision, at depth 20', decision(user, shallow), decision(user, deep));
  await slowdown(
    'members/all, at depth 20',
    page(user, `projects/${shallow.id}/members/all`),
    page(user, `projects/${deep.id}/members/all`),
    5 * seconds,
  );
  await slowdown(
    'A decision, for an account in 2,000 organizations',
    decision(user, shallow),
    decision(joiner, shallow),
  );
  await slowdown(
    'Projects, for an account in 2,000 organizations',
    page(user, projects),
    page(joiner, projects),
    5 * seconds,
  );
  results.note(
    'Its list of organizations, alone',
    `${results.check('Organizations', await median(stack.url, page(joiner, 'organizations'), 20)).ms} ms`,
  );
}

async function measureEvents({ stack, results, small, seconds }: Run) {
  const delays: number[] = [];
  const client = new Canopy({
    url: stack.url,
    token: ROOT_TOKEN,
    events: stack.runtime.subscribers.map(({ url }) => url),
  });
  // An event's time is taken just before its commit.
  const subscription = await client.subscribe(
    { name: 'bench', organization: small.id, types: ['project.updated'] },
    ({ time }) => void delays.push(Date.now() - Date.parse(time)),
  );
  const count = 20 * seconds;
  for (let at = 0; at < count; at++)
    await ok(
      stack.root.put(`projects/${small.dataset.projects[at].id}`, { description: 'edited' }),
    );
  await eventually(() => delays.length === count).finally(() => subscription.close());
  results.atMost('From commit to subscriber, p99', percentile(delays, 99), 250, 'ms');
}

async function measureGroupMove({ stack, results, service }: Run) {
  const tenant = await loadTenant(
    stack,
    { groups: 100, projects: 9_901, users: 100, memberships: 1_000, shares: 0 },
    3_000_000,
  );
  const parent = await createGroup(stack.root, tenant);
  const questions = decisions(tenant.dataset, service, 500);
  let isOver = false;
  const waits: number[] = [];
  const asking = (async () => {
    for (let at = 0; !isOver; at++)
      waits.push(
        await timed(async () =>
          results.check('Deciding in a move', {
            wrong: Number((await send(stack.url, questions[at % 500])) !== 'right'),
          }),
        ),
      );
  })();
  const ms = await timed(() =>
    ok(stack.root.post(`groups/${tenant.dataset.groups[0].id}/transfer`, { group_id: parent.id })),
  ).finally(() => (isOver = true));
  await asking;
  results.atMost('Moving a group with 10,000 descendants', ms / 1_000, 3, 's');
  results.note('Decisions meanwhile', `${waits.length}, the slowest in ${Math.max(...waits)} ms`);
}

/** Measures the real stack against each target. A quick run has a tenth of the data, and leaves out the slow parts. */
export async function measureTargets(stack: Stack) {
  const isQuick = process.argv.includes('--quick');
  const size = isQuick ? tenthOf(FULL_SIZE) : FULL_SIZE;
  console.log(
    `${cpus().length} cores (${cpus()[0].model}) shared with the load generator, Node ${process.version}. Loading`,
    size,
  );
  const large = await loadTenant(stack, size, 1_000_000);
  const small = await loadTenant(stack, tenthOf(size), 2_000_000);
  const results = new Results();
  const run = {
    stack,
    results,
    large,
    small,
    service: await headersFor(stack, 1, 'authorize'),
    ...(isQuick ? { seconds: 2, newcomers: 64 } : { seconds: 8, newcomers: 640 }),
  };

  const memory = watchMemory(stack);
  try {
    await measureGrowth(run);
    await measureLists(run);
    await measureRates(run);
    await measureEvents(run);
    for (const [name, megabytes] of Object.entries(memory.peaks()))
      results.atMost(`Memory of ${name}`, megabytes, 250, 'MB');
    if (!isQuick) await measureGroupMove(run);
  } finally {
    memory.stop();
  }
  results.print();
}
