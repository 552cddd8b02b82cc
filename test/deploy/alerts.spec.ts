import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { parse } from 'yaml';
import { findProgram, testWith } from '../servers/programs';

const read = (file: string) => parse(readFileSync(`deploy/monitoring/${file}`, 'utf8'));
const alerts: string[] = read('alerts.yaml').groups.flatMap(({ rules }) =>
  rules.map(({ alert }) => alert),
);

testWith('promtool')(
  'each alert fires for its fault, and none fires for a healthy installation',
  () => {
    const args = ['test', 'rules', 'deploy/monitoring/alerts.test.yaml'];
    expect(
      execFileSync(findProgram('promtool'), args, { encoding: 'utf8', stdio: 'pipe' }),
    ).toContain('SUCCESS');
  },
);

test('each alert has a test in which it fires, and an entry in the runbook', () => {
  const tested = JSON.stringify(read('alerts.test.yaml'));
  const runbook = readFileSync('docs/operate/runbook.md', 'utf8');
  expect(alerts.filter((name) => !tested.includes(`alertname=\\"${name}\\"`))).toEqual([]);
  expect(runbook.match(/(?<=^## )Canopy\w+/gm)).toEqual(alerts);
});
