import { z } from 'zod';
import { NodeKind } from '../namespace/access';
import { Invitation } from '../namespace/invitations';
import { Subscription } from '../namespace/seats';
import { Attributes, Day, Id, Timestamp, Visibility } from '../primitives';
import { entity, type EntityEvents } from './entity';
import type { EventPlace } from '../event-envelope';

const NodeState = {
  id: Id,
  parentId: Id.nullable(),
  name: z.string(),
  path: z.string(),
  fullPath: z.string(),
  description: z.string().nullable(),
  visibility: Visibility,
  archived: z.boolean(),
  markedForDeletionAt: Timestamp.nullable(),
  avatar: z.string().nullable(),
  topics: z.array(z.string()),
  features: Attributes,
  attributes: Attributes,
};

const NODE_VERBS = {
  created: 'was created',
  updated: 'was edited, or its full path or visibility followed a change above it',
  transferred: 'was moved within its organization',
  transferred_out: 'left for another organization, with its members, shares and settings',
  transferred_in: 'came from another organization, with its members, shares and settings',
  archived: 'was archived, and with it all below',
  unarchived: 'was taken out of the archive',
  deletion_scheduled: 'was marked for deletion, and with it all below',
  restored: 'is no longer marked for deletion',
  deleted: 'is gone for good, with its members, shares and settings',
};
type NodeVerb = keyof typeof NODE_VERBS;

function nodeEntity(type: 'Group' | 'Project'): EntityEvents<typeof NodeState, NodeVerb> {
  const name = type.toLowerCase();
  const verbs = Object.entries(NODE_VERBS).map(([verb, what]) => [verb, `A ${name} ${what}`]);
  return entity(name, {
    state: NodeState,
    verbs: Object.fromEntries(verbs) as typeof NODE_VERBS,
    place: ({ id, fullPath }) => ({ type, id, path: fullPath }),
    target: ({ id, fullPath }) => ({ type, id, details: fullPath }),
  });
}

export const groupEvents = nodeEntity('Group');
export const projectEvents = nodeEntity('Project');

/** The group or project that a membership, an access request or a share belongs to. */
const Source = z.object({ sourceType: NodeKind, sourceId: Id, sourcePath: z.string() });
export type EventSource = z.infer<typeof Source>;

function placeOf({ sourceType, sourceId, sourcePath }: EventSource): EventPlace {
  return { type: sourceType === 'project' ? 'Project' : 'Group', id: sourceId, path: sourcePath };
}

export const memberEvents = entity('member', {
  state: {
    ...Source.shape,
    userId: Id,
    username: z.string(),
    accessLevel: z.int(),
    expiresAt: Day.nullable(),
  },
  verbs: {
    added: 'Someone became a direct member of a group or project',
    updated: "A member's role or expiry date was changed",
    removed: 'A member left or was removed',
    expired: 'A membership reached its expiry date',
  },
  place: placeOf,
  target: ({ userId, username }) => ({ type: 'User', id: userId, details: username }),
});

export const groupLinkEvents = entity('saml_group_link', {
  state: { ...Source.shape, id: Id, name: z.string(), accessLevel: z.int() },
  verbs: {
    created:
      "A directory group was linked to a group, which gives the directory group's members a role",
    removed: 'A link to a directory group was removed',
  },
  place: placeOf,
  target: ({ id, name }) => ({ type: 'SamlGroupLink', id, details: name }),
});

export const accessRequestEvents = entity('access_request', {
  state: { ...Source.shape, userId: Id, username: z.string() },
  verbs: {
    created: 'Someone asked to join a group or project',
    approved: 'A request to join was granted',
    denied: 'A request to join was turned down',
    withdrawn: 'A request to join was taken back',
  },
  place: placeOf,
  target: ({ userId, username }) => ({ type: 'User', id: userId, details: username }),
});

export const shareEvents = entity('share', {
  state: {
    ...Source.shape,
    id: Id,
    groupId: Id,
    groupFullPath: z.string(),
    accessLevel: z.int(),
    expiresAt: Day.nullable(),
  },
  verbs: {
    created: 'A group or project was shared with a group',
    removed: 'A share was ended',
    expired: 'A share reached its expiry date',
  },
  place: placeOf,
  target: ({ groupId, groupFullPath }) => ({ type: 'Group', id: groupId, details: groupFullPath }),
});

/** The group or project that an event concerns, or null if it concerns the organization itself. */
export const EventLevel = z.object({ type: NodeKind, id: Id, path: z.string() }).nullable();
export type EventLevel = z.infer<typeof EventLevel>;

export function placeOfLevel({ source }: { source: EventLevel }): EventPlace | null {
  return (
    source && placeOf({ sourceType: source.type, sourceId: source.id, sourcePath: source.path })
  );
}

export const settingEvents = entity('setting', {
  state: {
    source: EventLevel,
    key: z.string(),
    value: z.unknown(),
    locked: z.boolean(),
  },
  verbs: {
    updated: 'A cascading setting was set, locked or unlocked at one level',
    cleared: 'A level inherits a cascading setting again',
  },
  place: placeOfLevel,
  target: ({ key }) => ({ type: 'Setting', id: key, details: key }),
});

export const invitationEvents = entity('invitation', {
  state: {
    source: EventLevel,
    ...Invitation.pick({
      id: true,
      email: true,
      accessLevel: true,
      expiresAt: true,
      invitedBy: true,
    }).shape,
  },
  verbs: {
    created: 'Someone was invited by email. This replaces an earlier invitation to the same place',
    updated: "An invitation's role or expiry date was changed",
    accepted: 'An invitation was accepted',
    revoked: 'An invitation was taken back, or its sender was removed or banned',
    expired: 'An invitation was not accepted in time',
  },
  place: placeOfLevel,
  target: ({ id, email }) => ({ type: 'Invitation', id, details: email }),
});

export const seatEvents = entity('seat', {
  state: {
    userId: Id,
    username: z.string(),
    ...Subscription.pick({ seatsInUse: true, maxSeatsUsed: true, seatsOwed: true }).shape,
  },
  verbs: { taken: 'Someone became billable', released: 'Someone stopped being billable' },
  target: ({ userId, username }) => ({ type: 'User', id: userId, details: username }),
});

export const subscriptionEvents = entity('subscription', {
  state: Subscription.shape,
  verbs: { updated: "The organization's plan, seats, cap or billing period was changed" },
  target: ({ plan }) => ({ type: 'Subscription', id: 'subscription', details: plan }),
});
