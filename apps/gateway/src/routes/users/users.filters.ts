import { AccountState } from '@canopy/contracts';
import type { RequestScope } from '../../scoping/scope';
import { onlyIf } from '../../wire/fields';
import { invalidParameter } from '../../wire/parameters';
import type { ListUsersParams } from './users.params';

function excludesGhost(params: ListUsersParams): boolean {
  return !!(params.humans || params.exclude_internal || params.active);
}

function matchesNobody(params: ListUsersParams): boolean {
  return !!(
    params.auditors ||
    (params.external && params.exclude_external) ||
    (params.exclude_humans && excludesGhost(params))
  );
}

/** Returns the states that pass every filter, or undefined if all of them do. */
function statesOf(params: ListUsersParams): AccountState[] | undefined {
  if (matchesNobody(params)) return [];
  const states = AccountState.options.filter(
    (state) =>
      (!params.active || state === 'active') &&
      (!params.blocked || state === 'blocked') &&
      (!params.exclude_active || state !== 'active'),
  );
  return onlyIf(states.length < AccountState.options.length, states);
}

/** Returns the filters of `GET /users` that apply alike to accounts and to an organization's Users. */
export function commonFilter(params: ListUsersParams): {
  states?: AccountState[];
  external?: boolean;
  publicEmail?: string;
} {
  return {
    states: statesOf(params),
    external: onlyIf(params.external, true) ?? onlyIf(params.exclude_external, false),
    publicEmail: params.public_email?.trim() || undefined,
  };
}

/** Returns the filters of `GET /users` that apply alike to every caller's list of accounts. */
export function accountFilter(params: ListUsersParams): ReturnType<typeof commonFilter> & {
  username?: string;
  ghost?: boolean;
  twoFactor?: boolean;
  createdAfter?: string;
  createdBefore?: string;
} {
  return {
    ...commonFilter(params),
    username: params.username || undefined,
    ghost: onlyIf(params.exclude_humans, true) ?? onlyIf(excludesGhost(params), false),
    twoFactor: params.two_factor && params.two_factor === 'enabled',
    createdAfter: params.created_after,
    createdBefore: params.created_before,
  };
}

export function filtersByCreation(params: ListUsersParams): boolean {
  return params.created_after !== undefined || params.created_before !== undefined;
}

/**
 * Refuses the filters on what a caller who is not an administrator cannot read, because such a
 * filter would let the caller test a guess.
 */
export function assertMayFilter({ caller }: RequestScope, params: ListUsersParams): void {
  for (const name of ['admins', 'two_factor'] as const)
    if (params[name]) throw invalidParameter(`${name} is a filter for administrators only`);
  for (const name of ['created_after', 'created_before'] as const) {
    if (!caller && params[name])
      throw invalidParameter(`${name} is a filter for callers who are signed in`);
  }
}
