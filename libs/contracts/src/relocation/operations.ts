import { z } from 'zod';
import { call } from '../call';
import { pageOf, PageRequest } from '../paging';
import { Id, Nothing, Timestamp } from '../primitives';

/**
 * The steps of a relocation, in order. A transfer skips `catching_up` and `pausing`, and a move
 * skips `admitting`.
 */
export const RelocationStep = z.enum([
  'waiting',
  'preparing',
  'copying',
  'catching_up',
  'pausing',
  'switching',
  'admitting',
  'cleaning',
  'undoing',
  'done',
]);
export type RelocationStep = z.infer<typeof RelocationStep>;

/** A move of an organization to another cell, or a transfer of groups to another organization. */
export const Relocation = z.object({
  id: Id,
  kind: z.enum(['move', 'transfer']),
  state: z.enum(['running', 'succeeded', 'failed']),
  step: RelocationStep,
  /** The id of the organization that is moved, or that the transferred groups come from. */
  sourceId: Id,
  sourcePath: z.string(),
  targetId: Id.nullable(),
  groupIds: z.array(Id),
  fromCell: z.string().nullable(),
  toCell: z.string().nullable(),
  rowsCopied: z.int(),
  percent: z.int(),
  /** How many milliseconds a move refused writes for. */
  pausedMs: z.int().nullable(),
  error: z.string().nullable(),
  actorId: Id,
  createdAt: Timestamp,
  finishedAt: Timestamp.nullable(),
});
export type Relocation = z.infer<typeof Relocation>;

/** Starts moving the organization in scope to another cell. */
export const startMove = call('identity.relocations.start_move', {
  input: z.object({ cell: z.string() }),
  output: Relocation,
});

export const startTransfer = call('identity.relocations.start_transfer', {
  input: z.object({ groupIds: z.array(Id), targetId: Id }),
  output: Relocation,
});

export const readRelocation = call('identity.relocations.read', {
  input: z.object({ id: Id }),
  output: Relocation.nullable(),
});

export const listRelocations = call('identity.relocations.list', {
  input: Relocation.pick({ kind: true, state: true }).partial().extend({ page: PageRequest }),
  output: pageOf(Relocation),
});

export const Cell = z.object({
  name: z.string(),
  /** Whether new organizations may be placed in this cell. */
  open: z.boolean(),
  organizations: z.int(),
});
export type Cell = z.infer<typeof Cell>;

export const listCells = call('identity.cells.list', { input: Nothing, output: z.array(Cell) });

export const setCellOpen = call('identity.cells.set_open', {
  input: Cell.pick({ name: true, open: true }),
  output: Nothing,
});
