import type { Readable } from 'node:stream';
import { DomainError, invalid } from '@canopy/contracts';
import type { FastifyRequest } from 'fastify';
import { asPartsError, type Fields } from './bodies';

function tooLarge(maxBytes: number): DomainError {
  return new DomainError('too_large', `The file is larger than ${maxBytes / 1024 / 1024} MB`);
}

async function* limited(stream: Readable, maxBytes: number): AsyncGenerator<Buffer> {
  let size = 0;
  try {
    for await (const chunk of stream.iterator({
      destroyOnReturn: false,
    }) as AsyncIterable<Buffer>) {
      size += chunk.length;
      if (size > maxBytes) throw tooLarge(maxBytes);
      yield chunk;
    }
  } catch (error) {
    throw error instanceof DomainError
      ? error
      : new DomainError('malformed_request', 'The upload broke off');
  } finally {
    stream.resume();
  }
}

/**
 * Passes an uploaded file to `store` as it arrives, and returns the result together with the other
 * fields of a multipart body. Routes with `takesFile: 'stream'` use this function, so their body is
 * not read until the guard has admitted the request.
 */
export async function receiveFile<Stored>(
  request: FastifyRequest,
  maxBytes: number,
  store: (chunks: AsyncIterable<Buffer>) => Promise<Stored>,
): Promise<{ stored: Stored; fields: Fields }> {
  const isMultipart = request.isMultipart();
  const envelope = isMultipart ? 64 * 1024 : 0;
  if (Number(request.headers['content-length']) > maxBytes + envelope) throw tooLarge(maxBytes);
  if (!isMultipart) return { stored: await store(limited(request.raw, maxBytes)), fields: {} };

  const fields: Fields = {};
  let stored: Stored | undefined;
  try {
    for await (const part of request.parts({ limits: { fileSize: maxBytes + 1, fields: 20 } })) {
      if (part.type === 'file') stored = await store(limited(part.file, maxBytes));
      else fields[part.fieldname] = part.value;
    }
  } catch (error) {
    throw asPartsError(error);
  }
  if (stored === undefined)
    throw invalid('file', 'is missing: send it as the body, or as a file part');
  return { stored, fields };
}
