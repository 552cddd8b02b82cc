import type { AuditEvent, ChainFault, ChainLink } from '@canopy/contracts';
import type { AuditKey } from './audit-key';

/** Every column of a row but its hash, so that none can be changed unnoticed. */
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

export const START: ChainLink = { id: 0, position: 0, hash: '' };

/** PostgreSQL keeps the keys of JSON in an order of its own, so they are sorted before hashing. */
function sortKeys(_key: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** Stored logs are verified with this, so what it hashes must never change. */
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

/** What is wrong with an entry that should follow `previous`. `exists` says whether its own predecessor does. */
export async function faultIn(
  key: AuditKey,
  previous: ChainLink,
  entry: ChainedEntry,
  exists: (id: number) => Promise<boolean>,
): Promise<ChainFault | null> {
  if (entry.previousId === previous.id) {
    if (hashOf(key, previous, entry) !== entry.hash) return { id: entry.id, reason: 'edited' };
    // It was chained to a row that posed as the end of the log, after the real end was cut off.
    return entry.position === previous.position + 1 ? null : { id: entry.id, reason: 'removed' };
  }
  if (await exists(entry.previousId)) return { id: entry.id, reason: 'reordered' };
  // Of several that were removed in a row, only the last one's id is still known.
  return entry.position > previous.position + 1
    ? { id: entry.previousId, reason: 'removed' }
    : { id: entry.id, reason: 'edited' };
}
