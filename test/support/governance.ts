import { ok, type Client } from './client';
import { createGroup, createOrganization, createProject, createSubgroup } from './fixtures';

type Entity = { id: number };

/** An organization with a group, a subgroup and a project in that. */
export async function estate(owner: Client, fields: object = {}) {
  const organization = await createOrganization(owner, fields);
  const group = await createGroup(owner, organization);
  const team = await createSubgroup(owner, group);
  const project = await createProject(owner, team);
  return {
    organization,
    group,
    team,
    project,
    org: `organizations/${organization.id}`,
    at: `projects/${project.id}`,
  };
}

/** A finding in GitLab's format. Its rule and its line make its identity. */
export function finding(rule: string, severity = 'High', fields: object = {}) {
  return {
    name: `Breaks ${rule}`,
    severity,
    identifiers: [{ type: 'rule', name: rule, value: rule }],
    location: { file: 'src/app.ts', start_line: 1 },
    ...fields,
  };
}

export function report(vulnerabilities: object[], scanner = 'lint', type = 'sast') {
  return {
    version: '15.1.0',
    scan: { type, status: 'success', scanner: { id: scanner, name: scanner } },
    vulnerabilities,
  };
}

/** Each component is `[name, version, licence or expression]`. */
export function sbom(components: string[][], fields: object = {}) {
  return {
    bomFormat: 'CycloneDX',
    specVersion: '1.6',
    components: components.map(([name, version, expression]) => ({
      ...{ type: 'library', name, version, purl: `pkg:npm/${name}@${version}` },
      licenses: expression ? [{ expression }] : [],
    })),
    ...fields,
  };
}

export function upload(client: Client, project: Entity, body: unknown, query = '') {
  return ok(client.post(`projects/${project.id}/security_reports?${query}`, body));
}

/** JSON is YAML too. */
export function setPolicies(client: Client, route: string, file: object | string) {
  return ok(
    client.put(`${route}/security_policy`, {
      content: typeof file === 'string' ? file : JSON.stringify(file),
    }),
  );
}

export function approvalPolicy(rule: object, fields: object = {}) {
  return {
    name: 'Guard',
    enabled: true,
    rules: [{ branches: [], ...rule }],
    actions: [{ type: 'require_approval', approvals_required: 1, role_approvers: ['owner'] }],
    ...fields,
  };
}

export function evaluate(client: Client, project: Entity, fields: object = {}) {
  const request = { author_id: 2 ** 40, source_branch: 'topic', target_branch: 'main', ...fields };
  return ok(client.post(`projects/${project.id}/merge_request_evaluations`, request));
}
