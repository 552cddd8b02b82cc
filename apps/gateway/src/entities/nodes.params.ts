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
import { omittable } from '../wire/coerce';
import { DayParam, Description, Flag, OmittableText, Text } from '../wire/fields';
import { KeysetParams } from '../wire/paging';
import { AvatarParam } from './avatars';

/* This file defines the request parameters that groups and projects have in common. */

export const AccessLevelParam = z.literal([...ROLE_LEVELS]);

export const NodeParams = z.object({
  name: OmittableText,
  path: OmittableText,
  description: Description.optional(),
  visibility: Visibility.optional(),
  avatar: AvatarParam,
});

/** Fills in `emails_enabled` from `emails_disabled`, GitLab's older and opposite parameter. */
export function withEmailsEnabled(params: {
  emails_enabled?: boolean;
  emails_disabled?: boolean;
}): Attributes {
  const { emails_enabled: enabled, emails_disabled: disabled } = params;
  return { ...params, emails_enabled: enabled ?? (disabled === undefined ? undefined : !disabled) };
}

type SettingShape<K extends SettingKey> = { [Key in K]: (typeof SETTINGS)[Key]['schema'] };

/**
 * Describes the GitLab fields of a group or project that Canopy stores as cascading settings with
 * the same names.
 */
export class SettingFields<K extends SettingKey> {
  readonly entity: z.ZodObject<SettingShape<K>>;
  /** The schemas of the settings, each made optional, to spread into a route's parameters. */
  readonly params: { [Key in K]: z.ZodOptional<SettingShape<K>[Key]> };

  constructor(private readonly keys: K[]) {
    this.entity = z.object(
      Object.fromEntries(keys.map((key) => [key, SETTINGS[key].schema])) as SettingShape<K>,
    );
    this.params = Object.fromEntries(
      keys.map((key) => [key, omittable(SETTINGS[key].schema)]),
    ) as typeof this.params;
  }

  /** Picks these settings out of a node's effective settings, and fills in the defaults. */
  read(settings: Attributes): z.output<typeof this.entity> {
    const values: Attributes = {};
    for (const key of this.keys) values[key] = settings[key] ?? SETTINGS[key].default;
    return values as z.output<typeof this.entity>;
  }

  /** Picks these settings out of a request's parameters. */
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
    'True hides whatever is archived or marked for deletion. False lists only those',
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
): Required<Pick<NodeFilter, 'relativeTo'>> {
  return { relativeTo: { nodeId, relations: relations.flatMap((relation) => relation || []) } };
}

export type ListInput = Input<typeof listNodes>;
