// Runs Canopy and applies each edit as it is saved: npm run dev -- [--inspect SERVICE] [options of `canopy up`]
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, rmSync, watch } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { createServer } from 'vite';
import { appContext } from './bundle.mjs';

const PROCESSES = ['gateway', 'identity', 'organization', 'namespace', 'audit', 'governance'];
/** Editors save a file in several steps, and a formatter may follow. */
const QUIET_MS = 100;

const {
  values: { inspect, ...upOptions },
} = parseArgs({
  options: {
    inspect: { type: 'string' },
    port: { type: 'string', default: '8080' },
    'data-dir': { type: 'string', default: '.canopy' },
    cells: { type: 'string' },
    gateways: { type: 'string' },
    demo: { type: 'boolean' },
  },
});
if (inspect && !PROCESSES.includes(inspect)) {
  console.error(`--inspect takes one of ${PROCESSES.join(', ')}.`);
  process.exit(1);
}

/** For each app: its esbuild context, and the source files of its latest build. */
const apps = new Map();
let up;
let isStopping = false;

async function build(name) {
  const app = apps.get(name) ?? { context: await appContext(`apps/${name}`) };
  apps.set(name, app);
  // After a failed build any edit may be the fix, so the app has no known inputs until one succeeds.
  app.inputs = undefined;
  const result = await app.context.rebuild().catch(() => undefined);
  app.inputs = result && new Set(Object.keys(result.metafile.inputs));
  return result !== undefined;
}

function processesNamed(name) {
  const file = join(upOptions['data-dir'], 'runtime.json');
  const { processes = [] } = existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : {};
  return processes.filter((each) => each.name === name);
}

/** Waits until every process of an app is ready, and none of them is among `oldPids`. */
async function awaitReady(name, oldPids = []) {
  const isReady = ({ pid, metrics_url: url }) =>
    !oldPids.includes(pid) &&
    fetch(url.replace('/metrics', '/-/readiness')).then(
      ({ ok }) => ok,
      () => false,
    );
  for (
    const limit = Date.now() + 30_000;
    Date.now() < limit && up.exitCode === null;
    await sleep(50)
  ) {
    const running = processesNamed(name);
    if (running.length > 0 && (await Promise.all(running.map(isReady))).every(Boolean)) {
      // Node opens its inspector on 127.0.0.1:9229 when it gets this signal.
      if (name === inspect) process.kill(running[0].pid, 'SIGUSR1');
      return true;
    }
  }
  return false;
}

async function startAll() {
  const args = Object.entries(upOptions).flatMap(([name, value]) =>
    value === true ? [`--${name}`] : [`--${name}`, value],
  );
  up = spawn(process.execPath, ['dist/apps/cli/main.js', 'up', ...args], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  up.stdout.pipe(process.stdout);
  const isUp = await new Promise((resolve) => {
    up.stdout.on('data', (chunk) => String(chunk).includes('Ctrl-C stops') && resolve(true));
    up.on('exit', () => resolve(false));
  });
  if (isUp && inspect) await awaitReady(inspect);
  return isUp;
}

async function stopAll() {
  if (up?.exitCode !== null || up.signalCode) return;
  up.kill('SIGINT');
  await once(up, 'exit');
}

/** `canopy up` starts a process again when it ends, and the new process loads the new build. */
function restart(name) {
  const pids = processesNamed(name).map(({ pid }) => pid);
  for (const pid of pids) {
    try {
      process.kill(pid, 'SIGKILL');
    } catch {
      // The process has crashed, and is about to be restarted anyway.
    }
  }
  return awaitReady(name, pids);
}

async function apply(files) {
  const started = Date.now();
  const affected = [...apps]
    .filter(([, { inputs }]) => !inputs || files.some((file) => inputs.has(file)))
    .map(([name]) => name);
  if (affected.length === 0 || (await Promise.all(affected.map(build))).includes(false)) return;

  // Only a start of the whole installation runs migrations.
  const needsFullStart =
    up.exitCode !== null ||
    files.some((file) => file.includes('/migrations/') || file.startsWith('apps/cli/'));
  if (needsFullStart) await stopAll();
  if (isStopping) return;
  const isLive = needsFullStart
    ? await startAll()
    : (await Promise.all(affected.filter((name) => name !== 'cli').map(restart))).every(Boolean);
  console.log(
    isLive
      ? `The edit is live in ${affected.join(', ')}, after ${((Date.now() - started) / 1_000).toFixed(1)} s.`
      : `The edit did not start. See the logs in ${join(upOptions['data-dir'], 'logs')}.`,
  );
}

const edited = new Set();
let queue = Promise.resolve();

function noteEdit(file) {
  edited.add(file);
  queue = queue.then(async () => {
    if (edited.size === 0 || isStopping) return;
    await sleep(QUIET_MS);
    const files = [...edited];
    edited.clear();
    await apply(files);
    watchInputFolders();
  });
}

// The build in dist is about to stop matching its stamp, so the next `npm start` must build again.
rmSync('dist/.built', { force: true });
process.env.CANOPY_URL = `http://127.0.0.1:${upOptions.port}`;
const vite = await createServer({ root: 'apps/web', logLevel: 'warn' });

async function stop(exitCode) {
  isStopping = true;
  await Promise.all([stopAll(), vite.close()]);
  process.exit(exitCode);
}
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => stop(0));

for (const name of [...PROCESSES, 'cli']) await build(name);
if (!(await startAll())) await stop(1);
await vite.listen();

// Each folder is watched by itself: on Linux, a recursive watch loses a file that an editor replaces.
const watched = new Set();
function watchInputFolders() {
  const files = [...apps.values()].flatMap(({ inputs = [] }) => [...inputs]);
  for (const folder of files.filter((file) => /^(apps|libs)\//.test(file)).map(dirname)) {
    if (watched.has(folder)) continue;
    watched.add(folder);
    watch(folder, (_, file) => file && noteEdit(join(folder, file)));
  }
}
watchInputFolders();

console.log(
  `Edits are applied as you save them. The console with live reload is at ${vite.resolvedUrls.local[0]}`,
);
if (inspect) console.log(`A debugger can attach to ${inspect} on 127.0.0.1:9229.`);
