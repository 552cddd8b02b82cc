import { spawn, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { canopy, ROOT_TOKEN } from '../support/installation';
import { freePort } from '../support/stack';

const TUTORIAL = readFileSync('docs/start/tutorial.md', 'utf8');
const SCRIPT_LIMIT_MS = 150_000;

const hasTools = ['bash', 'curl'].every((tool) => spawnSync(tool, ['--version']).status === 0);

/** Returns the tutorial's code blocks in one language, in the order of the page. */
function blocks(language: string) {
  const fenced = new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\`$`, 'gms');
  return [...TUTORIAL.matchAll(fenced)].map(([, code]) => code);
}

/** Runs a script until its first failing command, and then stops whatever the script started. */
async function runScript(script: string, cwd: string, variables: Record<string, string>) {
  const bash = spawn('bash', ['-euo', 'pipefail', '-c', script], {
    cwd,
    env: { PATH: `${dirname(process.execPath)}:${process.env.PATH}`, ...variables },
    stdio: ['ignore', 'pipe', 'pipe'],
    timeout: SCRIPT_LIMIT_MS,
    // The script gets a process group of its own, which includes the tutorial's service.
    detached: true,
  });
  const output = Promise.all([text(bash.stdout), text(bash.stderr)]);
  const status = await new Promise((resolve) => bash.once('exit', resolve));
  try {
    process.kill(-bash.pid, 'SIGKILL');
  } catch {
    // The process group is already empty, because the script stopped the service itself.
  }
  const [stdout, stderr] = await output;
  return { status, stdout, stderr };
}

(hasTools ? describe : describe.skip)('the tutorial "Guard your service with Canopy"', () => {
  test('its commands succeed, and print what the page shows', async () => {
    // The first block sets the variables that a reader fills in. The test supplies its own values.
    const [setup, ...commands] = blocks('sh');
    const variables = {
      CANOPY_URL: canopy.url,
      ROOT_TOKEN,
      PORT: String(await freePort()),
      RUN: randomBytes(4).toString('hex'),
    };
    expect(setup.match(/(?<=^export )\w+/gm)).toEqual(Object.keys(variables));

    const folder = mkdtempSync(join(tmpdir(), 'canopy-tutorial-'));
    try {
      writeFileSync(join(folder, 'service.mjs'), blocks('js').join(''));
      const { stdout, ...result } = await runScript(commands.join(''), folder, variables);
      // The page shows the output for RUN=1.
      expect({ ...result, stdout: stdout.replaceAll(variables.RUN, '1') }).toEqual({
        status: 0,
        stdout: blocks('text').join(''),
        stderr: '',
      });
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  });
});
