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
import { lockTree } from '../rules/locks';
import * as transfers from '../stores/transfers.store';
import { nodeEvent } from '../views/node-events';
import * as nodes from '../stores/nodes.store';
import { settleSeats } from '../rules/seats';
import * as shares from '../stores/shares.store';
import { assertUnblocked } from './findings';
import { blockersAtSource, transferableRows } from './source.rules';

/* The source organization's steps in a transfer. */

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

/** From its commit on, the database refuses every write to the cargo, a new share with it included. */
export async function hold(tx: Transaction, { groupIds }: TransferStep): Promise<number[]> {
  await lockTree(tx);
  await transfers.waitForWriters(tx);
  const cargo = await transferableRows(tx, groupIds);
  tx.emit((await shares.removeExpired(tx)).map((before) => shareEvents.expired({ before })));
  assertUnblocked(await blockersAtSource(tx, cargo));
  if (await cargo.hasDepartingPerson(tx))
    throw unavailable('a member is leaving the organization just now');

  await cargo.freeze(tx);
  return cargo.findPeopleIds(tx);
}

/** Every row that belongs to the cargo, by the catalogue, and the people whom those rows name. */
export async function pack(
  tx: Transaction,
  tables: Table[],
  { groupIds }: TransferStep,
): Promise<string> {
  const cargo = await transfers.rowsOf(tx, groupIds);
  await cargo.pack(tx, tables);
  return checksumTransferBatch(tx);
}

/** Removes the cargo, once the target has it. A second time, there is nothing to remove. */
export async function surrender(tx: Transaction, passage: TransferStep): Promise<void> {
  await lockTree(tx);
  const cargo = await transfers.rowsOf(tx, passage.groupIds);
  if (cargo.groups.length === 0) return;
  const userIds = await cargo.findPeopleIds(tx);
  for (const group of cargo.groups)
    tx.emit(
      (await nodes.deleteSubtree(tx, group)).flatMap((before) =>
        nodeEvent('transferred_out', { before }),
      ),
    );
  tx.emit(transferEvents('sent', cargo, passage));
  await settleSeats(tx, userIds);
  await transfers.unfreezeAll(tx);
  await dropTransferBatch(tx);
}
