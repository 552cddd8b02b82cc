import { isUtf8 } from 'node:buffer';
import { DomainError, snakeCase } from '@canopy/contracts';
import multipart from '@fastify/multipart';
import type { FastifyError, FastifyInstance, FastifyRequest } from 'fastify';
import qs from 'qs';
import { SCIM_PREFIX, SCIM_TYPE } from './protocols';
import { hasSmallJsonBody, readSmallBody } from './small-bodies';

export const MAX_BODY_BYTES = 1024 * 1024;
export const MAX_FILE_BYTES = 5 * 1024 * 1024;
const MAX_FIELDS = 1_000;

/**
 * Fastify chooses a body parser by the content type alone. A request whose body must stay unread is
 * therefore given this made-up content type, whose parser reads nothing.
 */
const STREAMED = 'application/vnd.canopy.streamed';

/**
 * Says how a route receives an uploaded file. Any body that is not multipart is the file itself,
 * whatever its content type. With `buffer`, the body becomes the parameter `file`. With `text` it
 * does too, unless the body is a form or JSON with the field `content`. With `stream`, the body is
 * left unread for `receiveFile`.
 */
export type FileBody = 'buffer' | 'text' | 'stream';

/** `@Route` registers each route that takes a file in this map, under its method and path. */
export const FILE_ROUTES = new Map<string, FileBody>();

function fileBodyOf({ method, routeOptions }: FastifyRequest): FileBody | undefined {
  return FILE_ROUTES.get(`${method} ${routeOptions.url}`);
}

export type Fields = Record<string, unknown>;

const BRACKETS = { depth: 5, arrayLimit: MAX_FIELDS, parameterLimit: Infinity };

/** Parses a query string or a form, including the forms `k[]=a&k[]=b` and `k[sub]=v`. */
export function parseQuery(query: string): Fields {
  return query === '' ? {} : qs.parse(query, BRACKETS);
}

export function isFields(value: unknown): value is Fields {
  return (
    typeof value === 'object' && value !== null && !Array.isArray(value) && !Buffer.isBuffer(value)
  );
}

function malformed(reason: string): DomainError {
  return new DomainError('malformed_request', reason);
}

/** Decodes a request body as UTF-8 and drops any byte-order mark. Other encodings are refused. */
function textOf(body: Buffer): string {
  if (!isUtf8(body)) throw malformed('The body is not valid UTF-8');
  const text = body.toString();
  return text.startsWith('\ufeff') ? text.slice(1) : text;
}

function parseJson(body: Buffer): Fields {
  const text = textOf(body);
  if (text.trim() === '') return {};
  let parsed: unknown;
  try {
    parsed = JSON.parse(text);
  } catch (error) {
    // The message of `JSON.parse` can quote the body, which may contain secrets, so only the
    // position of the error is reported.
    const position = /at position \d+/.exec(String(error))?.[0];
    throw malformed(`The body is not valid JSON${position ? ` (${position})` : ''}`);
  }
  if (!isFields(parsed)) throw malformed('The body must be a JSON object');
  return parsed;
}

function parseForm(body: Buffer): Fields {
  const text = textOf(body);
  if (text.split('&', MAX_FIELDS + 1).length > MAX_FIELDS) {
    throw new DomainError('too_large', `The form has more than ${MAX_FIELDS} fields`);
  }
  return parseQuery(text);
}

function refuseUnknown(): never {
  throw new DomainError(
    'unsupported_media_type',
    'The content type is not supported: send JSON, a URL-encoded form or multipart',
  );
}

function contentOrFile(body: Buffer, parse: (body: Buffer) => Fields): Fields {
  try {
    const fields = parse(body);
    if ('content' in fields) return fields;
  } catch {
    // A body that cannot be parsed is taken as the file, because many clients send a file with
    // their default content type.
  }
  return { file: body };
}

/**
 * Turns the parts of a multipart body into fields. Names are converted to snake case, because some
 * clients send them in camel case. Files stay Buffers.
 */
