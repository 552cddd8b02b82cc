import { execFile, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import sharp from 'sharp';
import { createOrganization } from '../support/fixtures';
import { canopy, ROOT_TOKEN } from '../support/installation';

// Debian's python3-gitlab is installed for the system's Python, which may not be first on the path.
const PYTHON = '/usr/bin/python3';
const SCENARIOS = join(__dirname, 'python_gitlab_scenarios.py');
const isInstalled = spawnSync(PYTHON, ['-c', 'import gitlab']).status === 0;

(isInstalled ? describe : describe.skip)('through python-gitlab', () => {
  let env: NodeJS.ProcessEnv;

  beforeAll(async () => {
    const org = await createOrganization(canopy.root, { visibility: 'public' });
    const avatar = await sharp({
      create: { width: 32, height: 32, channels: 3, background: 'teal' },
    })
      .png()
      .toBuffer();
    env = {
      ...process.env,
      GITLAB_URL: canopy.url,
      ADMIN_TOKEN: ROOT_TOKEN,
      ORGANIZATION_ID: String(org.id),
      AVATAR_BASE64: avatar.toString('base64'),
    };
  });

  test.each([
    ['an administrator takes an account from onboarding to deletion', 'accounts'],
    ['tokens are issued, listed, rotated and revoked', 'tokens'],
    ['a lead sets up a team, and manages its members', 'team'],
    ['people ask for access, and get more through shares', 'access'],
    ['a reorganization moves, archives, deletes and restores', 'reorganization'],
    ['a report reads every page, by offset and by keyset', 'paging'],
    ['avatars are uploaded and removed', 'avatars'],
  ])('%s', async (_, scenario) => {
    // The client only warns when a link or `web_url` is not under its URL, so warnings must fail.
    const { stderr } = await promisify(execFile)(PYTHON, ['-W', 'error', SCENARIOS, scenario], {
      env,
    });
    expect(stderr).toBe('');
  });
});
