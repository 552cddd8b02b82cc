import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { CACHE } from '../servers/programs';

/** Builds a commit of this repository, and returns its `canopy` command. The build is kept for later runs. */
export function buildCommit(commit: string) {
  const hash = execFileSync('git', ['rev-parse', '--verify', `${commit}^{commit}`], {
    encoding: 'utf8',
  }).trim();
  const folder = join(CACHE, 'commits', hash);
  console.log(`Building ${commit} in ${folder}`);
  if (!existsSync(folder)) execFileSync('git', ['clone', '--quiet', '--no-checkout', '.', folder]);
  execFileSync('git', ['checkout', '--quiet', '--force', hash], { cwd: folder });
  execFileSync(process.execPath, ['tools/set-up.mjs'], { cwd: folder });
  return join(folder, 'dist/apps/cli/main.js');
}
