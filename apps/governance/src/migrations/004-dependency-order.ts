import type { Migration } from '@canopy/database';

/**
 * Orders dependencies by name and version, and keeps the ids by which a VEX document refers to them.
 * No row is updated, so the stored components keep their ids and no write guard runs.
 */
export const dependencyOrder: Migration = {
  name: '004-dependency-order',
  up: () => String.raw`
    -- Numbers are padded to one length. "!" sorts before the final "#", and any other text after it.
    create function version_order(version text) returns text language sql immutable parallel safe
      return regexp_replace(regexp_replace(regexp_replace(
        case when version ~ '^[0-9]+:' then '' else '0:' end || ltrim(lower(version), 'v'),
        '~|[-._]?(?=alpha|beta|rc|pre|dev|snapshot|canary|next|nightly)|(?<=[0-9])(?=[ab][0-9])|[-.](?=m[0-9])', '!', 'g'),
        '[0-9]+', '00000000000000\&', 'g'),
        '0+(?=[0-9]{14})', '', 'g') || '#';

    alter table components
      add column bom_refs text[],
      add column list_order text collate "C" not null generated always as (
        (5 - severity)::text || left(package_key, 200) || ' ' || lpad(node_id::text, 19, '0')
          || left(version_order(coalesce(version, '')), 200)) stored;
    create index on components (organization_id, list_order, id) where listed;`,
};
