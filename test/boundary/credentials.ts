import type { Client, Json } from '../support/client';
import type { Person } from '../support/installation';
import type { Operation } from '../support/openapi';
import { KNOWN_PASSWORD, type World } from './world';

/**
 * One way of calling the product. To add a kind, write a function here and list it in the
 * `credentials` of `other-organization.ts` or `removal.ts`.
 */
export interface Credential {
  name: string;
  weight: number;
  /** Called before the first sequence, and before the next one once the credential has been refused with 401. */
  obtain: () => Promise<Client>;
  /** Keeps a caller who is entitled to more to the routes that grant nothing by themselves. */
  onlyFor?: (route: Operation) => boolean;
}

export function noCredential(world: World): Credential {
  return { name: 'a visitor', weight: 0.7, obtain: async () => world.anonymous };
}

export function ownToken(world: World, who: string, person: Person, weight = 1): Credential {
  return { name: `${who}'s token`, weight, obtain: () => world.tokenFor(person) };
}

export function session(world: World, who: string, person: Person, weight = 1): Credential {
  return { name: `${who}'s session`, weight, obtain: () => world.signIn(person, KNOWN_PASSWORD) };
}

export function boundToken(
  world: World,
  who: string,
  person: Person,
  organization: Json,
  weight = 1,
): Credential {
  const terms = { organization_id: String(organization.id) };
  return { name: `${who}'s bound token`, weight, obtain: () => world.tokenFor(person, terms) };
}

export function boundImpersonationToken(
  world: World,
  who: string,
  person: Person,
  organization: Json,
  weight = 1,
): Credential {
  const terms = { organization_id: String(organization.id) };
  return {
    name: `${who}'s bound impersonation token`,
    weight,
    obtain: () => world.tokenFor(person, terms, 'impersonation_tokens'),
  };
}
