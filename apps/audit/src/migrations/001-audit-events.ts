import { tenantTable, type Migration } from '@canopy/database';

export const auditEvents: Migration = {
  name: '001-audit-events',
  up: ({ id, serviceRole }) => `
    -- The installation's own log is kept under organization 0. "position" counts each log from 1.
    -- "sentence" is set for the entries that are in the activity feed.
    ${tenantTable(
      'audit_events',
      `id ${id},
       position bigint not null,
       previous_id bigint not null,
       hash text not null,
       event_id uuid not null,
       event_type text not null,
       entity_type text not null,
       entity_id bigint not null,
       author_id bigint,
       data jsonb not null,
       sentence text,
       created_at timestamptz(3) not null,
       primary key (organization_id, id),
       unique (organization_id, event_id)`,
    )}
    create index on audit_events (organization_id, position, id);
    create index on audit_events (organization_id, created_at, id);
    create index on audit_events (organization_id, created_at, id) where sentence is not null;
    create index on audit_events (organization_id, entity_id, entity_type, created_at, id);
    create index on audit_events (organization_id, author_id, created_at, id);
    revoke update, delete on audit_events from ${serviceRole};

    -- The service's one way to delete is purge_organization, and this keeps that from a live log.
    create function refuse_unrecorded_purge() returns trigger language plpgsql as $$
    begin
      if quote_ident(session_user)::regrole = $role$${serviceRole}$role$::regrole and (current_organization() = 0 or not exists (
        select from audit_events
        where organization_id = 0 and event_type = 'organization_purged' and entity_id = current_organization()
      )) then
        raise insufficient_privilege using message = 'a log goes only after the purge of its organization';
      end if;
      return null;
    end $$;
    create trigger refuse_unrecorded_purge before delete on audit_events
      for each statement execute function refuse_unrecorded_purge();`,
};
