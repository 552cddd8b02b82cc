import { INSTANCE_ABILITIES } from '@canopy/policy';
import type { Random } from '../decisions/model/random';
import type { Operation } from '../support/openapi';
import { isAssertion, isScim } from './directory';
import { poolsOf } from './parameters';
import { pickByWeight, type Pools } from './pools';

/** The pools that name a person, or lead to one. */
const ABOUT_PEOPLE = ['users', 'usernames', 'addresses', 'links', 'domains', 'domain_names'];

const abilityOf = ({ spec }: Operation): string => spec['x-ability'];

/** The first part of a path, such as `groups`. A credential that one route of a family accepts suits most. */
const familyOf = ({ path }: Operation) => path.split('/')[3];

/** How likely a route is to touch an account or someone's access, judged by its description alone. */
function interestIn(route: Operation) {
  const ability = abilityOf(route);
  if (route.method === 'GET') return 0.01;
  if (isAssertion(route)) return 10;
  if (isScim(route)) return route.path.includes('/Users') && route.method !== 'DELETE' ? 5 : 1;
  if (INSTANCE_ABILITIES[ability.split(' ')[0]] === 'administrator') return 0.15;
  if (ability === 'evaluate_access' || /approval_rule|merge_request/.test(ability)) return 0.1;
  if (ability === 'admin_enterprise_user') return route.method === 'DELETE' ? 1 : 12;
  if (ability === 'admin_own_account')
    return /\/self|two_factor|passkey|sso_/.test(route.path) ? 0.5 : 2.5;
  const pools = poolsOf(route);
  if (pools.some((pool) => ABOUT_PEOPLE.includes(pool))) return route.method === 'DELETE' ? 0.5 : 2;
  // A route that names a second group or organization shares or moves something.
  return pools.filter((pool) => /^(groups|organizations)$/.test(pool)).length > 1 ? 1.5 : 0.05;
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
    emphasis: (route: Operation) => number,
  ) {
    this.routes = routes.map((route) => ({
      route,
      interest: interestIn(route) * emphasis(route),
      pools: poolsOf(route),
    }));
  }

  /** The routes that take the newest value, and have not been given it yet. */
  followUps({ newest }: Pools) {
    return this.routes.filter(
      ({ route, pools }) => pools.includes(newest?.pool) && !newest.triedOn.includes(route),
    );
  }

  /** Tries out a new value first. After an accepted call it often stays with routes of the same ability. */
  route(pools: Pools): Operation {
    const { random, last } = this;
    const followUps = this.followUps(pools);
    if (followUps.length > 0) return this.among(followUps);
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
      ({ name, weight }) => weight * Math.sqrt(this.successOf(`${name} ${familyOf(route)}`)),
    );
  }

  record(route: Operation, credential: string, accepted: boolean) {
    this.last = { route, accepted };
    for (const key of [route.spec.operationId, `${credential} ${familyOf(route)}`]) {
      const record = this.records.get(key) ?? { tried: 0, accepted: 0 };
      this.records.set(key, { tried: record.tried + 1, accepted: record.accepted + +accepted });
    }
  }

  /** A route that has often been accepted has little left to show, and each accepted write is costly. */
  private among(routes: Description[]) {
    return pickByWeight(this.random, routes, ({ route: { spec }, interest }) => {
      const accepted = this.records.get(spec.operationId)?.accepted ?? 0;
      return (interest * Math.sqrt(this.successOf(spec.operationId))) / (1 + accepted / 3);
    }).route;
  }

  /** It never reaches zero, since a call that was refused may be accepted after another. */
  private successOf(key: string) {
    const { tried = 0, accepted = 0 } = this.records.get(key) ?? {};
    return Math.max(0.05, (accepted + 2) / (tried + 2));
  }
}
