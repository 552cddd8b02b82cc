import { AccountOrder, Direction, type AccountFields } from '@canopy/contracts';
import { z } from 'zod';
import { AvatarParam, readAvatarUpload } from '../../entities/avatars';
import { UserParam } from '../../entities/user-params';
import { Description, Flag, OmittableText, Text, TimeParam } from '../../wire/fields';
import { KeysetParams, PageParams } from '../../wire/paging';
import { identityOf, IdentityParams } from './identities.params';
import { PREFERENCES, PROFILE } from './users.entities';

export const ListUsersParams = KeysetParams.extend({
  username: Text.optional().describe('Finds the account with exactly this username, ignoring case'),
  search: Text.optional(),
  public_email: Text.optional().describe('Finds the accounts that show this whole address'),
  two_factor: z
    .enum(['enabled', 'disabled'])
    .optional()
    .describe('Only administrators may use this filter'),
  auditors: Flag.describe('Canopy has no auditors, so this filter matches nobody'),
  without_project_bots: Flag.describe('Canopy has no bots, so this filter matches everybody'),
  exclude_active: Flag,
  exclude_humans: Flag.describe('Lists only the Ghost User'),
  active: Flag,
  blocked: Flag,
  external: Flag,
  exclude_external: Flag,
  exclude_internal: Flag,
  humans: Flag,
  admins: Flag,
  ...IdentityParams.shape,
  created_after: TimeParam.optional(),
  created_before: TimeParam.optional(),
  order_by: AccountOrder.default('id'),
  sort: Direction.default('desc'),
});
export type ListUsersParams = z.infer<typeof ListUsersParams>;

const AccountParams = z.object({
  username: OmittableText,
  name: OmittableText,
  email: OmittableText,
  password: OmittableText,
  public_email: Text.optional(),
  admin: Flag,
  external: Flag,
  can_create_group: Flag,
  projects_limit: z.int32().min(0).optional(),
  private_profile: Flag,
  note: Description.optional(),
  avatar: AvatarParam,
  ...IdentityParams.shape,
  ...PROFILE.params,
  ...PREFERENCES.params,
});

export const CreateUserParams = AccountParams.extend({
  username: Text,
  name: Text,
  email: Text,
  reset_password: Flag,
  force_random_password: Flag,
  skip_confirmation: Flag,
}).refine(
  (params) =>
    params.password !== undefined || params.reset_password || params.force_random_password,
  'password, reset_password, force_random_password are missing, at least one parameter must be provided',
);
export type CreateUserParams = z.infer<typeof CreateUserParams>;

export const UpdateUserParams = AccountParams.extend({
  ...UserParam.shape,
  skip_reconfirmation: Flag,
});
export type UpdateUserParams = z.infer<typeof UpdateUserParams>;

export async function accountFields(params: z.infer<typeof AccountParams>): Promise<AccountFields> {
  const { username, name, email, password, admin, external, note } = params;
  return {
    ...{ username, name, email, password, admin, external, note },
    publicEmail: params.public_email === '' ? null : params.public_email,
    canCreateGroup: params.can_create_group,
    projectsLimit: params.projects_limit,
    privateProfile: params.private_profile,
    identity: identityOf(params),
    profile: { ...PROFILE.pick(params), ...PREFERENCES.pick(params) },
    avatar: await readAvatarUpload(params.avatar),
  };
}

export const MembershipsParams = PageParams.extend({
  ...UserParam.shape,
  type: z.enum(['Project', 'Namespace']).optional(),
});
export type MembershipsParams = z.infer<typeof MembershipsParams>;
