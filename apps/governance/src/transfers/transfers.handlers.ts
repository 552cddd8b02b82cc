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
  Database,
  dropTransferBatch,
  expectManyRows,
  imagesOf,
  noticeRows,
  packRows,
  sql,
  checksumTransferBatch,
  StepRunner,
  unpackRows,
  type Sql,
} from '@canopy/database';
import { Controller } from '@nestjs/common';
import * as frameworks from '../stores/frameworks.store';
import * as presences from '../stores/level-locks.store';
import { findEndings } from './endings';

const HELD = sql`select id from held_nodes`;

/** What ties a table's rows to the old organization stays behind. */
const CARRIED: Record<string, Sql> = {
  agent_grants: sql`t.target_id in (${HELD})`,
  project_frameworks: sql`false`,
};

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
      await tx.run(sql`select outlast_writers()`);
      await tx.run(
        sql`insert into held_nodes (id) select unnest(${[...groupIds, ...projectIds]}::bigint[])`,
      );
      return null;
    });
  }

  @Handles(steps.pack)
  async pack(scope: Scope, input: Input<typeof steps.pack>): Answer<typeof steps.pack> {
    const tables = await this.turns.tables();
    const { projectIds } = await this.bus.ask(listSubtrees, scope, input);
    return this.turns.takeLong(scope, input, 'pack', async (tx) => {
      for (const table of tables.filter(({ nodeColumns }) => nodeColumns))
        await packRows(
          tx,
          table,
          sql`t.node_id in (${HELD}) and ${CARRIED[table.name] ?? sql`true`}`,
        );
      await tx.run(sql`
        insert into parcels (table_name, image)
        select 'node', id::text from held_nodes
        union all select 'project', unnest(${projectIds}::text[])`);
      return checksumTransferBatch(tx);
    });
  }

  @Handles(steps.receive)
  async receive(
    scope: Scope,
    { parcel, ...turn }: Input<typeof steps.receive>,
  ): Answer<typeof steps.receive> {
    const tables = await this.turns.tables();
    const idsOf = (name: string): Sql =>
      sql`select image::bigint from (${imagesOf({ name })}) as images`;
    return this.turns.takeLong(scope, turn, 'receive', async (tx) => {
      if ((await checksumTransferBatch(tx)) !== parcel)
        throw unavailable('the copy differs from the original');
      await presences.mark(tx, idsOf('node'), 'arriving');
      await expectManyRows(tx);
      let count = 0;
      for (const table of tables) if (table.nodeColumns) count += await unpackRows(tx, table);
      await frameworks.assignDefault(tx, idsOf('project'));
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
    return this.drop(scope, turn, 'withdraw', presences.ARRIVING);
  }

  @Handles(steps.surrender)
  surrender(scope: Scope, turn: FencingToken): Answer<typeof steps.surrender> {
    return this.drop(scope, turn, 'surrender', HELD);
  }

  private async drop(
    scope: Scope,
    turn: FencingToken,
    name: string,
    ids: Sql,
  ): Answer<typeof steps.surrender> {
    const tables = await this.turns.tables();
    return this.turns.takeLong(scope, turn, name, async (tx) => {
      await presences.forget(tx, tables, await tx.column(ids));
      await tx.run(sql`delete from held_nodes`);
      await dropTransferBatch(tx);
      return null;
    });
  }
}
