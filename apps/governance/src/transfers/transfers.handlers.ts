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
  noticeRows,
  StepRunner,
  unpackRows,
  type Queries,
} from '@canopy/database';
import { Controller } from '@nestjs/common';
import { waitForWriters } from '../stores/fence.store';
import * as frameworks from '../stores/frameworks.store';
import * as presences from '../stores/level-locks.store';
import * as transfers from '../stores/transfers.store';
import { findEndings } from './endings';

@Controller()
export class TransfersHandlers {
  constructor(
    private readonly database: Database,
    private readonly turns: StepRunner,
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
  async hold(scope: Scope, input: Input<typeof steps.hold>): Answer<typeof steps.hold> {
    const { groupIds, projectIds } = await this.bus.ask(listSubtrees, scope, input);
    return this.turns.takeLong(scope, input, 'hold', async (tx) => {
      await waitForWriters(tx);
      await transfers.freeze(tx, [...groupIds, ...projectIds]);
      return null;
    });
  }

  @Handles(steps.pack)
  async pack(scope: Scope, input: Input<typeof steps.pack>): Answer<typeof steps.pack> {
    const tables = await this.turns.tables();
    const { projectIds } = await this.bus.ask(listSubtrees, scope, input);
    return this.turns.takeLong(scope, input, 'pack', async (tx) => {
      await transfers.packFrozen(tx, tables, projectIds);
      return checksumTransferBatch(tx);
    });
  }

  @Handles(steps.receive)
  async receive(
    scope: Scope,
    { parcel, ...turn }: Input<typeof steps.receive>,
  ): Answer<typeof steps.receive> {
    const tables = await this.turns.tables();
    return this.turns.takeLong(scope, turn, 'receive', async (tx) => {
      if ((await checksumTransferBatch(tx)) !== parcel)
        throw unavailable('the copy differs from the original');
      await presences.mark(tx, transfers.idsInBatch('node'), 'arriving');
      await expectManyRows(tx);
      let count = 0;
      for (const table of tables) if (table.nodeColumns) count += await unpackRows(tx, table);
      await frameworks.assignDefault(tx, transfers.idsInBatch('project'));
      await dropTransferBatch(tx);
      await noticeRows(tx, count);
      return null;
    });
  }

  @Handles(steps.admit)
  admit(scope: Scope, turn: FencingToken): Answer<typeof steps.admit> {
    return this.turns.takeLong(scope, turn, 'admit', (tx) =>
      presences.admitArrivals(tx).then(() => null),
    );
  }

  @Handles(steps.withdraw)
  withdraw(scope: Scope, turn: FencingToken): Answer<typeof steps.withdraw> {
    return this.drop(scope, turn, 'withdraw', presences.findArriving);
  }

  @Handles(steps.surrender)
  surrender(scope: Scope, turn: FencingToken): Answer<typeof steps.surrender> {
    return this.drop(scope, turn, 'surrender', transfers.findFrozen);
  }

  private async drop(
    scope: Scope,
    turn: FencingToken,
    name: string,
    findIds: (tx: Queries) => Promise<number[]>,
  ): Answer<typeof steps.surrender> {
    const tables = await this.turns.tables();
    return this.turns.takeLong(scope, turn, name, async (tx) => {
      await presences.forget(tx, tables, await findIds(tx));
      await transfers.unfreeze(tx);
      await dropTransferBatch(tx);
      return null;
    });
  }
}
