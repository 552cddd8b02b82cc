import type { Bus } from '@canopy/bus';
import {
  invite,
  mailLimitReached,
  reserveMail,
  type Input,
  type InviteOutcome,
  type Scope,
} from '@canopy/contracts';

/**
 * Invites as many of the people as the organization's mail limit allows, and returns an outcome for
 * each person. A dry run comes first, so that only emails which would really be sent count towards
 * the limit.
 */
export async function inviteWithinMailLimit(
  bus: Bus,
  scope: Scope,
  { nodeId, invitees, dryRun }: Input<typeof invite>,
): Promise<InviteOutcome[]> {
  if (invitees.length === 0) return [];
  const outcomes = await bus.ask(invite, scope, { nodeId, invitees, dryRun: true });
  const accepted = [...invitees.entries()].filter(([at]) => outcomes[at]?.status === 'invited');
  if (accepted.length === 0) return outcomes;

  const allowed = await bus.ask(reserveMail, scope, {
    emails: accepted.map(([, { email }]) => email),
    dryRun,
  });
  for (const [at, { email }] of accepted.filter((_, position) => !allowed[position]))
    outcomes[at] = { ...outcomes[at], status: 'error', message: mailLimitReached(email) };
  const toSend = accepted.filter((_, position) => allowed[position]);
  if (dryRun || toSend.length === 0) return outcomes;

  const sent = await bus.ask(invite, scope, {
    nodeId,
    invitees: toSend.map(([, invitee]) => invitee),
    dryRun,
  });
  for (const [position, [at]] of toSend.entries()) outcomes[at] = sent[position] as InviteOutcome;
  return outcomes;
}
