import { INSTANCE_ABILITIES } from '@canopy/policy';
import type { Random } from '../model/random';
import type { Operation } from '../support/openapi';
import { poolsOf } from './parameters';
import { pickByWeight, type Pools } from './pools';

/** The pools that name a person, or lead to one. */
const ABOUT_PEOPLE = ['users', 'usernames', 'addresses', 'links', 'domains', 'domain_names'];

const abilityOf = ({ spec }: Operation): string => spec['x-ability'];

/** How likely a route is to touch an account or someone's access, judged by its description alone. */
function interestIn(route: Operation) {
  const ability = abilityOf(route);
  if (route.method === 'GET') return 0.02;
  if (INSTANCE_ABILITIES[ability.split(' ')[0]] === 'administrator') return 0.3;
  if (ability === 'evaluate_access' || /approval_rule|merge_request/.test(ability)) return 0.1;
  if (/enterprise_user|own_account/.test(ability)) return route.method === 'DELETE' ? 4 : 6;
  const pools = poolsOf(route);
  if (pools.some((pool) => ABOUT_PEOPLE.includes(pool))) return route.method === 'DELETE' ? 1 : 3;
  // A route that names a second group or organization shares or moves something.
  return pools.filter((pool) => /^(groups|organizations)$/.test(pool)).length > 1 ? 1.5 : 0.25;
}

interface Description {
  route: Operation;
  interest: number;
  pools: string[];
}

/** Chooses routes and credentials, and learns which of them the product accepts in one world. */
export class Chooser {
  private readonly routes: Description[];
  private readonly records = new Map<string, { tried: number; accepted: number }>();
  private last: { route: Operation; accepted: boolean } | undefined;

  constructor(
    private readonly random: Random,
    routes: Operation[],
  ) {
    this.routes = routes.map((route) => ({
      route,
      interest: interestIn(route),
      pools: poolsOf(route),
    }));
  }

  /** Follows up on a new value, or on the last call, more often than it begins something else. */
  route({ newest }: Pools): Operation {
    const { random, last } = this;
    const users = this.routes.filter(({ pools }) => pools.includes(newest?.pool));
    if (users.length > 0 && random.chance(0.85)) return this.among(users);
    if (last && !last.accepted && random.chance(0.25)) return last.route;
    if (last?.accepted && random.chance(0.5))
      return this.among(
        this.routes.filter(({ route }) => abilityOf(route) === abilityOf(last.route)),
      );
    return this.among(this.routes);
  }

  credential<T extends { name: string; weight: number }>(route: Operation, credentials: T[]): T {
    return pickByWeight(
      this.random,
      credentials,
      ({ name, weight }) => weight * this.successOf(`${name} ${abilityOf(route)}`),
    );
  }

  record(route: Operation, credential: string, accepted: boolean) {
    this.last = { route, accepted };
    for (const key of [route.spec.operationId, `${credential} ${abilityOf(route)}`]) {
      const record = this.records.get(key) ?? { tried: 0, accepted: 0 };
      this.records.set(key, { tried: record.tried + 1, accepted: record.accepted + +accepted });
    }
  }

  private among(routes: Description[]) {
    return pickByWeight(
      this.random,
      routes,
      ({ route, interest }) => interest * this.successOf(route.spec.operationId),
    ).route;
  }

  /** It never reaches zero, since a call that was refused may be accepted after another. */
  private successOf(key: string) {
    const { tried = 0, accepted = 0 } = this.records.get(key) ?? {};
    return Math.max(0.2, (accepted + 2) / (tried + 2));
  }
}
