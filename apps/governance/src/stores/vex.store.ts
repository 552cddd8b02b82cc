import { sql, type Queries } from '@canopy/database';
import { inBatches } from './batches.store';
import { PACKAGE_TYPES } from './dependencies.store';
import type { VulnerabilityRow } from './vulnerabilities.store';

/* The queries with which the statements of a VEX document find and triage vulnerabilities. */

export type Triage = Pick<VulnerabilityRow, 'id' | 'state' | 'dismissalReason' | 'comment'>;

export interface Named extends Triage, Pick<VulnerabilityRow, 'uuid' | 'severity' | 'detected'> {
  readonly identifiers: string[];
  readonly packageKey: string | null;
  readonly packageVersions: string[];
  readonly packageTypes: string[] | null;
}

export interface Referenced {
  readonly ref: string;
  readonly packageKey: string;
  readonly version: string | null;
  readonly purl: string | null;
}

/** Returns the vulnerabilities of a project that have any of the given lower-case identifiers. */
export function findNamed(tx: Queries, nodeId: number, identifiers: string[]): Promise<Named[]> {
  return tx.rows(sql`
    select id, uuid, severity, detected, state, dismissal_reason, comment, identifiers, package_key, package_versions,
      jsonb_path_query_array(${PACKAGE_TYPES}, '$[*]') as package_types
    from vulnerabilities v where node_id = ${nodeId}
      and exists (select from unnest(identifiers) as name where name = any (${identifiers}))`);
}

/** Returns the components of a project's default branch to which an SBOM gave the given ids. */
export function findReferenced(tx: Queries, nodeId: number, refs: string[]): Promise<Referenced[]> {
  return tx.rows(sql`
    select ref, package_key, version, purl from components cross join unnest(bom_refs) as ref
    where node_id = ${nodeId} and listed and ref = any (${refs})`);
}

export async function triageAll(tx: Queries, userId: number, changes: Triage[]): Promise<void> {
  const asJson = ({ id, state, dismissalReason, comment }: Triage): string =>
    JSON.stringify({ id, state, reason: dismissalReason, comment });
  for (const batch of inBatches(changes, asJson))
    await tx.run(sql`
      update vulnerabilities v set state = g.state, dismissal_reason = g.reason, comment = g.comment,
        triaged_by = ${userId}, triaged_at = now(), updated_at = now()
      from jsonb_to_recordset(${batch}) as g (id bigint, state text, reason text, comment text) where v.id = g.id`);
}
