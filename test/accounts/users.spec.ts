import { ok, type Json } from '../support/client';
import {
  addMember,
  createGroup,
  createProject,
  day,
  DEVELOPER,
  GUEST,
  ids,
} from '../support/fixtures';
import { canopy, PASSWORD, unique, type Person } from '../support/installation';
import { eventually } from '../support/wait';
import { BASIC_USER, column, company, lacking, MISSING_ID, TIMESTAMP } from '../support/company';

const PROFILE = `${BASIC_USER} created_at bio bio_html bot location public_email linkedin twitter
  discord github website_url organization job_title pronouns work_information followers following
  local_time is_followed`;
const SELF = `${PROFILE} email commit_email last_sign_in_at current_sign_in_at confirmed_at
  last_activity_on theme_id color_scheme_id projects_limit identities can_create_group
  can_create_project two_factor_enabled external private_profile`;
const FOR_ADMINS = `${SELF} is_admin note namespace_id created_by provisioned_by_project_id`;

const { root, anonymous } = canopy;
let org: Json, founder: Person, ann: Person, ben: Person;

beforeAll(async () => {
  ({
    org,
    founder,
    people: [ann, ben],
  } = await company('ann', 'ben'));
});

function newAccount(fields: object = {}) {
  const username = unique('new');
  return {
    username,
    name: 'Nova Newcomer',
    email: `${username}@example.com`,
    reset_password: true,
    ...fields,
  };
}

test('the version and metadata are told to those who are signed in', async () => {
  expect(await ann.get('version')).toAnswer(200, {
    version: expect.stringMatching(/^\d+\.\d+\.\d+/),
    revision: expect.any(String),
  });
  expect(lacking(await ok(ann.get('metadata')), 'version revision kas enterprise')).toEqual([]);
  expect(await anonymous.get('version')).toAnswer(401, { message: '401 Unauthorized' });
  expect(await anonymous.get('metadata')).toAnswer(401);
});

describe('reading', () => {
  test('people see their own account without the fields for administrators', async () => {
    const self = await ok(ann.get('user'));
    expect(lacking(self, SELF)).toEqual([]);
    expect(self).toMatchObject({
      id: ann.id,
      state: 'active',
      web_url: `${canopy.url}/${ann.username}`,
      created_at: expect.stringMatching(TIMESTAMP),
    });
    expect(self).not.toHaveProperty('is_admin');
    expect(self).not.toHaveProperty('note');
  });

  test("another person's profile leaves out their address", async () => {
    const profile = await ok(ann.get(`users/${ben.id}`));
    expect(lacking(profile, PROFILE)).toEqual([]);
    expect(JSON.stringify(profile)).not.toContain(ben.email);
    expect(await anonymous.get(`users/${ben.id}`)).toAnswer(403);
    expect(await ann.get(`users/${MISSING_ID}`)).toAnswer(404, { message: '404 User Not Found' });
  });

  test('an administrator sees every field', async () => {
    const single = await ok(root.get(`users/${ann.id}`));
    expect(
      lacking(single, `${FOR_ADMINS} current_sign_in_ip last_sign_in_ip sign_in_count`),
    ).toEqual([]);
    expect(single).toMatchObject({ is_admin: false, created_by: { id: 1 } });
    const [listed] = await root.all(`users?username=${ann.username}`);
    expect(lacking(listed, FOR_ADMINS)).toEqual([]);
  });

  test("an administrator lists a person's direct memberships, by type", async () => {
    const group = await createGroup(ann, org);
    const [joined] = await Promise.all([createProject(ann, group), createProject(ann, group)]);
    await addMember(ann, group, ben, GUEST);
    await addMember(ann, joined, ben, DEVELOPER);
    const path = `users/${ben.id}/memberships`;
    expect(await root.all(path)).toHaveLength(2);
    expect(await root.all(`${path}?type=Namespace`)).toEqual([
      {
        source_id: group.id,
        source_name: group.name,
        source_type: 'Namespace',
        access_level: GUEST,
      },
    ]);
    expect(await root.all(`${path}?type=Project`)).toEqual([
      {
        source_id: joined.id,
        source_name: joined.name,
        source_type: 'Project',
        access_level: DEVELOPER,
      },
    ]);
    expect(await root.get(`${path}?type=Other`)).toAnswer(400, {
      error: 'type does not have a valid value',
    });
    expect(await ben.get(path)).toAnswer(403);
  });
});

