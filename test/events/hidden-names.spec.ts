import { Client, ok, type Json } from '../support/client';
import {
  addMember,
  createGroup,
  createOrganization,
  createProject,
  createSubgroup,
  DEVELOPER,
  GUEST,
  MAINTAINER,
  OWNER,
  routeOf,
  share,
} from '../support/fixtures';
import { canopy, type Person } from '../support/installation';
import { outcomeOf, transfer } from '../support/relocations';
import { eventually } from '../support/wait';

let owner: Person, reader: Person;

beforeAll(async () => {
  [owner, reader] = await canopy.people('owner', 'reader');
});

/** The log as the client reads it, once it has an entry of each of the types. */
function logWith(client: Client, route: string, ...types: string[]): Promise<Json[]> {
  return eventually(async () => {
    const log = await client.all(`${route}/audit_events`);
    return types.every((type) => log.some(({ event_type }) => event_type === type)) && log;
  });
}

const entryOf = (log: Json[], type: string) => log.find(({ event_type }) => event_type === type);

/** Ids are looked for only where a group's can stand, since the ids of other things overlap with them. */
function names(log: Json[], { id, path }: { id: number; path: string }): boolean {
  const ids = log.flatMap(({ details: { target_type: type, target_id: targetId, from, to } }) => [
    type === 'Group' && targetId,
    ...[from, to].flatMap((state) =>
      ['parent_id', 'group_id', 'group_ids', 'ci_access', 'user_access'].flatMap(
        (field) => state?.[field],
      ),
    ),
  ]);
  return ids.includes(id) || JSON.stringify(log).includes(path);
}

test.each([
  ['project', createProject, MAINTAINER],
  ['group', createSubgroup, OWNER],
] as const)(
  "a %s's log does not name the groups that it was shared with or moved from, until its reader can see them",
  async (kind, create, role) => {
    const organization = await createOrganization(owner);
    const [home, former, invited, approvers] = await Promise.all(
      [1, 2, 3, 4].map(() => createGroup(owner, organization)),
    );
    const node = await create(owner, former);
    const at = routeOf(node);
    await addMember(owner, node, reader, role);
    await ok(owner.put(`${at}/settings/default_branch`, { value: 'trunk' }));
    await share(owner, node, invited, DEVELOPER);
    await ok(owner.delete(`${at}/share/${invited.id}`));
    const rule = { name: 'Review', approvals_required: 1, group_ids: [approvers.id] };
    await ok(owner.post(`${at}/approval_rules`, rule));
    if (kind === 'project') {
      const agent = await ok(owner.post(`${at}/cluster_agents`, { name: 'agent' }));
      const content = JSON.stringify({ ci_access: { groups: [{ id: former.full_path }] } });
      await ok(owner.put(`${at}/cluster_agents/${agent.id}/config`, { content }));
      await ok(owner.put(`${at}/transfer`, { namespace: home.id }));
    } else await ok(owner.post(`${at}/transfer`, { group_id: home.id }));
    const types = [`${kind}_transferred`, 'approval_rule_created'];
    if (kind === 'project') types.push('cluster_agent_configured');
    const hidden = [former, invited, approvers];

    const log = await logWith(reader, at, ...types);
    const feed = await reader.all(`organizations/${organization.id}/activity`);
    expect(hidden.filter((group) => names(log, group))).toEqual([]);
    expect(hidden.filter(({ path }) => JSON.stringify(feed).includes(path))).toEqual([]);
    expect(entryOf(log, `${kind}_transferred`).details).toMatchObject({
      from: { full_path: `[hidden]/${node.path}` },
      to: { full_path: `${home.path}/${node.path}` },
    });
    const shared = entryOf(log, 'share_created');
    expect(await ok(reader.get(`${at}/audit_events/${shared.id}`))).toEqual(shared);

    const whole = await logWith(owner, at, ...types);
    expect(hidden.filter((group) => names(whole, group))).toEqual(hidden);
    for (const group of hidden) await addMember(owner, group, reader, GUEST);
    await addMember(owner, home, reader, GUEST);
    expect(await reader.all(`${at}/audit_events`)).toEqual(whole);
    expect(await owner.get(`organizations/${organization.id}/audit_events/verification`)).toAnswer(
      200,
      { valid: true },
    );
  },
);

test('a log keeps the former path of a group that was renamed and that its reader can see', async () => {
  const group = await createGroup(owner, await createOrganization(owner));
  const project = await createProject(owner, group);
  await addMember(owner, project, reader, MAINTAINER);
  await ok(owner.put(`groups/${group.id}`, { path: `${group.path}-renamed` }));

  const log = await logWith(reader, routeOf(project), 'project_updated');
  expect(entryOf(log, 'project_created').details.entity_path).toBe(project.path_with_namespace);
});

test('the logs of a transfer name the other organization only to those who can see it', async () => {
  const [source, target] = [await createOrganization(owner), await createOrganization(owner)];
  const group = await createGroup(owner, source);
  await addMember(owner, group, reader, OWNER);
  const other = await canopy.person('other');
  const org = `organizations/${source.id}`;
  await ok(owner.post(`${org}/users`, { user_id: other.id, access_level: 'owner' }));
  await outcomeOf(owner, await ok(transfer(owner, group, target)));
  await ok(owner.delete(`${org}/users/${reader.id}`));
  const { token } = await ok(
    owner.post('user/personal_access_tokens', {
      name: 'bound',
      scopes: ['api'],
      organization_id: source.id,
    }),
  );
  const told = async (client: Client, route: string, type: string) => {
    const { from, to } = entryOf(await logWith(client, route, type), type).details;
    const state = to ?? from;
    return [state.from_organization_id, state.to_organization_id];
  };

  expect(await told(owner.in(source), org, 'group_transfer_sent')).toEqual([source.id, target.id]);
  for (const client of [other, new Client(canopy.url, token)])
    expect(await told(client, org, 'group_transfer_sent')).toEqual([source.id, null]);
  expect(await told(reader, routeOf(group), 'group_transfer_received')).toEqual([null, target.id]);
});
