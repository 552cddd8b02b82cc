// Prints new random secrets for a deployment. Run it once, and keep what it prints.
//   node deploy/secrets.mjs                            for the evaluation overlay
//   node deploy/secrets.mjs cluster=HOST cell-1=HOST   with your own PostgreSQL. HOST may have :port and ?sslmode=…
//   node deploy/secrets.mjs --compose                  as an .env file
import { randomBytes } from 'node:crypto';

const CELL_SERVICES = ['organization', 'namespace', 'audit', 'governance'];
const NATS_USERS = ['gateway', 'identity', ...CELL_SERVICES, 'subscriber', 'peer'];

/** NATS reads a password that begins with a digit as a number. */
const secret = () => `canopy_${randomBytes(24).toString('hex')}`;

function secretsOf(site, server) {
  const [host, query] = server.split(/(?=\?)/);
  const databases = {};
  const statements = [];
  for (const service of site === 'cluster' ? ['identity'] : CELL_SERVICES) {
    const name = `canopy_${service}`;
    for (const [role, suffix] of [
      [name, 'URL'],
      [`${name}_owner`, 'OWNER_URL'],
    ]) {
      const password = secret();
      databases[`${service.toUpperCase()}_DATABASE_${suffix}`] =
        `postgres://${role}:${password}@${host}/${name}${query ?? ''}`;
      statements.push(`create role ${role} login password '${password}';`);
    }
    statements.push(
      `grant ${name}_owner to current_user;`,
      `create database ${name} owner ${name}_owner encoding 'UTF8' template template0;`,
      `revoke all on database ${name} from public;`,
      `grant connect on database ${name} to ${name};`,
    );
  }
  const keys = [
    ...NATS_USERS.map((user) => `NATS_${user.toUpperCase()}_PASSWORD`),
    ...(site === 'cluster' ? ['AUDIT_KEY', 'SECRETS_KEY', 'ROOT_PASSWORD', 'ROOT_TOKEN'] : []),
  ];
  return {
    secrets: Object.fromEntries(keys.map((key) => [key, secret()])),
    databases,
    postgres: { PASSWORD: secret(), SETUP_SQL: statements.join(' ') },
  };
}

const named = process.argv.slice(2).filter((argument) => argument !== '--compose');
const wrong = named.find((argument) => !/^(cluster|cell-[1-9]\d{0,2})=\S+$/.test(argument));
if (wrong) {
  console.error(`"${wrong}" should look like cluster=HOST or cell-1=HOST.`);
  process.exit(1);
}
const servers =
  named.length > 0
    ? named.map((argument) => argument.split(/=(.*)/))
    : ['cluster', 'cell-1'].map((site) => [site, `${site}-postgres`]);
const all = servers.flatMap(([site, server]) =>
  Object.entries(secretsOf(site, server)).map(([name, values]) => ({ site, name, values })),
);

if (process.argv.includes('--compose')) {
  for (const { site, values } of all)
    for (const [key, value] of Object.entries(values))
      console.log(`${site.toUpperCase().replace('-', '_')}_${key}="${value}"`);
} else {
  const items = all.map(({ site, name, values }) => ({
    apiVersion: 'v1',
    kind: 'Secret',
    metadata: { name: `${site}-${name}`, namespace: 'canopy' },
    stringData: values,
  }));
  console.log(JSON.stringify({ apiVersion: 'v1', kind: 'List', items }, null, 2));
}
