import { MAX_LISTED, refused, type Blocker, type Consequence, type Named } from '@canopy/contracts';
import type { Located } from '../stores/transfers.store';

export type Subject = Extract<Consequence, { type: 'visibility_lowered' }>['resource'];

export function subjectOf({ id, kind, fullPath }: Located): Subject {
  return { type: kind === 'project' ? 'project' : 'group', id, full_path: fullPath };
}

export function userOf({ id, username, name }: Named): Named {
  return { id, username, name };
}

/**
 * Shortens a list of transfer findings of one type to `MAX_LISTED` entries, followed by an entry
 * that counts the rest.
 */
export function listed<Finding extends Blocker | Consequence>(
  findings: Finding[],
): (Finding | Extract<Blocker, { type: 'more' }>)[] {
  const [first] = findings;
  const count = findings.length - MAX_LISTED;
  if (!first || count <= 0) return findings;
  return [
    ...findings.slice(0, MAX_LISTED),
    { type: 'more', of: first.type, count, message: `And ${count} more of this kind` },
  ];
}

/** Fails a running transfer if a blocker has appeared since the transfer was accepted. */
export function assertUnblocked([first, ...others]: Blocker[]): void {
  if (first)
    throw refused(
      `${first.message}${others.length > 0 ? `, and ${others.length} more are in the way` : ''}`,
    );
}
