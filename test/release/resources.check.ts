import { randomBytes, randomUUID } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { ensureStream, EVENTS, Link, putUpload, streamsOf } from '@canopy/bus';
import { createLogger } from '@canopy/runtime';
import sharp from 'sharp';
import { canMakeNamespaces } from '../servers/namespaces';
import { NatsServer } from '../servers/nats';
import { OwnInstallation } from '../servers/own-installation';
import { ok, statuses } from '../support/client';
import { estate, finding, report } from '../support/governance';

/* The memory and the disk that large input takes, against the limits in the manifests. */

const own = new OwnInstallation();
beforeAll(() => own.start());
afterAll(() => own.destroy());

function peakMebibytes(pid: number) {
  return Math.round(
    Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) / 1_024,
  );
}

test('the largest avatars that are accepted, sent at once, keep the gateway under its limit', async () => {
  const { at } = await estate(own.root);
  const blank = (side: number) =>
    sharp({ create: { width: side, height: side, channels: 4, background: '#08f8' } });
  const send = (bytes: Buffer) => {
    const form = new FormData();
    form.set('avatar', new File([new Uint8Array(bytes)], 'avatar'));
    return own.root.put(at, form);
  };
  const images = await Promise.all([
    blank(2_828).toColourspace('rgb16').png({ progressive: true }).toBuffer(),
    blank(4_000).png({ progressive: true }).toBuffer(),
    blank(4_000).jpeg({ progressive: true, chromaSubsampling: '4:4:4' }).toBuffer(),
    blank(4_000).webp({ lossless: true, effort: 0 }).toBuffer(),
    blank(4_000).gif({ effort: 1 }).toBuffer(),
    blank(7_000).toColourspace('rgb16').png().toBuffer(),
  ]);
  expect(statuses(await Promise.all([...images, ...images].map(send)))).toEqual(
    Array(12).fill(200),
  );
  expect(await send(await blank(7_000).png({ progressive: true }).toBuffer())).toAnswer(
    400,
    /interlaced/,
  );

  const peak = peakMebibytes(own.replicaOf('gateway').pid);
  console.log(`The gateway took at most ${peak} MiB.`);
  expect(peak).toBeLessThan(512);
});

test('sixteen reports of 45 MB at once keep NATS under its limit', async () => {
  const estates = [];
  for (let count = 0; count < 4; count++) estates.push(await estate(own.root));
  const padding = Array.from({ length: 4_500 }, () => randomBytes(5_000).toString('hex'));
  const body = Buffer.from(JSON.stringify({ ...report([finding('a')]), padding }));
  const answers = await Promise.all(
    Array.from({ length: 16 }, (_, at) =>
      own.root.post(`${estates[at % 4].at}/security_reports`, body),
    ),
  );
  const peak = peakMebibytes(own.groups[1].nats.child.pid);
  console.log(`NATS took at most ${peak} MiB. The answers were ${statuses(answers)}.`);
  for (const answer of answers) await ok(answer);
  expect(peak).toBeLessThan(1_024);
});

(canMakeNamespaces() ? test : test.skip)(
  'NATS takes events and uploads after a restart on a small disk that is 60% full',
  async () => {
    const nats = await new NatsServer(join(own.dataDir, 'full'), 'deploy/nats/cell.conf').start();
    const logger = createLogger('silent', { service: 'test', cell: null });
    async function as(user: string, work: (link: Link) => Promise<unknown>) {
      const link = new Link('test', nats.url(user), user, logger, { streamReplicas: 1 });
      await link.established;
      await work(link).finally(() => link.close());
    }
    const publish = (count: number) =>
      as('namespace', async (link) => {
        await ensureStream(link, EVENTS);
        for (let sent = 0; sent < count; sent++)
          await streamsOf(link).publish('canopy.events.1.a.b', randomBytes(1e6));
      });
    const restart = (file: string) => nats.child.stop().then(() => nats.start(file));
    try {
      await publish(120);
      await nats.child.stop();
      renameSync(nats.store, `${nats.store}-saved`);
      mkdirSync(nats.store);
      const script =
        'mount -t tmpfs -o size=200m none "$0" && cp -a "$0-saved/." "$0" && exec "$@"';
      nats.options.prefix = ['unshare', '--mount', 'sh', '-c', script, nats.store];

      const withDefaultLimit = join(own.dataDir, 'default-limit.conf');
      writeFileSync(
        withDefaultLimit,
        readFileSync('deploy/nats/cell.conf', 'utf8').replace(/.*max_file_store.*/, ''),
      );
      await restart(withDefaultLimit);
      await expect(publish(1)).rejects.toThrow();

      await restart('deploy/nats/cell.conf');
      await publish(1);
      await as('gateway', (link) =>
        putUpload(link, randomUUID(), Readable.from([randomBytes(1e6)])),
      );
    } finally {
      await nats.child.stop('SIGKILL');
    }
  },
);
