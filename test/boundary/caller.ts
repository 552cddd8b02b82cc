import type { Random } from '../decisions/model/random';
import type { Client, Response } from '../support/client';
import { call, type Operation } from '../support/openapi';
import { Chooser } from './chooser';
import type { Credential } from './credentials';
import { isAssertion, isScim } from './directory';
import { Parameters, poolsOf } from './parameters';
import type { World } from './world';

export interface Step {
  route: Operation;
  status: number;
  accepted: boolean;
  /** The client that made the call. */
  client: Client;
  text: string;
}

const MOST_ATTEMPTS = 3;

/** Whether another credential might fare better. Who follows a link can matter as much as the password does. */
function dependsOnCaller({ route, status }: Step) {
  if (status === 400) return poolsOf(route).includes('links');
  return status === 403 || (status === 401 && !('password' in route.fields));
}

type Held = Credential & { client?: Client };

/** Makes generated calls in one world, and keeps whatever the answers and the mail hand it. */
export class Caller {
  private readonly chooser: Chooser;
  private held: Held[];
  private calls = 0;

  constructor(
    private readonly random: Random,
    private readonly world: World,
    private readonly given: Held[],
    emphasis: (route: Operation) => number = () => 1,
  ) {
    this.chooser = new Chooser(random, world.laboratory.routes, emphasis);
    this.held = [...given];
  }

  /** Whether the next call will try out a value that an earlier one has brought. */
  get isFollowingUp() {
    return this.chooser.followUps(this.world.pools).length > 0;
  }

  /** Replaces the credentials that earlier calls have revoked, where their holder still can. */
  async renewCredentials() {
    this.held = this.held.filter((each) => each.client || this.given.includes(each));
    for (const each of this.held) {
      const obtained = each.client ? undefined : each.obtain();
      each.client ??= await (this.calls === 0 ? obtained : obtained.catch(() => undefined));
    }
    await this.readMail();
  }

  /** Makes one call, and while it is refused makes it again with another credential. */
  async *attempts(route = this.chooser.route(this.world.pools)): AsyncGenerator<Step> {
    const parameters = new Parameters(this.random, this.world, route);
    this.world.pools.countCall(route);
    let untried = this.held.filter(({ client, onlyFor }) => client && (onlyFor?.(route) ?? true));
    for (let count = 0; count < MOST_ATTEMPTS && untried.length > 0; count++) {
      const credential = this.chooser.credential(route, untried);
      untried = untried.filter((each) => each !== credential);
      const step = await this.attempt(route, parameters, credential);
      yield step;
      if (!dependsOnCaller(step)) return;
    }
  }

  private async attempt(route: Operation, parameters: Parameters, credential: Held): Promise<Step> {
    const { random, world } = this;
    const current = random.chance(0.05) ? world.pools.pick(random, 'organizations') : undefined;
    const { client } = credential;
    const { response, session } =
      isAssertion(route) && world.assert
        ? await world.assert(parameters.fields)
        : {
            response: await call(
              current ? client.in({ id: current.value }) : client,
              route,
              parameters.inPath,
              parameters.fields,
            ),
            session: undefined,
          };

    const accepted = response.status < 300 && response.body?.status !== 'error';
    this.calls++;
    this.chooser.record(route, credential.name, accepted);
    if (accepted) await this.learnFrom(route, response, session);
    if (response.status === 401 && client !== world.anonymous && !isScim(route))
      if ((await client.get('user')).status === 401) credential.client = undefined;

    const who = credential.name + (current ? ` in <${current.label}>` : '');
    const text = `${this.calls}. ${who}: ${parameters} -> ${response.status}`;
    return { route, status: response.status, accepted, client, text };
  }

  private async learnFrom({ method, path }: Operation, response: Response, session?: Client) {
    const { world } = this;
    const { body } = response;
    const origin = `from call ${this.calls}`;
    const client =
      typeof body?.token === 'string'
        ? world.withToken(body.token)
        : (session ?? world.sessionOf(response));
    if (client)
      this.held.push({
        name: `the credential ${origin}`,
        weight: 0.4,
        obtain: async () => client,
        client,
      });
    // A list can show public rows of other worlds, so only what a write has made is remembered.
    if (method === 'GET') return;

    if (body?.txt_record) world.publish(body.txt_record);
    const collection = path.split('/').at(-1);
    if (method === 'POST' && body?.id && collection.endsWith('s')) {
      const pool = body.username ? 'users' : collection;
      world.pools.learn(pool, body.id, `the row of ${pool} ${origin}`);
      if (body.username) world.pools.add('usernames', body.username, body.username, 0.5);
    }
    await this.readMail();
  }

  private async readMail() {
    const { world } = this;
    await world.finishWork();
    for (const address of world.mailboxes.keys())
      for (const { secret, subject } of await world.readMail(address)) {
        const label = `the link of "${subject}", mailed to ${address} after call ${this.calls}`;
        world.pools.learn('links', secret, label);
      }
  }
}
