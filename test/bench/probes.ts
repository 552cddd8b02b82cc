import { question } from '../support/client';
import type { Tenant } from './bench';
import type { Dataset } from './dataset';
import type { Probe } from './load';

/** Whether random people may push to random projects, alone or in batches. */
export function decisions(
  dataset: Dataset,
  headers: Probe['headers'],
  count: number,
  batch?: number,
): Probe[] {
  return Array.from({ length: count }, () => {
    const cases = Array.from({ length: batch ?? 1 }, () => dataset.question());
    const evaluations = cases.map(({ userId, project }) =>
      question({ id: userId }, 'push_code', 'project', project),
    );
    const answers = cases.map(({ allowed }) => ({ decision: allowed }));
    return batch
      ? {
          path: '/access/v1/evaluations',
          headers,
          body: { evaluations },
          expected: JSON.stringify({ evaluations: answers }),
        }
      : {
          path: '/access/v1/evaluation',
          headers,
          body: evaluations[0],
          expected: JSON.stringify(answers[0]),
        };
  });
}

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
  who: 'an Owner' | 'a User',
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
