import { groupLinkEvents, unavailable, type TransferStep } from '@canopy/contracts';
import {
  dropTransferBatch,
  expectManyRows,
  analyzeIfManyRows,
  unpackRows,
  type Table,
  type Transaction,
} from '@canopy/database';
import { authorize } from '../access/authorize';
import { admit } from '../rules/admissions';
import { sendInvitation } from '../rules/invitations';
import { returnPersonalProjects } from '../rules/personal-namespaces';
import { recountSeats } from '../rules/seats';
import { applyBindingSettings } from '../rules/settings';
import * as groupLinks from '../stores/group-links.store';
import * as people from '../stores/people.store';
import * as redirects from '../stores/redirects.store';
import * as reservations from '../stores/reservations.store';
import * as transfers from '../stores/transfers.store';
import { linkState } from '../views/group-link-events';
import { nodeEvent } from '../views/node-events';
import { assertUnblocked } from './findings';
import { transferEvents } from './source-steps';
import { checkMembersAtTarget, termsOf } from './target.rules';

async function unpack(tx: Transaction, tables: Table[]): Promise<void> {
  await expectManyRows(tx);
  await transfers.unpackAccounts(tx);
  // This cell may still have redirects from the arriving groups' paths to groups that had those
  // paths earlier. Delete those redirects first.
  for (const path of await transfers.findTopLevelPathsInBatch(tx))
    await redirects.removeAtAndBelow(tx, path);

  let count = 0;
  for (const table of tables)
    if (table.nodeColumns)
      count += await unpackRows(tx, table, {
        overlapping: ['redirects', 'search_texts'].includes(table.name),
      });
  await dropTransferBatch(tx);
  await analyzeIfManyRows(tx, count);
}

/**
 * Makes the arriving members Users of the target organization in this transaction, so that nobody's
 * access lapses. The organization service owns that fact, so a stored operation tells it about each
 * new User, and its copy later replaces what is written here.
 */
async function admitNewcomers(tx: Transaction, userIds: number[]): Promise<void> {
  const newcomers = await people.makeUsers(tx, userIds);
  for (const person of newcomers) {
    tx.enqueue(admit, { userId: person.id, departures: person.departures, role: 'default' });
    if (person.departures > 0) await returnPersonalProjects(tx, person);
  }
}

/**
 * Unpacks and checks the transferred groups, which is the target organization's only step in a
 * transfer. The caller must hold the exclusive tree lock.
 */
export async function receive(
  tx: Transaction,
  tables: Table[],
  step: TransferStep,
): Promise<transfers.TransferredRows> {
  const facts = await authorize(tx, null, 'transfer_group');
  await unpack(tx, tables);
  const transferred = await transfers.rowsOf(tx, step.groupIds);
  const members = await transferred.findMembers(tx);
  const userIds = members.map(({ id }) => id);
  assertUnblocked((await checkMembersAtTarget(tx, facts, members)).blockers);
  if (await reservations.isAnyDeparting(tx, userIds))
    throw unavailable('a member is leaving the target organization just now');

  const { maxVisibility } = await termsOf(tx, facts);
  await transferred.lowerVisibilityTo(tx, maxVisibility);
  tx.emit(transferEvents('received', transferred, step));
  tx.emit(
    (await transferred.findNodes(tx)).flatMap((after) => nodeEvent('transferred_in', { after })),
  );
  for (const group of transferred.groups) await applyBindingSettings(tx, group, facts);
  // The links name groups of the source's directory, which mean other people in this one.
  const links = await groupLinks.detachAll(tx, (await transferred.findIdsByKind(tx)).groupIds);
  tx.emit(links.map((link) => groupLinkEvents.removed({ before: linkState(link) })));
  await admitNewcomers(tx, userIds);
  await recountSeats(tx, userIds, { capped: true });

  for (const id of await transferred.findUnsentInvitationIds(tx)) tx.enqueue(sendInvitation, id);
  return transferred;
}
