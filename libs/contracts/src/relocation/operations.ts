import { z } from 'zod';
import { call } from '../call';
import { pageOf, PageRequest } from '../paging';
import { Id, Nothing, Timestamp } from '../primitives';

/** In the order in which they come. A transfer has no `catching_up` or `pausing`, and a move no `admitting`. */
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
  /** What is moved, or where the groups come from. */
  sourceId: Id,
  sourcePath: z.string(),
  targetId: Id.nullable(),
  groupIds: z.array(Id),
  fromCell: z.string().nullable(),
  toCell: z.string().nullable(),
  rowsCopied: z.int(),
  percent: z.int(),
  /** For how long a move refused writes. */
  pausedMs: z.int().nullable(),
  error: z.string().nullable(),
  actorId: Id,
  createdAt: Timestamp,
  finishedAt: Timestamp.nullable(),
});
export type Relocation = z.infer<typeof Relocation>;

/** Both take the organization in scope as the source. */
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
  /** New organizations may be placed there. */
  open: z.boolean(),
  organizations: z.int(),
});
export type Cell = z.infer<typeof Cell>;

export const listCells = call('identity.cells.list', { input: Nothing, output: z.array(Cell) });

export const setCellOpen = call('identity.cells.set_open', {
  input: Cell.pick({ name: true, open: true }),
  output: Nothing,
});
