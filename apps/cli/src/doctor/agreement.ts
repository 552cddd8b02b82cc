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

/**
 * How long to wait before comparing the copies a second time. This is longer than a change normally
 * takes to reach its copies.
 */
const SECOND_LOOK_MS = 2_000;

/**
 * Compares an original with its copy. Returns each key whose values differ or that only one side
 * has, followed by the original's value and the copy's value.
 */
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

/**
 * Finds the copies of accounts whose version is higher than the original's, because such a copy
 * would ignore the account's next change. A lower version is normal, since not every change to an
 * account is copied.
 */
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

/**
 * Compares a cell's copies with their originals once, leaving out organizations that have work in
 * progress. Checksums are compared first, so that only the organizations that differ are read row
 * by row.
 */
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

/**
 * Returns the copies in a cell that differ from their originals. A difference counts only if two
 * comparisons in a row both find it, so the check is reliable while Canopy is in use.
 */
export async function findDifferences(databases: Databases, cell: string): Promise<Difference[]> {
  const first = new Set((await look(databases, cell)).map(({ description }) => description));
  if (first.size === 0) return [];
  await sleep(SECOND_LOOK_MS);
  return (await look(databases, cell)).filter(({ description }) => first.has(description));
}

/**
 * Repairs the copies that differ, and waits for the stored operations that this creates. Returns
 * false if the organization service has not run them in time, for example because it is stopped.
 */
export async function repair(
  databases: Databases,
  differences: Difference[],
  everyCell: readonly string[],
  patienceMs: number,
): Promise<boolean> {
  for (const { copy, organizationId, id } of differences) {
    // The audit event and the repair cannot share a transaction. The event is stored first, so that
    // no repair goes unrecorded.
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
