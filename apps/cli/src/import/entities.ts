import { Id, Visibility } from '@canopy/contracts';
import { z } from 'zod';

/*
 * These schemas describe the fields that an import reads from GitLab's REST API. They are used for
 * both the source and the target, since Canopy's API has the same shape.
 */

/** Parses an expiry date. Some GitLab versions send a timestamp where the API docs say date. */
const Expiry = z
  .string()
  .nullish()
  .transform((day) => day?.slice(0, 10) ?? null);

const Share = z.object({
  group_id: Id,
  group_full_path: z.string().optional(),
  group_access_level: z.int(),
  expires_at: Expiry,
});

/**
 * A group or a project as the API returns it. Fields that the schema does not name are kept,
 * because the import copies settings from them.
 */
export const Node = z.looseObject({
  id: Id,
  name: z.string(),
  path: z.string(),
  full_path: z.string().optional(),
  path_with_namespace: z.string().optional(),
  parent_id: Id.nullish(),
  organization_id: Id.nullish(),
  namespace: z.object({ id: Id }).nullish(),
  description: z.string().nullish(),
  visibility: Visibility.default('private'),
  archived: z.boolean().nullish(),
  topics: z.array(z.string()).optional(),
  marked_for_deletion_on: z.string().nullish(),
  marked_for_deletion_at: z.string().nullish(),
  shared_with_groups: z.array(Share).default([]),
});
export type Node = z.infer<typeof Node>;

export const Person = z.object({
  id: Id,
  username: z.string(),
  name: z.string(),
  state: z.string().default('active'),
  bot: z.boolean().optional(),
  external: z.boolean().optional(),
  is_admin: z.boolean().optional(),
  email: z.string().nullish(),
  public_email: z.string().nullish(),
  confirmed_at: z.string().nullish(),
  note: z.string().nullish(),
});
export type Person = z.infer<typeof Person>;

export const Member = Person.extend({
  access_level: z.int(),
  expires_at: Expiry,
  membership_state: z.string().optional(),
  member_role: z.object({ name: z.string().optional() }).nullish(),
});
export type Member = z.infer<typeof Member>;

export const Invitation = z.object({ invite_email: z.string().nullish() });

export const Organization = z.object({ id: Id, path: z.string(), visibility: Visibility });
export type Organization = z.infer<typeof Organization>;
