// Rewrites the lists that follow from the source files. With --check, it only compares.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';

const NEST_APPS = ['gateway', 'identity', 'organization', 'namespace', 'audit', 'governance'];
const HEADER = '// Written by `npm run generate`. Do not edit.';

const read = (file) => readFileSync(file, 'utf8');

/** Returns the source modules below a folder, each as its path from there with no extension. */
function modulesIn(folder) {
  return readdirSync(folder, { recursive: true })
    .filter((file) => /(?<!\.spec|\.generated)\.ts$/.test(file))
    .map((file) => file.replace(/\.ts$/, ''))
    .sort();
}

/** Lists every exported class of an app that has the decorator `@Controller()` or `@Injectable()`. */
function componentsOf(app) {
  const classes = modulesIn(`apps/${app}/src`).flatMap((module) =>
    [
      ...read(`apps/${app}/src/${module}.ts`).matchAll(
        /^@(Controller|Injectable)\(\)\nexport class (\w+)/gm,
      ),
    ].map(([, kind, name]) => ({ module, kind, name })),
  );
  const namesOf = (wanted) => classes.filter(({ kind }) => kind === wanted).map(({ name }) => name);
  return `${HEADER}
    ${classes.map(({ module, name }) => `import { ${name} } from './${module}';`).join('\n')}

    export const controllers = [${namesOf('Controller')}];

    export const providers = [${namesOf('Injectable')}];`;
}

function contractExports(text) {
  const modules = modulesIn('libs/contracts/src').filter((module) => module !== 'index');
  const overview = text.slice(0, text.indexOf('*/') + 2);
  return `${overview}\n\n// \`npm run generate\` writes the exports below.\n${modules.map((module) => `export * from './${module}';`).join('\n')}`;
}

/** Lets a service publish the organizations' events that are declared in the file named after it. */
function natsPermissions(text) {
  const marked = /^( *)(# generated: events of (\w+)\n).*?^ *# end\n/gms;
  return text.replace(marked, (_, indent, marker, service) => {
    const declarations = read(`libs/contracts/src/events/${service}.ts`)
      .split(/\bentity\('/)
      .slice(1);
    const subjects = declarations
      .filter((declaration) => !/^ {2}instance: true,$/m.test(declaration))
      .map((declaration) => `${indent}"canopy.events.*.${declaration.split("'")[0]}.*"\n`);
    return `${indent}${marker}${subjects.join('')}${indent}# end\n`;
  });
}

/** Derives the NATS configuration in which subscribers share the default account with the services. */
function withOneAccount(text) {
  const users = [...text.matchAll(/^ {4}users: \[\n(.*?)^ {4}\]\n/gms)].map(([, list]) => list);
  return `# Written by \`npm run generate\` from cell.conf. Do not edit.
# This file is for a cluster of NATS nodes that release 0.1.0 has used: see docs/operate/nats.md.

${text.slice(text.indexOf('max_payload'), text.indexOf('# NATS sends a reply'))}authorization {
  users: [
${users.join('').replace(/^ {2}/gm, '')}  ]
}
`;
}

const cell = natsPermissions(read('deploy/nats/cell.conf'));

/** A chart can read only the files in its own folder, and npm leaves symbolic links out of a package. */
const chartFiles = {
  'cell.conf': cell,
  'cluster.conf': read('deploy/nats/cluster.conf'),
  'alerts.yaml': read('deploy/monitoring/alerts.yaml'),
};

const wanted = {
  ...Object.fromEntries(
    NEST_APPS.map((app) => [`apps/${app}/src/components.generated.ts`, componentsOf(app)]),
  ),
  'libs/contracts/src/index.ts': contractExports(read('libs/contracts/src/index.ts')),
  'deploy/nats/cell.conf': cell,
  'deploy/nats/cell-one-account.conf': withOneAccount(cell),
  ...Object.fromEntries(
    Object.entries(chartFiles).map(([name, text]) => [
      `deploy/helm/canopy/generated/${name}`,
      text,
    ]),
  ),
};

for (const [filepath, draft] of Object.entries(wanted)) {
  const text = filepath.endsWith('.ts')
    ? await format(draft, { ...(await resolveConfig(filepath)), filepath })
    : draft;
  if (!process.argv.includes('--check')) writeFileSync(filepath, text);
  else if (read(filepath) !== text)
    throw new Error(`${filepath} is stale: run \`npm run generate\``);
}
