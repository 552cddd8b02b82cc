// What npm runs before it packs, and when it installs from a git URL: the build, and the client's types.
import { execFileSync } from 'node:child_process';

const run = (...args) => execFileSync(process.execPath, args, { stdio: 'inherit' });

run('tools/set-up.mjs', '--installed');
run('node_modules/typescript/bin/tsc', '--project', 'libs/client/tsconfig.types.json');
