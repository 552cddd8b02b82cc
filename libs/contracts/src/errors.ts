import { z } from 'zod';

/** Every way in which Canopy refuses a call. Clients read the code from `X-Error-Code`. */
export const ERRORS = {
  malformed_request: [400, 'The request could not be read'],
  invalid_parameter: [400, 'A parameter is missing, or has the wrong type or value'],
  invalid: [400, 'A value breaks a rule'],
  path_taken: [400, 'The path is in use'],
  refused: [400, 'The operation makes no sense in the current state'],
  last_organization_owner: [400, 'The organization would be left without an Owner'],
  seat_cap_reached: [400, 'The organization has no seat free for another billable member'],
  unauthenticated: [401, 'No token was sent, or an unknown one'],
  invalid_token: [401, 'The token was revoked or has expired'],
  forbidden: [403, 'The caller can see the resource but may not do this'],
  insufficient_scope: [403, 'The token lacks the scope for this route'],
  account_inactive: [403, 'The account is blocked, banned or deactivated'],
  organization_required: [403, 'The account must create an organization before anything else'],
  sso_required: [403, 'The organization requires a sign-in through its identity provider'],
  sso_refused: [403, 'A sign-in through an identity provider failed'],
  two_factor_required: [
    403,
    'The organization requires two-factor authentication. From `POST /session` the status is 401, and `otp` is needed',
  ],
  csrf: [403, 'A request with a session cookie lacks its X-CSRF-Token, or came from another site'],
  not_admitted: [403, "A ban, or the organization's settings, keep the person out"],
  last_group_owner: [403, 'The group would be left without an Owner'],
  setting_locked: [403, 'A higher level has locked the setting'],
  not_found: [404, 'The resource does not exist, or the caller cannot see it'],
  no_such_route: [404, 'Canopy has no such route'],
  moved: [405, 'A write was sent to an old path'],
  membership_locked: [405, 'Members cannot be added to projects here'],
  unsupported_paging: [405, 'The list cannot be paged this way'],
  too_slow: [408, 'The request took over a minute to arrive'],
  conflict: [409, 'It exists already, or a concurrent change is in the way'],
  transfer_blocked: [409, 'The groups cannot change organization. The body lists the blockers'],
  sole_owner: [409, 'The account is the only Owner of a group or organization'],
  precondition_failed: [412, 'The resource changed after If-Unmodified-Since'],
  too_large: [413, 'The request, or the answer to it, is over a size limit'],
  unsupported_media_type: [415, 'The body is of a type that the route does not read'],
  unprocessable: [422, 'The operation was understood and declined'],
  throttled: [429, 'There were too many attempts; retry after Retry-After seconds'],
  headers_too_large: [431, 'The URL and the headers together are over their size limit'],
  internal: [500, 'A fault in Canopy; its log has the cause under the request id'],
  unavailable: [503, 'A service is down or slow; retry after Retry-After seconds'],
} as const satisfies Record<string, readonly [status: number, meaning: string]>;

export type ErrorCode = keyof typeof ERRORS;

/** An error's message: either one sentence, or a list of problems for each field. */
export const ErrorDetail = z.union([z.string(), z.record(z.string(), z.array(z.string()))]);
export type ErrorDetail = z.infer<typeof ErrorDetail>;

/** An expected refusal. It is sent over the bus unchanged, and never opens a circuit breaker. */
export class DomainError extends Error {
  constructor(
    readonly code: ErrorCode,
    readonly detail: ErrorDetail,
  ) {
    super(typeof detail === 'string' ? detail : inWords(detail));
    this.name = 'DomainError';
  }
}

/**
 * The error for work that the database refused because of a move or a transfer. Nothing was
 * written.
 */
export class Fenced extends DomainError {
  /** `elsewhere` is the cell that has the organization, if this one does not. */
  constructor(
    reason: string,
    readonly elsewhere?: string,
  ) {
    super('unavailable', `503 Service Unavailable - ${reason}`);
  }
}

/**
 * Ignores a `Fenced` error and rethrows any other. Loops over many organizations use this, so that
 * an organization that is being moved does not stop the others from being processed.
 */
export function ignoreFenced(error: unknown): void {
  if (!(error instanceof Fenced)) throw error;
}

function inWords(fields: Record<string, string[]>): string {
  return Object.entries(fields)
    .flatMap(([field, problems]) => problems.map((problem) => `${field} ${problem}`))
    .join(', ');
}

export function hasCode(error: unknown, ...codes: ErrorCode[]): error is DomainError {
  return error instanceof DomainError && codes.includes(error.code);
}

export function notFound(what?: string): DomainError {
  return new DomainError('not_found', what ? `404 ${what} Not Found` : '404 Not found');
}

export function forbidden(reason?: string): DomainError {
  return new DomainError('forbidden', reason ? `403 Forbidden - ${reason}` : '403 Forbidden');
}

export function boundTokenRefused(): DomainError {
  return forbidden('A token that is bound to one organization cannot change anything outside it');
}

export function notAdmitted(reason: string): DomainError {
  return new DomainError('not_admitted', `403 Forbidden - ${reason}`);
}

export const BANNED = 'The user is banned from this organization';
export const DEACTIVATED =
  "The organization's directory has deactivated this person. Reactivate them there, or have an Owner add them as a User";

export function unauthenticated(): DomainError {
  return new DomainError('unauthenticated', '401 Unauthorized');
}

export function invalid(field: string, problem: string): DomainError {
  return new DomainError('invalid', { [field]: [problem] });
}

export function pathTaken(): DomainError {
  return new DomainError('path_taken', { path: ['has already been taken'] });
}

export function refused(reason: string): DomainError {
  return new DomainError('refused', reason);
}

export function unavailable(reason: string): DomainError {
  return new DomainError('unavailable', `503 Service Unavailable - ${reason}`);
}

/** Throws an `invalid` error that lists each field's problem, if any field has one. */
export function assertValid(problems: Record<string, string | null | undefined | false>): void {
  const found = Object.entries(problems).flatMap(([field, problem]) =>
    problem ? [[field, [problem]] as [string, string[]]] : [],
  );
  if (found.length > 0) throw new DomainError('invalid', Object.fromEntries(found));
}
