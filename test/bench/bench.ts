import { ok } from '../support/client';
import { createOrganization } from '../support/fixtures';
import type { Stack } from '../support/stack';
import { Dataset, type Size } from './dataset';
import { addEntries } from './export';
import { seed } from './seed';

const SIGNED_IN = 8;

export interface Tenant {
  id: number;
  dataset: Dataset;
  /** The headers of an Owner who is no administrator, and of some plain Users. */
  owner: Record<string, string>;
  users: { id: number; headers: Record<string, string> }[];
}

/** One running Canopy, with the large organization loaded. */
export interface Side {
  name: string;
  stack: Stack;
  large: Tenant;
  /** The headers of a service's token. */
  service: Record<string, string>;
}

export async function headersFor(stack: Stack, userId: number, scope = 'api') {
  const { token } = await ok(
    stack.root.post(`users/${userId}/personal_access_tokens`, { name: 'bench', scopes: [scope] }),
  );
  return { 'private-token': token };
}

export async function loadTenant(stack: Stack, size: Size, firstId: number): Promise<Tenant> {
  const owner = await stack.person('owner');
  const { id } = await createOrganization(owner);
  const dataset = new Dataset(size, firstId);
  await seed(stack, id, dataset);
  await addEntries(stack, id, size.projects, dataset.projects[0].id);
  const users = [];
  for (const userId of dataset.userIds.slice(0, SIGNED_IN))
    users.push({ id: userId, headers: await headersFor(stack, userId) });
  return { id, dataset, users, owner: { 'private-token': owner.token } };
}

/** The figures of one run. A wrong answer fails the run, and a missed target does not. */
export class Results {
  private readonly rows: Record<string, { measured: string; target: string; met: string }> = {};

  check<T extends { wrong: number }>(name: string, outcome: T): T {
    if (outcome.wrong > 0) {
      console.error(`${name}: ${outcome.wrong} answers were wrong or failed.`);
      process.exitCode = 1;
    }
    return outcome;
  }

  note(name: string, measured: string | number) {
    this.add(name, String(measured), '', '');
  }

  atLeast(name: string, measured: number, target: number, unit: string) {
    this.add(
      name,
      `${round(measured)} ${unit}`,
      `${target} or more`,
      measured >= target ? 'yes' : 'NO',
    );
  }

  atMost(name: string, measured: number, target: number, unit: string) {
    this.add(
      name,
      `${round(measured)} ${unit}`,
      `${target} or less`,
      measured <= target ? 'yes' : 'NO',
    );
  }

  memory(peaks: Record<string, number>) {
    for (const [name, megabytes] of Object.entries(peaks))
      this.atMost(`Memory of ${name}`, megabytes, 250, 'MB');
  }

  print() {
    console.table(this.rows);
  }

  private add(name: string, measured: string, target: string, met: string) {
    this.rows[name] = { measured, target, met };
    console.log(`  ${name}: ${measured}`);
  }
}

function round(value: number) {
  return value < 100 ? Number(value.toFixed(value < 10 ? 2 : 1)) : Math.round(value);
}
