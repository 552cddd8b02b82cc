import { CROSSING, foldStoredLetters, type Migration } from '@canopy/database';

export const searchWords: Migration = {
  name: '016-search-words',
  up: () => `
    -- The write guards are passed, because the rows of a frozen organization must be folded too.
    set local canopy.relocating = 'on';
    ${foldStoredLetters('nodes', 'search')}
    ${foldStoredLetters('search_texts', 'search')}
    ${foldStoredLetters('people', 'search')}
    ${foldStoredLetters('people', 'profile_search')}
    set local canopy.relocating = 'off';

    create or replace function search_candidates(term text, most int) returns bigint[] language plpgsql stable ${CROSSING}
    set enable_seqscan = off set enable_indexscan = off set plan_cache_mode = force_generic_plan as $$
    declare
      -- Each line of the term is a word or phrase that a match must contain. Runs that do not overlap
      -- tell nearly as much as all runs, and each common one costs a pass over its entries.
      wanted int[] := array(
        select unnest(trigrams(current_organization(), substr(word, least(at, length(word) - 2), 3)))
        from string_to_table(term, chr(10)) as word, generate_series(1, least(length(word), 24), 3) as at
        where length(word) >= 3 order by at limit 16);
      ids bigint[];
    begin
      if wanted = '{}' then return null; end if;
      ids := array(
        select node_id from search_texts
        where trigrams(organization_id, search) @> wanted and organization_id - current_organization() = 0 limit most + 1);
      return case when cardinality(ids) <= most then ids end;
    end $$;`,
};
