import { z } from 'zod';
import { call, DEADLINES, type Call, type CellService } from '../call';
import { Id, Nothing } from '../primitives';

/**
 * For this long, what is being relocated can be found in both places. So a search of the cells that
 * took less cannot have missed it in both, and one that took longer and found nothing is repeated.
 */
export const HANDOVER_MS = 250;

/**
 * One go at an operation. Turns only grow, and a service refuses any that is older than the latest
 * it has seen. So a coordinator that was given up for dead, and comes back, can change nothing.
 */
export const FencingToken = z.object({ operationId: Id, turn: Id });
export type FencingToken = z.infer<typeof FencingToken>;

/**
 * How an organization stands in one service's database.
 * - `resident`: as usual.
 * - `leaving`: as usual, and each change is also recorded for the other cell.
 * - `closing`: the same, but nothing that has an event can be written.
 * - `frozen`: it can be read, and nothing can be written.
 * - `arriving`: a copy is being made, which nobody can see.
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

/** Each table's count of rows and their checksum, as `<count> <checksum>`. */
export const Tally = z.record(z.string(), z.string());
export type Tally = z.infer<typeof Tally>;

/** Rows travel as PostgreSQL's own text, which nothing on the way parses. */
export const PackedRow = z.object({ id: Id, table: z.string(), row: z.string() });
export type PackedRow = z.infer<typeof PackedRow>;

export const RowChange = z.object({
  table: z.string(),
  before: z.string().nullable(),
  after: z.string().nullable(),
});
export type RowChange = z.infer<typeof RowChange>;

/** The answer of a step that can take long. While it is null the work goes on, and the call is repeated. */
export function eventual<T extends z.ZodType>(
  result: T,
): z.ZodNullable<z.ZodObject<{ result: T }>> {
  return z.object({ result }).nullable();
}

const OfLog = FencingToken.extend({ table: z.string() });

const STEPS = {
  /** Two cells must agree on `shape`. `logs` are the append-only tables. */
  describe: [Nothing, z.object({ shape: z.string(), logs: z.array(z.string()) })],
  /** The whole database, by PostgreSQL's estimates. */
  measure: [Nothing, z.object({ rows: z.int(), bytes: z.int() })],
  /** Drops what an earlier turn left, and takes calls as usual. For where the organization is. */
  reset: [FencingToken, Nothing],
  /** `elsewhere` is where to send calls while it is `arriving` or `gone`. */
  settle: [
    FencingToken.extend({ state: RelocationState, elsewhere: z.string().nullable() }),
    Nothing,
  ],
  /** Removes a copy that is `arriving` or `gone`. */
  clear: [FencingToken, eventual(Nothing)],
  readLog: [OfLog.extend({ after: z.string().nullable() }), z.array(z.string())],
  writeLog: [OfLog.extend({ rows: z.array(z.string()) }), Nothing],
  /** Packs one moment's state of all but the logs, which have gone ahead. The tally is of everything. */
  pack: [FencingToken, eventual(Tally)],
  readParcel: [FencingToken.extend({ after: z.int() }), z.array(PackedRow)],
  writeParcel: [FencingToken.extend({ rows: z.array(PackedRow) }), Nothing],
  unpack: [FencingToken, eventual(Tally)],
  /** The next of the changes since the packing. Each is given out once. */
  takeChanges: [FencingToken, z.array(RowChange)],
  replay: [FencingToken.extend({ changes: z.array(RowChange) }), Nothing],
  hasPublishedAll: [FencingToken, z.boolean()],
  /** Of every table, but of each log only what it has gained since the packing. `round` tells calls apart. */
  tally: [FencingToken.extend({ round: z.int() }), eventual(Tally)],
} as const;

export type RelocationCalls = {
  readonly [Name in keyof typeof STEPS]: Call<(typeof STEPS)[Name][0], (typeof STEPS)[Name][1]>;
};

/** What every service of a cell answers, so that an organization can be moved. */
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

/** Whether the audit service has dealt with the cell's stream up to this message. */
export const hasRecorded = call('audit.relocation.has_recorded', {
  input: z.object({ sequence: z.int() }),
  output: z.boolean(),
});