describe('creating and editing', () => {
  test('an administrator creates an account with its attributes', async () => {
    const attributes = {
      external: true,
      can_create_group: false,
      projects_limit: 3,
      private_profile: true,
      note: 'Contractor',
      bio: 'Keeps bees',
    };
    const given = newAccount(attributes);
    expect(await root.post('users', given)).toAnswer(201, {
      ...attributes,
      username: given.username,
      email: given.email,
      is_admin: false,
    });
    expect(await ann.post('users', newAccount())).toAnswer(403, { message: '403 Forbidden' });
  });

  test('an account needs an address, a name, a username and some way to a password', async () => {
    expect(await root.post('users', { password: PASSWORD })).toAnswer(400, /email is missing/);
    expect(await root.post('users', newAccount({ reset_password: undefined }))).toAnswer(
      400,
      /password/,
    );
  });

  test('a taken address or username is a conflict, whatever its case', async () => {
    for (const [fields, message] of [
      [{ email: ann.email.toUpperCase() }, 'Email has already been taken'],
      [{ username: ann.username.toUpperCase() }, 'Username has already been taken'],
    ] as const) {
      expect(await root.post('users', newAccount(fields))).toAnswer(409, { message });
      expect(await root.put(`users/${ben.id}`, fields)).toAnswer(409, { message });
    }
  });

  test.each(['a', '-lead', 'tail.', 'two..dots', 'nova.git', 'API', 'admin.nova', 'with space'])(
    '%s is no username',
    async (username) => {
      expect(await root.post('users', newAccount({ username }))).toAnswer(400, {
        message: { username: expect.any(Array) },
      });
    },
  );

  test('an edit changes only what it names, and only an administrator may make it', async () => {
    const { id } = await ok(root.post('users', newAccount({ note: 'Kept' })));
    const changes = { name: 'Nova Renamed', bio: 'Moved', email: `${unique('moved')}@example.com` };
    expect(await root.put(`users/${id}`, { ...changes, skip_reconfirmation: true })).toAnswer(200, {
      ...changes,
      note: 'Kept',
    });
    expect(await ann.put(`users/${ann.id}`, { admin: true })).toAnswer(403);
    expect(await root.put(`users/${MISSING_ID}`, { name: 'Nobody' })).toAnswer(404);
  });

  test('a new username carries personal projects and memberships along', async () => {
    const person = await canopy.person();
    const project = await ok(person.post('projects', { path: 'notes' }));
    const username = unique('renamed');
    await ok(root.put(`users/${person.id}`, { username }));
    await eventually(async () => {
      expect(await person.get(`projects/${username}%2Fnotes`)).toAnswer(200, { id: project.id });
      expect(await column(person, `projects/${project.id}/members`, 'username')).toEqual([
        username,
      ]);
    }, 10_000);
  });
});

describe('listing', () => {
  const stem = unique('crew');
  let active: Person, blocked: Person, external: Person;
  const found = (query: string) => column(root, `users?search=${stem}&${query}`, 'id');

  beforeAll(async () => {
    active = await canopy.person(`${stem}-b`);
    blocked = await canopy.person(`${stem}-c`);
    external = await canopy.person(`${stem}-a`, { external: true });
    await ok(root.post(`users/${blocked.id}/block`));
  });

  test('the newest come first unless another order is asked for', async () => {
    expect(await found('')).toEqual([external.id, blocked.id, active.id]);
    expect(await found('order_by=username&sort=asc')).toEqual([external.id, active.id, blocked.id]);
  });

  test('each flag filters when true, and not at all when false', async () => {
    expect(await found('active=true')).toEqual([external.id, active.id]);
    expect(await found('blocked=true')).toEqual([blocked.id]);
    expect(await found('external=true')).toEqual([external.id]);
    expect(await found('exclude_external=true')).toEqual([blocked.id, active.id]);
    expect(await found('admins=true')).toEqual([]);
    expect(await found('active=false&blocked=false&external=false&admins=false')).toHaveLength(3);
    expect(await found('humans=true&exclude_internal=true&without_project_bots=true')).toHaveLength(
      3,
    );
  });

  test('an administrator filters by creation time', async () => {
    expect(await found(`created_after=${day(2)}T00:00:00Z`)).toEqual([]);
    expect(await found(`created_before=${day(-1)}T00:00:00Z`)).toEqual([]);
    expect(await found(`created_after=${day(-1)}&created_before=${day(2)}`)).toHaveLength(3);
  });

  test('an external identity that nobody has matches nobody', async () => {
    expect(await found('extern_uid=nobody&provider=saml')).toEqual([]);
  });

  test('a username matches exactly, in any case, even for anonymous callers', async () => {
    for (const caller of [anonymous, ann]) {
      const rows = await caller.all(`users?username=${active.username.toUpperCase()}`);
      expect(ids(rows)).toEqual([active.id]);
      expect(lacking(rows[0], BASIC_USER)).toEqual([]);
      expect(rows[0]).not.toHaveProperty('email');
      expect(await caller.all(`users?username=${stem}`)).toEqual([]);
    }
    expect(await anonymous.get('users')).toAnswer(403);
  });

  test('a private address matches only in full, and only for administrators', async () => {
    expect(ids(await root.all(`users?search=${ann.email}`))).toEqual([ann.id]);
    expect(await root.all(`users?search=${ann.email.slice(0, -2)}`)).toEqual([]);
    expect(await founder.in(org).all(`users?search=${ann.email}`)).toEqual([]);
  });

  test("anyone else lists the current organization's users", async () => {
    expect(ids(await founder.in(org).all('users'))).toEqual(ids([founder, ann, ben]));
    expect(ids(await founder.in(org).all(`users?search=${ben.username}`))).toEqual([ben.id]);
    expect(await founder.in(org).all('users?blocked=true')).toEqual([]);
  });
});
