import {
  Direction,
  Visibility,
  type Attributes,
  type Input,
  type listNodes,
  type NodeFilter,
  type Relation,
} from '@canopy/contracts';
import { ROLE_LEVELS, SETTINGS, type SettingKey } from '@canopy/policy';
import { z } from 'zod';
import type { NodeScope } from '../scoping/scope';
import { DayParam, Description, Flag, Text } from '../wire/fields';
import { KeysetParams } from '../wire/paging';
import { AvatarParam } from './avatars';

/* What the parameters of groups and projects have in common. */

export const AccessLevelParam = z.literal([...ROLE_LEVELS]);

export const NodeParams = z.object({
  name: Text.optional(),
  path: Text.optional(),
  description: Description.optional(),
  visibility: Visibility.optional(),
  avatar: AvatarParam,
});

/** `emails_disabled` is the older, opposite spelling of `emails_enabled`. */
export function withEmailsEnabled(params: {
  emails_enabled?: boolean;
  emails_disabled?: boolean;
}): Attributes {
  const { emails_enabled: enabled, emails_disabled: disabled } = params;
  return { ...params, emails_enabled: enabled ?? (disabled === undefined ? undefined : !disabled) };
}

type SettingShape<K extends SettingKey> = { [Key in K]: (typeof SETTINGS)[Key]['schema'] };

/** The GitLab fields of a group or project that are cascading settings under the same names. */
export class SettingFields<K extends SettingKey> {
  readonly entity: z.ZodObject<SettingShape<K>>;

  constructor(private readonly keys: K[]) {
    this.entity = z.object(
      Object.fromEntries(keys.map((key) => [key, SETTINGS[key].schema])) as SettingShape<K>,
    );
  }

  /** From a request's parameters, or from the settings in force. */
  pick(values: Attributes): z.output<typeof this.entity> {
    return Object.fromEntries(this.keys.map((key) => [key, values[key]])) as z.output<
      typeof this.entity
    >;
  }
}

export const NodeListParams = KeysetParams.extend({
  search: Text.optional(),
  owned: Flag,
  min_access_level: z.literal([5, ...ROLE_LEVELS]).optional(),
  visibility: Visibility.optional(),
  archived: Flag,
  active: Flag.describe(
    'True hides what is archived or marked for deletion. False shows only that',
  ),
  marked_for_deletion_on: DayParam.optional(),
  sort: Direction.optional(),
});

export function commonFilter(params: z.infer<typeof NodeListParams>): Partial<NodeFilter> {
  const { search, visibility, archived, active } = params;
  return {
    search,
    visibility,
    archived,
    active,
    markedForDeletionOn: params.marked_for_deletion_on,
  };
}

export function relativeTo(
  { nodeId }: NodeScope,
  ...relations: (Relation | false | undefined)[]
): Partial<NodeFilter> {
  return { relativeTo: { nodeId, relations: relations.flatMap((relation) => relation || []) } };
}

export type ListInput = Input<typeof listNodes>;
