import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { fromRelease } from './nats-binary';

const scratch = mkdtempSync(join(tmpdir(), 'canopy-test-'));
afterAll(() => rmSync(scratch, { recursive: true }));

/** Downloads from a server on loopback that is laid out like the releases of nats-server. */
async function download(checksumOf: (archive: Buffer) => string) {
  let sums = '';
  const server = createServer((request, response) => {
    const file = basename(request.url);
    if (file === 'SHA256SUMS') return response.end(sums);
    const name = file.replace('.tar.gz', '');
    mkdirSync(join(scratch, name), { recursive: true });
    writeFileSync(join(scratch, name, 'nats-server'), 'the program');
    const archive = execFileSync('tar', ['-cz', name], { cwd: scratch });
    sums = `${checksumOf(archive)}  ${file}\n`;
    return response.end(archive);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  try {
    return await fromRelease(
      mkdtempSync(join(scratch, 'into-')),
      `http://127.0.0.1:${server.address()['port']}`,
    );
  } finally {
    server.close().closeAllConnections();
  }
}

test('a release whose checksum matches is unpacked', async () => {
  const program = await download((archive) => createHash('sha256').update(archive).digest('hex'));
  expect(readFileSync(program, 'utf8')).toBe('the program');
});

test('a release whose checksum differs is refused', async () => {
  await expect(download(() => '0'.repeat(64))).rejects.toThrow('The checksum does not match');
});
