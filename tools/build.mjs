// Builds one app, or the client: node tools/build.mjs apps/gateway
import { existsSync } from 'node:fs';
import { bundle } from './bundle.mjs';

const app = process.argv[2];
const entries = ['main', 'migrate', 'worker', 'index', 'rest']
  .map((name) => `${app}/src/${name}.ts`)
  .filter(existsSync);

// The client shares its packages with whoever installs it.
await bundle(entries, `dist/${app}`, { withFrameworks: app.startsWith('apps/') });
