import { z } from 'zod';
import { call, DEADLINES, type Call, type CellService } from '../call';
import { Id, Nothing } from '../primitives';

/**
 * How long relocated data can be found in both its old and its new place. A search of all cells
 * that took less time cannot have missed it in both, and a slower search that found nothing is
 * repeated.
 */
export const HANDOVER_MS = 250;

/**
 * How long the old cell of a move still answers reads after the move has switched cells. Once this
 * time has passed, the new cell can accept writes even if the old cell cannot be told.
 */
export const READ_LEASE_MS = 8_000;

/**
 * Identifies one attempt at a relocation. `turn` grows with each new lease, and a service refuses a
 * token older than the latest that it has seen. So a coordinator that was presumed dead and then
 * resumes cannot change anything.
 */
export const FencingToken = z.object({ operationId: Id, turn: Id });
export type FencingToken = z.infer<typeof FencingToken>;

/**
 * The relocation state of an organization in one service's database.
 * - `resident`: the organization works normally.
 * - `leaving`: it works normally, and each change is also recorded for the new cell.
 * - `closing`: as `leaving`, but writes that emit an event are refused.
 * - `frozen`: it can be read, but all writes are refused.
 * - `arriving`: it is being copied into this cell, and nobody can see the copy yet.
 * - `gone`: it is in another cell.
 */
export const RelocationState = z.enum([
  'resident',
  'leaving',
  'closing',
  'frozen',
  'arriving',
  'gone',
]);
export type RelocationState = z.infer<typeof RelocationState>;

/** The row count and checksum of each table, as `<count> <checksum>`. */
export const TableChecksums = z.record(z.string(), z.string());
export type TableChecksums = z.infer<typeof TableChecksums>;

/** One row of a transfer batch in PostgreSQL's text format, which no service parses on the way. */
export const PackedRow = z.object({ id: Id, table: z.string(), row: z.string() });
export type PackedRow = z.infer<typeof PackedRow>;

export const RowChange = z.object({
  table: z.string(),
  before: z.string().nullable(),
  after: z.string().nullable(),
});
export type RowChange = z.infer<typeof RowChange>;

/**
 * The output of a long step. Null means that the step is still running, so the caller asks again.
 */
export function eventual<T extends z.ZodType>(
  result: T,
): z.ZodNullable<z.ZodObject<{ result: T }>> {
  return z.object({ result }).nullable();
}

const OfLog = FencingToken.extend({ table: z.string() });

const STEPS = {
  /**
   * Returns a hash of the schema, which must be equal in both cells, and the append-only tables.
   */
  describe: [Nothing, z.object({ shape: z.string(), logs: z.array(z.string()) })],
  /** Returns PostgreSQL's estimate of the size of the whole database. */
  measure: [Nothing, z.object({ rows: z.int(), bytes: z.int() })],
  /** Discards what an earlier attempt left in the organization's cell, and resumes normal work. */
  reset: [FencingToken, Nothing],
  /**
   * Sets the organization's relocation state. `elsewhere` is the cell that takes its calls while
   * the state is `arriving` or `gone`, or `frozen` for longer than `readLeaseMs`.
   */
  settle: [
    FencingToken.extend({
      state: RelocationState,
      elsewhere: z.string().nullable(),
      readLeaseMs: z.int().optional(),
    }),
    Nothing,
  ],
  /** Deletes this cell's copy of an organization whose state is `arriving` or `gone`. */
  clear: [FencingToken, eventual(Nothing)],
  readLog: [OfLog.extend({ after: z.string().nullable() }), z.array(z.string())],
  writeLog: [OfLog.extend({ rows: z.array(z.string()) }), Nothing],
  /**
   * Packs a snapshot of every table except the append-only ones, which were copied earlier. Returns
   * the row counts and checksums of all tables.
   */
  pack: [FencingToken, eventual(TableChecksums)],
  readParcel: [FencingToken.extend({ after: z.int() }), z.array(PackedRow)],
  writeParcel: [FencingToken.extend({ rows: z.array(PackedRow) }), Nothing],
  unpack: [FencingToken, eventual(TableChecksums)],
  /** Returns the next page of the changes recorded since packing. Each is returned only once. */
  takeChanges: [FencingToken, z.array(RowChange)],
  replay: [FencingToken.extend({ changes: z.array(RowChange) }), Nothing],
  /** Returns whether all the organization's events are published, or with `withReceipts` also recorded. */
  hasPublishedAll: [FencingToken.extend({ withReceipts: z.boolean().optional() }), z.boolean()],
  /**
   * Returns each table's row count and checksum, counting only the rows added since packing for an
   * append-only table. A new `round` asks for a new count.
   */
  tally: [FencingToken.extend({ round: z.int() }), eventual(TableChecksums)],
} as const;

export type RelocationCalls = {
  readonly [Name in keyof typeof STEPS]: Call<(typeof STEPS)[Name][0], (typeof STEPS)[Name][1]>;
};

/** Declares the calls that every service of a cell serves so that an organization can be moved. */
export function relocationCalls(service: CellService): RelocationCalls {
  const calls = Object.entries(STEPS).map(([name, [input, output]]) => [
    name,
    call(`${service}.relocation.${name}`, {
      input,
      output,
      deadlineMs: name === 'measure' ? DEADLINES.quick : DEADLINES.step,
    }),
  ]);
  return Object.fromEntries(calls) as RelocationCalls;
}

/** Returns whether the audit service has processed the cell's event stream up to this sequence. */
export const hasRecorded = call('audit.relocation.has_recorded', {
  input: z.object({ sequence: z.int() }),
  output: z.boolean(),
});
