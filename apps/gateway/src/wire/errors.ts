import { DomainError, ERRORS, THROTTLE_WINDOW_SECONDS, type ErrorCode } from '@canopy/contracts';
import type { Logger } from '@canopy/runtime';
import { HttpException } from '@nestjs/common';
import type { FastifyError, FastifyReply } from 'fastify';

/** Not an error, but like one it ends a request before its route runs. */
export class MovedPermanently extends Error {
  constructor(readonly location: string) {
    super(`This resource has been moved permanently to ${location}`);
  }
}

/** GitLab's answer to a change of state that changes nothing. */
export class NotModified extends Error {}

/** A refusal whose body has more than its message. */
export class RefusalWithFields extends DomainError {
  constructor(
    code: ErrorCode,
    message: string,
    readonly fields: object,
  ) {
    super(code, message);
  }
}

/** GitLab puts these under `error`, and all others under `message`. */
const UNDER_ERROR: readonly ErrorCode[] = [
  'malformed_request',
  'invalid_parameter',
  'no_such_route',
  'unsupported_paging',
  'unsupported_media_type',
];

function bodyOf({ code, detail }: DomainError): object {
  if (code === 'invalid_token') return { error: code, error_description: detail };
  if (code === 'throttled') return { message: { error: detail } };
  if (code === 'insufficient_scope') {
    const description = 'The request requires higher privileges than provided by the access token.';
    return { error: code, error_description: description, scope: detail };
  }
  return UNDER_ERROR.includes(code) ? { error: detail } : { message: detail };
}

/** Null for a fault of Canopy's own. */
function asRefusal(error: unknown, bodyLimit: number): DomainError | null {
  if (error instanceof DomainError) return error;
  const status =
    error instanceof HttpException ? error.getStatus() : (error as FastifyError | null)?.statusCode;
  if (status === undefined || status >= 500) return null;

  if (status === 404) return new DomainError('no_such_route', '404 Not Found');
  if (status === 413)
    return new DomainError('too_large', `The body is larger than ${bodyLimit / 1024 / 1024} MB`);
  if (status === 414) return new DomainError('malformed_request', 'A part of the path is too long');
  return new DomainError(
    status === 415 ? 'unsupported_media_type' : 'malformed_request',
    (error as Error).message,
  );
}

export function sendError(reply: FastifyReply, error: unknown, logger: Logger): void {
  if (error instanceof MovedPermanently) {
    reply.code(301).header('location', error.location).type('text/plain').send(error.message);
    return;
  }
  if (error instanceof NotModified) {
    reply.code(304).send();
    return;
  }
  let refusal = asRefusal(error, reply.request.routeOptions.bodyLimit);
  if (!refusal) {
    logger.error({ err: error, requestId: reply.request.id }, 'request failed');
    refusal = new DomainError('internal', '500 Internal Server Error');
  }
  if (refusal.code === 'unavailable') reply.header('retry-after', 1);
  if (refusal.code === 'throttled' && !reply.hasHeader('retry-after'))
    reply.header('retry-after', THROTTLE_WINDOW_SECONDS);
  const body = { ...bodyOf(refusal), ...(refusal instanceof RefusalWithFields && refusal.fields) };
  reply.code(ERRORS[refusal.code][0]).header('x-error-code', refusal.code).send(body);
}

/** For calls on several people, in which one refusal does not stop the rest. Null means success. */
export function refusalOf(attempt: Promise<unknown>): Promise<string | null> {
  return attempt.then(
    () => null,
    (error: unknown) => {
      if (error instanceof DomainError && ERRORS[error.code][0] < 500) return error.message;
      throw error;
    },
  );
}
