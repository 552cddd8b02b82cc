// Runs a TypeScript script of this repository: node tools/run.mjs test/bench/main.ts --quick
import { basename, dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { bundle } from './bundle.mjs';

const [script] = process.argv.splice(2, 1);
const outdir = `dist/scripts/${dirname(script)}`;

await bundle([script], outdir);
await import(pathToFileURL(resolve(outdir, basename(script).replace(/\.ts$/, '.js'))).href);
