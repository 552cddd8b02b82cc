import { Handles } from '@canopy/bus';
import {
  type Answer,
  countAdmissions,
  deleteSentGroups,
  type FencingToken,
  freezeGroups,
  hasReceivedGroups,
  type Input,
  listSubtrees,
  packGroups,
  receiveGroups,
  type Scope,
  type TransferStep,
  unavailable,
} from '@canopy/contracts';
import { acceptFencingToken, Database, checksumTransferBatch, StepRunner } from '@canopy/database';
import { Controller } from '@nestjs/common';
import { lockTree } from '../rules/locks';
import { admit } from '../rules/admissions';
import * as transfers from '../stores/transfers.store';
import { transferableRows } from './source.rules';
import { receive } from './target-steps';
import { hold, pack, surrender } from './source-steps';

/** The steps of a transfer, as its coordinator in the identity service asks for them. */
@Controller()
export class TransfersHandlers {
  constructor(
    private readonly database: Database,
    private readonly turns: StepRunner,
  ) {}

  @Handles(freezeGroups)
  hold(scope: Scope, passage: TransferStep): Answer<typeof freezeGroups> {
    return this.turns.takeLong(scope, passage, 'hold', (tx) => hold(tx, passage));
  }

  @Handles(packGroups)
  async pack(scope: Scope, passage: TransferStep): Answer<typeof packGroups> {
    const tables = await this.turns.tables();
    return this.turns.takeLong(scope, passage, 'pack', (tx) => pack(tx, tables, passage));
  }

  @Handles(receiveGroups)
  async receive(
    scope: Scope,
    { parcel, sameCell, ...passage }: Input<typeof receiveGroups>,
  ): Answer<typeof receiveGroups> {
    const tables = await this.turns.tables();
    return this.turns.takeLong(scope, passage, 'receive', async (tx) => {
      if ((await checksumTransferBatch(tx)) !== parcel)
        throw unavailable('the copy differs from the original');
      await lockTree(tx);
      // Ids and paths are unique in a cell, so there the groups cannot be in both for a moment.
      if (sameCell) {
        await this.database.alsoIn(tx, passage.sourceId, async (source) => {
          await acceptFencingToken(source, passage);
          await surrender(source, passage);
        });
      }
      const cargo = await receive(tx, tables, passage);
      // The other cell answers for them until it has let go, so a change here would not yet be seen by all.
      if (!sameCell) await cargo.freeze(tx);
      await transfers.markReceived(tx, passage.operationId);
      return null;
    });
  }

  @Handles(hasReceivedGroups)
  hasReceived(scope: Scope, turn: FencingToken): Answer<typeof hasReceivedGroups> {
    return this.turns.take(scope, turn, (_tx, { receivedOperationId }) =>
      Promise.resolve(receivedOperationId === turn.operationId),
    );
  }

  @Handles(deleteSentGroups)
  surrender(scope: Scope, passage: TransferStep): Answer<typeof deleteSentGroups> {
    return this.turns.takeLong(scope, passage, 'surrender', (tx) =>
      surrender(tx, passage).then(() => null),
    );
  }

  @Handles(listSubtrees)
  subtrees(scope: Scope, { groupIds }: Input<typeof listSubtrees>): Answer<typeof listSubtrees> {
    return this.database.within(scope, async (tx) =>
      (await transferableRows(tx, groupIds)).findIdsByKind(tx),
    );
  }

  @Handles(countAdmissions)
  admissions(scope: Scope): Answer<typeof countAdmissions> {
    return this.database.within(scope, (tx) => transfers.countQueuedOperations(tx, admit.name));
  }
}
