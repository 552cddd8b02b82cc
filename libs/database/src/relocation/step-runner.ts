import { setTimeout as sleep } from 'node:timers/promises';
import {
  DomainError,
  unavailable,
  type ErrorCode,
  type ErrorDetail,
  type RelocationState,
  type Scope,
  type FencingToken,
} from '@canopy/contracts';
import type { Logger } from '@canopy/runtime';
import { LOCKS, tryLock } from '../advisory-locks';
import type { Database, Mode } from '../database';
import { json, sql } from '../sql';
import type { Transaction } from '../transaction';
import { readTables, type Table } from './tables';

type Outcome = { result: unknown } | { code: ErrorCode; detail: ErrorDetail };

/** An organization's relocation state in this database, with the outcomes of its long steps. */
interface RelocationRecord {
  readonly state: RelocationState;
  readonly receivedOperationId: number | null;
  readonly results: Record<string, Outcome>;
}

type Step<Result> = (tx: Transaction, record: RelocationRecord) => Promise<Result>;

const PATIENCE_MS = 2_000;

/**
 * Runs the steps of a move or a transfer. A step may write to frozen data, and runs only if its
 * fencing token is not older than the latest that this database has seen.
 */
export class StepRunner {
  constructor(
    private readonly database: Database,
    private readonly logger: Logger,
  ) {}

  /** The tables are read afresh, because a later release's migration may have added one. */
  tables(): Promise<Table[]> {
    return readTables(this.database.unscoped);
  }

  run<Result>(scope: Scope, token: FencingToken, step: Step<Result>): Promise<Result> {
    return this.database.within(
      scope,
      async (tx) => step(tx, await acceptFencingToken(tx, token)),
      'relocating',
    );
  }

  /**
   * Runs a step that can take longer than a call's deadline. Returns null while the step is still
   * running, here or in another replica. The step runs once for each fencing token, however often
   * it is requested.
   */
  runLong<Result>(
    scope: Scope,
    token: FencingToken,
    name: string,
    step: Step<Result>,
    mode: Mode = 'relocating',
  ): Promise<{ result: Result } | null> {
    const withoutDeadline = { ...scope, deadline: Infinity };
    const work = this.database
      .within(
        withoutDeadline,
        async (tx) => {
          if (!(await tryLock(tx, LOCKS.relocationStep))) return null;
          const record = await acceptFencingToken(tx, token);
          const known = record.results[name];
          if (known) return known;
          await tx.run(sql`set local statement_timeout = 0`);
          return remember(tx, name, { result: await step(tx, record) });
        },
        mode,
      )
      .catch((err: unknown) => {
        // The caller may have stopped waiting, so the failure is stored for its next call.
        if (!(err instanceof DomainError)) this.logger.error({ err, step: name }, 'step failed');
        const { code, detail } =
          err instanceof DomainError
            ? err
            : new DomainError('internal', `the step "${name}" failed`);
        return this.run(withoutDeadline, token, (tx) => remember(tx, name, { code, detail }));
      })
      .then((outcome) => {
        if (outcome && 'code' in outcome) throw new DomainError(outcome.code, outcome.detail);
        return outcome as { result: Result } | null;
      });
    return Promise.race([work, sleep(PATIENCE_MS, null, { ref: false })]);
  }
}

/**
 * Records a fencing token, or throws if a later one has been seen. This also locks the
 * organization's row in `residences`, so that its steps run one at a time.
 */
export async function acceptFencingToken(
  tx: Transaction,
  { turn }: FencingToken,
): Promise<RelocationRecord> {
  const record = await tx.first<RelocationRecord>(sql`
    insert into residences as r (turn) values (${turn})
    on conflict (organization_id) do update
    set turn = excluded.turn, results = case when r.turn = excluded.turn then r.results else '{}' end
    where r.turn <= excluded.turn returning *`);
  if (!record) throw unavailable('a later turn has taken this operation over');
  return record;
}

async function remember(tx: Transaction, name: string, outcome: Outcome): Promise<Outcome> {
  // An outcome that is already stored wins, because a commit can succeed even though PostgreSQL's
  // confirmation was lost.
  return tx.value(
    sql`update residences set results = ${json({ [name]: outcome })} || results returning results -> ${name}::text`,
  );
}
