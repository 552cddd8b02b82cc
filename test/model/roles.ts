import { OWNER } from '../support/fixtures';
import { lineage, shareLockHolder, type Node, type Organization, type Subject } from './world';

/** Which shares count, by the group that they invite. */
type Counts = (invited: Node) => boolean;

/** The role held through memberships and shares, or 0. Member lists show this one. */
export function heldRole(subject: Subject, node: Node, counts: Counts = () => true): number {
  const roles = [0];
  for (const source of lineage(node)) {
    roles.push(source.members.get(subject) ?? 0);
    if (source.type === 'project' && shareLockHolder(source)) continue;
    for (const [invited, limit] of source.shares) {
      if (!counts(invited)) continue;
      // A group share reaches direct members only; a project share, whoever holds a role there.
      const there =
        source.type === 'group' ? (invited.members.get(subject) ?? 0) : heldRole(subject, invited);
      roles.push(Math.min(limit, there));
    }
  }
  return Math.max(...roles);
}

export function runs(subject: Subject, organization: Organization) {
  return Boolean(subject.admin) || owners(organization).includes(subject);
}

/** A banned Owner keeps the row, but does not count. */
export function owners({ users, bans }: Organization) {
  return [...users.keys()].filter((user) => users.get(user) === 'owner' && !bans.has(user));
}

export function isOnlyOwner(person: Subject, organization: Organization) {
  const all = owners(organization);
  return all.length === 1 && all[0] === person;
}

/** The role that decisions go by. */
export function actingRole(subject: Subject, node: Node) {
  if (node.organization.bans.has(subject)) return 0;
  return runs(subject, node.organization) ? OWNER : heldRole(subject, node);
}

/**
 * Shares do not count: a group owned only through one could lose its Owner at any time.
 * Banned Owners do.
 */
export function isLastOwner(person: Subject, node: Node) {
  if (node.type !== 'group' || node.members.get(person) !== OWNER) return false;
  const ownerships = lineage(node).flatMap(({ members }) =>
    [...members.values()].filter((role) => role === OWNER),
  );
  return ownerships.length === 1;
}
