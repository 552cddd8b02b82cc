import { readFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { Readable } from 'node:stream';
import { StartError } from '@canopy/runtime';

/* Encrypts and decrypts backups in the age format, which the `age` program can read and write too. */

/** A step of a pipeline of bytes. */
export type Cipher = (source: AsyncIterable<Buffer>) => AsyncIterable<Uint8Array>;

const HEADER = 'age-encryption.org/';

const unchanged: Cipher = (source) => source;

function through(
  transform: (source: ReadableStream<Uint8Array>) => Promise<ReadableStream<Uint8Array>>,
): Cipher {
  return async function* (source) {
    const bytes = Readable.toWeb(Readable.from(source, { highWaterMark: 1 }));
    yield* await transform(bytes as ReadableStream<Uint8Array>);
  };
}

/** Returns a step that encrypts to each of the public keys. With none, it changes nothing. */
export async function encryptingTo(recipients: readonly string[]): Promise<Cipher> {
  if (recipients.length === 0) return unchanged;
  const encrypter = new (await import('age-encryption')).Encrypter();
  try {
    for (const recipient of recipients) encrypter.addRecipient(recipient);
  } catch {
    // The value is not repeated, because it may be a private key that was given by mistake.
    throw new StartError(
      '--recipient must be a public key from age-keygen, which begins with "age1".',
    );
  }
  return through((source) => encrypter.encrypt(source));
}

async function isEncrypted(file: string): Promise<boolean> {
  const handle = await open(file);
  const { buffer } = await handle.read(Buffer.alloc(HEADER.length)).finally(() => handle.close());
  return buffer.toString() === HEADER;
}

/** Returns the step that decrypts a backup with the private keys in `identityFile`. */
export async function decrypting(file: string, identityFile: string | undefined): Promise<Cipher> {
  const needsKey = await isEncrypted(file).catch(({ code }: NodeJS.ErrnoException) => {
    throw new StartError(`${file} cannot be read (${code}).`);
  });
  if (!identityFile) {
    if (!needsKey) return unchanged;
    throw new StartError(`${file} is encrypted: name the file of its private key with --identity.`);
  }
  if (!needsKey)
    throw new StartError(`${file} is not encrypted with age, so leave out --identity.`);

  const decrypter = new (await import('age-encryption')).Decrypter();
  try {
    const keys = readFileSync(identityFile, 'utf8').match(/AGE-SECRET-KEY-\S+/g);
    for (const key of keys ?? ['']) decrypter.addIdentity(key);
  } catch {
    throw new StartError(
      `${identityFile} cannot be read, or is not a private key from age-keygen.`,
    );
  }
  return through((source) =>
    decrypter.decrypt(source).catch(() => {
      throw new StartError(`${identityFile} is not the key of ${file}, or that file is damaged.`);
    }),
  );
}
