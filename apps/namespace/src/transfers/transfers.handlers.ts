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

/** The steps of a transfer, as its coordinator in the identity service asks for them. */
@Controller()
export class TransfersHandlers {
  constructor(
    private readonly database: Database,
    private readonly steps: StepRunner,
  ) {}

  @Handles(freezeGroups)
  freeze(scope: Scope, step: TransferStep): Answer<typeof freezeGroups> {
    return this.steps.takeLong(scope, step, 'hold', (tx) => freeze(tx, step));
  }

  @Handles(packGroups)
  async pack(scope: Scope, step: TransferStep): Answer<typeof packGroups> {
    const tables = await this.steps.tables();
    return this.steps.takeLong(scope, step, 'pack', (tx) => pack(tx, tables, step));
  }

  @Handles(receiveGroups)
  async receive(
    scope: Scope,
    { parcel, sameCell, ...step }: Input<typeof receiveGroups>,
  ): Answer<typeof receiveGroups> {
    const tables = await this.steps.tables();
    return this.steps.takeLong(scope, step, 'receive', async (tx) => {
      if ((await checksumTransferBatch(tx)) !== parcel)
        throw unavailable('the copy differs from the original');
      await lockTreeExclusive(tx);
      // Ids and paths are unique in a cell, so there the groups cannot be in both for a moment.
      if (sameCell) {
        await this.database.alsoIn(tx, step.sourceId, async (source) => {
          await acceptFencingToken(source, step);
          await deleteSent(source, step);
        });
      }
      const transferred = await receive(tx, tables, step);
      // The other cell answers for them until it has let go, so a change here would not yet be seen by all.
      if (!sameCell) await transferred.freeze(tx);
      await transfers.markReceived(tx, step.operationId);
      return null;
    });
  }

  @Handles(hasReceivedGroups)
  hasReceived(scope: Scope, token: FencingToken): Answer<typeof hasReceivedGroups> {
    return this.steps.take(scope, token, (_tx, { receivedOperationId }) =>
      Promise.resolve(receivedOperationId === token.operationId),
    );
  }

  @Handles(deleteSentGroups)
  deleteSent(scope: Scope, step: TransferStep): Answer<typeof deleteSentGroups> {
    return this.steps.takeLong(scope, step, 'surrender', (tx) =>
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
