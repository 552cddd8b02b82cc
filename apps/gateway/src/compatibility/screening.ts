import { z } from 'zod';
import { isFields, type Fields } from '../wire/bodies';
import { coerce } from '../wire/coerce';
import { invalidParameter, MAX_PROBLEMS } from '../wire/parameters';
import type { ParameterTable, RefusedParameters } from './parameter-table';
import { PARAMETER_TABLES } from './tables';

const TABLES_BY_ROUTE = new Map<string, ParameterTable[]>();
for (const table of PARAMETER_TABLES) {
  for (const route of table.routes) {
    const key = route.replace(' ', ' /api/v4/');
    TABLES_BY_ROUTE.set(key, [...(TABLES_BY_ROUTE.get(key) ?? []), table]);
  }
}

/** The authenticator reads these parameters on every route, so no route declares them. */
const CREDENTIALS = ['private_token', 'access_token', 'sudo'];

const Switch = z.boolean();

function isBlank(value: unknown): boolean {
  if (Array.isArray(value)) return value.every(isBlank);
  if (isFields(value)) return Object.keys(value).length === 0;
  return value === undefined || value === null || value === '';
}

function asksForNothing(value: unknown, { unless }: RefusedParameters): boolean {
  if (isBlank(value)) return true;
  if (unless === false) return coerce(Switch, value) === false;
  return unless !== undefined && (value === unless || value === String(unless));
}

function unsupported(name: string, because: string): string {
  return `${name.slice(0, 100)} is not supported, because ${because}`;
}

function problemsOf(table: ParameterTable, fields: Fields, declared: () => string[]): string[] {
  const problems = (table.refused ?? []).flatMap((refusal) =>
    refusal.names
      .filter((name) => !asksForNothing(fields[name], refusal))
      .map((name) => unsupported(name, refusal.because)),
  );
  const because = table.othersRefusedBecause;
  if (!because) return problems;

  const known = new Set([...declared(), ...CREDENTIALS]);
  const others = Object.keys(fields).filter((name) => !known.has(name) && !isBlank(fields[name]));
  return [...problems, ...others.map((name) => unsupported(name, because))];
}

/**
 * Throws if a request uses a GitLab parameter that Canopy refuses, and otherwise returns the names
 * of the GitLab parameters in the request that Canopy ignores. `route` is a method and a full path,
 * and `declared` returns the names of the parameters that the route declares.
 */
export function screenParameters(
  route: string,
  fields: Fields,
  declared: () => string[],
): string[] {
  const tables = TABLES_BY_ROUTE.get(route) ?? [];
  const problems = tables.flatMap((table) => problemsOf(table, fields, declared));
  if (problems.length > 0) throw invalidParameter(problems.slice(0, MAX_PROBLEMS).join('; '));
  return tables
    .flatMap(({ ignored = [] }) => ignored.flatMap(({ names }) => names))
    .filter((name) => !isBlank(fields[name]));
}

/** Returns whether a request has a parameter that a table lists, but that no route declares. */
export function hasUndeclaredParameter(
  { refused = [], ignored = [] }: ParameterTable,
  fields: Fields,
): boolean {
  return [...refused, ...ignored].some(({ names }) => names.some((name) => name in fields));
}
