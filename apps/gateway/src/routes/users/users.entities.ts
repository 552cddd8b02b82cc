import { Id, Timestamp, type Account, type Person } from '@canopy/contracts';
import { administersInstance } from '@canopy/policy';
import { z } from 'zod';
import { basicUser, BasicUser } from '../../entities/basic-user';
import type { RequestScope } from '../../scoping/scope';
import { escapeHtml } from '@canopy/runtime';
import { count, StoredFields, text } from '../../entities/stored-fields';

export const PROFILE = new StoredFields({
  bio: text(''),
  location: text(''),
  linkedin: text(''),
  twitter: text(''),
  discord: text(''),
  github: text(''),
  website_url: text(''),
  organization: text(''),
  job_title: text(''),
  pronouns: text(null, 50),
});

export const PREFERENCES = new StoredFields({ theme_id: count(3), color_scheme_id: count(1) });

const UserProfile = BasicUser.extend({
  ...PROFILE.shape,
  created_at: Timestamp,
  bio_html: z.string(),
  bot: z.boolean(),
  work_information: z.string().nullable(),
  followers: z.int(),
  following: z.int(),
  is_followed: z.boolean(),
  local_time: z.null(),
});

const OwnUser = UserProfile.extend({
  ...PREFERENCES.shape,
  email: z.string(),
  unconfirmed_email: z.string().nullable(),
  organization_required: z.boolean(),
  enterprise_organization_id: Id.nullable(),
  commit_email: z.string(),
  confirmed_at: Timestamp.nullable(),
  last_sign_in_at: Timestamp.nullable(),
  current_sign_in_at: Timestamp.nullable(),
  last_activity_on: z.null(),
  projects_limit: z.int(),
  identities: z.array(z.object({ provider: z.string(), extern_uid: z.string() })),
  can_create_group: z.boolean(),
  can_create_project: z.boolean(),
  two_factor_enabled: z.boolean(),
  external: z.boolean(),
  private_profile: z.boolean(),
});

const AdministeredUser = OwnUser.extend({
  is_admin: z.boolean(),
  note: z.string().nullable(),
  namespace_id: Id.nullable(),
  created_by: BasicUser.nullable(),
  provisioned_by_project_id: z.null(),
  current_sign_in_ip: z.string().nullable(),
  last_sign_in_ip: z.string().nullable(),
  sign_in_count: z.int(),
});

/**
 * An account in the API has several shapes. Anyone sees its public profile, its holder sees more,
 * and an administrator sees everything.
 */
export const User = z
  .union([AdministeredUser, OwnUser, UserProfile, BasicUser])
  .meta({ id: 'User' });
export type User = z.infer<typeof User>;

function profileOf(scope: RequestScope, account: Account): z.infer<typeof UserProfile> {
  const profile = PROFILE.read(account.profile);
  return {
    ...basicUser(scope, account),
    ...profile,
    created_at: account.createdAt,
    bio_html: escapeHtml(profile.bio),
    bot: false,
    work_information:
      [profile.job_title, profile.organization].filter(Boolean).join(' at ') || null,
    followers: 0,
    following: 0,
    is_followed: false,
    local_time: null,
  };
}

function ownUser(scope: RequestScope, account: Account): z.infer<typeof OwnUser> {
  return {
    ...profileOf(scope, account),
    ...PREFERENCES.read(account.profile),
    email: account.email,
    commit_email: account.email,
    confirmed_at: account.confirmedAt,
    unconfirmed_email: account.unconfirmedEmail,
    organization_required: account.needsOrganization,
    enterprise_organization_id: account.enterpriseOrganizationId,
    last_sign_in_at: account.lastSignInAt,
    current_sign_in_at: account.currentSignInAt,
    last_activity_on: null,
    projects_limit: account.projectsLimit,
    identities: (account.identities ?? []).map(({ provider, externUid }) => ({
      provider,
      extern_uid: externUid,
    })),
    can_create_group: account.canCreateGroup && !account.external,
    can_create_project: account.projectsLimit > 0 && !account.external,
    two_factor_enabled: account.twoFactorEnabled,
    external: account.external,
    private_profile: account.privateProfile,
  };
}

/** Whoever controls a provider can read this, so leave out what the account has beyond its organization. */
function withinReach({ credential }: RequestScope, account: Account): Account {
  if (!credential?.connectionId) return account;
  const isManagedHere = account.enterpriseOrganizationId === credential.organizationId;
  return {
    ...account,
    identities: [],
    unconfirmedEmail: null,
    enterpriseOrganizationId: isManagedHere ? credential.organizationId : null,
  };
}

/** Returns as much of an account as the caller may see. */
export function user(scope: RequestScope, account: Account, creator: Person | null = null): User {
  if (administersInstance(scope.caller)) {
    return {
      ...ownUser(scope, account),
      is_admin: account.admin,
      note: account.note,
      namespace_id: account.personalNamespaceId,
      created_by: creator && basicUser(scope, creator),
      provisioned_by_project_id: null,
      current_sign_in_ip: account.currentSignInIp,
      last_sign_in_ip: account.lastSignInIp,
      sign_in_count: account.signInCount,
    };
  }
  if (account.id === scope.actor?.id) return ownUser(scope, withinReach(scope, account));
  return account.privateProfile ? basicUser(scope, account) : profileOf(scope, account);
}
