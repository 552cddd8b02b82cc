import type { Framework, Page, PageRequest } from '@canopy/contracts';
import {
  assignments,
  given,
  all,
  json,
  paginate,
  row,
  sql,
  type Queries,
  type Sql,
} from '@canopy/database';

export type Terms = Omit<Framework, 'id' | 'default'>;

/** A span of time during which one compliance framework was the organization's default. */
export interface Period {
  readonly frameworkId: number;
  readonly since: string;
  readonly until: string | null;
}

const DEFAULT_IDS = sql`select framework_id from default_periods where until is null`;
const FRAMEWORKS = sql`select id, name, description, color, requirements, id in (${DEFAULT_IDS}) as "default" from frameworks`;

export function findAll(tx: Queries): Promise<Framework[]> {
  return tx.rows(sql`${FRAMEWORKS} order by name`);
}

export function list(
  tx: Queries,
  id: number | undefined,
  page: PageRequest,
): Promise<Page<Framework>> {
  const matches = all(given(id, (wanted) => sql`id = ${wanted}`));
  return paginate(
    tx,
    sql`${FRAMEWORKS} where ${matches}`,
    { by: sql`name`, direction: 'asc' },
    page,
  );
}

export function insert(tx: Queries, terms: Terms): Promise<number> {
  return tx.value(
    sql`insert into frameworks ${row({ ...terms, requirements: json(terms.requirements) })} returning id`,
  );
}

export async function update(tx: Queries, id: number, terms: Terms): Promise<void> {
  await tx.run(
    sql`update frameworks set ${assignments({ ...terms, requirements: json(terms.requirements) })} where id = ${id}`,
  );
}

export async function remove(tx: Queries, id: number): Promise<void> {
  await tx.run(sql`delete from frameworks where id = ${id}`);
}

/**
 * Makes a compliance framework the default for projects that are created from now on. With a null
 * id, the organization has no default framework.
 */
export async function setDefault(tx: Queries, id: number | null): Promise<void> {
  await tx.run(sql`update default_periods set until = now() where until is null`);
  if (id !== null) await tx.run(sql`insert into default_periods (framework_id) values (${id})`);
}

export function findPeriods(tx: Queries): Promise<Period[]> {
  return tx.rows(sql`select * from default_periods`);
}

/**
 * Returns the ids of the compliance frameworks that were explicitly assigned to each project,
 * without deleted frameworks. If `nodeIds` is given, only those projects are read.
 */
export async function findChosen(tx: Queries, nodeIds?: number[]): Promise<Map<number, number[]>> {
  const rows = await tx.rows<{ nodeId: number; ids: number[] }>(sql`
    select node_id, array(select id from frameworks where id = any (framework_ids)) as ids from project_frameworks
    where ${all(given(nodeIds, (ids) => sql`node_id = any (${ids})`))}`);
  return new Map(rows.map(({ nodeId, ids }) => [nodeId, ids]));
}

export async function assign(tx: Queries, nodeId: number, frameworkIds: number[]): Promise<void> {
  await tx.run(sql`
    insert into project_frameworks ${row({ nodeId, frameworkIds })}
    on conflict (organization_id, node_id) do update set framework_ids = excluded.framework_ids`);
}

/**
 * Assigns the current default framework to projects that arrive in a transfer. They cannot get it
 * by their creation date, because they were created in another organization.
 */
export async function assignDefault(tx: Queries, nodeIds: Sql): Promise<void> {
  await tx.run(sql`
    insert into project_frameworks (node_id, framework_ids)
    select id, array(${DEFAULT_IDS}) from (${nodeIds}) as arrived (id) where exists (select from default_periods)`);
}
