import { Faults } from '../yaml/yaml-file';
import { PolicyFile } from './policy-file';

const POLICY = `approval_policy:
  - name: Guard
    enabled: true
    rules:
      - type: scan_finding
        branches: []
        scanners: [sast]
        vulnerabilities_allowed: 0
        severity_levels: [critical]
        vulnerability_states: []
    actions:
      - type: require_approval
        approvals_required: 1
        user_approvers: [Ada]
`;

const ADA = {
  id: 7,
  username: 'ada',
  name: 'Ada',
  state: 'active',
  avatar: null,
  publicEmail: null,
} as const;
const resolve = (text: string) =>
  new PolicyFile(text).resolve({ people: [ADA], nodes: [], hiddenIds: [] }, []);

function faultsOf(text: string) {
  try {
    resolve(text);
  } catch (error) {
    if (error instanceof Faults)
      return error.remarks.map(({ line, field, message }) => `${line} ${field} ${message}`);
    throw error;
  }
  return [];
}

test('approvers are kept by id, also under the old name of the list and through anchors', () => {
  const text = `${POLICY.replace('approval_policy', 'scan_result_policy').replace('- name', '- &first\n    name')}  - { <<: *first, name: Second }`;
  const { policies, warnings } = resolve(text);
  expect(policies.approval).toMatchObject(
    ['Guard', 'Second'].map((name) => ({ name, actions: [{ user_approvers_ids: [7] }] })),
  );
  expect(warnings).toEqual([]);
});

test.each([
  [
    '[critical]',
    '[severe]',
    /^9 approval_policy\[0\]\.rules\[0\]\.severity_levels\[0\] must be one of: info/,
  ],
  ['        vulnerabilities_allowed: 0\n', '', /^5 .*vulnerabilities_allowed is missing/],
  ['allowed: 0', 'allowed: -1', /^8 .* must be at least 0/],
  ['type: scan_finding', 'type: finding', /^5 .*rules\[0\]\.type must be one of: scan_finding/],
  ['enabled: true', 'enabled: yes', /^3 .*enabled must be true or false/],
  ['enabled: true', 'enabled: true\n    enabeld: true', /^4 .*enabeld is not a known key/],
  [
    'branches: []',
    'branches: []\n        branch-exceptions: []',
    /^7 .*nearest known key is branch_exceptions$/,
  ],
  ['approval_policy', 'approval_policies', /^1 .*nearest known key is approval_policy$/],
  [
    'user_approvers: [Ada]',
    'user_approvers: [Ada]\n        quorum: 2',
    /^15 .*belong here are: type, approvals_required/,
  ],
  ['approval_policy:\n', '', /^1 +is a list of policies .* under approval_policy$/],
  ['enabled: true', 'enabled: true\n    enabled: false', /^4 .*has the key enabled twice/],
  [
    'branches: []',
    'branches: []\n        branch_type: default',
    /^5 .*exactly one of: branches, branch_type/,
  ],
  ['user_approvers: [Ada]', 'user_approvers: []', /^12 .*needs user_approvers/],
  ['name: Guard', 'name:\u00a0Guard', /^2 .*no-break spaces/],
  ['approval_policy:', '```yaml\napproval_policy:', /^1 .*Markdown code block/],
  ['allowed: 0', 'allowed: "0"', /^8 .*without quotation marks/],
  ['allowed: 0', 'allowed:', /^8 .*has no value/],
  ['    rules:', '   rules:', /^4 .*not valid YAML/],
  ['name: Guard', 'name: "\\0"', /^2 .*NUL/],
  ['name: Guard', 'name: !secret Guard', /^2 .*not valid YAML/],
  ['    actions:', '---\n    actions:', /^11 .*second document/],
])('%j changed to %j is refused with its line and field', (from, to, fault) => {
  expect(faultsOf(POLICY.replace(from, to))[0]).toMatch(fault);
});

test.each([
  ['rules: [{ type: schedule }]', 'scan_execution_policy'],
  ['rules: [{ type: any_merge_request }]', 'approval_policy'],
  ['type: scan_result_policy\nrules: []', "scan_result_policy, and remove the policy's key type"],
])('a single policy with %j gets one error, which names its list', (rest, list) => {
  expect(faultsOf(`name: Nightly\nenabled: true\n${rest}`)).toEqual([
    `1  is a single policy. Make it an entry of a list under ${list}`,
  ]);
});

test('what Canopy does not enforce, and whom it does not know, is warned of', () => {
  const text = `${POLICY.replace('[Ada]', '[Ada, nobody]')}    approval_settings:\n      block_branch_modification: true\npipeline_execution_policy: []`;
  expect(resolve(text).warnings.map(({ line, field }) => `${line} ${field}`)).toEqual([
    '14 approval_policy[0].actions[0].user_approvers[1]',
    '16 approval_policy[0].approval_settings.block_branch_modification',
    '17 pipeline_execution_policy',
  ]);
});

const laughs = Array.from(
  { length: 9 },
  (_, at) => `  a${at + 1}: &a${at + 1} [${Array(9).fill(`*a${at}`)}]`,
);

test.each([
  [
    'an alias bomb',
    `experiments:\n  a0: &a0 [lol]\n${laughs.join('\n')}`,
    /with its aliases expanded/,
  ],
  ['a flood of aliases', `a: &a 1\nb: [${Array(10_000).fill('*a')}]`, /more than 100 aliases/],
  ['nested brackets', '['.repeat(100_000), /nested more than 32/],
  ['nested dashes', '- '.repeat(100_000), /nested more than 32/],
  ['a list that holds itself', 'approval_policy: &a [*a]', /with its aliases expanded/],
  [
    'a bomb on an empty list',
    `a: &a []\n${laughs.join('\n').replaceAll('  a', 'a').replaceAll('*a0', '*a')}`,
    /with its aliases expanded/,
  ],
  [
    'a flood of entries',
    `approval_policy: [${Array(80_000).fill('{}')}]`,
    /more than 1000 entries/,
  ],
  ['prose', 'Dear reader', /must be a mapping/],
])('%s is refused', (_, text, fault) => {
  expect(faultsOf(text)[0]).toMatch(fault);
});
