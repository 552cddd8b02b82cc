import { DomainError, type TokenScope } from '@canopy/contracts';
import type { RouteDeclaration } from '../scoping/route';

/**
 * Returns the token scopes of which a token needs one to call the route, or null if the route
 * accepts any token scope.
 */
export function scopesFor({ method, scopes = [] }: RouteDeclaration): TokenScope[] | null {
  if (scopes === 'any') return null;
  return [...scopes, 'api', ...(method === 'GET' ? (['read_api'] as const) : [])];
}

export function assertScoped(tokenScopes: TokenScope[], route: RouteDeclaration): void {
  const accepted = scopesFor(route);
  // The token scope `authorize` works only on routes that name it, such as the decision routes. It
  // does not count on routes that accept any scope, so such a token cannot even read itself.
  if (tokenScopes.some((scope) => accepted?.includes(scope) ?? scope !== 'authorize')) return;
  throw new DomainError('insufficient_scope', (accepted ?? ['api']).join(' '));
}
