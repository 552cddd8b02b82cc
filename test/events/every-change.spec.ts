import { Ajv } from 'ajv';
import { Canopy } from 'canopy-orgs/client';
import sharp from 'sharp';
import { Client, ok } from '../support/client';
import { DnsServer } from '../support/dns';
import {
  createGroup,
  createOrganization,
  createProject,
  DEVELOPER,
  OWNER,
} from '../support/fixtures';
import { estate, finding, report } from '../support/governance';
import { PASSWORD, ROOT_TOKEN, unique } from '../support/installation';
import { MailFolder } from '../support/mail';
import { operations } from '../support/openapi';
import { outcomeOf } from '../support/relocations';
import { Stack } from '../support/stack';
import { eventually } from '../support/wait';
import { called, change } from './change';
import { changeDirectory, changeOwnAccount } from './sign-in-changes';

/** These take a body, but change nothing. */
const READS =
  /^POST (\/access\/|\/api\/v4\/(invitations\/preview|session\/passkey_options|auth\/sso_options)|.*\/merge_request_evaluations)/;

const dns = new DnsServer();
let stack: Stack, mail: MailFolder;

beforeAll(async () => {
  stack = await new Stack(['--cells', '2'], { CANOPY_DNS_SERVERS: await dns.start() }).start();
  mail = new MailFolder(stack);
});
afterAll(() => Promise.all([stack.destroy(), dns.stop()]));

async function changeAccounts(root: Client) {
  const { anonymous } = stack;
  const [email, username] = [`${unique('a')}@example.com`, unique('a')];
  await change(root, 'PUT application/settings', [], {
    signup_enabled: true,
    outbound_local_requests_whitelist: ['127.0.0.1'],
  });
  await change(anonymous, 'POST auth/sign_up', [], {
    email,
    username,
    name: 'A',
    password: PASSWORD,
  });
  const { id } = await change(anonymous, 'POST auth/confirm', [], {
    token: (await mail.next(email)).token,
    password: PASSWORD,
  });
  await change(anonymous, 'POST auth/forgot_password', [], { email });
  await change(anonymous, 'POST auth/reset_password', [], {
    token: (await mail.next(email)).token,
    password: PASSWORD,
  });
  await change(anonymous, 'POST session', [], { login: username, password: PASSWORD });

  const terms = { name: 't', scopes: ['api'] };
  let own = new Client(
    stack.url,
    (await change(root, 'POST users/{user_id}/personal_access_tokens', [id], terms)).token,
  );
  const avatar = new FormData();
  avatar.set(
    'avatar',
    new Blob([
      await sharp({ create: { width: 1, height: 1, channels: 3, background: 'red' } })
        .png()
        .toBuffer(),
    ]),
    'a.png',
  );
  await change(own, 'PUT user/avatar', [], avatar);
  await change(own, 'PUT user/email', [], { email: `new-${email}`, password: PASSWORD });
  await change(own, 'PUT user/password', [], {
    current_password: PASSWORD,
    password: `${PASSWORD}!`,
  });
  await change(own, 'DELETE session', [], { everywhere: true });
  const second = await change(own, 'POST user/personal_access_tokens', [], terms);
  const third = await change(own, 'POST personal_access_tokens/{token_id}/rotate', [second.id]);
  await change(own, 'DELETE personal_access_tokens/{token_id}', [third.id]);
  own = new Client(stack.url, (await change(own, 'POST personal_access_tokens/self/rotate')).token);
  await change(own, 'DELETE personal_access_tokens/self');

  const other = await change(root, 'POST users', [], {
    username: unique('b'),
    name: 'B',
    email: `b-${email}`,
    password: PASSWORD,
  });
  const borrowed = await change(
    root,
    'POST users/{user_id}/impersonation_tokens',
    [other.id],
    terms,
  );
  await change(root, 'DELETE users/{user_id}/impersonation_tokens/{token_id}', [
    other.id,
    borrowed.id,
  ]);
  await change(root, 'PUT users/{user_id}', [other.id], { name: 'C' });
  for (const extern_uid of [unique('first'), unique('second')])
    await change(root, 'PUT users/{user_id}', [other.id], { provider: 'ldapmain', extern_uid });
  await change(root, 'DELETE users/{user_id}/identities/{provider}', [other.id, 'ldapmain']);
  for (const step of ['block', 'unblock', 'ban', 'unban', 'deactivate', 'activate'])
    await change(root, `POST users/{user_id}/${step}`, [other.id]);
  await change(root, 'DELETE users/{user_id}', [other.id]);
}

