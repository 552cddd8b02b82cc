import { once } from 'node:events';
import { request } from 'node:http';
import {
  sheet,
  workbook,
  zip,
} from '../../apps/gateway/src/routes/invitations/people-file/xlsx/sample-workbook';
import { ok } from '../support/client';
import { createGroup, createOrganization, createProject, day, OWNER } from '../support/fixtures';
import { canopy, unique, type Person } from '../support/installation';

let owner: Person, organization, group, project, route: string;
const address = () => `${unique('person')}@example.com`;
const upload = (file: string | Buffer, query = '') =>
  owner.with({ 'content-type': 'application/octet-stream' }).post(`${route}${query}`, file);

beforeAll(async () => {
  owner = await canopy.person('owner');
  organization = await createOrganization(owner);
  group = await createGroup(owner, organization);
  project = await createProject(owner, group);
  route = `organizations/${organization.id}/invitations/import`;
});

test('the Owner of a project is invited to that project alone, until the expiry', async () => {
  const [email, path, expiry] = [address(), project.path_with_namespace, day(30)];
  const csv = `Email,Path,Role,Access expiration,Status\n${email},${path},Owner,${expiry}T00:00:00Z,\n${address()},${path},Guest,,Blocked`;
  expect(await upload(csv)).toAnswer(200, {
    rows: [
      { status: 'invited', role: 'owner', group: path, expires_at: expiry },
      { status: 'skipped', message: expect.stringMatching(/Blocked/) },
    ],
  });
  expect(await owner.all(`projects/${project.id}/invitations`)).toMatchObject([
    { invite_email: email, access_level: OWNER, expires_at: expect.stringContaining(expiry) },
  ]);
  expect(await owner.all(`organizations/${organization.id}/invitations`)).toEqual([]);
});

test('a number that is one group’s path and another’s id is ambiguous', async () => {
  // Only an administrator can give a top-level group a path of all digits.
  const numeric = await createGroup(canopy.root, organization, { path: String(group.id) });
  const csv = `email,group\n${address()},${group.id}\n${address()},${numeric.id}`;
  expect(await upload(csv, '?dry_run=true')).toAnswer(200, {
    rows: [
      { status: 'error', message: expect.stringMatching(/ambiguous/) },
      { status: 'invited', role: 'guest', group: numeric.full_path },
    ],
  });
  await ok(canopy.root.put(`groups/${numeric.id}`, { path: unique('renamed') }));
});

test('a project of another organization is answered like one that does not exist', async () => {
  const other = await createProject(
    owner,
    await createGroup(owner, await createOrganization(owner)),
  );
  expect(await upload(`email,group\n${address()},${other.id}`)).toAnswer(200, {
    rows: [
      { status: 'error', group: String(other.id), message: expect.stringMatching(/has no group/) },
    ],
  });
});

test('a workbook is read by the columns that the caller names', async () => {
  const file = zip(
    workbook({
      Leute: sheet([
        ['Kontakt', 'Rolle', 'Bereich'],
        [address(), 'Reporter', group.full_path],
      ]),
    }),
  );
  expect(await upload(file, '?dry_run=true')).toAnswer(200, {
    ignored_columns: ['Rolle', 'Bereich'],
    rows: [{ role: 'user', group: null, message: expect.stringMatching(/role_column/) }],
  });
  expect(await upload(file, '?dry_run=true&role_column=Rolle&group_column=Bereich')).toAnswer(200, {
    ignored_columns: [],
    rows: [{ status: 'invited', role: 'reporter', group: group.full_path }],
  });
  expect(await upload(file, '?email_column=Post')).toAnswer(400, /email_column/);
});

test('each recipient on one line has an outcome of their own', async () => {
  const email = address();
  const { rows } = await ok(
    upload(`A <${email}>; B <${address()}>; A <${email}>`, '?dry_run=true'),
  );
  expect(rows.map(({ status }) => status)).toEqual(['invited', 'invited', 'skipped']);
});

test.each([
  ['a file', () => route, 'text/csv'],
  ['JSON', () => 'groups', 'application/json'],
])('a client can finish sending %s that is too large, and reads the 413', async (_, path, type) => {
  const sending = request(`${canopy.url}/api/v4/${path()}`, {
    method: 'POST',
    headers: { 'private-token': owner.token, 'content-type': type, connection: 'close' },
  });
  sending.end(Buffer.alloc(24 * 1024 * 1024, ' '));
  const [[response]] = await Promise.all([once(sending, 'response'), once(sending, 'finish')]);
  expect(response.resume().statusCode).toBe(413);
});
