import { createHash } from 'node:crypto';
import { Handles } from '@canopy/bus';
import {
  refused,
  relocationCalls,
  type Answer,
  type CellService,
  type Input,
  type RelocationCalls,
  type RelocationState,
  type Scope,
  type FencingToken,
} from '@canopy/contracts';
import {
  Database,
  dropChanges,
  dropStoredOperations,
  dropTransferBatch,
  expectManyRows,
  hasAnyRows,
  hasUnauditedEvents,
  hasUnpublishedEvents,
  measureData,
  analyzeIfManyRows,
  packNewLogRows,
  packRows,
  purgeRows,
  type Queries,
  readLog,
  readTransferBatch,
  recordOperations,
  replayChanges,
  resetRelocationState,
  setRelocationState,
  StepRunner,
  tableNamed,
  takeChanges,
  tallyTables,
  unfreezeAllNodes,
  unpackRows,
  waitForReaders,
  waitForWriters,
  writeLog,
  writeTransferBatch,
} from '@canopy/database';
import { Controller, type Type } from '@nestjs/common';

type In<Name extends keyof RelocationCalls> = Input<RelocationCalls[Name]>;
type Out<Name extends keyof RelocationCalls> = Answer<RelocationCalls[Name]>;

/** What a move between cells needs to know about a service, apart from its tables. */
export class CellTraits {
  /** Values that the service's data depends on, which must be equal in both cells of a move. */
  readonly values: string[] = [];
  /**
   * A hook for a service whose rows need extra preparation to be deleted. It runs in the
   * transaction that deletes a moved organization's copy.
   */
  beforeClearing: ((tx: Queries) => Promise<void>) | undefined;
}

function isAbsent(state: RelocationState): boolean {
  return state === 'arriving' || state === 'gone';
}

async function dropRelocationLeftovers(tx: Queries): Promise<void> {
  await dropTransferBatch(tx);
  await dropChanges(tx);
  await unfreezeAllNodes(tx);
}

/**
 * Creates the handlers for one service's part in moving an organization. They find the tables in
 * PostgreSQL's catalogue, so every service uses the same code.
 */
