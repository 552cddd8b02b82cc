import { ok } from '../support/client';
import type { Stack } from '../support/stack';
import { headersFor, loadTenant, Results } from './bench';
import { FULL_SIZE, tenthOf } from './dataset';
import { pace } from './load';
import { watchMemory } from './memory';
import { decisions, firstPages, LISTS } from './probes';

const MINUTES = 10;

/** Each second: 300 decisions, 6 first pages and 3 edits. It prints each minute's most memory. */
export async function measureSoak(stack: Stack) {
  const tenant = await loadTenant(stack, tenthOf(FULL_SIZE), 1_000_000);
  const questions = decisions(tenant.dataset, await headersFor(stack, 1, 'authorize'), 18_000);
  const pages = LISTS.flatMap((list) => firstPages(tenant, list, 'a User'));
  const edits = (minute: number) =>
    Array.from({ length: 180 }, (_, at) => ({
      path: `/api/v4/projects/${tenant.dataset.projects[at].id}/approval_rules`,
      headers: tenant.owner,
      body: { name: `Rule ${minute}`, approvals_required: 1 },
      expected: (text) => text.includes(`Rule ${minute}`),
    }));
  const results = new Results();
  const memory = watchMemory(stack);
  const table = {};
  try {
    for (let minute = 1; minute <= MINUTES; minute++) {
      const loads = [
        pace(stack.url, questions, 300, 60),
        pace(stack.url, pages, 6, 60),
        pace(stack.url, edits(minute), 3, 60),
      ];
      for (const outcome of await Promise.all(loads))
        results.check(`Minute ${minute}`, {
          wrong: outcome.wrong + outcome.times.filter((ms) => ms === Infinity).length,
        });
      table[`Minute ${minute}`] = memory.peaks();
      console.log(`Minute ${minute}`, JSON.stringify(table[`Minute ${minute}`]));
    }
    await ok(stack.anonymous.get('/-/readiness'));
  } finally {
    memory.stop();
  }
  console.table(table);
}
