import { Client, ok } from '../support/client';
import type { Stack } from '../support/stack';
import { loadTenant, Results } from './bench';
import { FULL_SIZE } from './dataset';
import { watchMemory } from './memory';
import { seedAccounts } from './seed';
import { timed } from './timing';

const PEOPLE = 10_000;
const PER_REQUEST = 1_000;

/** Gives 10,000 people one membership each in the large organization, one request after another. */
export async function measureProvisioning(stack: Stack) {
  const tenant = await loadTenant(stack, FULL_SIZE, 1_000_000);
  const owner = new Client(stack.url, tenant.owner['private-token']);
  const { random, projects } = tenant.dataset;
  const results = new Results();
  const memory = watchMemory(stack);
  const withMembership = (person: object) => ({
    ...person,
    memberships: [{ project_id: random.pick(projects).id, access_level: 30 }],
  });
  const existing = (await seedAccounts(stack, 9_000_000, PEOPLE)).map((id) =>
    withMembership({ user_id: id }),
  );
  const fresh = Array.from({ length: PEOPLE }, (_, at) =>
    withMembership({
      username: `hired-${at}`,
      name: `Hired ${at}`,
      email: `hired-${at}@example.com`,
    }),
  );

  for (const [name, users, expected] of [
    ['People who have accounts', existing, 'updated'],
    ['The same again', existing, 'unchanged'],
    ['People who get new accounts', fresh, 'created'],
  ] as const) {
    const ms = await timed(async () => {
      for (let from = 0; from < PEOPLE; from += PER_REQUEST) {
        const { rows } = await ok(
          owner.post(`organizations/${tenant.id}/users/provision`, {
            users: users.slice(from, from + PER_REQUEST),
          }),
        );
        results.check(name, { wrong: rows.filter(({ status }) => status !== expected).length });
      }
    });
    results.atMost(name, ms / 1_000, 60, 's');
    const after = await timed(() => stack.audited(600_000));
    results.note(`${name}, until all is mailed and audited`, `${Math.round(after / 1_000)} s more`);
  }
  results.memory(memory.peaks());
  memory.stop();
  results.print();
}
