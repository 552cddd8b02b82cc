import { ok, type Client } from '../support/client';
import { addMember, createProject, DEVELOPER } from '../support/fixtures';
import { estate, report, upload } from '../support/governance';
import type { Stack } from '../support/stack';
import { residentMegabytes } from './memory';
import { medianTime, timed } from './timing';

const PER_REPORT = 10_000;
const PROJECTS = 50;
const UPLOADED = 5;
const SEVERITIES = [
  'Critical',
  'High',
  'High',
  'Medium',
  'Medium',
  'Medium',
  'Low',
  'Low',
  'Info',
  'Unknown',
];

/** About 1 KB a finding, as a real scanner's are. */
const FINDINGS = Array.from({ length: PER_REPORT }, (_, at) => ({
  name: `Improper neutralization of special elements, rule ${at % 200}`,
  description: `Finding ${at}. ${'The application passes text from a request on without checking it. '.repeat(8)}`,
  severity: SEVERITIES[at % SEVERITIES.length],
  location: { file: `src/module-${at % 500}/file.ts`, start_line: at + 1, end_line: at + 2 },
  identifiers: [
    {
      type: 'rule',
      name: `rule-${at % 200}`,
      value: `rule-${at % 200}`,
      url: `https://example.com/rules/${at % 200}`,
    },
    { type: 'cwe', name: `CWE-${at % 900}`, value: `${at % 900}` },
  ],
}));

/** Takes in reports through the API, copies them to 500,000 findings, and reads those. */
export async function measureFindings(stack: Stack) {
  const { root } = stack;
  const { org, group, team, organization } = await estate(root);
  const projects = [];
  while (projects.length < PROJECTS)
    projects.push(await createProject(root, projects.length % 2 ? team : group));
  const body = Buffer.from(JSON.stringify(report(FINDINGS)));

  const intake = [];
  for (const project of projects.slice(0, UPLOADED))
    intake.push(await timed(() => upload(root, project, body)));
  const again = await timed(() => upload(root, projects[0], body));
  console.log(
    `${PER_REPORT} findings in ${(body.length / 1e6).toFixed(1)} MB took`,
    intake,
    `ms, and ${again} ms when repeated.`,
  );
  console.log(
    `The governance service then held ${residentMegabytes(stack.pidOf('governance'))} MB.`,
  );

  const copies = `unnest(array[${projects.slice(UPLOADED).map(({ id }) => id)}]) as copy where node_id = ${projects[0].id}`;
  const kept =
    'report_type, severity, title, scanner, details, identifiers, search, package_versions, false_positive, fix_available, digest, described_by, detected_by';
  const counted = 'severity, state, report_type, scanner, detected, count';
  await stack.sql(
    { service: 'governance' },
    `insert into vulnerabilities (organization_id, node_id, uuid, ${kept})
       select ${organization.id}, copy, uuid, ${kept} from vulnerabilities, ${copies} order by copy;
     insert into vulnerability_counts (organization_id, node_id, ${counted})
       select ${organization.id}, copy, ${counted} from vulnerability_counts, ${copies}`,
  );
  await stack.sql({ service: 'governance' }, 'vacuum analyze');
  await stack.sql({ service: 'governance' }, 'checkpoint');

  const developer = await stack.person();
  await addMember(root, team, developer, DEVELOPER);
  const table = {};
  for (const [name, client, route, query] of [
    ['An Owner, the organization', root, org, ''],
    ['The same, open ones only', root, org, 'state=detected,confirmed&activity=still_detected'],
    ['An Owner, a group', root, `groups/${group.id}`, ''],
    ['A Developer of half, the organization', developer, org, ''],
    ['The oldest project', root, `projects/${projects[0].id}`, ''],
    ['By identifier', root, org, 'identifier=CWE-79'],
    ['By rare text', root, org, 'search=module-123/'],
    ['By two words', root, org, 'search=rule-17 module-317'],
    ['By text that nothing has', root, org, 'search=nowhere'],
    ['By text that all have', root, org, 'search=neutralization'],
  ] as [string, Client, string, string][]) {
    const read = (part: string) => ok(client.get(`${route}/vulnerabilities${part}?${query}`));
    table[name] = {
      findings: (await read('/summary')).total,
      'first page, ms': await medianTime(() => read('')),
      'totals, ms': await medianTime(() => read('/summary')),
    };
  }
  console.table(table);
}
