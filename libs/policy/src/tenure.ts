import type { AccessFacts, Principal } from '@canopy/contracts';
import { accessContextOf } from './access-context';

/** A role, and the day on which it ends. Null means that it never ends. */
interface Tenure {
  readonly accessLevel: number;
  readonly expiresAt: string | null;
}

/** Returns whether `a` gives at least the role that `b` gives, for at least as long. */
export function covers(a: Tenure, b: Tenure): boolean {
  const lastsAsLong = a.expiresAt === null || (b.expiresAt !== null && a.expiresAt >= b.expiresAt);
  return a.accessLevel >= b.accessLevel && lastsAsLong;
}

/**
 * Returns every role that someone has on a node, with its expiry date. The roles of administrators,
 * organization Owners and holders of personal namespaces never expire.
 */
function tenuresOf(principal: Principal, facts: AccessFacts): readonly Tenure[] {
  const { level, implicitOwner } = accessContextOf(principal, facts);
  const isPermanent = implicitOwner || facts.node?.holderId === principal.id;
  return isPermanent ? [{ accessLevel: level, expiresAt: null }] : facts.grants;
}

/** Returns whether a change gave someone a higher role on a node, or the same role for longer. */
export function hasGained(principal: Principal, before: AccessFacts, after: AccessFacts): boolean {
  const held = tenuresOf(principal, before);
  return tenuresOf(principal, after).some((now) => !held.some((then) => covers(then, now)));
}

/** Returns the day on which someone's current role on a node expires, or null if it never does. */
export function endOfRole(principal: Principal, facts: AccessFacts): string | null {
  const { level } = accessContextOf(principal, facts);
  const best = tenuresOf(principal, facts).filter(({ accessLevel }) => accessLevel === level);
  return best.find((tenure) => best.every((other) => covers(tenure, other)))?.expiresAt ?? null;
}
