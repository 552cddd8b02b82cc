import { z } from 'zod';
import { call, DEADLINES } from '../call';
import { notFound, type DomainError } from '../errors';
import { AccountCopy } from '../identity/accounts';
import { newSecret } from '../identity/secrets';
import { pageOf, PageRequest } from '../paging';
import { Day, Id, Nothing, Timestamp } from '../primitives';
import { ResourceType } from './access';
import { Terms } from './members';

/**
 * An invitation by email. An invitation to the organization itself has no node, and has the access
 * level 10 for a User or 50 for an Owner.
 */
export const Invitation = z.object({
  id: Id,
  nodeId: Id.nullable(),
  email: z.string(),
  accessLevel: z.int(),
  /** The date on which both the invitation's link and the resulting membership expire. */
  expiresAt: Day.nullable(),
  invitedBy: Id,
  inviterName: z.string(),
  createdAt: Timestamp,
});
export type Invitation = z.infer<typeof Invitation>;

/**
 * Creates the secret for an invitation link. The secret starts with the organization's id, which
 * tells the gateway where to look first.
 */
export function newInvitationToken(organizationId: number): string {
  return newSecret(`${organizationId}-`);
}

export function organizationOfInvitation(token: string): number | null {
  return Number(/^(\d{1,15})-/.exec(token)?.[1]) || null;
}

/** The one error for every invitation link that is unknown, used, replaced, revoked or expired. */
export function invitationNotFound(): DomainError {
  return notFound('Invitation');
}

const Level = z.object({ nodeId: Id.nullable() });
const OneInvitation = Level.extend({ email: z.string() });

export const Invitee = Terms.extend({
  email: z.string(),
  /** The id of the account that has confirmed this email address, if there is one. */
  userId: Id.nullable(),
  /** The id or full path of a group or project to invite this person to, not the call's node. */
  group: z.string().optional(),
});
export type Invitee = z.infer<typeof Invitee>;

export const InviteOutcome = z.object({
  status: z.enum(['invited', 'skipped', 'error']),
  message: z.string().nullable(),
  /** The full path of the group or project that the invitee's `group` was found to name. */
  fullPath: z.string().optional(),
});
export type InviteOutcome = z.infer<typeof InviteOutcome>;

/** Invites people in one transaction, and returns an outcome for each invitee, in order. */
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

/** The details of an invitation that are shown to whoever has its link. */
export const Offer = Invitation.extend({
  organization: z.object({ id: Id, name: z.string(), path: z.string() }),
  source: z.object({ type: ResourceType, id: Id, name: z.string(), path: z.string() }),
});
export type Offer = z.infer<typeof Offer>;

/** Finds an invitation anywhere in the cell, and returns the id of its organization. */
export const locateInvitation = call('namespace.invitations.locate', {
  input: z.object({ digest: z.string() }),
  output: Id.nullable(),
  deadlineMs: DEADLINES.quick,
});

/**
 * Reads an invitation by its link, and refuses one that is no longer valid. With `forNewcomer`,
 * also refuses one that a new account could not accept.
 */
export const readOffer = call('namespace.invitations.read_offer', {
  input: z.object({ digest: z.string(), forNewcomer: z.boolean() }),
  output: Offer,
});

/**
 * Accepts an invitation. The gateway has already checked that the account's confirmed email address
 * is the invited one.
 */
export const acceptInvitation = call('namespace.invitations.accept', {
  input: z.object({ digest: z.string(), account: AccountCopy }),
  output: Offer,
});
