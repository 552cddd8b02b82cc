import { Origin, type Call } from '@canopy/contracts';
import { z } from 'zod';

/** What travels with each call's input. */
export const Request = z.object({
  origin: Origin,
  organizationId: z.int(),
  /** How long the caller will wait. */
  budgetMs: z.number(),
  /** By the caller's clock. It shows a message that has lain in a queue, behind a frozen process. */
  sentAt: z.number(),
  input: z.unknown(),
});
export type Request = z.infer<typeof Request>;

/** A subject names its cell, so a call can never be answered by another. */
export function callSubject(call: Call, cell: string | null): string {
  return `canopy.calls.${cell ?? 'cluster'}.${call.name}`;
}
