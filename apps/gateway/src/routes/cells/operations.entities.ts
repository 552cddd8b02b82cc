import { Id, Relocation, RelocationStep, Timestamp } from '@canopy/contracts';
import { administersInstance } from '@canopy/policy';
import { z } from 'zod';
import type { RequestScope } from '../../scoping/scope';

export const Started = z.object({ operation_id: Id }).meta({ id: 'Started' });
export type Started = z.infer<typeof Started>;

export const OperationEntity = z
  .object({
    id: Id,
    type: Relocation.shape.kind,
    state: Relocation.shape.state,
    progress: z.object({ step: RelocationStep, percent: z.int(), rows_copied: z.int() }),
    error: z
      .string()
      .nullable()
      .describe('Why the operation failed or, while it is running, why its last attempt failed'),
    organization_id: Id.describe(
      'The organization that is moved, or the one that the groups are transferred from',
    ),
    organization_path: z.string(),
    target_organization_id: Id.nullable(),
    group_ids: z.array(Id),
    from_cell: z
      .string()
      .nullable()
      .optional()
      .describe('The source cell. Only administrators see this field'),
    to_cell: z
      .string()
      .nullable()
      .optional()
      .describe('The target cell. Only administrators see this field'),
    paused_ms: z
      .int()
      .nullable()
      .describe('For how many milliseconds writes were refused during a move'),
    created_at: Timestamp,
    finished_at: Timestamp.nullable(),
  })
  .meta({ id: 'Operation' });
export type OperationEntity = z.infer<typeof OperationEntity>;

export function operationEntity({ caller }: RequestScope, operation: Relocation): OperationEntity {
  const { id, state, step, percent, error } = operation;
  return {
    ...{ id, type: operation.kind, state, error },
    progress: { step, percent, rows_copied: operation.rowsCopied },
    organization_id: operation.sourceId,
    organization_path: operation.sourcePath,
    target_organization_id: operation.targetId,
    group_ids: operation.groupIds,
    ...(administersInstance(caller) && {
      from_cell: operation.fromCell,
      to_cell: operation.toCell,
    }),
    paused_ms: operation.pausedMs,
    created_at: operation.createdAt,
    finished_at: operation.finishedAt,
  };
}
