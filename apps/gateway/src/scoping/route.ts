import type { Bus } from '@canopy/bus';
import type { DomainError, ResourceRef, ResourceType, TokenScope } from '@canopy/contracts';
import type { AbilityOn, InstanceAbility } from '@canopy/policy';
import { applyDecorators, HttpCode, RequestMapping, RequestMethod } from '@nestjs/common';
import type { z } from 'zod';
import { FILE_ROUTES, type FileBody } from '../wire/bodies';
import type { LevelScope, RequestScope } from './scope';

type Method = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';

/** Names the ability that a route needs, for each type of resource that the route can act on. */
export type Requirement = { readonly instance?: InstanceAbility } & {
  readonly [Type in ResourceType]?: AbilityOn<Type>;
};

export interface RouteOptions {
  readonly summary: string;
  readonly requires: Requirement;
  /**
   * The schema of a successful response's body. An array of one schema declares a paged list. A
   * route without this option returns 204.
   */
  readonly returns?: z.ZodType | [z.ZodType];
  /**
   * The status of a success. The default is 204 with no body, 201 for a POST, and otherwise 200.
   */
  readonly status?: number;
  /** Lets the policy decide about callers who are not signed in, instead of returning 401. */
  readonly anonymous?: true;
  /**
   * Ignores the session cookie. A route that does not need to know the caller sets this option, so
   * that a signed-in browser can call the route without a CSRF token.
   */
  readonly ignoresCookie?: true;
  /** Skips authentication altogether, for a route whose own protocol says who is calling. */
  readonly ignoresCredentials?: true;
  /**
   * Admits a caller who does not meet the organization's sign-in requirements. With `orSelf`, only
   * a caller who names themselves is admitted so.
   */
  readonly despiteRequirements?: true;
  readonly takesFile?: FileBody;
  /** The token scopes that may call the route, in addition to `api` and, for a GET, `read_api`. */
  readonly scopes?: TokenScope[] | 'any';
  /** The name of a path parameter. If it names the caller, the route's ability is not needed. */
  readonly orSelf?: string;
  /**
   * Finds the resource to authorize against, for a route whose path does not name one. By default
   * such a route acts on the current organization.
   */
  readonly target?: (
    scope: RequestScope,
    bus: Bus,
  ) => ResourceRef | Promise<ResourceRef> | undefined;
  /**
   * Returns the error to send instead of 403 if the caller sees the resource but lacks the ability.
   */
  readonly refusal?: (scope: LevelScope) => DomainError;
  /** Returns the error to send instead of the usual 404 if the resource is missing or hidden. */
  readonly absence?: (scope: RequestScope) => DomainError;
  /**
   * Makes the guard check only that the caller can see the resource, for routes on which GitLab
   * reports some other error before a missing ability. The service still checks the ability in its
   * transaction, as it does for every write.
   */
  readonly authorizedByService?: true;
}

export interface RouteDeclaration extends RouteOptions {
  readonly method: Method;
  readonly status: number;
  /** Maps each full path of the route to the type of resource that its `:id` names, or to null. */
  readonly paths: ReadonlyMap<string, ResourceRef['type'] | null>;
}

const COLLECTIONS = {
  organization: 'organizations',
  group: 'groups',
  project: 'projects',
  namespace: 'namespaces',
} as const;
const NODE_TYPES = ['organization', 'group', 'project'] as const;

const declarations = new WeakMap<object, RouteDeclaration>();

export function declarationOf(handler: object): RouteDeclaration | undefined {
  return declarations.get(handler);
}

function expand(path: string, requires: Requirement): RouteDeclaration['paths'] {
  const variants = path.startsWith(':node')
    ? NODE_TYPES.filter((type) => requires[type]).map((type) =>
        path.replace(':node', `${COLLECTIONS[type]}/:id`),
      )
    : [path];
  const types = Object.keys(COLLECTIONS) as ResourceRef['type'][];
  return new Map(
    variants.map((variant) => [
      variant.startsWith('/') ? variant : `/api/v4/${variant}`,
      types.find((type) => variant.startsWith(`${COLLECTIONS[type]}/:id`)) ?? null,
    ]),
  );
}

/**
 * Declares a route once for Nest, the guard and the OpenAPI document. A path with no leading slash
 * is under `/api/v4`. `:node` expands to each of `organizations/:id`, `groups/:id` and
 * `projects/:id` for which `requires` names an ability.
 */
export function Route(route: `${Method} ${string}`, options: RouteOptions): MethodDecorator {
  const [method, path] = route.split(' ') as [Method, string];
  if (Object.keys(options.requires).length === 0) throw new Error(`${route} declares no ability`);
  const status = options.status ?? (!options.returns ? 204 : method === 'POST' ? 201 : 200);
  const paths = expand(path, options.requires);

  if (options.takesFile)
    for (const each of paths.keys()) FILE_ROUTES.set(`${method} ${each}`, options.takesFile);

  return applyDecorators(
    RequestMapping({ method: RequestMethod[method], path: [...paths.keys()] }),
    HttpCode(status),
    (_target: object, _key?: string | symbol, descriptor?: PropertyDescriptor) => {
      declarations.set(descriptor?.value as object, { ...options, method, status, paths });
    },
  );
}
