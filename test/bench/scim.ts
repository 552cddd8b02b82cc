import pMap from 'p-map';
import { ok, type Json } from '../support/client';
import { DnsServer } from '../support/dns';
import { createGroup, createOrganization, DEVELOPER } from '../support/fixtures';
import { Directory } from '../support/scim';
import type { Stack } from '../support/stack';
import { Results } from './bench';
import { watchMemory } from './memory';
import { timed } from './timing';

const PEOPLE = 10_000;
const AT_ONCE = 8;
const CHANGES = 50;

/** The installation must ask this server, so that the organization can verify its domain. */
export const dnsForScim = new DnsServer();

const values = (users: Json[]) => users.map(({ id }) => ({ value: id }));

/** Returns the median times of adding one member to each group and removing them again, taken in turns. */
async function costOfChange(directory: Directory, groups: Json[], user: Json) {
  const times: number[][] = groups.map(() => []);
  for (let round = 0; round < CHANGES; round++)
    for (const [at, { id }] of groups.entries())
      for (const op of ['add', 'remove'])
        times[at].push(
          await timed(() =>
            ok(directory.patch(`Groups/${id}`, { op, path: 'members', value: values([user]) })),
          ),
        );
  return times.map((each) => each.sort((a, b) => a - b)[each.length / 2]);
}

/** Sends 10,000 new people by SCIM, one request each, and then changes a group that has them all. */
export async function measureScim(stack: Stack) {
  const owner = await stack.person('owner');
  const organization = await createOrganization(owner);
  const domains = `organizations/${organization.id}/domains`;
  const domain = await ok(owner.post(domains, { domain: 'company.example' }));
  dnsForScim.records.set(domain.txt_record.name, [domain.txt_record.value]);
  await ok(owner.post(`${domains}/${domain.id}/verify`));
  const directory = await Directory.of(owner, organization);
  const results = new Results();
  const memory = watchMemory(stack);

  let users: Json[];
  const create = (at: number) =>
    directory.addUser(`person-${at}@company.example`, {
      externalId: `external-${at}`,
      name: { givenName: 'Person', familyName: String(at) },
      emails: [{ type: 'work', primary: true, value: `person-${at}@company.example` }],
    });
  const sync = await timed(
    async () => (users = await pMap(Array(PEOPLE).keys(), create, { concurrency: AT_ONCE })),
  );
  results.atMost('A first sync of 10,000 people', sync / 1_000, 180, 's');

  for (const name of ['Large', 'Small']) {
    const group = await createGroup(owner, organization);
    await ok(
      owner.post(`groups/${group.id}/saml_group_links`, {
        saml_group_name: name,
        access_level: DEVELOPER,
      }),
    );
  }
  let large: Json;
  const filling = await timed(async () => (large = await directory.addGroup('Large', ...users)));
  results.note('A linked group of 10,000, in one request', `${(filling / 1_000).toFixed(1)} s`);
  const small = await directory.addGroup('Small', ...users.slice(0, 10));
  await stack.audited(600_000);
  const [inLarge, inSmall] = await costOfChange(directory, [large, small], await create(PEOPLE));
  results.note(
    'One member in or out, of 10,000 and of 10',
    `${inLarge.toFixed(1)} ms and ${inSmall.toFixed(1)} ms`,
  );
  results.atMost('The first of those times over the second', inLarge / inSmall, 1.2, 'times');
  const lookup = () =>
    ok(
      directory.get('Users', {
        filter: 'emails[type eq "work"].value eq "person-7@company.example"',
      }),
    );
  await lookup();
  results.note('Finding one person by email address', `${(await timed(lookup)).toFixed(1)} ms`);
  results.note(
    'Deactivating one person',
    `${Math.round(await timed(() => ok(directory.setActive(users[0], false))))} ms`,
  );
  results.memory(memory.peaks());
  memory.stop();
  results.print();
}
