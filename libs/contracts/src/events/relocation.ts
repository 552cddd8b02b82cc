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

/** These go to the organization's own log, and so name no cell. */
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
      "Writes were paused, to move the organization. If that succeeds, it is its last event in this cell's stream",
    completed:
      "Its first event in the new cell's stream. It gives the id and the stream sequence of the last in the old",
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
    succeeded: 'It is in the new cell, and the old copy is gone',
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
