import { buildIndexes } from '@canopy/database';

export const searchIndex = buildIndexes('007-search-index', {
  vulnerabilities_search_keys:
    'on vulnerabilities using gin (search_keys(organization_id, search, identifiers))',
});
