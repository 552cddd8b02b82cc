import { Bus, Handles } from '@canopy/bus';
import {
  governanceTransfer as steps,
  listSubtrees,
  surveyGovernance,
  unavailable,
  type Answer,
  type Input,
  type Scope,
  type FencingToken,
} from '@canopy/contracts';
import {
  checksumTransferBatch,
  Database,
  dropTransferBatch,
  expectManyRows,
  analyzeIfManyRows,
  StepRunner,
  unpackRows,
  type Queries,
} from '@canopy/database';
import { Controller } from '@nestjs/common';
import { waitForWriters } from '../stores/fence.store';
import * as frameworks from '../stores/frameworks.store';
import * as levelLocks from '../stores/level-locks.store';
import * as transfers from '../stores/transfers.store';
import { findEndings } from './endings';

@Controller()
export class TransfersHandlers {
  constructor(
    private readonly database: Database,
    private readonly stepRunner: StepRunner,
    private readonly bus: Bus,
  ) {}

  @Handles(surveyGovernance)
  async survey(
    scope: Scope,
    groups: Input<typeof surveyGovernance>,
  ): Answer<typeof surveyGovernance> {
    const { groupIds, projectIds } = await this.bus.ask(listSubtrees, scope, groups);
    return this.database.within(scope, (tx) => findEndings(tx, [...groupIds, ...projectIds]));
  }

  @Handles(steps.hold)
  async freeze(scope: Scope, input: Input<typeof steps.hold>): Answer<typeof steps.hold> {
    const { groupIds, projectIds } = await this.bus.ask(listSubtrees, scope, input);
    return this.stepRunner.runLong(scope, input, 'hold', async (tx) => {
      await waitForWriters(tx);
      await transfers.freeze(tx, [...groupIds, ...projectIds]);
      return null;
    });
  }

  @Handles(steps.pack)
  async pack(scope: Scope, input: Input<typeof steps.pack>): Answer<typeof steps.pack> {
    const tables = await this.stepRunner.tables();
    const { projectIds } = await this.bus.ask(listSubtrees, scope, input);
    return this.stepRunner.runLong(scope, input, 'pack', async (tx) => {
      await transfers.packFrozen(tx, tables, projectIds);
      return checksumTransferBatch(tx);
    });
  }

  @Handles(steps.receive)
  async receive(
    scope: Scope,
    { parcel: checksum, ...fencingToken }: Input<typeof steps.receive>,
  ): Answer<typeof steps.receive> {
    const tables = await this.stepRunner.tables();
    return this.stepRunner.runLong(scope, fencingToken, 'receive', async (tx) => {
      if ((await checksumTransferBatch(tx)) !== checksum)
        throw unavailable('the copy differs from the original');
      await levelLocks.mark(tx, transfers.idsInBatch('node'), 'arriving');
      await expectManyRows(tx);
      let count = 0;
      for (const table of tables) if (table.nodeColumns) count += await unpackRows(tx, table);
      await frameworks.assignDefault(tx, transfers.idsInBatch('project'));
      await dropTransferBatch(tx);
      await analyzeIfManyRows(tx, count);
      return null;
    });
  }

  @Handles(steps.admit)
  admit(scope: Scope, fencingToken: FencingToken): Answer<typeof steps.admit> {
    return this.stepRunner.runLong(scope, fencingToken, 'admit', (tx) =>
      levelLocks.admitArrivals(tx).then(() => null),
    );
  }

  @Handles(steps.withdraw)
  withdraw(scope: Scope, fencingToken: FencingToken): Answer<typeof steps.withdraw> {
    return this.drop(scope, fencingToken, 'withdraw', levelLocks.findArriving);
  }

  @Handles(steps.surrender)
  deleteFromSource(scope: Scope, fencingToken: FencingToken): Answer<typeof steps.surrender> {
    return this.drop(scope, fencingToken, 'surrender', transfers.findFrozen);
  }

  private async drop(
    scope: Scope,
    fencingToken: FencingToken,
    name: string,
    findIds: (tx: Queries) => Promise<number[]>,
  ): Answer<typeof steps.surrender> {
    const tables = await this.stepRunner.tables();
    return this.stepRunner.runLong(scope, fencingToken, name, async (tx) => {
      await levelLocks.forget(tx, tables, await findIds(tx));
      await transfers.unfreeze(tx);
      await dropTransferBatch(tx);
      return null;
    });
  }
}
