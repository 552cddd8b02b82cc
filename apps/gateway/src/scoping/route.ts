import type { Bus } from '@canopy/bus';
import type { DomainError, ResourceRef, ResourceType, TokenScope } from '@canopy/contracts';
import type { AbilityOn, InstanceAbility } from '@canopy/policy';
import { applyDecorators, HttpCode, RequestMapping, RequestMethod } from '@nestjs/common';
import type { z } from 'zod';
import { FILE_ROUTES, type FileBody } from '../wire/bodies';
import type { LevelScope, RequestScope } from './scope';

type Method = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';

/** The ability that a route needs, for each type of resource that it can act on. */
export type Requirement = { readonly instance?: InstanceAbility } & {
  readonly [Type in ResourceType]?: AbilityOn<Type>;
};

export interface RouteOptions {
  readonly summary: string;
  readonly requires: Requirement;
  /** The body of a success. An array of one schema is a paged list. None means 204. */
  readonly returns?: z.ZodType | [z.ZodType];
  /** By default 201 for a POST, 200 for others, and 204 where there is no body. */
  readonly status?: number;
  /** Callers with no token are judged by the policy, instead of getting 401. */
  readonly anonymous?: true;
  /** For routes that need no identity, so that a browser with a session needs no CSRF token for them. */
  readonly ignoresCookie?: true;
  readonly takesFile?: FileBody;
  /** Token scopes that open the route, besides `api` and, for reads, `read_api`. */
  readonly scopes?: TokenScope[] | 'any';
  /** The ability is not needed when this path parameter names the caller. */
  readonly orSelf?: string;
  /** For a route whose path names no resource. By default it acts on the current organization. */
  readonly target?: (
    scope: RequestScope,
    bus: Bus,
  ) => ResourceRef | Promise<ResourceRef> | undefined;
  /** Replaces the 403 for a caller who can see the resource but lacks the ability. */
  readonly refusal?: (scope: LevelScope) => DomainError;
  /** Replaces the 404 for a resource that is missing or hidden. */
  readonly absence?: (scope: RequestScope) => DomainError;
  /**
   * The guard checks only that the resource can be seen, because GitLab answers with some other
   * error first. The service checks the ability in its transaction, as it does for every write.
   */
  readonly authorizedByService?: true;
}

export interface RouteDeclaration extends RouteOptions {
  readonly method: Method;
  readonly status: number;
  /** Each full path, with the type of resource that its `:id` names, if it does. */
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
 * Declares a route, for Nest, for the guard and for OpenAPI alike. A path with no leading slash is
 * under `/api/v4`. `:node` stands for each of `organizations/:id`, `groups/:id` and `projects/:id`
 * that `requires` names an ability for.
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