async function changeWhatEveryLevelHas(
  root: Client,
  at: string,
  id: number,
  access_level: unknown,
) {
  const email = `${unique('i')}@example.com`;
  await change(root, `PUT ${at}`, [id], { description: 'changed' });
  await change(root, `PUT ${at}/settings/{key}`, [id, 'default_branch'], { value: 'trunk' });
  await change(root, `DELETE ${at}/settings/{key}`, [id, 'default_branch']);
  await change(root, `POST ${at}/invitations`, [id], { email, access_level });
  await change(root, `PUT ${at}/invitations/{email}`, [id, email], { access_level: OWNER });
  await change(root, `DELETE ${at}/invitations/{email}`, [id, email]);
  await change(root, `DELETE ${at}`, [id]);
  await change(root, `POST ${at}/restore`, [id]);
}

async function changeOrganization(root: Client) {
  const at = 'organizations/{id}';
  const [person, email] = [await stack.person(), `${unique('i')}@example.com`];
  const { id } = await change(root, 'POST organizations', [], { name: 'O', path: unique('o') });
  await changeWhatEveryLevelHas(root, at, id, 'default');
  await change(root, `POST ${at}/users`, [id], { user_id: person.id });
  await change(root, `PUT ${at}/users/{user}`, [id, person.id], { access_level: 'owner' });
  await change(root, `PUT ${at}/users/{user}/profile`, [id, person.id], { badge: 'Staff' });
  for (const step of ['ban', 'unban'])
    await change(root, `POST ${at}/users/{user}/${step}`, [id, person.id]);
  await change(root, `DELETE ${at}/users/{user}`, [id, person.id]);
  await change(root, `POST ${at}/users/provision`, [id], { users: [{ user_id: person.id }] });
  await change(root, `POST ${at}/invitations/import`, [id], email);
  await change(stack.anonymous, 'POST invitations/accept', [], {
    token: (await mail.next(email)).token,
    username: unique('j'),
    name: 'J',
    password: PASSWORD,
  });
  await change(root, `PUT ${at}/subscription`, [id], { seats: 5 });

  const domain = await change(root, `POST ${at}/domains`, [id], { domain: 'corp.example' });
  dns.records.set(domain.txt_record.name, [domain.txt_record.value]);
  await change(root, `POST ${at}/domains/{domain_id}/verify`, [id, domain.id]);
  const managed = await change(root, `POST ${at}/enterprise_users`, [id], {
    username: unique('e'),
    name: 'E',
    email: 'e@corp.example',
  });
  await change(root, `PATCH ${at}/enterprise_users/{user_id}`, [id, managed.id], { name: 'F' });
  for (const step of ['block', 'unblock'])
    await change(root, `POST ${at}/enterprise_users/{user_id}/${step}`, [id, managed.id]);
  await change(root, `DELETE ${at}/enterprise_users/{user_id}`, [id, managed.id]);
  await change(root, `DELETE ${at}/domains/{domain_id}`, [id, domain.id]);

  const paused = await change(root, `POST ${at}/audit_destinations`, [id], {
    destination_url: stack.url,
    active: false,
  });
  await change(root, `PUT ${at}/audit_destinations/{destination_id}`, [id, paused.id], {
    name: 'Renamed',
  });
  await change(root, `DELETE ${at}/audit_destinations/{destination_id}`, [id, paused.id]);
}

