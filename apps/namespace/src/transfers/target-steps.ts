import { unavailable, type TransferStep } from '@canopy/contracts';
import {
  dropTransferBatch,
  expectManyRows,
  noticeRows,
  unpackRows,
  type Table,
  type Transaction,
} from '@canopy/database';
import { authorize } from '../access/authorize';
import { sendInvitation } from '../rules/invitations';
import * as people from '../stores/people.store';
import * as holds from '../stores/reservations.store';
import * as transfers from '../stores/transfers.store';
import { nodeEvent } from '../views/node-events';
import * as redirects from '../stores/redirects.store';
import { admit } from '../rules/admissions';
import { returnPersonalProjects } from '../rules/personal-namespaces';
import { settleSeats } from '../rules/seats';
import { obeyNewParents } from '../rules/settings';
import { transferEvents } from './source-steps';
import { assertUnblocked } from './findings';
import { judge, termsOf } from './target.rules';

async function unpack(tx: Transaction, tables: Table[]): Promise<void> {
  await expectManyRows(tx);
  await transfers.unpackAccounts(tx);
  // This cell may still lead these paths to a group that once had them.
  for (const path of await transfers.findTopLevelPathsInBatch(tx))
    await redirects.takeOver(tx, path);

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
  const newcomers = await people.makeUsers(tx, userIds);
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
): Promise<transfers.TransferredRows> {
  const facts = await authorize(tx, null, 'transfer_group');
  await unpack(tx, tables);
  const cargo = await transfers.rowsOf(tx, passage.groupIds);
  const travellers = await cargo.findMembers(tx);
  const userIds = travellers.map(({ id }) => id);
  assertUnblocked((await judge(tx, facts, travellers)).blockers);
  if (await holds.isAnyDeparting(tx, userIds))
    throw unavailable('a member is leaving the target organization just now');

  const { maxVisibility } = await termsOf(tx, facts);
  await cargo.lowerVisibilityTo(tx, maxVisibility);
  tx.emit(transferEvents('received', cargo, passage));
  tx.emit((await cargo.findNodes(tx)).flatMap((after) => nodeEvent('transferred_in', { after })));
  for (const group of cargo.groups) await obeyNewParents(tx, group, facts);
  await welcome(tx, userIds);
  await settleSeats(tx, userIds, { capped: true });

  for (const id of await cargo.findUnsentInvitationIds(tx)) tx.enqueue(sendInvitation, id);
  return cargo;
}
