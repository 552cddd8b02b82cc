import sharp from 'sharp';
import { Client, ok, type Json } from '../support/client';
import { createGroup, createOrganization, createProject, routeOf } from '../support/fixtures';
import { canopy, unique, type Person } from '../support/installation';
import { eventually } from '../support/wait';
import { company, multipart } from '../support/company';

let org: Json, founder: Person, olive: Person, stranger: Person, group: Json, project: Json;

beforeAll(async () => {
  ({
    org,
    founder,
    people: [olive, stranger],
  } = await company('olive', 'stranger'));
  group = await createGroup(olive, org);
  project = await createProject(olive, group);
});

function picture(format: 'png' | 'jpeg' | 'webp' | 'gif' | 'tiff' = 'png', background = 'green') {
  return sharp({ create: { width: 64, height: 64, channels: 3, background } }).toFormat(format);
}

function form(bytes: Buffer, fields = {}) {
  // The name and type always claim a PNG: only the content may decide.
  return multipart({
    avatar: new File([new Uint8Array(bytes)], 'avatar.png', { type: 'image/png' }),
    ...fields,
  });
}

async function upload(caller: Client, route: string, image = picture()): Promise<string> {
  return (await ok(caller.put(route, form(await image.toBuffer())))).avatar_url;
}

async function expectImage(caller: Client, url: string) {
  expect(url.startsWith(canopy.url)).toBe(true);
  const { format } = await sharp(await ok(caller.get(url))).metadata();
  expect((await caller.get(url)).headers.get('content-type')).toBe(`image/${format}`);
}

test.each(['png', 'jpeg', 'webp', 'gif'] as const)('a %s is accepted', async (format) => {
  await expectImage(olive, await upload(olive, routeOf(group), picture(format)));
});

test('organizations, projects and people have avatars too', async () => {
  await expectImage(canopy.anonymous, await upload(founder, `organizations/${org.id}`));
  await expectImage(olive, await upload(olive, routeOf(project)));
  const avatar_url = await upload(canopy.root, `users/${olive.id}`);
  await expectImage(stranger, avatar_url);
  await eventually(
    async () =>
      expect(await olive.get(`${routeOf(group)}/members/${olive.id}`)).toAnswer(200, {
        avatar_url,
      }),
    10_000,
  );
});

test('an avatar can come with the creation', async () => {
  const bytes = await picture().toBuffer();
  for (const [route, place] of [
    ['groups', { parent_id: group.id }],
    ['projects', { namespace_id: group.id }],
    ['organizations', {}],
  ] as const) {
    const path = unique('pictured');
    await expectImage(
      olive,
      (await ok(olive.post(route, form(bytes, { name: path, path, ...place })))).avatar_url,
    );
  }
});

test('an image is encoded again, without its metadata', async () => {
  const tagged = picture('jpeg').withExif({ IFD0: { Copyright: 'Taken at home' } });
  const served = await ok(olive.get(await upload(olive, routeOf(group), tagged)));
  expect(served.includes('Taken at home')).toBe(false);
});

test('a new avatar has a new address, and an empty value removes it', async () => {
  const first = await upload(olive, routeOf(project), picture('png', 'red'));
  const second = await upload(olive, routeOf(project), picture('png', 'blue'));
  expect(second).not.toBe(first);
  expect(await olive.put(routeOf(project), { avatar: '' })).toAnswer(200, { avatar_url: null });
  expect(await olive.get(second)).toAnswer(404);
});

test.each<[string, () => Promise<Buffer>]>([
  [
    'an SVG',
    async () => Buffer.from('<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"/>'),
  ],
  ['a TIFF', () => picture('tiff').toBuffer()],
  ['a truncated image', async () => (await picture().toBuffer()).subarray(0, -40)],
  [
    'more than 5 MB',
    async () => Buffer.concat([await picture().toBuffer(), Buffer.alloc(5 * 2 ** 20)]),
  ],
])('%s is refused, and nothing else changes', async (_, bytes) => {
  const route = routeOf(await createProject(olive, group));
  const { status } = await olive.put(route, form(await bytes(), { description: 'Changed' }));
  expect([400, 413]).toContain(status);
  expect(await olive.get(route)).toAnswer(200, { avatar_url: null, description: null });
});

test('an avatar is as private as its group, from the moment that changes', async () => {
  const route = routeOf(await createGroup(olive, org, { visibility: 'public' }));
  const url = await upload(olive, route);
  await expectImage(canopy.anonymous, url);
  await ok(olive.put(route, { visibility: 'private' }));
  expect(await canopy.anonymous.get(url)).toAnswer(404);
  expect(await stranger.get(url)).toAnswer(404);
  expect((await olive.get(url)).headers.get('cache-control')).toMatch(/private|no-store/);
});

test('the avatars of private projects and organizations are private', async () => {
  const closed = await createOrganization(olive);
  for (const route of [routeOf(project), `organizations/${closed.id}`]) {
    expect(await stranger.get(await upload(olive, route))).toAnswer(404);
  }
});
