import { Bus } from '@canopy/bus';
import {
  type Authentication,
  boundTokenRefused,
  type Credential,
  DomainError,
  forbidden,
  hasCode,
  INSTANCE,
  keyFrom,
  type Named,
  type ResourceRef,
  unauthenticated,
} from '@canopy/contracts';
import { can, canOnInstance, canSee, INSTANCE_ABILITIES, resourceTypeOf } from '@canopy/policy';
import { Injectable, type CanActivate, type ExecutionContext } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Authenticator } from '../authentication/authenticator';
import { assertScoped } from '../authentication/token-scopes';
import { screenParameters } from '../compatibility/screening';
import { GatewayConfiguration } from '../configuration/configuration';
import { assertComplete, currentOrganization, Locator, missing, scopeAt } from '../scoping/locator';
import { declarationOf, type RouteDeclaration } from '../scoping/route';
import { isNamedBy, type LevelScope, type RequestScope } from '../scoping/scope';
import type { Fields } from '../wire/bodies';
import { MovedPermanently } from '../wire/errors';
import { gatherFields, parametersOf } from '../wire/parameters';
import { Limits } from './limits';

/**
 * The guard runs before every route. It authenticates the caller, applies the rate limits, finds
 * the resource, and checks that the caller has the ability that the route declares. It then
 * refuses the parameters of GitLab that Canopy can neither honour nor safely ignore.
 */
@Injectable()
export class Guard implements CanActivate {
  constructor(
    private readonly authenticator: Authenticator,
    private readonly locator: Locator,
    private readonly configuration: GatewayConfiguration,
    private readonly bus: Bus,
    private readonly limits: Limits,
  ) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    const route = declarationOf(context.getHandler());
    if (!route) throw forbidden('This route declares no ability');
    const reply = context.switchToHttp().getResponse<FastifyReply>();
    const { request } = reply;
    this.limits.admit(reply);

    let scope = await this.authenticate(reply, route);
    request.scope = scope;
    const { instance, organization, group, project } = route.requires;
    if (instance && !canOnInstance(scope.caller, instance))
      throw INSTANCE_ABILITIES[instance] === 'unbound' ? boundTokenRefused() : forbidden();

    const header = request.headers['x-gitlab-organization-id'];
    if (typeof header === 'string' && header !== '') {
      const { organizationId } = await this.locator.enter(scope, {
        type: 'organization',
        key: keyFrom(header),
      });
      scope = { ...scope, confinedTo: organizationId };
    }
    request.scope =
      (organization ?? group ?? project) ? await this.authorize(request, route, scope) : scope;

    const ignored = screenParameters(
      `${route.method} ${request.routeOptions.url}`,
      scope.fields,
      () => declaredParameters(context),
    );
    if (ignored.length > 0) reply.header('x-ignored-parameters', ignored.join(', '));
    return true;
  }

  private async authenticate(reply: FastifyReply, route: RouteDeclaration): Promise<RequestScope> {
    const { request } = reply;
    const fields = gatherFields(request);
    const caller = await this.authenticator
      .identify(request, fields, route)
      .catch((error: unknown) => {
        // A failed authentication counts against the rate limit of the caller's IP address, unless
        // the cause is an outage, which is not the caller's fault.
        if (!hasCode(error, 'unavailable')) this.limits.charge(reply, null, route);
        throw error;
      });
    this.limits.charge(reply, caller, route);
    if (caller) assertScoped(caller.token.scopes, route);
    else if (!route.anonymous) throw unauthenticated();

    return {
      requestId: request.id,
      actor: caller?.actor ?? null,
      impersonator: caller?.impersonator ?? null,
      credential: caller ? credentialOf(caller) : undefined,
      ip: request.ip,
      traceparent: request.span?.traceparent,
      cell: null,
      organizationId: INSTANCE,
      deadline: Infinity,
      receipt: { deferred: false },
      caller,
      confinedTo: caller?.token.organizationId ?? null,
      despiteRequirements:
        !!route.despiteRequirements &&
        (!route.orSelf || namesCaller(route, caller?.actor ?? null, fields)),
      fields,
      headers: request.headers,
      baseUrl: this.configuration.baseUrl,
      hostname: this.configuration.hostname,
    };
  }

  private async authorize(
    request: FastifyRequest,
    route: RouteDeclaration,
    scope: RequestScope,
  ): Promise<LevelScope> {
    const { actor, fields } = scope;
    if (scope.caller?.needsOrganization && route.method !== 'GET') {
      throw new DomainError(
        'organization_required',
        '403 Forbidden - Create an organization first',
      );
    }
    const type = route.paths.get(request.routeOptions.url ?? '');
    const resource: ResourceRef = type
      ? { type, key: keyFrom(String(fields['id'])) }
      : ((await route.target?.(scope, this.bus)) ?? currentOrganization(scope));

    const lookup = await this.locator.lookUp(scope, actor?.id ?? null, resource);
    const { found } = lookup;
    const ability = found && route.requires[resourceTypeOf(found.facts)];
    const allowed = !!ability && can(actor, ability, found.facts);
    if (!ability || !(allowed || canSee(actor, found.facts))) {
      await assertComplete(lookup);
      throw route.absence?.(scope) ?? missing(resource);
    }

    const here = scopeAt(scope, found);
    if (found.facts.redirected) throw redirection(request, here);
    if (!allowed && !namesCaller(route, actor, fields) && !route.authorizedByService)
      throw route.refusal?.(here) ?? forbidden();
    return route.method === 'GET' ? Object.assign(here, { guardFacts: found.facts }) : here;
  }
}

function namesCaller({ orSelf }: RouteDeclaration, actor: Named | null, fields: Fields): boolean {
  return !!orSelf && isNamedBy(actor, keyFrom(String(fields[orSelf])));
}

function declaredParameters(context: ExecutionContext): string[] {
  const schema = parametersOf(context.getClass().prototype as object, context.getHandler().name);
  return Object.keys(schema?.shape ?? {});
}

function credentialOf({
  token: { organizationId, impersonation, connectionId },
}: Authentication): Credential | undefined {
  return organizationId !== null || impersonation
    ? { organizationId, impersonation, connectionId }
    : undefined;
}

/**
 * Returns the response to a request that uses the old path of a group or project. A read is
 * redirected to the URL with the id, which never changes. A write is refused, so that a client does
 * not change a resource that it may not have meant.
 */
function redirection(
  { method, url }: FastifyRequest,
  { baseUrl, nodeId, facts }: LevelScope,
): Error {
  if (method === 'GET' || method === 'HEAD') {
    return new MovedPermanently(baseUrl + url.replace(/^(\/api\/v4\/\w+\/)[^/?]+/, `$1${nodeId}`));
  }
  return new DomainError(
    'moved',
    `Non GET methods are not allowed for moved ${resourceTypeOf(facts)}s`,
  );
}
