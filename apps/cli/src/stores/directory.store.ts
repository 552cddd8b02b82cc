import { sql, type Queries } from '@canopy/database';

/** The usernames and top-level paths that are all digits. `identity` is that service's database. */
export function findDigitNames(identity: Queries): Promise<string[]> {
  return identity.column(sql`
    select format('%s is the name of %s %s', key, holder_type, holder_id) from paths
    where space = 'namespace' and key ~ '^[0-9]+$' order by key`);
}
