import { z } from 'zod';
import { call, DEADLINES } from '../call';
import { notFound, type DomainError } from '../errors';
import { AccountCopy } from '../identity/accounts';
import { newSecret } from '../identity/secrets';
import { pageOf, PageRequest } from '../paging';
import { Day, Id, Nothing, Timestamp } from '../primitives';
import { ResourceType } from './access';
import { Terms } from './members';

/** An invitation to the organization itself has no node, and the level 10 (a User) or 50 (an Owner). */
export const Invitation = z.object({
  id: Id,
  nodeId: Id.nullable(),
  email: z.string(),
  accessLevel: z.int(),
  /** Ends the link, and the membership that it leads to. */
  expiresAt: Day.nullable(),
  invitedBy: Id,
  inviterName: z.string(),
  createdAt: Timestamp,
});
export type Invitation = z.infer<typeof Invitation>;

/** The secret of a link. It begins with the organization's id, where the gateway looks first. */
export function newInvitationToken(organizationId: number): string {
  return newSecret(`${organizationId}-`);
}

export function organizationOfInvitation(token: string): number | null {
  return Number(/^(\d{1,15})-/.exec(token)?.[1]) || null;
}

/** One answer for a link that never existed, was used, replaced or revoked, or has expired. */
export function invitationNotFound(): DomainError {
  return notFound('Invitation');
}

const Level = z.object({ nodeId: Id.nullable() });
const OneInvitation = Level.extend({ email: z.string() });

export const Invitee = Terms.extend({
  email: z.string(),
  /** The account whose confirmed address it is, if there is one. */
  userId: Id.nullable(),
  /** A group's id or full path, in place of the node that the call names. */
  group: z.string().optional(),
});
export type Invitee = z.infer<typeof Invitee>;

export const InviteOutcome = z.object({
  status: z.enum(['invited', 'skipped', 'error']),
  message: z.string().nullable(),
});
export type InviteOutcome = z.infer<typeof InviteOutcome>;

/** One transaction, and an outcome for each invitee, in order. */
export const invite = call('namespace.invitations.create', {
  input: Level.extend({ invitees: z.array(Invitee), dryRun: z.boolean() }),
  output: z.array(InviteOutcome),
  deadlineMs: DEADLINES.long,
});

export const listInvitations = call('namespace.invitations.list', {
  input: Level.extend({ email: z.string().optional(), page: PageRequest }),
  output: pageOf(Invitation),
});

export const updateInvitation = call('namespace.invitations.update', {
  input: OneInvitation.extend(Terms.partial().shape),
  output: Invitation,
});

export const revokeInvitation = call('namespace.invitations.revoke', {
  input: OneInvitation,
  output: Nothing,
});

/** What the holder of a link is told. */
export const Offer = Invitation.extend({
  organization: z.object({ id: Id, name: z.string(), path: z.string() }),
  source: z.object({ type: ResourceType, id: Id, name: z.string(), path: z.string() }),
});
export type Offer = z.infer<typeof Offer>;

/** Anywhere in the cell. Answers with its organization. */
export const locateInvitation = call('namespace.invitations.locate', {
  input: z.object({ digest: z.string() }),
  output: Id.nullable(),
  deadlineMs: DEADLINES.quick,
});

/** Refuses an invitation that is void. With `forNewcomer`, also one that a new account could not accept. */
export const readOffer = call('namespace.invitations.read_offer', {
  input: z.object({ digest: z.string(), forNewcomer: z.boolean() }),
  output: Offer,
});

/** The gateway has checked that the account's confirmed address is the invited one. */
export const acceptInvitation = call('namespace.invitations.accept', {
  input: z.object({ digest: z.string(), account: AccountCopy }),
  output: Offer,
});
