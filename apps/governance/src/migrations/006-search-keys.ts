import { CROSSING, type Migration } from '@canopy/database';

export const searchKeys: Migration = {
  name: '006-search-keys',
  up: () => String.raw`
CREATE FUNCTION search_keys(organization_id bigint, search text, identifiers text[])
 RETURNS integer[]
 LANGUAGE sql
 IMMUTABLE PARALLEL SAFE STRICT
RETURN array(
  select (get_byte(bytes, at) << 16 | get_byte(bytes, at + 1) << 8 | get_byte(bytes, at + 2)) # hashint8(organization_id)
  from (
    select bytes, generate_series(0, length(bytes) - 3) as at
    from decode(replace(search, '\', '\\'), 'escape') as bytes) as positions
  union all
  select hashtext(identifier collate "C") # hashint8(organization_id) from unnest(identifiers) as identifier);

CREATE FUNCTION vulnerability_candidates(pieces text[], wanted_identifiers text[], most integer)
 RETURNS bigint[]
 LANGUAGE plpgsql
 STABLE ${CROSSING}
 SET enable_seqscan TO 'off'
 SET enable_indexscan TO 'off'
 SET plan_cache_mode TO 'force_generic_plan'
AS $$
  declare
    wanted int[] := search_keys(current_organization(), '', wanted_identifiers) || array(
      select unnest(search_keys(current_organization(), piece, '{}')) from unnest(pieces) as piece);
    ids bigint[];
  begin
    if wanted = '{}' then return null; end if;
    -- The subtraction keeps PostgreSQL from reading an index of the whole organization as well.
    ids := array(
      select id from vulnerabilities
      where search_keys(organization_id, search, identifiers) @> wanted and organization_id - current_organization() = 0
      limit most + 1);
    return case when cardinality(ids) <= most then ids end;
  end
$$;`,
};
