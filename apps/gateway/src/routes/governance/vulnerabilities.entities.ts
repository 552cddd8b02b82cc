import { Vulnerability } from '@canopy/contracts';
import { z } from 'zod';
import type { RequestScope } from '../../scoping/scope';
import type { Columns } from '../../wire/csv';

export const VulnerabilityEntity = Vulnerability.extend({ web_url: z.string() }).meta({
  id: 'Vulnerability',
});
export type VulnerabilityEntity = z.infer<typeof VulnerabilityEntity>;

export function vulnerabilityUrl(
  { baseUrl }: RequestScope,
  { id, project }: Pick<Vulnerability, 'id' | 'project'>,
): string {
  return `${baseUrl}/${project.path_with_namespace}/-/vulnerabilities/${id}`;
}

export function vulnerabilityEntity(
  scope: RequestScope,
  vulnerability: Vulnerability,
): VulnerabilityEntity {
  return { ...vulnerability, web_url: vulnerabilityUrl(scope, vulnerability) };
}

function identifiers(
  { identifiers: all }: Vulnerability,
  wanted: (type: string) => boolean,
): string {
  return all
    .filter(({ type }) => wanted(type.toLowerCase()))
    .map(({ name }) => name)
    .join(', ');
}

/** The CSV export of vulnerabilities uses GitLab's columns, in GitLab's order. */
export const VULNERABILITY_COLUMNS: Columns<Vulnerability> = {
  'Group Name': ({ project }) => project.name_with_namespace.split(' / ').at(-2),
  'Project Name': ({ project }) => project.name,
  Tool: (row) => row.report_type,
  'Scanner Name': ({ scanner }) => scanner.name,
  Status: ({ state }) => state,
  Vulnerability: ({ title }) => title,
  Details: ({ description }) => description,
  'Additional Info': ({ solution }) => solution,
  Severity: ({ severity }) => severity,
  CVE: (row) => identifiers(row, (type) => type === 'cve'),
  CWE: (row) => identifiers(row, (type) => type === 'cwe'),
  'Other Identifiers': (row) => identifiers(row, (type) => type !== 'cve' && type !== 'cwe'),
  'Detected At': (row) => `${row.created_at.slice(0, 19).replace('T', ' ')} UTC`,
  Location: (row) => row.location_text,
  Activity: (row) => (row.resolved_on_default_branch ? 'no longer detected' : 'still detected'),
  Comments: ({ comment }) => comment,
  'Full Path': ({ project }) => project.path_with_namespace,
  'Dismissal Reason': (row) => row.dismissal_reason,
  'Vulnerability ID': ({ id }) => id,
};
