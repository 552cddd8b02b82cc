/*
 * This folder lists the parameters that GitLab documents for the routes that Canopy serves, and
 * says what Canopy does with each one. The guard enforces the tables, the page on GitLab
 * compatibility is generated from them, and a test compares them with the OpenAPI document.
 */

export interface ParameterGroup {
  readonly names: readonly string[];
  /** The reason, as a clause that can follow the word "because". */
  readonly because: string;
}

export interface RefusedParameters extends ParameterGroup {
  /** The value that asks for nothing, and is therefore accepted. A blank value always is. */
  readonly unless?: false | 0 | string;
}

export interface ParameterTable {
  /** Each route is a method and a path below `/api/v4`, such as `GET groups/:id/projects`. */
  readonly routes: readonly string[];
  /** The routes declare these parameters, and act on them or store them. */
  readonly honoured?: readonly string[];
  /** Dropping one of these parameters would mislead the caller, so the answer is 400. */
  readonly refused?: readonly RefusedParameters[];
  /** These parameters are harmless to ignore. A filter or a limit on access never belongs here. */
  readonly ignored?: readonly ParameterGroup[];
  /** Refuses every parameter that the route does not declare, for the reason given. */
  readonly othersRefusedBecause?: string;
}

/** Splits a list of names at white space, which keeps the long lists of the tables readable. */
export function names(list: string): string[] {
  return list.trim().split(/\s+/);
}

/** Returns the route of a group and the same route of a project. */
export function ofGroupAndProject(method: string, path: string): string[] {
  return [`${method} groups/:id/${path}`, `${method} projects/:id/${path}`];
}
