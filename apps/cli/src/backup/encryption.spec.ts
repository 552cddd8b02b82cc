import { randomBytes } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { generateIdentity, identityToRecipient } from 'age-encryption';
import { checkArchive, writeArchive } from './archive';
import { decrypting, encryptingTo } from './encryption';

const folder = mkdtempSync(join(tmpdir(), 'canopy-test-'));
const [file, key, otherKey, damaged] = ['backup', 'key', 'other', 'damaged'].map((name) =>
  join(folder, name),
);
const manifest = { release: '1', takenAt: 'now', secrets: { key: 'secret' }, databases: [] };
const open = async (path: string, identity?: string) =>
  checkArchive({ file: path, cipher: await decrypting(path, identity) });

beforeAll(async () => {
  const identity = await generateIdentity();
  writeFileSync(key, `# created by a test\r\n${identity}\r\n`);
  writeFileSync(otherKey, await generateIdentity());
  const cipher = await encryptingTo([await identityToRecipient(identity)]);
  const piece = { database: 'cluster/identity', table: 'accounts', bytes: randomBytes(300_000) };
  await writeArchive({ file, cipher }, manifest, Readable.from([piece]));
});
afterAll(() => rmSync(folder, { recursive: true }));

test('an encrypted backup opens with its key, and says what is wrong without it', async () => {
  expect(await open(file, key)).toEqual(manifest);
  await expect(open(file)).rejects.toThrow(/is encrypted: name the file of its private key/);
  await expect(open(file, otherKey)).rejects.toThrow(/is not the key of/);
  await expect(open(file, file)).rejects.toThrow(/is not a private key/);
  await expect(encryptingTo([readFileSync(key, 'utf8')])).rejects.toThrow(/must be a public key/);
});

test('an encrypted backup that was cut short or changed is refused', async () => {
  const bytes = readFileSync(file);
  writeFileSync(damaged, bytes.subarray(0, -100));
  await expect(open(damaged, key)).rejects.toThrow(/is damaged/);
  bytes[100_000] ^= 1;
  writeFileSync(damaged, bytes);
  await expect(open(damaged, key)).rejects.toThrow(/is damaged/);
});
