import { Bus, Handles } from '@canopy/bus';
import {
  actorOf,
  CELL_SERVICES,
  checkReady,
  DomainError,
  invalid,
  listRelocations,
  notFound,
  originOf,
  readRelocation,
  startMove,
  startTransfer,
  type Answer,
  type Input,
  type Scope,
} from '@canopy/contracts';
import { Database, type Transaction, type Values } from '@canopy/database';
import { Controller } from '@nestjs/common';
import { assertAdministrator, assertOwnerOf } from '../access/authorize';
import * as directory from '../stores/directory.store';
import { Coordinator } from './coordinator';
import { moveEvent } from './move';
import * as relocations from '../stores/relocations.store';

@Controller()
export class RelocationsHandlers {
  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
    private readonly coordinator: Coordinator,
  ) {}

  @Handles(startMove)
  async move(scope: Scope, { cell }: Input<typeof startMove>): Answer<typeof startMove> {
    if (!this.bus.cells.includes(cell)) throw invalid('cell', 'does not exist');
    // Check that the target cell is up. Otherwise undoing the failed move would wait for that cell,
    // and would delay the organization's later relocations.
    await Promise.all(
      CELL_SERVICES.map((service) => this.bus.ask(checkReady(service), { ...scope, cell }, null)),
    );
    const started = await this.database.within(scope, async (tx) => {
      await assertAdministrator(tx, scope);
      const source = await sourceUnlessRelocating(tx, null);
      if (source.cell === cell) throw invalid('cell', 'is the one that the organization is in');
      const move = await enqueue(tx, source, { kind: 'move', fromCell: source.cell, toCell: cell });
      tx.emit(moveEvent('started', move));
      return move;
    });
    this.coordinator.wake();
    return started;
  }

  @Handles(startTransfer)
  async transfer(
    scope: Scope,
    { groupIds, targetId }: Input<typeof startTransfer>,
  ): Answer<typeof startTransfer> {
    const started = await this.database.within(scope, async (tx) => {
      // Only the actor's role in the target organization is checked here. The namespace service
      // checks the actor's rights to the groups in the transfer's first step.
      await assertOwnerOf(tx, scope, targetId);
      return enqueue(tx, await sourceUnlessRelocating(tx, groupIds), {
        kind: 'transfer',
        groupIds,
        targetId,
      });
    });
    this.coordinator.wake();
    return started;
  }

  @Handles(readRelocation)
  async read(_scope: Scope, { id }: Input<typeof readRelocation>): Answer<typeof readRelocation> {
    return (await relocations.find(this.database.unscoped, id)) ?? null;
  }

  @Handles(listRelocations)
  list(_scope: Scope, filter: Input<typeof listRelocations>): Answer<typeof listRelocations> {
    return relocations.list(this.database.unscoped, filter);
  }
}

async function sourceUnlessRelocating(
  tx: Transaction,
  groupIds: number[] | null,
): Promise<directory.Entry> {
  await relocations.lockQueue(tx);
  const running = await relocations.findRunning(tx, tx.scope.organizationId, groupIds);
  if (running)
    throw new DomainError(
      'conflict',
      `${groupIds ? 'The group is being transferred' : 'The organization is being moved'} already, by the operation ${running.id}`,
    );
  const source = await directory.find(tx, tx.scope.organizationId);
  if (!source) throw notFound('Organization');
  return source;
}

function enqueue(
  tx: Transaction,
  source: directory.Entry,
  values: Values,
): Promise<relocations.RelocationRow> {
  return relocations.insert(
    tx,
    {
      ...values,
      sourceId: source.id,
      sourcePath: source.path,
      actorId: actorOf(tx.scope).id,
    },
    originOf(tx.scope),
  );
}
