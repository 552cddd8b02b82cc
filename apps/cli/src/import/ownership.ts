import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import type { Node } from './entities';
import type { Job } from './job';

/* An import knows its own top-level group by the id of the request that made it, which the audit log keeps. */

const Entry = z.object({
  details: z.object({ request_id: z.string(), by_administrator: z.boolean() }),
});

/** The log may be a moment behind. */
const TRIES = 10;

export function creationRequestId({ origin }: Job, { id }: Node): string {
  return `import-${origin}-group-${id}`;
}

export async function wasImportedFrom(job: Job, existing: Node, original: Node): Promise<boolean> {
  for (let attempt = 0; attempt < TRIES; attempt++) {
    const [entry] = await job.target.get(
      z.array(Entry),
      `groups/${existing.id}/audit_events?event_type=group_created&per_page=1`,
    );
    if (entry)
      return (
        entry.details.by_administrator &&
        entry.details.request_id === creationRequestId(job, original)
      );
    await sleep(500);
  }
  return false;
}
