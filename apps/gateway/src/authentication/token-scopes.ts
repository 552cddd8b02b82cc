import { DomainError, type TokenScope } from '@canopy/contracts';
import type { RouteDeclaration } from '../scoping/route';

/** The scopes of which a token needs one, or null if any will do. */
export function scopesFor({ method, scopes = [] }: RouteDeclaration): TokenScope[] | null {
  if (scopes === 'any') return null;
  return [...scopes, 'api', ...(method === 'GET' ? (['read_api'] as const) : [])];
}

export function assertScoped(tokenScopes: TokenScope[], route: RouteDeclaration): void {
  const accepted = scopesFor(route);
  // `authorize` opens the decision routes and nothing else, not even its own token.
  if (tokenScopes.some((scope) => accepted?.includes(scope) ?? scope !== 'authorize')) return;
  throw new DomainError('insufficient_scope', (accepted ?? ['api']).join(' '));
}
