import { INSTANCE, INSTANCE_SCOPE, SYSTEM_AUTHOR_ID, type AuditFilter } from '@canopy/contracts';
import { z } from 'zod';
import { Text, TimeParam } from '../../wire/fields';

export const FilterParams = z.object({
  created_after: TimeParam.optional(),
  created_before: TimeParam.optional(),
  author_id: z.int().min(SYSTEM_AUTHOR_ID).optional(),
  event_type: Text.optional(),
  entity_type: z.enum(['User', 'Organization', 'Group', 'Project', INSTANCE_SCOPE]).optional(),
  entity_id: z.int().min(INSTANCE).optional(),
});
export type FilterParams = z.infer<typeof FilterParams>;

export function auditFilter(params: FilterParams): AuditFilter {
  return {
    createdAfter: params.created_after,
    createdBefore: params.created_before,
    authorId: params.author_id === SYSTEM_AUTHOR_ID ? null : params.author_id,
    eventType: params.event_type || undefined,
    entityType: params.entity_type === INSTANCE_SCOPE ? 'Instance' : params.entity_type,
    entityId: params.entity_id,
  };
}
