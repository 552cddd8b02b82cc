import type { DependencyFilter, License, Page, PageRequest } from '@canopy/contracts';
import {
  all,
  contains,
  exactMatches,
  folded,
  given,
  paginate,
  type Queries,
  sql,
  type Sql,
} from '@canopy/database';
import { plain } from '../model/license-names';
import { licenseKey } from '../model/licenses';
import { MANIFEST_PATHS, packageKey } from '../model/packages';
import type { Component } from '../model/report-content';
import { inBatches } from './batches.store';
import type { ReportRow } from './reports.store';
import { IS_OPEN } from './vulnerability-counts.store';

interface ComponentRow {
  readonly id: number;
  readonly nodeId: number;
  readonly name: string;
  readonly version: string | null;
  readonly purl: string | null;
  readonly packageManager: string | null;
  readonly path: string | null;
  readonly licenses: License[];
}

const MANIFEST_TYPE = MANIFEST_PATHS.reduce(
  (cases, { type, pattern }) =>
    sql`${cases} when v.details #>> '{location,file}' ~* ${pattern} then to_jsonb(${type}::text)`,
  sql``,
);

/**
 * The ecosystems of the vulnerability `v` as JSON, or null if they are unknown. An SBOM states them,
 * and any other report implies one by the name of the lock file.
 */
export const PACKAGE_TYPES = sql`coalesce(v.details #> '{location,dependency,package_types}', case ${MANIFEST_TYPE} end)`;

/** The ecosystem of the component `c`, or null if its package URL does not tell. */
const PACKAGE_TYPE = sql`nullif(nullif(lower(substring(c.purl from '^[^:]*:/*([^/]+)')), 'generic'), 'github')`;

/**
 * An SQL condition that the vulnerability `v` is open and affects the component `c`. A
 * vulnerability that names no version affects every version of its package, and one whose ecosystem
 * is unknown affects the packages of that name in every ecosystem.
 */
const AFFECTS = sql`
  v.node_id = c.node_id and v.package_key = c.package_key and ${IS_OPEN}
  and (v.package_versions = '{}' or c.version = any (v.package_versions))
  and coalesce(${PACKAGE_TYPES} @> to_jsonb(${PACKAGE_TYPE}), true)`;

/** Replaces a report's components. A package that the report listed before keeps its id. */
export async function replace(
  tx: Queries,
  { id, nodeId, branch }: ReportRow,
  components: Component[],
): Promise<void> {
  type Identity = Pick<Component, 'name' | 'version' | 'purl' | 'path'>;
  const keyOf = ({ name, version, purl, path }: Identity): string =>
    JSON.stringify([name, version, purl, path]);
  const before = await tx.rows<Identity & { id: number }>(
    sql`delete from components where report_id = ${id} returning id, name, version, purl, path`,
  );
  const ids = new Map(before.map((row) => [keyOf(row), row.id]));
  const withId = (component: Component): string => {
    const key = keyOf(component);
    const row = JSON.stringify({ ...component, id: ids.get(key) });
    ids.delete(key);
    return row;
  };
  const columns = sql`name, version, purl, package_key, package_manager, path, licenses, license_keys, bom_refs`;
  const values = sql`${nodeId}, ${id}, ${branch === ''}, ${columns}`;
  for (const batch of inBatches(components, withId))
    await tx.run(sql`
      with given as (select * from jsonb_populate_recordset(null::components, ${batch})),
      kept as (insert into components (id, node_id, report_id, listed, ${columns}) select id, ${values} from given where id is not null)
      insert into components (node_id, report_id, listed, ${columns}) select ${values} from given where id is null`);
}

/**
 * Stores on each component of a project's default branch the severity of its worst open
 * vulnerability. Call this after the project's components or vulnerabilities have changed. The
 * `offset 0` stops the planner from flattening the subquery, which would compute each severity
 * twice.
 */
export async function rank(tx: Queries, nodeId: number): Promise<void> {
  await tx.run(sql`
    update components set severity = ranked.worst
    from (
      select c.id, c.severity, coalesce((select max(v.severity) from vulnerabilities v where ${AFFECTS}), -1) as worst
      from components c where c.node_id = ${nodeId} and listed offset 0) as ranked
    where components.id = ranked.id and ranked.severity <> ranked.worst`);
}

export function list(
  tx: Queries,
  readable: Sql,
  filter: DependencyFilter,
  page: PageRequest,
): Promise<Page<ComponentRow>> {
  const matches = all(
    sql`listed and ${readable}`,
    given(filter.name, (name) => sql`package_key = ${packageKey(name)}`),
    contains(folded(sql`package_key`), packageKey(filter.search ?? '')),
    given(filter.version, (version) => sql`version = ${version}`),
    given(filter.package_manager, (managers) => sql`package_manager = any (${managers})`),
    given(
      filter.license,
      (license) => sql`license_keys && ${[licenseKey(license), plain(license)]}::text[]`,
    ),
    given(filter.project_id, (ids) => sql`node_id = any (${ids})`),
    given(filter.vulnerable, (wanted) => sql`(severity >= 0) = ${wanted}`),
  );
  return paginate(
    tx,
    sql`select * from components where ${matches}`,
    {
      by: sql`list_order`,
      direction: 'asc',
      exact: exactMatches(packageKey(filter.search ?? ''), [sql`package_key`]),
    },
    page,
  );
}

export function vulnerabilitiesOf(
  tx: Queries,
  ids: number[],
): Promise<{ componentId: number; id: number; name: string; severity: number }[]> {
  return tx.rows(sql`
    select c.id as component_id, found.* from components c cross join lateral (
      select v.id, v.title as name, v.severity from vulnerabilities v where ${AFFECTS}
      order by v.severity desc, v.id limit 100) as found
    where c.id = any (${ids}) and c.severity >= 0`);
}

export type Licensed = Pick<ComponentRow, 'name' | 'version' | 'purl' | 'licenses'>;

/** Returns the distinct components that the given reports list, with their licences. */
export function findInReports(tx: Queries, reports: ReportRow[]): Promise<Licensed[]> {
  return tx.rows(
    sql`select distinct name, version, purl, licenses from components where report_id = any (${reports.map(({ id }) => id)})`,
  );
}
