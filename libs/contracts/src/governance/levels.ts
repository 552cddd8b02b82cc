import { z } from 'zod';
import { ResourceType } from '../namespace/access';
import { Id } from '../primitives';

/* Shapes with snake-case names are those that clients see, and pass through the gateway as they are. */

/** No `nodeId` means the organization itself. */
export const AtLevel = z.object({ nodeId: Id.nullable() });
export const AtProject = z.object({ nodeId: Id });

/** Where a rule was stated. */
export const RuleSource = z
  .object({ type: ResourceType, id: Id, full_path: z.string() })
  .meta({ id: 'RuleSource' });
export type RuleSource = z.infer<typeof RuleSource>;

export const ProjectRef = z
  .object({
    id: Id,
    name: z.string(),
    name_with_namespace: z.string(),
    path_with_namespace: z.string(),
  })
  .meta({ id: 'ProjectRef' });
export type ProjectRef = z.infer<typeof ProjectRef>;

/** Something wrong, or not acted on, in a YAML file. */
export const Remark = z
  .object({ line: z.int(), field: z.string(), message: z.string() })
  .meta({ id: 'Remark' });
export type Remark = z.infer<typeof Remark>;

export const MAX_YAML_BYTES = 256 * 1024;

/** With errors, nothing was stored. */
export function checked<T extends z.ZodType>(
  result: T,
): z.ZodUnion<[z.ZodObject<{ errors: z.ZodArray<typeof Remark> }>, T]> {
  return z.union([z.object({ errors: z.array(Remark) }), result]);
}
