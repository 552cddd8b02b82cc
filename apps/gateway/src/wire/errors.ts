import { DomainError, ERRORS, THROTTLE_WINDOW_SECONDS, type ErrorCode } from '@canopy/contracts';
import type { Logger } from '@canopy/runtime';
import { HttpException } from '@nestjs/common';
import type { FastifyError, FastifyReply } from 'fastify';
import { SCIM_PREFIX, sendScimError, sendSignInError, SSO_PREFIX } from './protocols';
import { discardUnreadBody } from './unread-bodies';

/** The guard throws this exception to end a request with a 301 redirect before its route runs. */
export class MovedPermanently extends Error {
  constructor(readonly location: string) {
    super(`This resource has been moved permanently to ${location}`);
  }
}

/**
 * A route throws this exception to return 304, as GitLab does if a state is already as requested.
 */
export class NotModified extends Error {}

/** An API error whose response body has other fields besides the message. */
export class RefusalWithFields extends DomainError {
  constructor(
    code: ErrorCode,
    message: string,
    readonly fields: object,
    /** The status, if it is not the code's usual one. */
    readonly status: number = ERRORS[code][0],
  ) {
    super(code, message);
  }
}

/**
 * GitLab returns the text of these errors in the field `error`, and that of others in `message`.
 */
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

/**
 * Converts an error to the API error that the client gets. Returns null if the error is an
 * unexpected failure of Canopy itself.
 */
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
  discardUnreadBody(reply.request.raw);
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
  const status = refusal instanceof RefusalWithFields ? refusal.status : ERRORS[refusal.code][0];
  if (status === 401) {
    const reason = refusal.code === 'invalid_token' ? ', error="invalid_token"' : '';
    reply.header('www-authenticate', `Bearer realm="Canopy"${reason}`);
  }
  if (refusal.code === 'unavailable') reply.header('retry-after', 1);
  if (refusal.code === 'throttled' && !reply.hasHeader('retry-after'))
    reply.header('retry-after', THROTTLE_WINDOW_SECONDS);
  reply.header('x-error-code', refusal.code);
  if (reply.request.url.startsWith(SCIM_PREFIX)) return sendScimError(reply, refusal);
  if (reply.request.url.startsWith(SSO_PREFIX)) return sendSignInError(reply, refusal);
  const body = { ...bodyOf(refusal), ...(refusal instanceof RefusalWithFields && refusal.fields) };
  reply.code(status).send(body);
}

/**
 * Returns null if the attempt succeeds, or the error message if it is refused with a 4xx status.
 * Routes that act on several people use this function, so that one refusal does not stop the rest.
 */
export function refusalOf(attempt: Promise<unknown>): Promise<string | null> {
  return attempt.then(
    () => null,
    (error: unknown) => {
      if (error instanceof DomainError && ERRORS[error.code][0] < 500) return error.message;
      throw error;
    },
  );
}
