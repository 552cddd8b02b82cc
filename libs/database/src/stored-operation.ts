import type { Origin } from '@canopy/contracts';
import type { z } from 'zod';

/**
 * A kind of work that reaches into another service. It is stored until it has succeeded, so it must
 * be safe to repeat, and its name and payload must stay readable by later releases.
 */
export interface Operation<Payload> {
  readonly name: string;
  readonly payload: z.ZodType<Payload>;
}

export function operation<Payload>(name: string, payload: z.ZodType<Payload>): Operation<Payload> {
  return { name, payload };
}

export interface StoredOperation {
  readonly id: number;
  readonly organizationId: number;
  readonly name: string;
  readonly payload: unknown;
  readonly origin: Origin;
}

export type NewOperation = Omit<StoredOperation, 'id' | 'organizationId'>;
