import { ok } from '../support/client';
import {
  addMember,
  addUser,
  createGroup,
  createOrganization,
  createSubgroup,
  day,
  DEVELOPER,
  GUEST,
  MAINTAINER,
  OWNER,
  REPORTER,
} from '../support/fixtures';
import { outcomeOf } from '../support/relocations';
import { canopy, company, type Company } from './laboratory';

const OVERAGE = 'http://schemas.microsoft.com/claims/groups.link';

export function groupLinks() {
  let c: Company;
  beforeAll(async () => {
    c = await company();
    await c.linkGroup('Developers', DEVELOPER);
    await c.linkGroup('/leads/all of them', MAINTAINER);
  });
  const signIn = (name: string, ...groups: string[]) => c.signIn(c.employee(name, { groups }));

  test("the routes are GitLab's", async () => {
    const links = `groups/${c.group.id}/saml_group_links`;
    expect(await c.owner.get(links)).toAnswer(200, [
      { name: 'Developers', access_level: 30 },
      { access_level: 40 },
    ]);
    expect(await c.owner.get(`${links}/${encodeURIComponent('/leads/all of them')}`)).toAnswer(
      200,
      { access_level: 40 },
    );
    expect(await c.owner.post(links, { saml_group_name: 'Developers', access_level: 10 })).toAnswer(
      409,
    );
    expect(await c.owner.post(links, { saml_group_name: 'Other', access_level: 60 })).toAnswer(400);
    expect(await c.owner.delete(`${links}/developers`)).toAnswer(404);
  });

  test('each sign-in gives the highest linked role, and takes away what the provider no longer lists', async () => {
    expect(await c.roleOf(await signIn('ada', 'Developers', '/leads/all of them'))).toBe(
      MAINTAINER,
    );
    expect(await c.roleOf(await signIn('ada', 'Developers'))).toBe(DEVELOPER);
    expect(
      await c.roleOf(await c.signIn(c.employee('ada', { [OVERAGE]: 'https://graph.example' }))),
    ).toBe(DEVELOPER);
    expect(await c.roleOf(await signIn('ada', 'developers'))).toBe(null);
  });

  test('a membership that was granted or edited by hand is never touched, here or below', async () => {
    const [bo, cy] = [await signIn('bo'), await signIn('cy', 'Developers')];
    const below = await createSubgroup(c.owner, c.group);
    await addMember(c.owner, c.group, bo, REPORTER);
    await addMember(c.owner, below, cy, MAINTAINER);
    expect(await c.roleOf(await signIn('bo', 'Developers'))).toBe(REPORTER);
    expect(await c.roleOf(await signIn('bo'))).toBe(REPORTER);
    await signIn('cy');
    expect([await c.roleOf(cy), await c.roleOf(cy, below)]).toEqual([null, MAINTAINER]);
    await signIn('cy', 'Developers');
    await ok(c.owner.put(`groups/${c.group.id}/members/${cy.id}`, { access_level: GUEST }));
    expect(await c.roleOf(await signIn('cy'))).toBe(GUEST);
  });

  test('a new link applies at once, and removing it ends its roles', async () => {
    const di = await signIn('di', 'Auditors');
    await c.linkGroup('Auditors', REPORTER);
    expect(await c.roleOf(di)).toBe(REPORTER);
    await ok(c.owner.delete(`groups/${c.group.id}/saml_group_links/Auditors`));
    expect(await c.roleOf(di)).toBe(null);
  });

  test('a Maintainer cannot link, and nor can an Owner whose role expires', async () => {
    const [maintainer, temporary] = await canopy.people('maintainer', 'temporary');
    await addMember(c.owner, c.group, maintainer, MAINTAINER);
    await addMember(c.owner, c.group, temporary, OWNER, { expires_at: day(3) });
    for (const person of [maintainer, temporary])
      expect(
        await person.post(`groups/${c.group.id}/saml_group_links`, {
          saml_group_name: 'Mine',
          access_level: GUEST,
        }),
      ).toAnswer(403);
  });

  test('at the seat cap a sign-in succeeds without the role, and the log says why', async () => {
    const capped = await company();
    await capped.linkGroup('Developers', DEVELOPER);
    await ok(canopy.root.put(`${capped.at}/subscription`, { seat_cap: 2 }));
    const roles = [];
    for (const name of ['first', 'second'])
      roles.push(
        await capped.roleOf(await capped.signIn(capped.employee(name, { groups: 'Developers' }))),
      );
    expect(roles).toEqual([DEVELOPER, null]);
    expect(await capped.failures()).toMatchObject([
      { kind: 'group_link', cause: expect.stringContaining('seats') },
    ]);
  });

  test("a transferred group keeps its members and loses its links, which named another directory's groups", async () => {
    const group = await createGroup(c.owner, c.org);
    await c.linkGroup('Movers', DEVELOPER, group);
    const ed = await signIn('ed', 'Movers');
    const target = await createOrganization(c.owner);
    await addUser(c.owner, target, ed);
    const transfer = await ok(
      c.owner.post(`groups/${group.id}/transfer_to_organization`, { organization_id: target.id }),
    );
    expect(await outcomeOf(c.owner, transfer)).toMatchObject({ state: 'succeeded' });
    expect(await c.owner.get(`groups/${group.id}/saml_group_links`)).toAnswer(200, /^\[\]$/);
    await c.linkGroup('Anything', GUEST, group);
    expect(await c.roleOf(await signIn('ed'), group)).toBe(DEVELOPER);
    expect(await ed.get(`groups/${group.id}`)).toAnswer(404);
  });
}
