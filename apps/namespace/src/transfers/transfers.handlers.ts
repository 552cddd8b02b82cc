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
import { admit } from '../rules/admissions';
import { lockTreeExclusive } from '../rules/locks';
import * as transfers from '../stores/transfers.store';
import { deleteSent, freeze, pack } from './source-steps';
import { transferableRows } from './source.rules';
import { receive } from './target-steps';

/**
 * Runs the steps of a transfer of groups when the transfer's coordinator, in the identity service,
 * asks for them.
 */
@Controller()
export class TransfersHandlers {
  constructor(
    private readonly database: Database,
    private readonly steps: StepRunner,
  ) {}

  @Handles(freezeGroups)
  freeze(scope: Scope, step: TransferStep): Answer<typeof freezeGroups> {
    return this.steps.runLong(scope, step, 'hold', (tx) => freeze(tx, step));
  }

  @Handles(packGroups)
  async pack(scope: Scope, step: TransferStep): Answer<typeof packGroups> {
    const tables = await this.steps.tables();
    return this.steps.runLong(scope, step, 'pack', (tx) => pack(tx, tables, step));
  }

  @Handles(receiveGroups)
  async receive(
    scope: Scope,
    { parcel: checksum, sameCell, ...step }: Input<typeof receiveGroups>,
  ): Answer<typeof receiveGroups> {
    const tables = await this.steps.tables();
    return this.steps.runLong(scope, step, 'receive', async (tx) => {
      if ((await checksumTransferBatch(tx)) !== checksum)
        throw unavailable('the copy differs from the original');
      await lockTreeExclusive(tx);
      // Ids and paths are unique within a cell, so the groups cannot exist in two of its
      // organizations even briefly. The source therefore deletes them first, in this transaction.
      if (sameCell) {
        await this.database.alsoIn(tx, step.sourceId, async (source) => {
          await acceptFencingToken(source, step);
          await deleteSent(source, step);
        });
      }
      const transferred = await receive(tx, tables, step);
      // Keep the received groups frozen for now. The source cell still serves reads of them until
      // it has deleted its rows, so a change made here would not be seen by everyone.
      if (!sameCell) await transferred.freeze(tx);
      await transfers.markReceived(tx, step.operationId);
      return null;
    });
  }

  @Handles(hasReceivedGroups)
  hasReceived(scope: Scope, token: FencingToken): Answer<typeof hasReceivedGroups> {
    return this.steps.run(scope, token, (_tx, { receivedOperationId }) =>
      Promise.resolve(receivedOperationId === token.operationId),
    );
  }

  @Handles(deleteSentGroups)
  deleteSent(scope: Scope, step: TransferStep): Answer<typeof deleteSentGroups> {
    return this.steps.runLong(scope, step, 'surrender', (tx) =>
      deleteSent(tx, step).then(() => null),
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
