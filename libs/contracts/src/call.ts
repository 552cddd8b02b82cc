import { z } from 'zod';
import type { ErrorCode, ErrorDetail } from './errors';

export const CELL_SERVICES = ['organization', 'namespace', 'audit', 'governance'] as const;
export const SERVICES = ['identity', ...CELL_SERVICES] as const;
export type Service = (typeof SERVICES)[number];
export type CellService = (typeof CELL_SERVICES)[number];

/** One request and its reply. Types, validation and the NATS subject all derive from it. */
export interface Call<I extends z.ZodType = z.ZodType, O extends z.ZodType = z.ZodType> {
  readonly name: string;
  readonly service: Service;
  readonly input: I;
  readonly output: O;
  readonly deadlineMs: number;
}

export type Input<C extends Call> = z.output<C['input']>;
export type Output<C extends Call> = z.output<C['output']>;

/** What a handler of `C` returns. Fields that the contract does not list are dropped. */
export type Answer<C extends Call> = Promise<Output<C>>;

export const DEADLINES = {
  /** On the path of every request. */
  quick: 2_000,
  usual: 4_000,
  /** One step of a move or a transfer. */
  step: 10_000,
  /** Touches a whole subtree or organization. */
  long: 30_000,
} as const;

/** By how much the clocks of Canopy's hosts may differ. A call can commit this long after its deadline. */
export const CLOCK_SKEW_MS = 1_000;

export function call<I extends z.ZodType, O extends z.ZodType>(
  name: `${Service}.${string}`,
  shape: { input: I; output: O; deadlineMs?: number },
): Call<I, O> {
  const service = name.slice(0, name.indexOf('.')) as Service;
  return { name, service, deadlineMs: DEADLINES.usual, ...shape };
}

/** The one envelope in which every reply travels. */
export type Reply<T = unknown> =
  | { ok: true; value: T; deferred: boolean }
  | { ok: false; code: ErrorCode; detail: ErrorDetail; elsewhere?: string };

/** Succeeds once the service can do all of its work. */
export function checkReady(service: Service): Call<z.ZodNull, z.ZodNull> {
  return call(`${service}.health.ready`, {
    input: z.null(),
    output: z.null(),
    deadlineMs: DEADLINES.quick,
  });
}