async function changeTree(root: Client) {
  const [person, open] = [await stack.person(), { visibility: 'public' }];
  const organization = await createOrganization(root, open);
  const [invited, destination] = [
    await createGroup(root, organization),
    await createGroup(root, organization),
  ];
  const group = await change(root, 'POST groups', [], {
    name: 'G',
    path: unique('g'),
    organization_id: organization.id,
    ...open,
  });
  const project = await change(root, 'POST projects', [], {
    name: 'P',
    namespace_id: group.id,
    ...open,
  });

  for (const [at, { id }] of [
    ['projects/{id}', project],
    ['groups/{id}', group],
  ]) {
    await changeWhatEveryLevelHas(root, at, id, DEVELOPER);
    await change(person, `POST ${at}/access_requests`, [id]);
    await change(root, `DELETE ${at}/access_requests/{user_id}`, [id, person.id]);
    await change(person, `POST ${at}/access_requests`, [id]);
    await change(root, `PUT ${at}/access_requests/{user_id}/approve`, [id, person.id]);
    await change(root, `PUT ${at}/members/{user_id}`, [id, person.id], { access_level: OWNER });
    await change(root, `DELETE ${at}/members/{user_id}`, [id, person.id]);
    await change(root, `POST ${at}/members`, [id], { user_id: person.id, access_level: DEVELOPER });
    await change(root, `POST ${at}/share`, [id], { group_id: invited.id, group_access: DEVELOPER });
    await change(root, `DELETE ${at}/share/{group_id}`, [id, invited.id]);
    for (const step of ['archive', 'unarchive']) await change(root, `POST ${at}/${step}`, [id]);
  }
  await change(root, 'POST projects/{id}/share', [project.id], {
    group_id: invited.id,
    group_access: DEVELOPER,
  });
  await change(root, 'DELETE groups/{id}/shared_projects/{project_id}', [invited.id, project.id]);
  await change(root, 'PUT projects/{id}/transfer', [project.id], { namespace: destination.id });
  await change(root, 'POST groups/{id}/projects/{project_id}', [
    group.id,
    (await createProject(root, invited)).id,
  ]);
  await change(root, 'POST groups/{id}/transfer', [group.id], { group_id: destination.id });
  await change(root, 'POST projects/user/{user_id}', [person.id], { name: 'Theirs' });
}

async function changeGovernance(root: Client) {
  const { organization, group, project } = await estate(root, { cell: 'cell-1' });
  for (const [level, { id }] of Object.entries({
    organizations: organization,
    groups: group,
    projects: project,
  })) {
    const rule = await change(root, `POST ${level}/{id}/approval_rules`, [id], {
      name: 'a',
      approvals_required: 1,
    });
    await change(root, `PUT ${level}/{id}/approval_rules/{approval_rule_id}`, [id, rule.id], {
      name: 'b',
    });
    await change(root, `DELETE ${level}/{id}/approval_rules/{approval_rule_id}`, [id, rule.id]);
    await change(root, `PUT ${level}/{id}/merge_request_approval_setting`, [id], {
      allow_author_approval: true,
    });
    await change(root, `PUT ${level}/{id}/security_policy`, [id], 'approval_policy: []');
    await change(root, `DELETE ${level}/{id}/security_policy`, [id]);
  }
  const { reports } = await change(
    root,
    'POST projects/{id}/security_reports',
    [project.id],
    report([finding('a')]),
  );
  const [vulnerability] = await root.all(`projects/${project.id}/vulnerabilities`);
  for (const verb of ['confirm', 'dismiss', 'resolve', 'revert'])
    await change(root, `POST vulnerabilities/{vulnerability_id}/${verb}`, [vulnerability.id]);
  await change(root, 'DELETE projects/{id}/security_reports/{security_report_id}', [
    project.id,
    reports[0].id,
  ]);

  const frameworks = 'organizations/{id}/compliance_frameworks';
  const framework = await change(root, `POST ${frameworks}`, [organization.id], { name: 'a' });
  await change(root, `PUT ${frameworks}/{framework_id}`, [organization.id, framework.id], {
    name: 'b',
  });
  await change(root, 'PUT projects/{id}/compliance_frameworks', [project.id], {
    framework_ids: [framework.id],
  });
  await change(root, `DELETE ${frameworks}/{framework_id}`, [organization.id, framework.id]);

  const agent = await change(root, 'POST projects/{id}/cluster_agents', [project.id], {
    name: 'a',
  });
  await change(
    root,
    'PUT projects/{id}/cluster_agents/{agent_id}/config',
    [project.id, agent.id],
    'ci_access: { instance: {} }',
  );
  await change(root, 'DELETE projects/{id}/cluster_agents/{agent_id}', [project.id, agent.id]);
}

