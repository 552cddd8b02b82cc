import { question } from '../support/client';
import type { Tenant } from './bench';
import type { Dataset } from './dataset';
import type { Probe } from './load';

/** Whether random people may push to random projects. */
export function decisions(dataset: Dataset, headers: Probe['headers'], count: number): Probe[] {
  return Array.from({ length: count }, () => {
    const { userId, project, allowed } = dataset.question();
    return {
      path: '/access/v1/evaluation',
      headers,
      body: question({ id: userId }, 'push_code', 'project', project),
      expected: JSON.stringify({ decision: allowed }),
    };
  });
}

/** Whether one person may push to each of 100 random projects, of which about half are theirs. */
export function pagesOfDecisions(
  dataset: Dataset,
  headers: Probe['headers'],
  count: number,
): Probe[] {
  const { random, memberships, projects } = dataset;
  return Array.from({ length: count }, () => {
    const { userId } = random.pick(memberships);
    const own = memberships.flatMap((each) => (each.userId === userId ? each.node.projects : []));
    const asked = Array.from({ length: 100 }, () =>
      random.pick(own.length > 0 && random.next() < 0.5 ? own : projects),
    );
    const { subject, action } = question({ id: userId }, 'push_code', 'project', asked[0]);
    return {
      path: '/access/v1/evaluations',
      headers,
      body: {
        subject,
        action,
        evaluations: asked.map(({ id }) => ({ resource: { type: 'project', id: String(id) } })),
      },
      expected: JSON.stringify({
        evaluations: asked.map((project) => ({ decision: dataset.levelOf(userId, project) >= 30 })),
      }),
    };
  });
}

/** Reads of random projects, by an Owner or by plain Users who have a role in them. */
export function projectReads({ dataset, owner, users }: Tenant, who: Viewer): Probe[] {
  return users.flatMap((user) => {
    const readable = dataset.projects.filter(
      (each) => who === 'an Owner' || dataset.levelOf(user.id, each) > 0,
    );
    return Array.from({ length: 100 }, () => dataset.random.pick(readable)).map(
      ({ id, fullPath }) => ({
        path: `/api/v4/projects/${id}`,
        headers: who === 'an Owner' ? owner : user.headers,
        expected: (text) => text.includes(`"path_with_namespace":"${fullPath}"`),
      }),
    );
  });
}

/** An Owner makes random Users Developers of random projects in which they have no role yet. */
export function newMembers({ dataset, owner }: Tenant, count: number): Probe[] {
  const probes = [];
  while (probes.length < count) {
    const [userId, project] = [
      dataset.random.pick(dataset.userIds),
      dataset.random.pick(dataset.projects),
    ];
    if (dataset.levelOf(userId, project) > 0) continue;
    project.members.set(userId, 30);
    probes.push({
      path: `/api/v4/projects/${project.id}/members`,
      headers: owner,
      body: { user_id: userId, access_level: 30 },
      expected: (text) => text.includes(`"user-${userId}"`),
    });
  }
  return probes;
}

export function newUsers({ id, owner }: Tenant, accountIds: number[]): Probe[] {
  return accountIds.map((userId) => ({
    path: `/api/v4/organizations/${id}/users`,
    headers: owner,
    body: { user_id: userId },
    expected: (text) => text.includes(`"user-${userId}"`),
  }));
}

export const VIEWERS = ['an Owner', 'a User'] as const;
type Viewer = (typeof VIEWERS)[number];

export const LISTS = [
  'groups',
  'projects',
  'members/all',
  'users',
  'activity',
  'name search',
] as const;

/** First pages, for an Owner or for plain Users. A project that its viewer holds no role in makes an answer wrong. */
export function firstPages(
  { id, dataset, owner, users }: Tenant,
  list: (typeof LISTS)[number],
  who: Viewer,
): Probe[] {
  const projects = new Map(dataset.projects.map((project) => [project.id, project]));
  return users.map((user) => {
    const own = dataset.projects.find((project) => dataset.levelOf(user.id, project) > 0);
    const organization = `/api/v4/organizations/${id}`;
    const paths = {
      'members/all': `/api/v4/projects/${own.id}/members/all`,
      'name search': `${organization}/projects?search=${own.path}`,
    };
    const mayBeListed = (row) =>
      who === 'an Owner' ||
      !('path_with_namespace' in row) ||
      dataset.levelOf(user.id, projects.get(row.id)) > 0;
    return {
      path: paths[list] ?? `${organization}/${list}`,
      headers: who === 'an Owner' ? owner : user.headers,
      expected: (text) => {
        const rows = JSON.parse(text);
        return rows.length > 0 && rows.every(mayBeListed);
      },
    };
  });
}
