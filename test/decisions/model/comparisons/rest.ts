import type { Json } from '../../../support/client';
import { canRead, memberList, usersOverview } from '../access';
import {
  fullPath,
  isArchived,
  isSignedIn,
  route,
  shareLockHolder,
  type Organization,
  type Resource,
  type Subject,
  type World,
} from '../world';
import { label, sorted, type Comparisons } from './checkpoint';

const PER_PAGE = 4;

/** What may not be seen answers as what does not exist. */
function refusal(world: World, subject: Subject, resource: Resource) {
  return subject.blocked || canRead(world, subject, resource) ? 403 : 404;
}

/** Every row, or the status of the refusal. */
async function list({ client }: Subject, path: string, describe: (row: Json) => string) {
  const first = await client.get(`${path}?per_page=${PER_PAGE}`);
  if (first.status !== 200) return first.status;
  const next = /<([^>]+)>; rel="next"/.exec(first.headers.get('link') ?? '')?.[1];
  const rows = [...first.body, ...(next ? await client.all(next) : [])];
  return { total: Number(first.headers.get('x-total')), rows: sorted(rows.map(describe)) };
}

function listOf(rows: string[]) {
  return { total: rows.length, rows: sorted(rows) };
}

function stateOf(person: Subject, { bans }: Organization) {
  if (bans.has(person)) return 'banned';
  return person.blocked ? 'blocked' : 'active';
}

function modelled(resource: Resource) {
  const facts = [resource.id, fullPath(resource), resource.visibility];
  if (resource.type !== 'organization' && isArchived(resource)) facts.push('archived');
  if (resource.type === 'group' && shareLockHolder(resource)) facts.push('share lock');
  return facts.join(' ');
}

function answered(row: Json) {
  const facts = [row.id, row.path_with_namespace ?? row.full_path ?? row.path, row.visibility];
  if (row.archived) facts.push('archived');
  if (row.share_with_group_lock) facts.push('share lock');
  return facts.join(' ');
}

export const reads: Comparisons = (world, random) =>
  world.subjects.flatMap((subject) =>
    world.resources.map((resource) => {
      const byPath = `${resource.type}s/${encodeURIComponent(fullPath(resource))}`;
      const path = random.pick([route(resource), byPath]);
      return {
        question: `GET ${path} as ${subject.name}`,
        expected: canRead(world, subject, resource)
          ? modelled(resource)
          : refusal(world, subject, resource),
        async ask() {
          const { status, body } = await subject.client.get(path);
          return status === 200 ? answered(body) : status;
        },
      };
    }),
  );

export const nodeOverviews: Comparisons = (world) =>
  world.subjects.flatMap((subject) =>
    world.organizations.flatMap((organization) =>
      ['group', 'project'].map((type) => {
        const readable = world
          .nodesIn(organization)
          .filter((node) => node.type === type && canRead(world, subject, node));
        return {
          question: `The ${type}s overview of ${label(organization)} as ${subject.name}`,
          expected: canRead(world, subject, organization)
            ? listOf(readable.map((node) => `${node.id} ${fullPath(node)}`))
            : refusal(world, subject, organization),
          ask: () =>
            list(
              subject,
              `${route(organization)}/${type}s`,
              (row) => `${row.id} ${row.path_with_namespace ?? row.full_path}`,
            ),
        };
      }),
    ),
  );

export const userOverviews: Comparisons = (world) =>
  world.subjects.flatMap((subject) =>
    world.organizations.map((organization) => {
      const rows = usersOverview(world, subject, organization)?.map(
        (user) => `${user.username} ${organization.users.get(user)} ${stateOf(user, organization)}`,
      );
      const status = isSignedIn(subject) ? refusal(world, subject, organization) : 401;
      return {
        question: `The users overview of ${label(organization)} as ${subject.name}`,
        expected: rows ? listOf(rows) : status,
        ask: () =>
          list(
            subject,
            `${route(organization)}/users`,
            (row) => `${row.username} ${row.access_level} ${row.state}`,
          ),
      };
    }),
  );

export const memberLists: Comparisons = (world) =>
  world.subjects.flatMap((subject) =>
    world.nodes.map((node) => {
      const rows = memberList(world, subject, node)?.map(
        ({ person, role }) => `${person.username} ${role} ${stateOf(person, node.organization)}`,
      );
      const status = isSignedIn(subject) ? refusal(world, subject, node) : 401;
      return {
        question: `members/all of ${label(node)} as ${subject.name}`,
        expected: rows ? listOf(rows) : status,
        ask: () =>
          list(
            subject,
            `${route(node)}/members/all`,
            (row) => `${row.username} ${row.access_level} ${row.state}`,
          ),
      };
    }),
  );
