import {
  groupTransferEvents,
  shareEvents,
  unavailable,
  type Change,
  type TransferStep,
} from '@canopy/contracts';
import {
  dropTransferBatch,
  packRows,
  raw,
  sql,
  checksumTransferBatch,
  type Table,
  type Transaction,
} from '@canopy/database';
import { DEPARTING } from '../stores/reservations.store';
import { lockTree } from '../rules/locks';
import { nodeEvent } from '../views/node-events';
import * as nodes from '../stores/nodes.store';
import { settleSeats } from '../rules/seats';
import * as shares from '../stores/shares.store';
import { Cargo } from '../stores/transfers.store';
import { assertUnblocked } from './findings';
import { blockersAtSource } from './source.rules';

/* The source organization's steps in a transfer. */

export function transferEvents(
  verb: 'sent' | 'received',
  { groups }: Cargo,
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
  await tx.run(sql`select outlast_writers()`);
  const cargo = await Cargo.ownedByActor(tx, groupIds);
  tx.emit((await shares.removeExpired(tx)).map((before) => shareEvents.expired({ before })));
  assertUnblocked(await blockersAtSource(tx, cargo));
  if (await tx.value(sql`select exists (${DEPARTING} intersect (${cargo.peopleIds}))`))
    throw unavailable('a member is leaving the organization just now');

  await tx.run(sql`insert into held_nodes (id) ${cargo.ids}`);
  return tx.column(cargo.peopleIds);
}

/** Every row that belongs to the cargo, by the catalogue, and the people whom those rows name. */
export async function pack(
  tx: Transaction,
  tables: Table[],
  { groupIds }: TransferStep,
): Promise<string> {
  const cargo = new Cargo(await nodes.findMany(tx, groupIds));
  for (const table of tables) {
    const [owner] = table.nodeColumns ?? [];
    if (owner) await packRows(tx, table, sql`t.${raw(owner)} in (select id from held_nodes)`);
    else if (table.name === 'people') await packRows(tx, table, sql`t.id in (${cargo.peopleIds})`);
  }
  return checksumTransferBatch(tx);
}

/** Removes the cargo, once the target has it. A second time, there is nothing to remove. */
export async function surrender(tx: Transaction, passage: TransferStep): Promise<void> {
  await lockTree(tx);
  const cargo = new Cargo(await nodes.findMany(tx, passage.groupIds));
  if (cargo.groups.length === 0) return;
  const userIds = await tx.column<number>(cargo.peopleIds);
  for (const group of cargo.groups)
    tx.emit(
      (await nodes.deleteSubtree(tx, group)).flatMap((before) =>
        nodeEvent('transferred_out', { before }),
      ),
    );
  tx.emit(transferEvents('sent', cargo, passage));
  await settleSeats(tx, userIds);
  await tx.run(sql`delete from held_nodes`);
  await dropTransferBatch(tx);
}
