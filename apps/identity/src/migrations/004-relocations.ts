import { CROSSING, NOW, type Migration } from '@canopy/database';

export const relocations: Migration = {
  name: '004-relocations',
  up: () => `
    -- A cell with no row is open.
    create table cells (name text primary key, open boolean not null);

    -- While it is paused for a move, identity stores no event for it.
    alter table organizations add paused boolean not null default false;
    create index on organizations (cell);

    create sequence turns;
    -- Once "committed", the only way is forwards. "due_at" is when anyone may take the next turn.
    create table relocations (
      id bigint generated always as identity primary key,
      kind text not null check (kind in ('move', 'transfer')),
      state text not null default 'running' check (state in ('running', 'succeeded', 'failed')),
      step text not null default 'waiting',
      source_id bigint not null,
      source_path text not null,
      target_id bigint,
      group_ids bigint[] not null default '{}',
      from_cell text,
      to_cell text,
      offered boolean not null default false,
      source_free boolean not null default false,
      committed boolean not null default false,
      handover jsonb,
      turn bigint,
      attempts int not null default 0,
      due_at timestamptz not null default now(),
      rows_copied bigint not null default 0,
      percent int not null default 0,
      paused_ms int,
      error text,
      actor_id bigint not null,
      origin jsonb not null,
      created_at ${NOW},
      finished_at timestamptz(3)
    );
    create index on relocations (id) where state = 'running';

    create function outbox_has_events_of(id bigint) returns boolean language sql stable ${CROSSING} as $$
      select exists (select from outbox where starts_with(subject, 'canopy.events.' || $1 || '.'))
    $$;`,
};
