import { CROSSING, NOW, tenantTable, type Migration } from '@canopy/database';

const OF_ORGANIZATION = 'foreign key (organization_id) references organizations on delete cascade';
const OF_CONNECTION =
  'foreign key (organization_id, connection_id) references sso_connections on delete cascade';

export const directories: Migration = {
  name: '005-directories',
  up: ({ id }) => `
    alter table users
      add left_by_directory boolean not null default false,
      add directory_version integer not null default 0;

    ${tenantTable(
      'sso_connections',
      `id ${id},
      handle text not null,
      protocol text not null check (protocol in ('oidc', 'saml')),
      name text not null,
      enabled boolean not null,
      create_accounts boolean not null,
      domains text[] not null,
      email_attribute text,
      name_attribute text,
      groups_attribute text,
      issuer text,
      client_id text,
      sealed_secret text,
      scopes text[] not null,
      idp_metadata_url text,
      idp_entity_id text,
      idp_sign_in_url text,
      idp_certificates text[] not null,
      metadata_read_at timestamptz(3),
      created_at ${NOW},
      updated_at ${NOW},
      primary key (organization_id, id),
      unique (organization_id, handle),
      ${OF_ORGANIZATION}`,
    )}

    ${tenantTable(
      'sso_identities',
      `id ${id},
      connection_id bigint not null,
      user_id bigint not null,
      subject text collate "C" not null,
      groups text[] not null default '{}',
      created_at ${NOW},
      last_sign_in_at timestamptz(3),
      primary key (organization_id, id),
      unique (organization_id, connection_id, subject),
      unique (organization_id, user_id, connection_id),
      ${OF_CONNECTION}`,
    )}

    ${tenantTable(
      'sso_attempts',
      `state_digest text not null,
      connection_id bigint not null,
      browser_digest text not null,
      verifier text not null,
      next text,
      test_id uuid,
      answered boolean not null default false,
      ticket_digest text,
      claims jsonb,
      expires_at timestamptz(3) not null,
      primary key (organization_id, state_digest),
      unique (organization_id, ticket_digest),
      ${OF_CONNECTION}`,
    )}
    create index on sso_attempts (expires_at);

    ${tenantTable(
      'sso_tests',
      `id uuid not null,
      connection_id bigint not null,
      result jsonb,
      expires_at timestamptz(3) not null,
      primary key (organization_id, id),
      ${OF_CONNECTION}`,
    )}

    create function organizations_with_expired_sign_ins() returns setof bigint
    language sql stable ${CROSSING} as $$
      select organization_id from sso_attempts where expires_at < now()
      union select organization_id from sso_tests where expires_at < now()
    $$;

    ${tenantTable(
      'directory_failures',
      `id ${id},
      kind text not null,
      source text not null,
      subject text,
      cause text not null,
      ip text,
      created_at ${NOW},
      primary key (organization_id, id),
      ${OF_ORGANIZATION}`,
    )}

    ${tenantTable(
      'scim_tokens',
      `id ${id},
      name text not null,
      digest text not null,
      revoked boolean not null default false,
      created_by bigint not null,
      created_at ${NOW},
      last_used_at timestamptz(3),
      primary key (organization_id, id),
      unique (organization_id, digest),
      ${OF_ORGANIZATION}`,
    )}

    ${tenantTable(
      'scim_users',
      `id text collate "C" not null,
      user_id bigint not null,
      user_name_key text collate "C" not null,
      external_id text collate "C",
      work_email_key text collate "C",
      active boolean not null,
      attributes jsonb not null,
      created_at ${NOW},
      updated_at ${NOW},
      primary key (organization_id, id),
      unique (organization_id, user_id),
      unique (organization_id, user_name_key),
      ${OF_ORGANIZATION}`,
    )}
    create index on scim_users (organization_id, external_id);
    create index on scim_users (organization_id, work_email_key);

    ${tenantTable(
      'scim_groups',
      `id text collate "C" not null,
      display_name text not null,
      display_name_key text collate "C" not null,
      external_id text collate "C",
      created_at ${NOW},
      updated_at ${NOW},
      primary key (organization_id, id),
      unique (organization_id, display_name_key),
      ${OF_ORGANIZATION}`,
    )}

    ${tenantTable(
      'scim_members',
      `group_id text collate "C" not null,
      member_id text collate "C" not null,
      primary key (organization_id, group_id, member_id),
      foreign key (organization_id, group_id) references scim_groups on delete cascade,
      foreign key (organization_id, member_id) references scim_users on delete cascade`,
    )}
    create index on scim_members (organization_id, member_id);
    select guard_tables();`,
};
