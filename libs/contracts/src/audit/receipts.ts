import { z } from 'zod';
import { call } from '../call';

/**
 * Returns which of the given events the cell's audit logs lack. The two positions in the event stream
 * were read before the logs, so a missing event that does not lie between them has been lost.
 */
export const findMissingEvents = call('audit.receipts.find_missing', {
  input: z.array(z.object({ id: z.guid(), organizationId: z.int() })),
  output: z.object({
    missing: z.array(z.string()),
    consumedUpTo: z.int(),
    latestSequence: z.int(),
  }),
});
