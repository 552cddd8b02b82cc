import { CROSSING, tenantTable, type Migration } from '@canopy/database';

/** Finds a few names among many without reading them all. It needs no extension. */
export const search: Migration = {
  name: '012-search',
  up: ({ serviceRole }) => `
    -- Each run of three characters, hashed with the organization, so that one's search never meets another's names.
    create function trigrams(organization_id bigint, text text) returns int[] language sql immutable strict parallel safe
      return array(select distinct hashtext(organization_id::text || substr(text, at, 3) collate "C") from generate_series(1, length(text) - 2) as at);

    -- Apart from the nodes, so that moving a tree does not index its names again.
    ${tenantTable(
      'search_texts',
      `node_id bigint not null,
       search text not null,
       primary key (organization_id, node_id),
       foreign key (organization_id, node_id) references nodes on delete cascade`,
    )}
    insert into search_texts select organization_id, id, search from nodes where kind <> 'personal';
    create index search_texts_trigrams on search_texts using gin (trigrams(organization_id, search)) with (gin_pending_list_limit = 128);
    alter index search_texts_trigrams alter column 1 set statistics 0;

    create function store_search_text() returns trigger language plpgsql as $$
    begin
      insert into search_texts values (new.organization_id, new.id, new.search)
      on conflict (organization_id, node_id) do update set search = excluded.search where search_texts.search <> excluded.search;
      return null;
    end $$;
    -- A move brings both tables along. Triggers fire in order of name, and it must have recorded the node first.
    create trigger store_search_text after insert or update of search on nodes for each row
      when (new.kind <> 'personal' and current_setting('canopy.relocating', true) is distinct from 'on')
      execute function store_search_text();

    -- Row-level security would keep this operator from the index. The ids are of the organization in scope,
    -- and their rows are then read and matched under row-level security. Null if there are over "most".
    create function search_candidates(term text, most int) returns bigint[] language plpgsql stable ${CROSSING}
    set enable_seqscan = off set enable_indexscan = off set plan_cache_mode = force_generic_plan as $$
    declare
      -- Runs that do not overlap tell nearly as much, and each common one costs a pass over its entries.
      wanted int[] := array(
        select unnest(trigrams(current_organization(), substr(term, least(at, length(term) - 2), 3)))
        from generate_series(1, least(length(term), 24), 3) as at where length(term) >= 3);
      ids bigint[];
    begin
      if wanted = '{}' then return null; end if;
      ids := array(
        select node_id from search_texts
        where trigrams(organization_id, search) @> wanted and organization_id - current_organization() = 0 limit most + 1);
      return case when cardinality(ids) <= most then ids end;
    end $$;
    grant execute on function trigrams to ${serviceRole};

    select guard_tables();`,
};
