import { OWNER } from '../../support/fixtures';
import {
  lineage,
  type Node,
  type Organization,
  shareLockHolder,
  type Subject,
  type World,
} from './world';

/** Which shares count, by the group that they invite. In a chain of two shares, both must count. */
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
        source.type === 'group'
          ? (invited.members.get(subject) ?? 0)
          : heldRole(subject, invited, counts);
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

/** An active Owner is relieved only by another active one, and an inactive Owner by any. */
function hasSuccessor(person: Subject, others: Subject[], isActive: (owner: Subject) => boolean) {
  return others.some((other) => isActive(other) || !isActive(person));
}

export function isActiveIn(person: Subject, { bans }: Organization) {
  return !person.blocked && !bans.has(person);
}

export function isOnlyOwner(person: Subject, organization: Organization) {
  const all = owners(organization);
  const others = all.filter((owner) => owner !== person);
  return all.includes(person) && !hasSuccessor(person, others, ({ blocked }) => !blocked);
}

/** The role that decisions go by. */
export function actingRole(subject: Subject, node: Node) {
  if (node.organization.bans.has(subject)) return 0;
  return runs(subject, node.organization) ? OWNER : heldRole(subject, node);
}

/** Shares do not count: a group owned only through one could lose its Owner at any time. */
export function isLastOwner(person: Subject, node: Node) {
  if (node.type !== 'group' || node.members.get(person) !== OWNER) return false;
  const others = lineage(node).flatMap((group) =>
    [...group.members].flatMap(([member, role]) =>
      role === OWNER && (group !== node || member !== person) ? [member] : [],
    ),
  );
  return !hasSuccessor(person, others, (owner) => isActiveIn(owner, node.organization));
}

/** Whether a direct role in a group would raise the actor's own role in a group that is shared with it. */
export function raisesOwnRole(world: World, actor: Subject, node: Node, role: number) {
  return world.groups.some(
    (shared) => Math.min(shared.shares.get(node) ?? 0, role) > actingRole(actor, shared),
  );
}
