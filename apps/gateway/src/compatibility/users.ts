import { COMPUTE_QUOTAS, CUSTOM_ATTRIBUTE_FILTER, WITH_CUSTOM_ATTRIBUTES } from './common';
import { names, type ParameterTable } from './parameter-table';

export const USER_TABLES: ParameterTable[] = [
  {
    routes: ['GET users'],
    honoured: names(`
      active admins auditors blocked created_after created_before exclude_active exclude_external
      exclude_humans exclude_internal extern_uid external humans order_by provider public_email search sort
      two_factor username without_project_bots`),
    refused: [
      CUSTOM_ATTRIBUTE_FILTER,
      {
        names: ['saml_provider_id'],
        unless: 0,
        because: 'Canopy lists identities under each SSO connection',
      },
      { names: ['skip_ldap'], unless: false, because: 'Canopy has no LDAP sign-in' },
      {
        names: ['without_projects'],
        unless: false,
        because: "each organization keeps its own memberships. Read an account's `memberships`",
      },
      {
        names: ['created_by'],
        because: "it is a field of the response, and no filter. Read each account's `created_by`",
      },
    ],
    ignored: [WITH_CUSTOM_ATTRIBUTES],
  },
  { routes: ['GET user', 'GET users/:user_id'], ignored: [WITH_CUSTOM_ATTRIBUTES] },
  {
    routes: ['POST users', 'PUT users/:user_id'],
    honoured: names(`
      admin avatar bio can_create_group color_scheme_id discord email extern_uid external github job_title
      linkedin location name note organization password private_profile projects_limit pronouns provider
      public_email theme_id twitter username website_url`),
    refused: [
      { names: ['auditor'], unless: false, because: 'Canopy has no auditor accounts' },
      {
        names: ['group_id_for_saml'],
        unless: 0,
        because: 'only a sign-in links an account to an SSO connection',
      },
    ],
    ignored: [
      COMPUTE_QUOTAS,
      { names: ['commit_email', 'view_diffs_file_by_file'], because: 'Canopy has no repositories' },
      { names: ['skype'], because: 'GitLab has removed that field of the profile' },
    ],
  },
  {
    routes: ['POST users'],
    honoured: names('force_random_password reset_password skip_confirmation'),
  },
  { routes: ['PUT users/:user_id'], honoured: ['skip_reconfirmation'] },
  { routes: ['DELETE users/:user_id'], honoured: ['hard_delete'] },
  { routes: ['PUT user/avatar'], honoured: ['avatar'] },
  { routes: ['GET users/:user_id/memberships'], honoured: ['type'] },
  {
    routes: ['GET personal_access_tokens'],
    honoured: names(`
      created_after created_before expires_after expires_before last_used_after last_used_before
      revoked search sort state user_id`),
  },
  { routes: ['GET users/:user_id/impersonation_tokens'], honoured: ['state'] },
  {
    routes: [
      'POST user/personal_access_tokens',
      'POST users/:user_id/personal_access_tokens',
      'POST users/:user_id/impersonation_tokens',
    ],
    honoured: names('description expires_at name scopes'),
    refused: [
      {
        names: ['granular_scopes'],
        because: 'Canopy limits a token only by `scopes` and `organization_id`',
      },
    ],
  },
  {
    routes: [
      'POST personal_access_tokens/self/rotate',
      'POST personal_access_tokens/:token_id/rotate',
    ],
    honoured: ['expires_at'],
  },
  { routes: ['POST user/emails'], honoured: ['email'] },
];
