import { CROSSING, type Migration } from '@canopy/database';

export const relocation: Migration = {
  name: '008-relocation',
  up: ({ id }) => `
    -- Changes are replayed by primary key.
    alter table settings add id ${id}, add primary key (organization_id, id);
    select guard_tables();

    -- As before, but a copy that is arriving, or has been left behind, is not found.
    create or replace function access_facts(types text[], ids bigint[], paths text[], user_ids bigint[], usernames text[])
    returns table (question int, redirected boolean, facts json)
    language plpgsql set plan_cache_mode = force_generic_plan as $$
    declare
      asked record;
    begin
      for asked in
        select l.organization_id, array_agg(l.question) as questions, array_agg(l.node_id) as node_ids,
          array_agg(l.redirected) as redirected, array_agg(user_ids[l.question]) as user_ids,
          array_agg(usernames[l.question]) as usernames
        from locate(types, ids, paths) l group by l.organization_id
      loop
        perform set_config('canopy.organization_id', asked.organization_id::text, true);
        return query
          select asked.questions[here.question], asked.redirected[here.question], here.facts
          from access_facts_here(asked.node_ids, asked.user_ids, asked.usernames) here
          where not exists (select from residences where state in ('arriving', 'gone'));
      end loop;
      perform set_config('canopy.organization_id', '', true);
    end $$;

    -- A link names the organization that sent it, and its group may since have gone to another.
    create index on invitations (digest);
    create function locate_invitation(link_digest text) returns setof bigint
    language sql stable ${CROSSING} as $$
      select organization_id from invitations where digest = link_digest
    $$;`,
};
