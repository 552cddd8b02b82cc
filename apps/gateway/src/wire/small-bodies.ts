import type { FastifyReply, FastifyRequest } from 'fastify';

/*
 * This file is a fast path for small JSON bodies, such as the question of a decision.
 *
 * Fastify's content-type parser calls `AsyncResource.prototype.bind` for every body. Before version
 * 25, Node builds two deprecated accessors in each such call, which takes about a tenth of the
 * gateway's processor time for one decision. The fast path reads the body before that parser would.
 *
 * The fast path relies on two behaviours of Fastify. It skips its parser for a request that has no
 * content type and a length of 0, and it then leaves `request.body` as it is. The unit test
 * beside this file checks both. This file can be deleted once Canopy requires Node 25.
 */

/**
 * The fast path reads JSON bodies of up to this size. The size is far below every route's body
 * limit, so the fast path never has to enforce a limit.
 */
export const MAX_SMALL_BODY_BYTES = 64 * 1024;

const PLAIN_JSON = /^application\/json(; ?charset=utf-8)?$/i;

/**
 * Returns true if the fast path can read the request's body. Node's HTTP parser never delivers more
 * bytes than `content-length` declares, so that header can be trusted.
 */
export function hasSmallJsonBody({ method, headers }: FastifyRequest): boolean {
  const length = Number(headers['content-length']);
  return (
    method === 'POST' &&
    length > 0 &&
    length <= MAX_SMALL_BODY_BYTES &&
    PLAIN_JSON.test(headers['content-type'] ?? '')
  );
}

/**
 * Reads and parses the body into `request.body`, from a `preParsing` hook. Later code sees the
 * request without its `content-type` header, and with a `content-length` of 0.
 */
export function readSmallBody(
  reply: FastifyReply,
  parse: (body: Buffer) => unknown,
  done: (error: Error | null) => void,
): void {
  const { request } = reply;
  const { raw } = request;
  const chunks: Buffer[] = [];
  raw.on('data', onData).on('end', onEnd).on('error', onEnd);

  function onData(chunk: Buffer): void {
    chunks.push(chunk);
  }

  function onEnd(streamError?: Error): void {
    raw.off('data', onData).off('end', onEnd).off('error', onEnd);
    // A body that breaks off is the client's fault, so it must not be logged as a failure of ours.
    if (streamError) return refuse(Object.assign(streamError, { statusCode: 400 }));
    try {
      request.body = parse(Buffer.concat(chunks));
    } catch (error) {
      return refuse(error as Error);
    }
    raw.headers['content-type'] = undefined;
    raw.headers['content-length'] = '0';
    done(null);
  }

  /** Refuses the body and closes the connection, as Fastify's parser does for a bad body. */
  function refuse(error: Error): void {
    reply.header('connection', 'close');
    done(error);
  }
}
