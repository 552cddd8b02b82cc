import { Gitlab } from '@gitbeaker/rest';
import { Client, ok } from '../support/client';
import { DEVELOPER, REPORTER } from '../support/fixtures';
import { PASSWORD, ROOT_TOKEN } from '../support/installation';
import { Stack } from '../support/stack';
import { eventually } from '../support/wait';

const stack = new Stack();
beforeAll(() => stack.start());
afterAll(() => stack.destroy());

test('the main job runs through an unmodified GitLab client, and survives a restart', async () => {
  const gitlab = (token: string) => new Gitlab({ host: stack.url, token });
  const admin = gitlab(ROOT_TOKEN);
  const [alice, bob, carol, mallory] = await Promise.all(
    ['alice', 'bob', 'carol', 'mallory'].map(async (username) => {
      const { id } = await admin.Users.create({
        username,
        name: username,
        email: `${username}@example.com`,
        password: PASSWORD,
      });
      const { token } = await admin.Users.createPersonalAccessToken(id, 'laptop', ['api']);
      return { id, api: gitlab(token), rest: new Client(stack.url, token) };
    }),
  );
  const acme = await ok(alice.rest.post('organizations', { name: 'Acme', path: 'acme' }));
  await ok(mallory.rest.post('organizations', { name: 'Rival', path: 'rival' }));

  const top = await alice.api.Groups.create('Acme', 'acme', { organizationId: acme.id } as object);
  const platform = await alice.api.Groups.create('Platform', 'platform', { parentId: top.id });
  const project = await alice.api.Projects.create({ name: 'api', namespaceId: platform.id });
  await alice.api.GroupMembers.add(top.id, DEVELOPER, { userId: bob.id });
  await alice.api.ProjectMembers.add(project.id, REPORTER, { username: 'carol' });

  const { token } = await admin.Users.createPersonalAccessToken(1, 'git host', [
    'authorize' as 'api',
  ]);
  const gitHost = new Client(stack.url, token);

  async function expectItAll() {
    const mayPush = (id: string) =>
      gitHost.can({ id }, 'push_code', 'project', { id: 'acme/platform/api' });
    expect(await Promise.all(['alice', 'bob', 'carol', 'mallory'].map(mayPush))).toEqual([
      true,
      true,
      false,
      false,
    ]);
    expect(await bob.api.Projects.show('acme/platform/api')).toMatchObject({
      id: project.id,
      organization_id: acme.id,
    });
    const members = await carol.api.ProjectMembers.all(project.id, { includeInherited: true });
    expect(members.map((member) => [member.username, member.access_level]).sort()).toEqual([
      ['alice', 50],
      ['bob', 30],
      ['carol', 20],
    ]);

    await expect(mallory.api.Projects.show(project.id)).rejects.toThrow('404 Project Not Found');
    await expect(mallory.api.Groups.show('acme')).rejects.toThrow('404 Group Not Found');
    expect(await mallory.api.Projects.all({ search: 'api' })).toEqual([]);
    expect(await mallory.api.Groups.all({ allAvailable: true })).toEqual([]);
    expect(await mallory.rest.get('organizations/acme')).toAnswer(404);

    await eventually(async () => {
      const log = await alice.rest.all('organizations/acme/audit_events');
      expect(
        log.map((entry) => `${entry.event_type} ${entry.details.target_details}`).sort(),
      ).toEqual([
        'group_created acme',
        'group_created acme/platform',
        'member_added alice',
        'member_added alice',
        'member_added bob',
        'member_added carol',
        'organization_created acme',
        'organization_user_added alice',
        'organization_user_added bob',
        'organization_user_added carol',
        'project_created acme/platform/api',
        'seat_taken alice',
        'seat_taken bob',
        'seat_taken carol',
      ]);
      expect(new Set(log.map((entry) => entry.author_id))).toEqual(new Set([alice.id]));
    });
  }

  await expectItAll();
  await stack.stop();
  await stack.start();
  await expectItAll();
});