export function relocationHandlers(service: CellService): Type {
  const calls = relocationCalls(service);

  @Controller()
  class RelocationHandlers {
    constructor(
      private readonly database: Database,
      private readonly steps: StepRunner,
      private readonly traits: CellTraits,
    ) {}

    @Handles(calls.describe)
    async describe(): Out<'describe'> {
      const tables = await this.steps.tables();
      const whole = JSON.stringify([
        tables.map(({ name, shape }) => [name, shape]),
        this.traits.values,
      ]);
      return {
        shape: createHash('sha256').update(whole).digest('hex'),
        logs: tables.filter(({ isLog }) => isLog).map(({ name }) => name),
      };
    }

    @Handles(calls.measure)
    measure(): Out<'measure'> {
      return measureData(this.database.unscoped);
    }

    @Handles(calls.reset)
    reset(scope: Scope, token: FencingToken): Out<'reset'> {
      return this.steps.run(scope, token, async (tx, { state }) => {
        if (isAbsent(state)) throw refused('The organization is not in this cell');
        await resetRelocationState(tx);
        await dropRelocationLeftovers(tx);
        return null;
      });
    }

    @Handles(calls.settle)
    settle(scope: Scope, { state, elsewhere, readLeaseMs, ...token }: In<'settle'>): Out<'settle'> {
      return this.steps.run(scope, token, async (tx, { state: before }) => {
        // Never mark data that is still in use as safe to delete, even if the coordinator asks.
        if (isAbsent(state) && !isAbsent(before) && before !== 'frozen' && (await this.hasData(tx)))
          throw refused('The organization has data in both cells');
        await waitForWriters(tx);
        await setRelocationState(tx, state, elsewhere, readLeaseMs);
        if (before === 'closing' && state === 'frozen') await recordOperations(tx);
        return null;
      });
    }

    @Handles(calls.clear)
    async clear(scope: Scope, token: FencingToken): Out<'clear'> {
      // Wait for readers in a separate transaction, so that later calls are refused at once and do
      // not block until all the rows have been deleted.
      await this.database.within(scope, waitForReaders, 'relocating');
      return this.steps.runLong(scope, token, 'clear', async (tx, { state }) => {
        if (!isAbsent(state)) throw refused('The organization is in use in this cell');
        await dropRelocationLeftovers(tx);
        if (!(await this.hasData(tx))) return null;
        await expectManyRows(tx);
        await this.traits.beforeClearing?.(tx);
        await purgeRows(tx);
        await dropStoredOperations(tx);
        return null;
      });
    }

    @Handles(calls.readLog)
    async readLog(scope: Scope, { table, after, ...token }: In<'readLog'>): Out<'readLog'> {
      const log = tableNamed(await this.steps.tables(), table);
      return this.steps.run(scope, token, (tx) => readLog(tx, log, after));
    }

    @Handles(calls.writeLog)
    async writeLog(scope: Scope, { table, rows, ...token }: In<'writeLog'>): Out<'writeLog'> {
      const log = tableNamed(await this.steps.tables(), table);
      await this.steps.run(scope, token, (tx) => writeLog(tx, log, rows));
      return null;
    }

    @Handles(calls.pack)
    async pack(scope: Scope, token: FencingToken): Out<'pack'> {
      const tables = await this.steps.tables();
      return this.steps.runLong(
        scope,
        token,
        'pack',
        async (tx) => {
          for (const table of tables) if (!table.isLog) await packRows(tx, table);
          await packNewLogRows(tx, tables);
          // The recorded changes that this snapshot sees are already in the transfer batch, so drop
          // them. Later changes remain, to be replayed.
          await dropChanges(tx);
          return tallyTables(tx, tables);
        },
        'snapshot',
      );
    }

    @Handles(calls.readParcel)
    readParcel(scope: Scope, { after, ...token }: In<'readParcel'>): Out<'readParcel'> {
      return this.steps.run(scope, token, (tx) => readTransferBatch(tx, after));
    }

    @Handles(calls.writeParcel)
    async writeParcel(scope: Scope, { rows, ...token }: In<'writeParcel'>): Out<'writeParcel'> {
      await this.steps.run(scope, token, (tx) => writeTransferBatch(tx, rows));
      return null;
    }

    @Handles(calls.unpack)
    async unpack(scope: Scope, token: FencingToken): Out<'unpack'> {
      const tables = await this.steps.tables();
      return this.steps.runLong(scope, token, 'unpack', async (tx) => {
        await expectManyRows(tx);
        for (const table of tables) await unpackRows(tx, table, { overlapping: table.isLog });
        await dropTransferBatch(tx);
        const tally = await tallyTables(tx, tables);
        await analyzeIfManyRows(
          tx,
          Math.max(...Object.values(tally).map((each) => parseInt(each))),
        );
        return tally;
      });
    }

    @Handles(calls.takeChanges)
    takeChanges(scope: Scope, token: FencingToken): Out<'takeChanges'> {
      return this.steps.run(scope, token, takeChanges);
    }

    @Handles(calls.replay)
    async replay(scope: Scope, { changes, ...token }: In<'replay'>): Out<'replay'> {
      const tables = await this.steps.tables();
      await this.steps.run(scope, token, (tx) => replayChanges(tx, tables, changes));
      return null;
    }

    @Handles(calls.hasPublishedAll)
    async hasPublishedAll(
      scope: Scope,
      { withReceipts }: In<'hasPublishedAll'>,
    ): Out<'hasPublishedAll'> {
      this.database.emit('receiptsAwaited');
      return !(await this.database.within(
        scope,
        withReceipts ? hasUnauditedEvents : hasUnpublishedEvents,
        'relocating',
      ));
    }

    @Handles(calls.tally)
    async tally(scope: Scope, { round, ...token }: In<'tally'>): Out<'tally'> {
      const tables = await this.steps.tables();
      return this.steps.runLong(scope, token, `tally ${round}`, (tx) =>
        tallyTables(tx, tables, { logsSincePacking: true }),
      );
    }

    private async hasData(tx: Queries): Promise<boolean> {
      return hasAnyRows(tx, await this.steps.tables());
    }
  }
  return RelocationHandlers;
}
