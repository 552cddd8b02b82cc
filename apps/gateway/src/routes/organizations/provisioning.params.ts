import { Id } from '@canopy/contracts';
import { z } from 'zod';
import { exactlyOneOf, Expiry, OmittableId, OmittableKey, OmittableText } from '../../wire/fields';

export const MAX_PROVISIONED = 1_000;
export const MAX_MEMBERSHIPS_EACH = 10;

const Membership = z
  .object({
    group_id: OmittableKey.describe("The group's id or full path"),
    project_id: OmittableKey.describe("The project's id or full path"),
    access_level: z.int32(),
    expires_at: Expiry,
  })
  .check(exactlyOneOf('group_id', 'project_id'));
export type Membership = z.infer<typeof Membership>;

const Person = z
  .object({
    user_id: OmittableId,
    username: OmittableText,
    email: OmittableText.describe(
      'With `username` and `name`, creates an Enterprise User unless the organization already manages that account',
    ),
    name: OmittableText,
    memberships: z.array(Membership).max(MAX_MEMBERSHIPS_EACH).default([]),
  })
  .check(exactlyOneOf('user_id', 'username'))
  .refine(
    ({ username, name, email }) => (email ?? name) === undefined || (username && name && email),
    {
      error: 'needs username, name and email together, to create an account',
    },
  );
export type Person = z.infer<typeof Person>;

export const ProvisionParams = z.object({ users: z.array(Person).min(1).max(MAX_PROVISIONED) });

export const Provisioned = z.object({
  user_id: Id.nullable(),
  username: z.string().nullable(),
  status: z
    .enum(['created', 'updated', 'unchanged', 'error'])
    .describe(
      'After an error, what had been done for the person stays, and the request can be repeated',
    ),
  message: z.string().nullable(),
});
export type Provisioned = z.infer<typeof Provisioned>;
