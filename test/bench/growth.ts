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
import { eventually } from '../support/wait';
import { loadTenant, type Results, type Side, type Tenant } from './bench';
import { median, percentile, send, type Probe } from './load';
import { decisions, firstPages, LISTS, VIEWERS } from './probes';
import { seedSmallOrganizations } from './seed';
import { timed } from './timing';

interface Run extends Side {
  results: Results;
  /** An organization of a tenth of the large one's size. */
  small: Tenant;
  seconds: number;
}

/** Each against the like request in the plain case. */
export async function measureGrowth({ stack, results, large, small, service, seconds }: Run) {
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

  for (const list of LISTS)
    for (const who of VIEWERS)
      await slowdown(
        `First page of ${list}, for ${who}, at ten times the data`,
        firstPages(small, list, who),
        firstPages(large, list, who),
        5 * seconds,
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

export async function measureEvents({ stack, results, small, seconds }: Run) {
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

export async function measureGroupMove({ stack, results, service }: Run) {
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
