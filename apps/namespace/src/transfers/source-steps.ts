import {
  groupTransferEvents,
  shareEvents,
  unavailable,
  type Change,
  type TransferStep,
} from '@canopy/contracts';
import {
  dropTransferBatch,
  checksumTransferBatch,
  type Table,
  type Transaction,
} from '@canopy/database';
import { lockTreeExclusive } from '../rules/locks';
import { recountSeats } from '../rules/seats';
import * as nodes from '../stores/nodes.store';
import * as shares from '../stores/shares.store';
import * as transfers from '../stores/transfers.store';
import { nodeEvent } from '../views/node-events';
import { assertUnblocked } from './findings';
import { blockersAtSource, transferableRows } from './source.rules';

/* This file contains the steps that the source organization takes in a transfer of groups. */

export function transferEvents(
  verb: 'sent' | 'received',
  { groups }: transfers.TransferredRows,
  { operationId, sourceId, targetId }: TransferStep,
): Change[] {
  return groups.map(({ id, fullPath }) =>
    groupTransferEvents[verb]({
      after: {
        operationId,
        groupId: id,
        fullPath,
        fromOrganizationId: sourceId,
        toOrganizationId: targetId,
      },
    }),
  );
}

/**
 * Freezes the groups of a transfer, and returns the ids of their members and access requesters.
 * After the commit, the database refuses every write to those groups, even a new share that invites
 * one of them.
 */
export async function freeze(tx: Transaction, { groupIds }: TransferStep): Promise<number[]> {
  await lockTreeExclusive(tx);
  await transfers.waitForWriters(tx);
  const transferred = await transferableRows(tx, groupIds);
  tx.emit((await shares.removeExpired(tx)).map((before) => shareEvents.expired({ before })));
  assertUnblocked(await blockersAtSource(tx, transferred));
  if (await transferred.hasDepartingPerson(tx))
    throw unavailable('a member is leaving the organization just now');

  await transferred.freeze(tx);
  return transferred.findPeopleIds(tx);
}

/**
 * Packs the frozen groups into a transfer batch, and returns the batch's row count and checksum.
 */
export async function pack(
  tx: Transaction,
  tables: Table[],
  { groupIds }: TransferStep,
): Promise<string> {
  const transferred = await transfers.rowsOf(tx, groupIds);
  await transferred.pack(tx, tables);
  return checksumTransferBatch(tx);
}

/**
 * Deletes the transferred groups from the source organization, once the target has received them.
 * Repeating this step does nothing.
 */
export async function deleteSent(tx: Transaction, step: TransferStep): Promise<void> {
  await lockTreeExclusive(tx);
  const transferred = await transfers.rowsOf(tx, step.groupIds);
  if (transferred.groups.length === 0) return;
  const userIds = await transferred.findPeopleIds(tx);
  for (const group of transferred.groups)
    tx.emit(
      (await nodes.deleteSubtree(tx, group)).flatMap((before) =>
        nodeEvent('transferred_out', { before }),
      ),
    );
  tx.emit(transferEvents('sent', transferred, step));
  await recountSeats(tx, userIds);
  await transfers.unfreezeAll(tx);
  await dropTransferBatch(tx);
}
