import type { AuditEvent, ChainFault, ChainLink } from '@canopy/contracts';
import type { AuditKey } from './audit-key';

/**
 * An audit entry with every column except its hash. The hash covers all these columns, so that none
 * of them can be changed unnoticed.
 */
interface Entry extends AuditEvent {
  readonly organizationId: number;
  readonly position: number;
  readonly previousId: number;
  readonly eventId: string;
  readonly entityType: string;
  readonly entityId: number;
  readonly authorId: number | null;
  readonly sentence: string | null;
}

export interface ChainedEntry extends Entry {
  readonly hash: string;
}

/** The imaginary link that comes before the first entry in every audit log's hash chain. */
export const START: ChainLink = { id: 0, position: 0, hash: '' };

/**
 * Sorts the keys of a JSON object before hashing, because PostgreSQL's `jsonb` does not keep the
 * order in which the keys were written.
 */
function sortKeys(_key: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/**
 * Computes an audit entry's hash from its columns and the previous entry's hash. Stored logs are
 * verified with this function, so the fields that it hashes and their order must never change.
 */
export function hashOf(key: AuditKey, previous: ChainLink, entry: Entry): string {
  const {
    organizationId,
    id,
    position,
    previousId,
    eventId,
    eventType,
    entityType,
    entityId,
    authorId,
    createdAt,
    sentence,
    data,
  } = entry;
  const fields = [
    previous.hash,
    organizationId,
    id,
    position,
    previousId,
    eventId,
    eventType,
    entityType,
    entityId,
    authorId,
    createdAt,
    sentence,
    data,
  ];
  return key.sign('chain', JSON.stringify(fields, sortKeys));
}

/**
 * Checks an audit entry that should follow `previous` in the hash chain, and returns the fault, or
 * null if there is none. The `exists` callback says whether the log has an entry with an id.
 */
export async function faultIn(
  key: AuditKey,
  previous: ChainLink,
  entry: ChainedEntry,
  exists: (id: number) => Promise<boolean>,
): Promise<ChainFault | null> {
  if (entry.previousId === previous.id) {
    if (hashOf(key, previous, entry) !== entry.hash) return { id: entry.id, reason: 'edited' };
    // A valid hash with a gap in the positions means that the real end of the log was cut off, and
    // that this entry was then chained to a row that posed as the end.
    return entry.position === previous.position + 1 ? null : { id: entry.id, reason: 'removed' };
  }
  if (await exists(entry.previousId)) return { id: entry.id, reason: 'reordered' };
  // If several consecutive audit entries were removed, only the last one's id is still known.
  return entry.position > previous.position + 1
    ? { id: entry.previousId, reason: 'removed' }
    : { id: entry.id, reason: 'edited' };
}
