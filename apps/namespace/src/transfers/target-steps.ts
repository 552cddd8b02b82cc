import { unavailable, type TransferStep } from '@canopy/contracts';
import {
  dropTransferBatch,
  expectManyRows,
  imagesOf,
  insertion,
  noticeRows,
  raw,
  sql,
  unpackRows,
  type Table,
  type Transaction,
} from '@canopy/database';
import { visibilitiesAbove } from '@canopy/policy';
import { authorize } from '../access/authorize';
import { DEPARTING } from '../stores/reservations.store';
import { sendInvitation } from '../invitations/invitation-mail';
import { nodeEvent } from '../views/node-events';
import * as nodes from '../stores/nodes.store';
import * as redirects from '../stores/redirects.store';
import { admit } from '../rules/admissions';
import { ACCOUNT_COLUMNS, type PersonRow } from '../stores/people.store';
import { returnPersonalProjects } from '../rules/personal-namespaces';
import { settleSeats } from '../rules/seats';
import { obeyNewParents } from '../rules/settings';
import { Cargo } from '../stores/transfers.store';
import { transferEvents } from './source-steps';
import { assertUnblocked } from './findings';
import { judge, termsOf } from './target.rules';

/** Only the accounts come along. Someone's role, ban and profile are each organization's own. */
async function unpackAccounts(tx: Transaction): Promise<void> {
  const table = { name: 'people', columns: ACCOUNT_COLUMNS };
  await tx.run(sql`
    ${insertion(table, imagesOf(table))} on conflict (organization_id, id)
    do update set ${raw(ACCOUNT_COLUMNS.map((column) => `${column} = excluded.${column}`).join(', '))}
    where people.account_version < excluded.account_version`);
}

async function unpack(tx: Transaction, tables: Table[]): Promise<void> {
  await expectManyRows(tx);
  await unpackAccounts(tx);
  // This cell may still lead these paths to a group that once had them.
  const paths = sql`select (r).full_path from (select image::nodes as r from (${imagesOf({ name: 'nodes' })}) as images offset 0) as parsed where (r).parent_id is null`;
  for (const path of await tx.column<string>(paths)) await redirects.takeOver(tx, path);

  let count = 0;
  for (const table of tables)
    if (table.nodeColumns)
      count += await unpackRows(tx, table, {
        overlapping: ['redirects', 'search_texts'].includes(table.name),
      });
  await dropTransferBatch(tx);
  await noticeRows(tx, count);
}

/**
 * They are Users from this commit on, so that nobody's access lapses. The organization service,
 * which owns that fact, hears of each in turn, and its copy then takes the place of this one.
 */
async function welcome(tx: Transaction, userIds: number[]): Promise<void> {
  const newcomers = await tx.rows<PersonRow>(sql`
    update people set role = 'default', joined_at = now() where id = any (${userIds}) and role is null
    returning *`);
  for (const person of newcomers) {
    tx.enqueue(admit, { userId: person.id, departures: person.departures, role: 'default' });
    if (person.departures > 0) await returnPersonalProjects(tx, person);
  }
}

/** The target organization's one step in a transfer. Its tree must be locked. */
export async function receive(
  tx: Transaction,
  tables: Table[],
  passage: TransferStep,
): Promise<Cargo> {
  const facts = await authorize(tx, null, 'transfer_group');
  await unpack(tx, tables);
  const cargo = new Cargo(await nodes.findMany(tx, passage.groupIds));
  const travellers = await cargo.travellers(tx);
  const userIds = travellers.map(({ id }) => id);
  assertUnblocked((await judge(tx, facts, travellers)).blockers);
  if (await tx.value(sql`select exists (${DEPARTING} and departing_user_id = any (${userIds}))`))
    throw unavailable('a member is leaving the target organization just now');

  const { maxVisibility } = await termsOf(tx, facts);
  await tx.run(
    sql`update nodes set visibility = ${maxVisibility} where ${cargo.contains} and visibility = any (${visibilitiesAbove(maxVisibility)})`,
  );
  tx.emit(transferEvents('received', cargo, passage));
  tx.emit((await cargo.all(tx)).flatMap((after) => nodeEvent('transferred_in', { after })));
  for (const group of cargo.groups) await obeyNewParents(tx, group, facts);
  await welcome(tx, userIds);
  await settleSeats(tx, userIds, { capped: true });

  for (const id of await tx.column<number>(
    sql`select id from invitations where digest is null and node_id in (${cargo.ids})`,
  ))
    tx.enqueue(sendInvitation, id);
  return cargo;
}
