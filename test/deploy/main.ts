import { deepStrictEqual as expectEqual } from 'node:assert';
import { join } from 'node:path';
import { ok, type Client } from '../support/client';
import { estate, finding, report, upload } from '../support/governance';
import { inScratchFolder } from '../support/scratch';
import { eventually } from '../support/wait';
import { replayDockerfile, type Image } from './image';
import { fromCompose, fromOverlay, type Deployment } from './pods';
import { Rehearsal } from './rehearsal';

/** Uses every service, the stream and the object store of a cell. */
async function work(root: Client, cell: string) {
  const { project, org } = await estate(root, { cell });
  await upload(root, project, report([finding('a')]));
  expectEqual(await root.can({ id: 1 }, 'push_code', 'project', project), true);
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

void inScratchFolder(async (scratch) => {
  console.log("Replaying the Dockerfile's steps");
  const image = replayDockerfile(scratch);
  const file = join(scratch, 'canopy.backup');
  const read = (root: Client, org: string) =>
    Promise.all(
      ['projects', 'vulnerabilities', 'audit_events/verification'].map((path) =>
        ok(root.get(`${org}/${path}`)),
      ),
    );

  console.log('Running the Compose file');
  await rehearse(scratch, image, fromCompose(), startAndWork);

  console.log('Running the production overlay');
  await rehearse(scratch, image, fromOverlay('production'), startAndWork);

  console.log('Running the evaluation overlay, and taking a backup');
  const evaluation = fromOverlay('evaluation');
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
});
