import { NOW, type Migration } from '@canopy/database';

export const credentials: Migration = {
  name: '003-credentials',
  up: () => `
    alter table accounts
      add unconfirmed_email text,
      add email_domain text,
      add enterprise_organization_id bigint,
      add blocked_by_organization boolean not null default false,
      add needs_organization boolean not null default false,
      add sign_in_count int not null default 0,
      add current_sign_in_at timestamptz(3),
      add last_sign_in_at timestamptz(3),
      add current_sign_in_ip text,
      add last_sign_in_ip text;
    create index on accounts (email_domain) where email_domain is not null;
    create index on accounts (enterprise_organization_id, id) where enterprise_organization_id is not null;
    create index on accounts (home_organization_id) where home_organization_id <> 1;

    create table sessions (
      digest text primary key,
      user_id bigint not null references accounts,
      expires_at timestamptz not null
    );
    create index on sessions (user_id);
    create index on sessions (expires_at);

    -- The digest is set when the mail is sent. A sign-up has no account yet, only its details.
    create table mailed_links (
      id bigint generated always as identity primary key,
      purpose text not null check (purpose in ('sign_up', 'confirm', 'reset', 'welcome')),
      user_id bigint references accounts,
      email text not null,
      details jsonb,
      digest text unique,
      expires_at timestamptz(3) not null,
      created_at ${NOW}
    );
    create index on mailed_links (user_id);
    create index on mailed_links (expires_at);

    create table attempts (
      key text primary key,
      count int not null,
      until timestamptz not null
    );
    create index on attempts (until);

    -- Verified domains only, so that adding a domain keeps it from nobody.
    create table domains (
      domain text primary key,
      organization_id bigint not null
    );
    create index on domains (organization_id);`,
};
