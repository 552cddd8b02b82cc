import { z } from 'zod';
import { ResourceType } from '../namespace/access';
import { Id } from '../primitives';

/* Governance schemas with snake-case fields are public: the gateway returns them unchanged. */

/** Selects a group or project by `nodeId`, or the organization itself if `nodeId` is null. */
export const AtLevel = z.object({ nodeId: Id.nullable() });
export const AtProject = z.object({ nodeId: Id });

/** The organization, group or project at which a rule was defined. */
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

/** An error in a YAML file, or a warning about a part of the file that is ignored. */
export const Remark = z
  .object({ line: z.int(), field: z.string(), message: z.string() })
  .meta({ id: 'Remark' });
export type Remark = z.infer<typeof Remark>;

export const MAX_YAML_BYTES = 256 * 1024;

/**
 * The result of saving a YAML file: either `result`, or the errors that kept it from being saved.
 */
export function checked<T extends z.ZodType>(
  result: T,
): z.ZodUnion<[z.ZodObject<{ errors: z.ZodArray<typeof Remark> }>, T]> {
  return z.union([z.object({ errors: z.array(Remark) }), result]);
}
