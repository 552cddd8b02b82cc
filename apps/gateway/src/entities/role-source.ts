import { Id, RoleSource } from '@canopy/contracts';
import { z } from 'zod';
import type { RequestScope } from '../scoping/scope';
import { webUrl } from './nodes.entities';

export const RoleSourceEntity = z
  .object({
    type: RoleSource.shape.type,
    group: z
      .object({ id: Id, full_path: z.string(), web_url: z.string() })
      .nullable()
      .describe(
        'The ancestor group or invited group that the role comes from. Null if the caller cannot see that group',
      ),
  })
  .meta({ id: 'RoleSource' });

export function roleSourceEntity(
  scope: RequestScope,
  { type, group }: RoleSource,
): z.infer<typeof RoleSourceEntity> {
  return {
    type,
    group: group && { id: group.id, full_path: group.fullPath, web_url: webUrl(scope, group) },
  };
}