async function changeCells(root: Client) {
  const [source, target] = await Promise.all(
    [1, 2].map(() => createOrganization(root, { cell: 'cell-1' })),
  );
  const group = await createGroup(root, source);
  await change(root, 'POST groups/{id}/transfer_to_organization', [group.id], {
    organization_id: target.id,
  });
  await outcomeOf(
    root,
    await change(root, 'POST admin/organizations/{id}/move', [target.id], { cell: 'cell-2' }),
  );
  await change(root, 'PUT admin/cells/{name}', ['cell-2'], { open: false });
}

test('every route that changes something emits an event, and each event fits the published catalogue', async () => {
  const events = [];
  const client = new Canopy({
    url: stack.url,
    token: ROOT_TOKEN,
    events: stack.runtime.subscribers.map(({ url }) => url),
  });
  const subscription = await client.subscribe(
    { name: 'everything', from: 'start' },
    (event) => void events.push(event),
  );
  try {
    await Promise.all([
      changeAccounts(stack.root),
      changeTree(stack.root),
      changeGovernance(stack.root),
      changeCells(stack.root),
    ]);
    await Promise.all([
      changeOrganization(stack.root),
      changeOwnAccount(stack),
      changeDirectory(stack, mail),
    ]);

    const routes = (await operations(stack.anonymous)).map(
      ({ method, path }) => `${method} ${path}`,
    );
    expect(
      routes.filter(
        (route) => !route.startsWith('GET') && !READS.test(route) && !called.has(route),
      ),
    ).toEqual([]);
    await eventually(() =>
      expect(
        [...called].filter((route) => !events.some(({ data }) => data.request_id === route)),
      ).toEqual([]),
    );
  } finally {
    await subscription.close();
  }

  const catalogue = await ok(stack.anonymous.get('/api/asyncapi.json'));
  const ajv = new Ajv({ strict: false, validateFormats: false, validateSchema: false }).addSchema(
    catalogue,
    'catalogue',
  );
  const fits = (event) =>
    ajv.validate(
      `catalogue#/components/messages/${event.type.split('.').slice(1, 3).join('.')}/payload`,
      event,
    );
  expect(events.filter((event) => !fits(event))).toEqual([]);
  expect(fits({ ...events[0], data: { ...events[0].data, after: { id: 'not a number' } } })).toBe(
    false,
  );
});

test('the catalogue is valid AsyncAPI 3.0', async () => {
  const { schemas } = await import('@asyncapi/specs');
  const { 'http://json-schema.org/draft-07/schema': _builtIn, ...definitions } =
    schemas['3.0.0'].definitions;
  const validate = new Ajv({ strict: false, validateFormats: false }).compile({
    ...schemas['3.0.0'],
    definitions,
  } as object);
  validate(await ok(stack.anonymous.get('/api/asyncapi.json')));
  expect(validate.errors).toBeNull();
});
