import { deepStrictEqual as expectEqual } from 'node:assert';
import { mkdirSync, chmodSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { canMakeNamespaces, isInOwnNamespaces, rerunInOwnNamespaces } from '../servers/namespaces';
import { findProgram } from '../servers/programs';
import { ok, type Client } from '../support/client';
import { addMember, DEVELOPER } from '../support/fixtures';
import { estate, finding, report, upload } from '../support/governance';
import { unique } from '../support/installation';
import { inScratchFolder } from '../support/scratch';
import { eventually } from '../support/wait';
import { buildImage, type Image } from './image';
import {
  CHART,
  generateSecrets,
  hasKustomize,
  renderChart,
  renderWithSecrets,
  SITES,
} from './manifests';
import { fromCompose, fromKubernetes, type Deployment } from './pods';
import { Rehearsal } from './rehearsal';

/** Does Canopy's main job in a cell, with every service, worker thread and native library. */
async function work(root: Client, cell: string) {
  const { group, project, org, at } = await estate(root, { cell });
  const username = unique('ada');
  const ada = await ok(
    root.post('users', {
      username,
      name: 'Ada',
      email: `${username}@example.com`,
      password: unique('pass phrase'),
      skip_confirmation: true,
    }),
  );
  expectEqual(await root.can(ada, 'push_code', 'project', project), false);
  await addMember(root, group, ada, DEVELOPER);
  expectEqual(await root.can(ada, 'push_code', 'project', project), true);

  const picture = sharp({
    create: { width: 8, height: 8, channels: 3, background: 'green' },
  }).png();
  const form = new FormData();
  form.set('avatar', new File([new Uint8Array(await picture.toBuffer())], 'avatar.png'));
  await ok(root.put(at, form));
  await ok(root.post(`${org}/invitations/import?dry_run=true`, 'email\nbob@example.com'));
  await ok(root.get('/api/docs/swagger-ui-bundle.js'));
  await upload(root, project, report([finding('a')]));
  await eventually(async () =>
    (await ok(root.get(`${org}/audit_events`))).some(
      ({ event_type }) => event_type === 'project_created',
    ),
  );
  expectEqual((await root.get('/')).status, 200);
  return org;
}

async function rehearse<T>(
  scratch: string,
  image: Image,
  deployment: Deployment,
  play: (rehearsal: Rehearsal) => Promise<T>,
) {
  const rehearsal = new Rehearsal(scratch, image, deployment);
  try {
    await rehearsal.startServers();
    return await play(rehearsal);
  } finally {
    await rehearsal.stop();
  }
}

async function startAndWork(rehearsal: Rehearsal) {
  await rehearsal.startCanopy();
  const organizations = [];
  for (const { name } of await ok(rehearsal.root.get('admin/cells')))
    organizations.push(await work(rehearsal.root, name));
  for (const doctor of rehearsal.podsOf('doctor')) await rehearsal.finish(doctor);
  return organizations;
}

/** With the doctor's variables, which reach every database, and the audit key. */
function runAsOperator(rehearsal: Rehearsal, args: string[]) {
  const [doctor] = rehearsal.podsOf('doctor');
  const { CANOPY_AUDIT_KEY } = rehearsal
    .podsOf('service')
    .find(({ env }) => env.CANOPY_AUDIT_KEY).env;
  return rehearsal.finish({ ...doctor, args, env: { ...doctor.env, CANOPY_AUDIT_KEY } });
}

async function rehearseAll(scratch: string, image: Image) {
  mkdirSync(join(scratch, 'backups'));
  chmodSync(join(scratch, 'backups'), 0o777);
  const file = '/backups/canopy.backup';
  const read = (root: Client, org: string) =>
    Promise.all(
      ['projects', 'vulnerabilities', 'audit_events/verification'].map((path) =>
        ok(root.get(`${org}/${path}`)),
      ),
    );

  console.log('Running the Compose file');
  await rehearse(scratch, image, fromCompose(), startAndWork);

  console.log('Running the production overlay');
  await rehearse(scratch, image, fromKubernetes(renderWithSecrets('production')), startAndWork);

  console.log("Running the chart's production values, with TLS between three NATS nodes");
  const secrets = JSON.parse(generateSecrets(...SITES.production)).items;
  const production = [...renderChart(`--values=${CHART}/values-production.yaml`), ...secrets];
  await rehearse(scratch, image, fromKubernetes(production), startAndWork);

  console.log("Running the chart's default values, and taking a backup");
  const evaluation = fromKubernetes(renderChart());
  const [org, answers] = await rehearse(scratch, image, evaluation, async (rehearsal) => {
    const [org] = await startAndWork(rehearsal);
    await runAsOperator(rehearsal, ['backup', file]);
    return [org, await read(rehearsal.root, org)] as const;
  });

  console.log('Restoring that into new servers');
  await rehearse(scratch, image, evaluation, async (rehearsal) => {
    await runAsOperator(rehearsal, ['restore', file]);
    await startAndWork(rehearsal);
    expectEqual(await read(rehearsal.root, org), answers);
  });
  console.log('All of it ran.');
}

if (isInOwnNamespaces) void rehearseAll(process.argv[2], JSON.parse(process.argv[3]));
else if (!(
  ['buildah', 'debootstrap', 'helm'].every((name) => findProgram(name)) &&
  hasKustomize &&
  canMakeNamespaces()
))
  console.log(
    'Skipped: this check needs root, buildah, debootstrap, iproute2, nftables, helm and kubectl.',
  );
else
  void inScratchFolder(async (scratch) => {
    console.log('Building the image');
    const image = buildImage(scratch);
    // The rehearsal is told where the image is, and runs with no network but loopback.
    if (rerunInOwnNamespaces(__filename, [scratch, JSON.stringify(image)]) !== 0)
      throw new Error('The rehearsal failed.');
  });
