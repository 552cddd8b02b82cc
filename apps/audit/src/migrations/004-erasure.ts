import { CROSSING, type Migration } from '@canopy/database';
import { erasureDigestFromEnvironment } from '../model/audit-key';

export const erasure: Migration = {
  name: '004-erasure',
  up: ({ serviceRole }) => `
    -- The SHA-256 of the secret that deleting a log takes. It is kept in a function, which only the
    -- owner can replace, and which moves and backups leave behind.
    create function erasure_digest() returns text language sql
      return nullif('${erasureDigestFromEnvironment() ?? ''}', '');

    -- For a database that was migrated without the audit key. The first digest stands.
    create function adopt_erasure_digest(offered text) returns text language plpgsql ${CROSSING} as $$
    declare
      known text;
    begin
      perform pg_advisory_xact_lock(hashtext('erasure_digest'), 0);
      -- The lock on the table makes this session notice a function that another has just replaced.
      lock table audit_events in access share mode;
      execute 'select erasure_digest()' into known;
      if known is not null then return known; end if;
      execute format('create or replace function erasure_digest() returns text language sql return %L::text', offered);
      return offered;
    end $$;

    -- The service's role can write the entries that refuse_unrecorded_purge looks for. It cannot
    -- read the secret anywhere in the database.
    create function refuse_unproven_purge() returns trigger language plpgsql
    set search_path = public, pg_temp as $$
    begin
      if quote_ident(session_user)::regrole = $role$${serviceRole}$role$::regrole and not coalesce(
        encode(sha256(convert_to(current_setting('canopy.erasure_secret', true), 'UTF8')), 'hex') = erasure_digest(), false)
      then
        raise insufficient_privilege using
          message = 'a log goes only after the purge or the move of its organization, and only with the audit key';
      end if;
      return null;
    end $$;
    create trigger refuse_unproven_purge before delete on audit_events
      for each statement execute function refuse_unproven_purge();

    -- The service publishes what is in its outbox, and acts on the events that it reads back. Without
    -- this, its role could have it announce a purge to itself.
    alter table outbox add constraint outbox_own_events check (coalesce(
      subject ~ '^canopy[.]events[.][0-9]+[.]audit_destination[.][a-z_]+$'
      and starts_with(event ->> 'type', 'canopy.audit_destination.'), false)) not valid;`,
};
