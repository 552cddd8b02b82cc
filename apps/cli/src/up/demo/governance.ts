import type { CanopyRest } from 'canopy-orgs/rest';
import { unlessDone } from './repeats';

/*
 * This file contains the demo's rules, policies and scan results for the organization Acorn
 * Logistics. Every package and advisory is made up.
 */

const ORGANIZATION = 'acorn-logistics';

const POLICY = `scan_execution_policy:
  - name: Look for buried secrets
    description: Every branch, and the default one each night too
    enabled: true
    rules:
      - type: pipeline
        branch_type: all
      - type: schedule
        branch_type: default
        cadence: "0 3 * * *"
    actions:
      - scan: secret_detection
approval_policy:
  - name: No new serious findings
    enabled: true
    rules:
      - type: scan_finding
        branch_type: protected
        scanners: [sast]
        severity_levels: [critical, high]
        vulnerabilities_allowed: 0
        vulnerability_states: [new_needs_triage]
    actions:
      - type: require_approval
        approvals_required: 1
        role_approvers: [maintainer, owner]
`;

const AGENT_CONFIG = `ci_access:
  groups:
    - id: larder
      access_as:
        ci_job: {}
    - id: glade
      environments: [staging, "review/*"]
`;

const FLAWS = [
  ['SQL built from a query parameter', 'Critical', 89, 'src/stock/search.ts'],
  ['A path from the request is opened unchecked', 'High', 22, 'src/files/download.ts'],
  ['A label is written to the page unescaped', 'Medium', 79, 'src/views/label.ts'],
  ['Order numbers come from a weak generator', 'Medium', 338, 'src/orders/number.ts'],
  ['An error shows its stack to the caller', 'Low', 209, 'src/errors.ts'],
] as const;

/**
 * The demo's scan results by project path: the indexes in `FLAWS` of the project's findings, and
 * the project's version of the made-up package `nutshell`.
 */
const SCANNED: Record<string, [flaws: number[], nutshell: string]> = {
  'larder/acorn-api': [[0, 1, 3, 4], '1.2.0'],
  'glade/storefront': [[1, 2, 4], '1.2.0'],
  'larder/cache-map': [[3, 4], '2.0.1'],
  'burrow/tunnels/gateway': [[4], '2.1.0'],
};

function sastReport(flaws: number[]): object {
  const vulnerabilities = FLAWS.filter((_, at) => flaws.includes(at)).map(
    ([name, severity, cwe, file]) => ({
      ...{ name, severity, description: `${name}. This finding is part of the demo.` },
      identifiers: [{ type: 'cwe', name: `CWE-${cwe}`, value: cwe }],
      location: { file, start_line: cwe },
    }),
  );
  return {
    version: '15.1.0',
    scan: { type: 'sast', scanner: { id: 'woodpecker', name: 'Woodpecker' } },
    vulnerabilities,
  };
}

function sbom(nutshell: string): object {
  const packages = [
    ['nutshell', nutshell, 'MIT'],
    ['twig-router', '4.8.2', 'Apache-2.0'],
    ['moss-cache', '0.9.0', 'MIT OR GPL-3.0-only'],
  ];
  const advisory = {
    id: 'FOREST-0001',
    ratings: [{ severity: 'high' }],
    recommendation: 'Upgrade to 2.0.0.',
    affects: [{ ref: 'nutshell' }],
  };
  return {
    bomFormat: 'CycloneDX',
    specVersion: '1.6',
    components: packages.map(([name, version, expression]) => ({
      name,
      'bom-ref': name,
      purl: `pkg:npm/${name}@${version}`,
      licenses: [{ expression }],
    })),
    vulnerabilities: nutshell.startsWith('1.') ? [advisory] : [],
  };
}

export async function loadGovernance(api: CanopyRest['rest']): Promise<void> {
  const headers = { sudo: 'owl' };
  const at = (id: string): { headers: typeof headers; params: { path: { id: string } } } => ({
    headers,
    params: { path: { id } },
  });
  const organization = at(ORGANIZATION);

  await api.PUT('/api/v4/organizations/{id}/security_policy', {
    ...organization,
    body: { content: POLICY },
  });
  await api.PUT('/api/v4/organizations/{id}/merge_request_approval_setting', {
    ...organization,
    body: { allow_author_approval: false },
  });
  await unlessDone(
    api.POST('/api/v4/organizations/{id}/approval_rules', {
      ...organization,
      body: { name: 'A second pair of eyes', approvals_required: 1 },
    }),
  );
  const release = {
    name: 'Releases',
    approvals_required: 1,
    usernames: ['squirrel'],
    branches: ['release/*'],
  };
  await unlessDone(
    api.POST('/api/v4/groups/{id}/approval_rules', { ...at('larder'), body: release }),
  );

  const controls = [
    'scanner_sast_running',
    'minimum_approvals_required_1',
    'project_visibility_not_internal',
  ].map((name) => ({ name }));
  const framework = {
    name: 'Winter readiness',
    description: 'For what the stores depend on',
    requirements: [{ name: 'Safe changes', controls }],
  };
  await unlessDone(
    api.POST('/api/v4/organizations/{id}/compliance_frameworks', {
      ...organization,
      body: framework,
    }),
  );
  const { data: frameworks = [] } = await api.GET(
    '/api/v4/organizations/{id}/compliance_frameworks',
    organization,
  );

  for (const [project, [flaws, nutshell]] of Object.entries(SCANNED)) {
    for (const report of [sastReport(flaws), sbom(nutshell)])
      await api.POST('/api/v4/projects/{id}/security_reports', {
        ...at(project),
        body: JSON.stringify(report),
        bodySerializer: String,
      });
    await api.PUT('/api/v4/projects/{id}/compliance_frameworks', {
      ...at(project),
      body: { framework_ids: frameworks.map(({ id }) => id) },
    });
  }

  const home = 'burrow/root-system';
  await unlessDone(
    api.POST('/api/v4/projects/{id}/cluster_agents', { ...at(home), body: { name: 'old-oak' } }),
  );
  const { data: [agent] = [] } = await api.GET('/api/v4/projects/{id}/cluster_agents', at(home));
  await api.PUT('/api/v4/projects/{id}/cluster_agents/{agent_id}/config', {
    headers,
    params: { path: { id: home, agent_id: Number(agent?.id) } },
    body: { content: AGENT_CONFIG },
  });
}
