import { Client, type Json, type Response } from '../support/client';
import { addMember, createGroup, createProject, GUEST, ids, routeOf } from '../support/fixtures';
import { canopy, unique, type Person } from '../support/installation';
import { column, company } from '../support/company';

const stem = unique('pager');
let org: Json, olive: Client, people: Person[], group: Json;
const projects: Json[] = [];

beforeAll(async () => {
  ({ org, people } = await company(...Array(5).fill(stem)));
  olive = people[0].in(org);
  // The groups share one name, and so do the people, so that every sort key ties.
  const groups = await Promise.all(
    people.map(() => createGroup(olive, org, { name: 'Same', visibility: 'public' })),
  );
  group = groups[0];
  for (const each of groups) projects.push(await createProject(olive, each, { path: 'same' }));
  await Promise.all(people.slice(1).map((person) => addMember(olive, group, person, GUEST)));
});

function links({ headers }: Response) {
  const all = [...(headers.get('link') ?? '').matchAll(/<([^>]+)>; rel="(\w+)"(?:, |$)/g)];
  return Object.fromEntries(all.map(([, url, rel]) => [rel, new URL(url)]));
}

function counters({ headers }: Response) {
  const names = ['page', 'per-page', 'prev-page', 'next-page', 'total', 'total-pages'];
  return names.map((name) => headers.get(`x-${name}`));
}

describe('by offset', () => {
  test('the headers say where a page is, with empty strings at the ends', async () => {
    expect(counters(await olive.get('projects'))).toEqual(['1', '20', '', '', '5', '1']);
    expect(counters(await olive.get('projects?per_page=2'))).toEqual(['1', '2', '', '2', '5', '3']);
    expect(counters(await olive.get('projects?per_page=2&page=3'))).toEqual([
      '3',
      '2',
      '2',
      '',
      '5',
      '3',
    ]);
    expect(counters(await olive.get('projects?search=nothing'))).toEqual([
      '1',
      '20',
      '',
      '',
      '0',
      '1',
    ]);
  });

  test('a page past the end is empty, and still has the total', async () => {
    const page = await olive.get('projects?page=9');
    expect([page.body, page.headers.get('x-total'), page.headers.get('x-next-page')]).toEqual([
      [],
      '5',
      '',
    ]);
  });

  test('links are absolute, in order, and repeat the filters', async () => {
    const found = links(await olive.get('groups?per_page=2&page=2&search=same&skip_groups[]=1'));
    expect(
      Object.entries(found).map(([rel, url]) => `${rel} ${url.searchParams.get('page')}`),
    ).toEqual(['prev 1', 'next 3', 'first 1', 'last 3']);
    expect(found.next.origin + found.next.pathname).toBe(`${canopy.url}/api/v4/groups`);
    expect(Object.fromEntries(found.next.searchParams)).toMatchObject({
      per_page: '2',
      search: 'same',
      'skip_groups[]': '1',
    });
  });

  test('a long query keeps only the next link, so that clients can read the headers', async () => {
    const path = `groups?per_page=2&search=same${'&skip_groups[]=1'.repeat(400)}`;
    expect(Object.keys(links(await olive.get(`${path}&page=2`)))).toEqual(['next']);
    expect(links(await olive.get(`${path}&page=3`))).toEqual({});
  });

  test('HEAD has the headers and no body', async () => {
    const head = await olive.send('HEAD', 'projects');
    expect([head.status, head.headers.get('x-total'), head.body]).toEqual([200, '5', '']);
  });

  test('per_page is at least 1, and is clamped to 100', async () => {
    expect(await olive.get('projects?per_page=0')).toAnswer(400, {
      error: 'per_page does not have a valid value',
    });
    expect((await olive.get('projects?per_page=500')).headers.get('x-per-page')).toBe('100');
  });

  test('an offset past 50,000 is refused where keyset paging exists', async () => {
    expect(await olive.get('projects?per_page=100&page=500')).toAnswer(200);
    expect(await olive.get('projects?per_page=100&page=501')).toAnswer(405, {
      error: expect.stringMatching(/^Offset pagination has a maximum allowed offset of 50000/),
    });
  });

  test('no row repeats or goes missing when sort keys tie', async () => {
    for (const path of [
      'groups?',
      'projects?order_by=name&',
      'projects?order_by=star_count&',
      `${routeOf(group)}/members?`,
      `${routeOf(group)}/members/all?`,
    ]) {
      const paged = await column(olive, `${path}per_page=2`, 'id');
      expect(new Set(paged).size).toBe(5);
      expect(paged).toEqual(await column(olive, path, 'id'));
    }
  });
});

describe('by keyset', () => {
  const KEYSET = 'pagination=keyset&per_page=2';

  test.each([
    ['asc', 'id_after'],
    ['desc', 'id_before'],
  ])('projects in %s order continue from %s', async (sort, bound) => {
    const path = `projects?${KEYSET}&order_by=id&sort=${sort}`;
    const first = await olive.get(path);
    expect(Object.keys(links(first))).toEqual(['next']);
    expect(links(first).next.searchParams.get(bound)).toBe(String(first.body[1].id));
    expect(first.headers.get('x-total')).toBeNull();
    expect(await column(olive, path, 'id')).toEqual(
      sort === 'asc' ? ids(projects) : ids(projects).reverse(),
    );
  });

  test('the last page has no link', async () => {
    expect(links(await olive.get('projects?pagination=keyset&order_by=id'))).toEqual({});
  });

  test('projects have no other keyset order', async () => {
    expect(await olive.get(`projects?${KEYSET}&order_by=name`)).toAnswer(405, {
      error: 'Keyset pagination is not yet available for this type of request',
    });
  });

  test.each(['id', 'name', 'username', 'created_at', 'updated_at'])(
    'users are paged by %s',
    async (order) => {
      for (const sort of ['asc', 'desc']) {
        const path = `users?search=${stem}&order_by=${order}&sort=${sort}`;
        const first = await canopy.root.get(`${path}&${KEYSET}`);
        expect(first.headers.get('x-next-cursor')).toBe(
          links(first).next.searchParams.get('cursor'),
        );
        expect(first.headers.get('x-total')).toBeNull();
        const paged = await canopy.root.all(`${path}&${KEYSET}`);
        expect(ids(paged)).toEqual(ids(people));
        expect(paged.map(({ id }) => id)).toEqual(await column(canopy.root, path, 'id'));
      }
    },
  );

  test('groups have a cursor for anonymous callers, and offsets for everyone else', async () => {
    const path = `groups?${KEYSET}&order_by=name&sort=asc`;
    const anonymous = canopy.anonymous.in(org);
    expect(links(await anonymous.get(path)).next.searchParams.has('cursor')).toBe(true);
    expect(ids(await anonymous.all(path))).toEqual(ids(await olive.all('groups')));
    expect((await olive.get(path)).headers.get('x-next-page')).toBe('2');
  });
});
