import { AccessFacts, Origin, type Call } from '@canopy/contracts';
import { z } from 'zod';

/** The envelope in which a call's input is sent over the bus. */
export const Request = z.object({
  origin: Origin,
  organizationId: z.int(),
  /** How many milliseconds the caller will wait for the reply. */
  budgetMs: z.number(),
  /**
   * When the call was sent, by the caller's clock. The receiver uses it to detect a call that
   * waited too long in a queue, such as while the receiving process was paused.
   */
  sentAt: z.number(),
  guardFacts: AccessFacts.optional(),
  input: z.unknown(),
});
export type Request = z.infer<typeof Request>;

/** Returns a call's NATS subject. It includes the cell, so no other cell can serve the call. */
export function callSubject(call: Call, cell: string | null): string {
  return `canopy.calls.${cell ?? 'cluster'}.${call.name}`;
}
