import { z } from 'zod';
import { Id } from '../primitives';
import { INSTANCE } from '../scope';
import { entity } from './entity';

export const groupTransferEvents = entity('group_transfer', {
  state: {
    operationId: Id,
    groupId: Id,
    fullPath: z.string(),
    fromOrganizationId: Id,
    toOrganizationId: Id,
  },
  verbs: {
    sent: 'A top-level group left for another organization, with all in it',
    received: 'A top-level group came from another organization, with all in it',
  },
  place: ({ groupId, fullPath }) => ({ type: 'Group', id: groupId, path: fullPath }),
  target: ({ groupId, fullPath }) => ({ type: 'Group', id: groupId, details: fullPath }),
});

/** The events of a move that go to the organization's own audit log. They do not name any cell. */
export const organizationMoveEvents = entity('organization_move', {
  state: {
    operationId: Id,
    id: Id,
    path: z.string(),
    pausedEventId: z.string().nullable(),
    pausedSequence: z.int().nullable(),
  },
  verbs: {
    paused:
      "Writes were paused to move the organization. If the move succeeds, this is the organization's last event in the old cell's stream",
    completed:
      "The organization's first event in the new cell's stream. It gives the id and the stream sequence of the last event in the old cell",
  },
  target: ({ id, path }) => ({ type: 'Organization', id, details: path }),
});

export const cellMoveEvents = entity('cell_move', {
  instance: true,
  state: {
    operationId: Id,
    id: Id,
    path: z.string(),
    fromCell: z.string(),
    toCell: z.string(),
    error: z.string().nullable(),
  },
  verbs: {
    started: 'An organization began to move to another cell',
    succeeded: 'The organization is in the new cell, and its old copy is gone',
    failed: 'The move was given up, and the organization is where it was',
  },
  place: ({ id, path }) => ({ type: 'Organization', id, path }),
  target: ({ id, path }) => ({ type: 'Organization', id, details: path }),
});

export const cellEvents = entity('cell', {
  instance: true,
  state: { name: z.string(), open: z.boolean() },
  verbs: { updated: 'A cell was opened or closed to new organizations' },
  place: () => ({ type: 'Instance', id: INSTANCE, path: null }),
  target: ({ name }) => ({ type: 'Cell', id: name, details: name }),
});
