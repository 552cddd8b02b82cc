import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import type { Node } from './entities';
import type { Job } from './job';

/*
 * An import creates each top-level group with a predictable request id, which the audit log
 * records. A later run reads that id to recognize a group that the same import created.
 */

const Entry = z.object({
  details: z.object({ request_id: z.string(), by_administrator: z.boolean() }),
});

/** How often to look for a group's creation in the audit log, which can lag a little. */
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
