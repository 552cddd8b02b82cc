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
  dropTransferBatch,
  expectManyRows,
  hasUnpublishedEvents,
  noticeRows,
  packLogsGain,
  packRows,
  purgeRows,
  raw,
  readLog,
  readParcel,
  recordOperations,
  replayChanges,
  sql,
  tableNamed,
  takeChanges,
  tallyTables,
  StepRunner,
  unpackRows,
  writeLog,
  writeParcel,
  type Queries,
} from '@canopy/database';
import { Controller, type Type } from '@nestjs/common';

type In<Name extends keyof RelocationCalls> = Input<RelocationCalls[Name]>;
type Out<Name extends keyof RelocationCalls> = Answer<RelocationCalls[Name]>;

/** What a move must know of a service besides its tables. */
export class CellTraits {
  /** What the service's data depends on, and so must be the same in both cells. */
  readonly values: string[] = [];
  /** Runs in the transaction that deletes a moved organization's copy, for a database that demands more. */
  beforeClearing: ((tx: Queries) => Promise<void>) | undefined;
}

function isAbsent(state: RelocationState): boolean {
  return state === 'arriving' || state === 'gone';
}

async function dropWorkings(tx: Queries): Promise<void> {
  await dropTransferBatch(tx);
  await dropChanges(tx);
  await tx.run(sql`delete from held_nodes`);
}

/** One service's part in moving an organization. The catalogue drives it, so it is the same for all. */
export function relocationHandlers(service: CellService): Type {
  const calls = relocationCalls(service);

  @Controller()
  class RelocationHandlers {
    constructor(
      private readonly database: Database,
      private readonly turns: StepRunner,
      private readonly traits: CellTraits,
    ) {}

    @Handles(calls.describe)
    async describe(): Out<'describe'> {
      const tables = await this.turns.tables();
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
      return this.database.unscoped.one(sql`
        select sum(pg_stat_get_live_tuples(relation))::bigint as rows, sum(pg_total_relation_size(relation))::bigint as bytes from data_tables`);
    }

    @Handles(calls.reset)
    reset(scope: Scope, turn: FencingToken): Out<'reset'> {
      return this.turns.take(scope, turn, async (tx, { state }) => {
        if (isAbsent(state)) throw refused('The organization is not in this cell');
        await tx.run(sql`update residences set state = 'resident', elsewhere = null`);
        await dropWorkings(tx);
        return null;
      });
    }

    @Handles(calls.settle)
    settle(scope: Scope, { state, elsewhere, ...turn }: In<'settle'>): Out<'settle'> {
      return this.turns.take(scope, turn, async (tx, { state: before }) => {
        // Whatever the coordinator believes, data that is in use is never made ready for clearing.
        if (
          isAbsent(state) &&
          !isAbsent(before) &&
          before !== 'frozen' &&
          (await this.holdsData(tx))
        )
          throw refused('The organization has data in both cells');
        await tx.run(sql`select outlast_writers()`);
        await tx.run(sql`update residences set state = ${state}, elsewhere = ${elsewhere}`);
        if (before === 'closing' && state === 'frozen') await recordOperations(tx);
        return null;
      });
    }

    @Handles(calls.clear)
    async clear(scope: Scope, turn: FencingToken): Out<'clear'> {
      // Apart, so that those who come later are turned away at once, and not when the rows have gone.
      await this.database.within(
        scope,
        (tx) => tx.run(sql`select outlast_readers()`),
        'relocating',
      );
      return this.turns.takeLong(scope, turn, 'clear', async (tx, { state }) => {
        if (!isAbsent(state)) throw refused('The organization is in use in this cell');
        await dropWorkings(tx);
        if (!(await this.holdsData(tx))) return null;
        await expectManyRows(tx);
        await this.traits.beforeClearing?.(tx);
        await purgeRows(tx);
        await tx.run(sql`delete from operations`);
        return null;
      });
    }

    @Handles(calls.readLog)
    async readLog(scope: Scope, { table, after, ...turn }: In<'readLog'>): Out<'readLog'> {
      const log = tableNamed(await this.turns.tables(), table);
      return this.turns.take(scope, turn, (tx) => readLog(tx, log, after));
    }

    @Handles(calls.writeLog)
    async writeLog(scope: Scope, { table, rows, ...turn }: In<'writeLog'>): Out<'writeLog'> {
      const log = tableNamed(await this.turns.tables(), table);
      await this.turns.take(scope, turn, (tx) => writeLog(tx, log, rows));
      return null;
    }

    @Handles(calls.pack)
    async pack(scope: Scope, turn: FencingToken): Out<'pack'> {
      const tables = await this.turns.tables();
      return this.turns.takeLong(
        scope,
        turn,
        'pack',
        async (tx) => {
          for (const table of tables) if (!table.isLog) await packRows(tx, table);
          await packLogsGain(tx, tables);
          // Those that the snapshot sees are in the parcel. Later ones stay.
          await dropChanges(tx);
          return tallyTables(tx, tables);
        },
        'snapshot',
      );
    }

    @Handles(calls.readParcel)
    readParcel(scope: Scope, { after, ...turn }: In<'readParcel'>): Out<'readParcel'> {
      return this.turns.take(scope, turn, (tx) => readParcel(tx, after));
    }

    @Handles(calls.writeParcel)
    async writeParcel(scope: Scope, { rows, ...turn }: In<'writeParcel'>): Out<'writeParcel'> {
      await this.turns.take(scope, turn, (tx) => writeParcel(tx, rows));
      return null;
    }

    @Handles(calls.unpack)
    async unpack(scope: Scope, turn: FencingToken): Out<'unpack'> {
      const tables = await this.turns.tables();
      return this.turns.takeLong(scope, turn, 'unpack', async (tx) => {
        await expectManyRows(tx);
        for (const table of tables) await unpackRows(tx, table, { overlapping: table.isLog });
        await dropTransferBatch(tx);
        const tally = await tallyTables(tx, tables);
        await noticeRows(tx, Math.max(...Object.values(tally).map((each) => parseInt(each))));
        return tally;
      });
    }

    @Handles(calls.takeChanges)
    takeChanges(scope: Scope, turn: FencingToken): Out<'takeChanges'> {
      return this.turns.take(scope, turn, takeChanges);
    }

    @Handles(calls.replay)
    async replay(scope: Scope, { changes, ...turn }: In<'replay'>): Out<'replay'> {
      const tables = await this.turns.tables();
      await this.turns.take(scope, turn, (tx) => replayChanges(tx, tables, changes));
      return null;
    }

    @Handles(calls.hasPublishedAll)
    async hasPublishedAll(scope: Scope): Out<'hasPublishedAll'> {
      return !(await this.database.within(scope, hasUnpublishedEvents, 'relocating'));
    }

    @Handles(calls.tally)
    async tally(scope: Scope, { round, ...turn }: In<'tally'>): Out<'tally'> {
      const tables = await this.turns.tables();
      return this.turns.takeLong(scope, turn, `tally ${round}`, (tx) =>
        tallyTables(tx, tables, { logsSincePacking: true }),
      );
    }

    private async holdsData(tx: Queries): Promise<boolean> {
      const names = [...(await this.turns.tables()).map(({ name }) => name), 'operations'];
      return tx.value(
        sql`select ${raw(names.map((name) => `exists (select from ${name})`).join(' or '))}`,
      );
    }
  }
  return RelocationHandlers;
}
