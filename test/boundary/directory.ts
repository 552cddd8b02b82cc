import type { Random } from '../decisions/model/random';
import { Browser } from '../support/browser';
import { ok, type Client, type Json, type Response } from '../support/client';
import type { Person } from '../support/installation';
import type { Operation } from '../support/openapi';
import { SamlProvider, type Subject } from '../support/saml-provider';
import type { Credential } from './credentials';
import { KNOWN_PASSWORD, SECRET_PASSWORD, type Tree, type World } from './world';

export const isScim = ({ path }: Operation) => path.startsWith('/api/scim/');

/** A generated call of this route stands for a whole sign-in, with whatever the callers assert. */
export const isAssertion = ({ method, path }: Operation) =>
  method === 'POST' && path.endsWith('/callback');

/** The subjects that the callers assert, and send as external ids. The first is the shared person's. */
const SUBJECTS = ['shared', 'second', 'third', 'fourth'];
const GROUPS = ['sample', 'Team'];

/** An identity provider and a SCIM token in the hands of one organization's Owner. */
export class OwnedDirectory {
  private readonly provider: SamlProvider;
  private connection: Json;

  constructor(
    private readonly world: World,
    private readonly owner: Person,
    private readonly tree: Tree,
  ) {
    this.provider = new SamlProvider(world.laboratory.signingKey);
  }

  private newBrowser() {
    return new Browser(this.world.anonymous.url, this.world.headers);
  }

  /**
   * Connects the provider, and has the shared person agree to a link if they can. Returns whether
   * the provider can then sign in as them.
   */
  async connect(shared: Person) {
    this.connection = await this.provider.connect(this.owner, this.tree.organization);
    this.world.pools.add('sso_connections', this.connection.id, "B's connection", 0.05);
    const subject = { nameId: SUBJECTS[0], attributes: { email: shared.email } };
    const own = await this.newBrowser()
      .signIn(shared.username, SECRET_PASSWORD)
      .catch(() => null);
    if (own) await this.provider.link(own, this.connection, subject, SECRET_PASSWORD);
    return (await this.signIn(subject)).session !== undefined;
  }

  async signIn(subject: Subject): Promise<{ response: Response; session?: Client }> {
    const browser = this.newBrowser();
    const page = await this.provider.signIn(browser, this.connection, subject);
    if (browser.hasSession) return { response: page, session: await browser.api() };
    return { response: { ...page, status: Math.max(page.status, 403) } };
  }

  session(weight: number): Credential {
    const obtain = async () =>
      (await this.signIn({ nameId: SUBJECTS[0] })).session ?? Promise.reject(new Error('Refused'));
    return {
      name: "the shared person's session from B's provider",
      weight,
      obtain,
      onlyFor: (route) => !isScim(route),
    };
  }

  scimToken(): Credential {
    const obtain = async () => {
      const route = `organizations/${this.tree.organization.id}/scim_tokens`;
      const { token } = await ok(this.owner.post(route, { name: 'Directory' }));
      return this.world.anonymous.with({ authorization: `Bearer ${token}` });
    };
    return { name: "B's SCIM token", weight: 200, obtain, onlyFor: isScim };
  }
}

/** Makes the body of a SCIM request or the content of an assertion. `draw` picks from a pool. */
export function directoryFields(
  random: Random,
  route: Operation,
  draw: (pool: string) => Json,
): Json {
  const [email, subject, group] = [draw('addresses'), random.pick(SUBJECTS), random.pick(GROUPS)];
  if (isAssertion(route)) return { nameId: subject, attributes: { email, groups: group } };
  const members = [{ value: draw('Users') ?? 'nobody' }];
  const resource = route.path.includes('/Groups')
    ? { displayName: group, members }
    : {
        userName: email,
        externalId: random.chance(0.5) ? subject : String(draw('users')),
        active: random.chance(0.75),
        emails: [{ value: random.chance(0.7) ? email : draw('addresses'), primary: true }],
        password: KNOWN_PASSWORD,
      };
  if (route.method === 'PATCH') return { Operations: [{ op: 'replace', value: resource }] };
  return route.method === 'POST' || route.method === 'PUT' ? resource : {};
}
