import {
  names,
  ofGroupAndProject,
  type ParameterTable,
  type RefusedParameters,
} from './parameter-table';

const CUSTOM_ROLE: RefusedParameters = {
  names: ['member_role_id'],
  unless: 0,
  because: 'Canopy has no custom roles',
};

const LINK_PROVIDER: RefusedParameters = {
  names: ['provider'],
  because: "a group link applies to all of the organization's connections",
};

const ONBOARDING = {
  names: names('invite_source tasks_project_id tasks_to_be_done'),
  because: "they serve only GitLab's analytics and onboarding",
};

export const MEMBER_TABLES: ParameterTable[] = [
  {
    routes: [...ofGroupAndProject('GET', 'members'), ...ofGroupAndProject('GET', 'members/all')],
    honoured: names('query skip_users user_ids'),
    refused: [
      {
        names: ['state'],
        unless: 'active',
        because: 'no membership awaits approval in Canopy. Read `access_requests` or `invitations`',
      },
      {
        names: ['with_saml_identity'],
        unless: false,
        because: 'Canopy lists identities under each SSO connection',
      },
    ],
    ignored: [{ names: ['show_seat_info'], because: 'Canopy counts seats by organization' }],
  },
  {
    routes: ['POST groups/:id/saml_group_links'],
    honoured: names('access_level saml_group_name'),
    refused: [CUSTOM_ROLE, LINK_PROVIDER],
  },
  {
    routes: [
      'GET groups/:id/saml_group_links/:saml_group_name',
      'DELETE groups/:id/saml_group_links/:saml_group_name',
    ],
    refused: [LINK_PROVIDER],
  },
  { routes: ['GET projects/:id/users'], honoured: names('search skip_users') },
  {
    routes: ofGroupAndProject('POST', 'members'),
    honoured: names('access_level expires_at user_id username'),
    refused: [CUSTOM_ROLE],
    ignored: [ONBOARDING],
  },
  {
    routes: [
      ...ofGroupAndProject('PUT', 'members/:user_id'),
      ...ofGroupAndProject('PUT', 'invitations/:email'),
    ],
    honoured: names('access_level expires_at'),
    refused: [CUSTOM_ROLE],
  },
  {
    routes: ofGroupAndProject('DELETE', 'members/:user_id'),
    honoured: ['skip_subresources'],
    ignored: [
      { names: ['unassign_issuables'], because: 'Canopy stores no issues or merge requests' },
    ],
  },
  { routes: ofGroupAndProject('GET', 'invitations'), honoured: ['query'] },
  {
    routes: ofGroupAndProject('POST', 'invitations'),
    honoured: names('access_level email expires_at user_id'),
    refused: [CUSTOM_ROLE],
    ignored: [ONBOARDING],
  },
  {
    routes: ofGroupAndProject('PUT', 'access_requests/:user_id/approve'),
    honoured: ['access_level'],
  },
  {
    routes: ofGroupAndProject('POST', 'share'),
    honoured: names('expires_at group_access group_id'),
    refused: [CUSTOM_ROLE],
  },
];
