import { z } from 'zod';
import type { ErrorCode, ErrorDetail } from './errors';

export const CELL_SERVICES = ['organization', 'namespace', 'audit', 'governance'] as const;
export const SERVICES = ['identity', ...CELL_SERVICES] as const;
export type Service = (typeof SERVICES)[number];
export type CellService = (typeof CELL_SERVICES)[number];

/**
 * The contract of one call between services, from which its types, its validation and its NATS
 * subject are derived.
 */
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
  /** The deadline for calls that every request waits for, such as authentication. */
  quick: 2_000,
  usual: 4_000,
  /** The deadline for one step of a move or a transfer. */
  step: 10_000,
  /** The deadline for calls that work on a whole subtree or organization. */
  long: 30_000,
} as const;

/**
 * The largest difference allowed between the clocks of Canopy's hosts. A call can therefore commit
 * this long after its deadline.
 */
export const CLOCK_SKEW_MS = 1_000;

export function call<I extends z.ZodType, O extends z.ZodType>(
  name: `${Service}.${string}`,
  shape: { input: I; output: O; deadlineMs?: number },
): Call<I, O> {
  const service = name.slice(0, name.indexOf('.')) as Service;
  return { name, service, deadlineMs: DEADLINES.usual, ...shape };
}

/** The envelope in which every reply is sent over the bus, whether a result or an error. */
export type Reply<T = unknown> =
  | { ok: true; value: T; deferred: boolean }
  | { ok: false; code: ErrorCode; detail: ErrorDetail; elsewhere?: string };

/**
 * Declares a service's readiness call, which succeeds once the service can do all of its work. It
 * returns the version of the service's release, or null for release 0.1.0.
 */
export function checkReady(service: Service): Call<z.ZodNull, z.ZodNullable<z.ZodString>> {
  return call(`${service}.health.ready`, {
    input: z.null(),
    output: z.string().nullable(),
    deadlineMs: DEADLINES.quick,
  });
}
