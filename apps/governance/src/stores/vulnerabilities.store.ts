import type {
  Page,
  PageRequest,
  ReportType,
  Vulnerability,
  VulnerabilityFilter,
  VulnerabilityState,
} from '@canopy/contracts';
import { all, assignments, given, paginate, sql, type Queries, type Sql } from '@canopy/database';
import type { Details } from '../model/report-content';
import { rankOf } from '../model/severities';
import { IS_OPEN } from './vulnerability-counts.store';
import { byText, hasText } from './vulnerability-search.store';

export interface VulnerabilityRow {
  readonly id: number;
  readonly nodeId: number;
  readonly uuid: string;
  readonly reportType: ReportType;
  readonly severity: number;
  readonly title: string;
  readonly details: Details;
  readonly falsePositive: boolean;
  readonly detected: boolean;
  readonly state: VulnerabilityState;
  readonly triagedAt: string | null;
  readonly triagedBy: number | null;
  readonly dismissalReason: Vulnerability['dismissal_reason'];
  readonly comment: string | null;
  readonly createdAt: string;
  readonly updatedAt: string;
}

/**
 * Returns an SQL condition for the filters whose columns exist in both `vulnerabilities` and
 * `vulnerability_counts`.
 */
function ofKind(readable: Sql, filter: VulnerabilityFilter): Sql {
  return all(
    readable,
    given(filter.project_id, (ids) => sql`node_id = any (${ids})`),
    given(filter.state, (states) => sql`state = any (${states})`),
    given(filter.severity, (severities) => sql`severity = any (${severities.map(rankOf)})`),
    given(filter.report_type, (types) => sql`report_type = any (${types})`),
    given(filter.scanner, (scanners) => sql`scanner = any (${scanners})`),
    given(
      filter.activity,
      (activity) => activity !== 'all' && sql`detected = ${activity === 'still_detected'}`,
    ),
  );
}

/** Returns how many vulnerabilities pass a filter apart from its text, and their range of severities. */
function measure(
  tx: Queries,
  kind: Sql,
): Promise<{ total: number; worst: number | null; least: number | null }> {
  return tx.one(sql`
    select coalesce(sum(count), 0) as total, max(severity) as worst, min(severity) as least
    from vulnerability_counts where ${kind}`);
}

/**
 * Returns a subquery of vulnerability counts that match a filter. It reads the precomputed
 * `vulnerability_counts` table, unless a text filter requires reading `vulnerabilities` itself.
 */
export async function counted(
  tx: Queries,
  readable: Sql,
  filter: VulnerabilityFilter,
): Promise<Sql> {
  const kind = ofKind(readable, filter);
  if (!hasText(filter)) return sql`select * from vulnerability_counts where ${kind}`;
  const text = await byText(tx, filter, (await measure(tx, kind)).total);
  return sql`select node_id, severity, state, report_type, scanner, count(*) from vulnerabilities
    where ${kind} and ${text} group by 1, 2, 3, 4, 5`;
}

/**
 * Returns a page of vulnerabilities, with the most severe first. The `vulnerability_counts` table
 * is read first, to get the total cheaply and to skip the severities that have no matches.
 */
export async function list(
  tx: Queries,
  readable: Sql,
  filter: VulnerabilityFilter,
  page: PageRequest,
): Promise<Page<VulnerabilityRow>> {
  const kind = ofKind(readable, filter);
  const { total, worst, least } = await measure(tx, kind);
  if (total === 0) return { items: [], next: null, total: page.number ? 0 : null };

  const text = hasText(filter) && (await byText(tx, filter, total));
  const matches = all(kind, sql`severity between ${least} and ${worst}`, text);
  const query = sql`select * from vulnerabilities where ${matches}`;
  return paginate(tx, query, { by: sql`severity`, direction: 'desc' }, page, {
    total: text ? undefined : total,
  });
}

export function find(
  tx: Queries,
  nodeId: number,
  id: number,
): Promise<VulnerabilityRow | undefined> {
  return tx.first(sql`select * from vulnerabilities where id = ${id} and node_id = ${nodeId}`);
}

export function locate(unscoped: Queries, id: number): Promise<number | null> {
  return unscoped.value(sql`select locate_vulnerability(${id})`);
}

/** Records a person's triage of a vulnerability, with the current time. */
export function triage(
  tx: Queries,
  id: number,
  { state, ...rest }: Pick<VulnerabilityRow, 'state' | 'triagedBy' | 'dismissalReason' | 'comment'>,
): Promise<VulnerabilityRow> {
  const values = { state, triagedAt: sql`now()`, ...rest, updatedAt: sql`now()` };
  return tx.one(
    sql`update vulnerabilities set ${assignments(values)} where id = ${id} returning *`,
  );
}

/** Returns the age in days of each project's oldest open vulnerability, if it has one. */
export function oldestOpenAges(
  tx: Queries,
  nodeIds: number[],
): Promise<{ nodeId: number; days: number }[]> {
  return tx.rows(sql`
    select node_id, current_date - min(created_at)::date as days from vulnerabilities
    where node_id = any (${nodeIds}) and ${IS_OPEN} group by 1`);
}