function fromMultipart(parts: Fields): Fields {
  const entries = Object.entries(parts).map(([name, value]) => [snakeCase(name), value] as const);
  const isFile = ([, value]: readonly [string, unknown]): boolean => Buffer.isBuffer(value);
  const texts = Object.fromEntries(entries.filter((entry) => !isFile(entry))) as Record<
    string,
    string
  >;
  return { ...qs.parse(texts, BRACKETS), ...Object.fromEntries(entries.filter(isFile)) };
}

/** Installs the parsers that turn a JSON, form or multipart body into a plain object of fields. */
export async function readBodies(server: FastifyInstance): Promise<void> {
  server.addHook('onRoute', (route) => {
    // A directory may send all members of a large group in one SCIM request.
    if (
      FILE_ROUTES.get(`${String(route.method)} ${route.url}`) === 'buffer' ||
      route.url.startsWith(SCIM_PREFIX)
    )
      route.bodyLimit = MAX_FILE_BYTES;
  });
  server.addHook('preParsing', (request, reply, payload, done) => {
    const fileBody = fileBodyOf(request);
    if (!fileBody && hasSmallJsonBody(request)) return readSmallBody(reply, parseJson, done);
    if (
      fileBody === 'stream' &&
      !/^multipart\/form-data/i.test(request.headers['content-type'] ?? '')
    )
      request.raw.headers['content-type'] = STREAMED;
    done(null, payload);
  });
  server.removeAllContentTypeParsers();
  server.addContentTypeParser(STREAMED, (_request, _payload, done) => done(null, {}));
  const parsers = {
    'application/json': parseJson,
    [SCIM_TYPE]: parseJson,
    'application/x-www-form-urlencoded': parseForm,
    '*': refuseUnknown,
  };
  for (const [type, parse] of Object.entries(parsers)) {
    server.addContentTypeParser<Buffer>(type, { parseAs: 'buffer' }, (request, body, done) => {
      const fileBody = fileBodyOf(request);
      if (fileBody)
        return done(null, fileBody === 'text' ? contentOrFile(body, parse) : { file: body });
      let fields: Fields;
      try {
        // An empty body is accepted, because some clients send a content type with every request.
        fields = body.length === 0 ? {} : parse(body);
      } catch (error) {
        return done(error as Error);
      }
      done(null, fields);
    });
  }

  await server.register(multipart, {
    limits: { files: 1, fileSize: MAX_FILE_BYTES, fields: 200, fieldSize: 64 * 1024 },
  });
  server.addHook('preValidation', (request, _reply, done) => {
    if (!request.isMultipart() || fileBodyOf(request) === 'stream') return done();
    readParts(request).then((parts) => {
      request.body = fromMultipart(parts);
      done();
    }, done);
  });
}

export function asPartsError(error: unknown): DomainError {
  if (error instanceof DomainError) return error;
  const { code, message, statusCode } = error as FastifyError;
  if (code === 'FST_REQ_FILE_TOO_LARGE')
    return new DomainError('too_large', 'The file is larger than 5 MB');
  return new DomainError(
    statusCode === 413 ? 'too_large' : 'malformed_request',
    `The multipart body cannot be read: ${message}`,
  );
}

async function readParts(request: FastifyRequest): Promise<Fields> {
  const parts = new Map<string, unknown[]>();
  try {
    for await (const part of request.parts()) {
      if (part.type === 'field' && part.valueTruncated)
        throw new DomainError('too_large', `${part.fieldname} is too long`);
      const value = part.type === 'file' ? await part.toBuffer() : part.value;
      parts.set(part.fieldname, [...(parts.get(part.fieldname) ?? []), value]);
    }
  } catch (error) {
    throw asPartsError(error);
  }
  return Object.fromEntries(
    [...parts].map(([name, values]) => [name, values.length > 1 ? values : values[0]]),
  );
}
