import { setTimeout as sleep } from 'node:timers/promises';
import {
  accountVersions,
  busyOrganizations,
  copiedAccountVersions,
  readChecksums,
  readValues,
  type Databases,
  type Pair,
  type Side,
} from '../stores/copies.store';
import { hasPending } from '../stores/operations.store';
import { ACCOUNT, COPIES, REQUEST_ID, type Copy } from './copies';
import { recordRepair } from './repair-events';

export interface Difference {
  readonly copy: Copy;
  readonly organizationId: number;
  readonly id: number;
  readonly description: string;
}

/** Longer than a change takes to reach its copies. */
const SECOND_LOOK_MS = 2_000;

/** The keys whose values differ between the two sides, or that only one has. */
async function compare(
  { original, copy }: Copy,
  pairsOf: (side: Side) => Promise<Pair[]>,
): Promise<[number, string | undefined, string | undefined][]> {
  const read = async (side: Side): Promise<Map<number, string>> =>
    new Map((await pairsOf(side)).map(({ key, value }) => [key, value]));
  const [ours, theirs] = await Promise.all([read(original), read(copy)]);
  return [...new Set([...ours.keys(), ...theirs.keys()])].flatMap((key) =>
    ours.get(key) === theirs.get(key) ? [] : [[key, ours.get(key), theirs.get(key)]],
  );
}

/** Such a copy would ignore the account's next change. One that is behind is usual: not every change is copied. */
async function accountsAhead({ identity, namespace }: Databases): Promise<Difference[]> {
  const differences: Difference[] = [];
  for (let after = { organizationId: 0, id: 0 }; ;) {
    const copies = await copiedAccountVersions(namespace, after);
    const originals = await accountVersions(
      identity,
      copies.map(({ id }) => id),
    );
    const versions = new Map(originals.map(({ id, version }) => [id, version]));
    for (const { organizationId, id, version } of copies)
      if (version > (versions.get(id) ?? Infinity))
        differences.push({
          copy: ACCOUNT,
          organizationId,
          id,
          description: `account ${id} in organization ${organizationId}: namespace has a later version than identity`,
        });
    const last = copies.at(-1);
    if (!last) return differences;
    after = last;
  }
}

/** A checksum of each organization comes first, so only those that differ are read row by row. */
async function look(databases: Databases, cell: string): Promise<Difference[]> {
  const before = await busyOrganizations(databases);
  const differences = await accountsAhead(databases);
  for (const copy of COPIES) {
    const sums = (side: Side): Promise<Pair[]> => readChecksums(databases, side, cell);
    for (const [organizationId] of await compare(copy, sums)) {
      const values = (side: Side): Promise<Pair[]> =>
        readValues(databases, side, cell, organizationId);
      for (const [id, ours = 'nothing', theirs = 'nothing'] of await compare(copy, values)) {
        const description = `${copy.noun} ${id} in organization ${organizationId}: ${copy.original.in} has ${ours}, and ${copy.copy.in} has ${theirs}`;
        differences.push({ copy, organizationId, id, description });
      }
    }
  }
  const after = await busyOrganizations(databases);
  return differences.filter(
    ({ organizationId }) => !before.has(organizationId) && !after.has(organizationId),
  );
}

/** Only what differs in the same way twice counts, so it is safe to ask while Canopy is in use. */
export async function findDifferences(databases: Databases, cell: string): Promise<Difference[]> {
  const first = new Set((await look(databases, cell)).map(({ description }) => description));
  if (first.size === 0) return [];
  await sleep(SECOND_LOOK_MS);
  return (await look(databases, cell)).filter(({ description }) => first.has(description));
}

/** False if the organization service has not done its part in time, as when it is not running. */
export async function repair(
  databases: Databases,
  differences: Difference[],
  everyCell: readonly string[],
  patienceMs: number,
): Promise<boolean> {
  for (const { copy, organizationId, id } of differences) {
    // The databases share no transaction. The event comes first, so that no repair goes unrecorded.
    await recordRepair(databases, { copy, organizationId, id }, everyCell);
    await copy.repair(databases, organizationId, id);
  }
  for (
    const limit = Date.now() + patienceMs;
    await hasPending(databases.organization, REQUEST_ID);
    await sleep(200)
  )
    if (Date.now() > limit) return false;
  return true;
}
