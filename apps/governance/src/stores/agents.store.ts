import { notFound, type Page, type PageRequest, type Remark } from '@canopy/contracts';
import { all, given, json, paginate, row, sql, type Queries } from '@canopy/database';
import { EVERYWHERE, type CiTerms, type Grant } from '../model/agent-config';
import type { Level } from '../model/level';
import { ARRIVING } from './level-locks.store';

export interface AgentRow {
  readonly id: number;
  readonly nodeId: number;
  readonly name: string;
  readonly config: string;
  readonly warnings: Remark[];
  readonly createdBy: number;
  readonly createdAt: string;
}

/**
 * An agent for Kubernetes, with one grant that lets a project's CI jobs use it. `targetId` is null
 * for the implicit grant to the agent's own project.
 */
export interface Offer extends Pick<AgentRow, 'id' | 'nodeId' | 'name'> {
  readonly targetId: number | null;
  readonly terms: CiTerms;
}

export function list(
  tx: Queries,
  nodeId: number,
  id: number | undefined,
  page: PageRequest,
): Promise<Page<AgentRow>> {
  const matches = all(
    sql`node_id = ${nodeId}`,
    given(id, (wanted) => sql`id = ${wanted}`),
  );
  const query = sql`select id, node_id, name, created_by, created_at from agents where ${matches}`;
  return paginate(tx, query, { by: sql`id`, direction: 'asc' }, page);
}

export function namesIn(tx: Queries, nodeId: number): Promise<string[]> {
  return tx.column(sql`select name from agents where node_id = ${nodeId}`);
}

export async function get(tx: Queries, nodeId: number, id: number): Promise<AgentRow> {
  const agent = await tx.first<AgentRow>(
    sql`select * from agents where node_id = ${nodeId} and id = ${id}`,
  );
  if (!agent) throw notFound('Agent');
  return agent;
}

export function insert(
  tx: Queries,
  values: Pick<AgentRow, 'nodeId' | 'name' | 'createdBy'>,
): Promise<AgentRow> {
  return tx.one(sql`insert into agents ${row(values)} returning *`);
}

export async function remove(tx: Queries, id: number): Promise<void> {
  await tx.run(sql`delete from agents where id = ${id}`);
}

export function grantsOf(tx: Queries, id: number): Promise<Grant[]> {
  return tx.rows(
    sql`select access, target_id, terms from agent_grants where agent_id = ${id} order by 1, 2`,
  );
}

export async function configure(
  tx: Queries,
  { id, nodeId }: AgentRow,
  config: string,
  warnings: Remark[],
  grants: Grant[],
): Promise<void> {
  await tx.run(
    sql`update agents set config = ${config}, warnings = ${json(warnings)} where id = ${id}`,
  );
  await tx.run(sql`delete from agent_grants where agent_id = ${id}`);
  await tx.run(sql`
    insert into agent_grants (node_id, agent_id, access, target_id, terms)
    select ${nodeId}, ${id}, * from jsonb_to_recordset(${json(grants)}) as given (access text, "targetId" bigint, terms jsonb)`);
}

export function offersTo(tx: Queries, { node, groupIds }: Level): Promise<Offer[]> {
  return tx.rows(sql`
    select a.id, a.node_id, a.name, g.target_id, g.terms from agent_grants g join agents a on a.id = g.agent_id
    where g.access = 'ci' and g.target_id = any (${[node.id, ...groupIds, EVERYWHERE]})
      and (g.target_id <> ${EVERYWHERE} or a.node_id not in (${ARRIVING}))
    union all select id, node_id, name, null, '{}' from agents where node_id = ${node.id}
    order by id`);
}
