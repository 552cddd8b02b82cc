import { ABILITIES } from '@canopy/policy';
import { ok, question, type Json } from '../support/client';
import type { Tree, World } from './world';

/** One ability for each distinct combination of roles and visitors. The others follow the same facts. */
const QUESTIONS = Object.entries(ABILITIES).flatMap(([type, rules]) => {
  const distinct = new Map<string, string>();
  for (const [action, { roles, visitors }] of Object.entries<Json>(rules).reverse())
    distinct.set(`${roles} ${visitors}`, action);
  return [...distinct.values()].map((action) => ({ type, action }));
});

const LARGEST_BATCH = 1_000;

async function evaluate({ root }: World, evaluations: Json[], context?: object): Promise<Json[]> {
  const answers = [];
  for (let at = 0; at < evaluations.length; at += LARGEST_BATCH) {
    const batch = { context, evaluations: evaluations.slice(at, at + LARGEST_BATCH) };
    answers.push(...(await ok(root.post('/access/v1/evaluations', batch))).evaluations);
  }
  const failed = answers.find((answer) => answer.context?.error);
  if (failed) throw new Error(`A decision failed: ${JSON.stringify(failed)}`);
  return answers;
}

/** What each account may do in a tree, as a list such as `push_code on the project`. */
export async function allowedIn(world: World, tree: Tree, ids: number[]) {
  const answers = await evaluate(
    world,
    ids.flatMap((id) =>
      QUESTIONS.map(({ type, action }) => question({ id }, action, type, tree[type])),
    ),
  );
  return new Map(
    ids.map((id, row) => [
      id,
      QUESTIONS.filter((_, at) => answers[row * QUESTIONS.length + at].decision).map(
        ({ type, action }) => `${action} on the ${type}`,
      ),
    ]),
  );
}

export interface Grant {
  on: string;
  level: number;
  until: string;
}

export const FOREVER = 'forever';

/** The roles that an account has in a tree's group and project, by any path, and when each ends. */
export async function grantsIn(world: World, tree: Tree, id: number): Promise<Grant[]> {
  const types = ['group', 'project'];
  const asked = types.map((type) => question({ id }, `read_${type}`, type, tree[type]));
  return (await evaluate(world, asked, { explain: true })).flatMap(({ context }, at) =>
    (context.grants ?? []).map(({ access_level, expires_at }) => ({
      on: types[at],
      level: access_level,
      until: expires_at ?? FOREVER,
    })),
  );
}

/** The ids of all accounts that have an address of this world, also those that its calls have made. */
export async function accountsOf({ laboratory, zone }: World): Promise<number[]> {
  const text = 'select id::int from accounts where email like $1 order by id';
  return (await laboratory.query('identity', text, [`%.${zone}`])).map(({ id }) => id);
}

export interface Account {
  state: string;
  manager: number | null;
  /** The organization that has verified the domain of the account's confirmed address. */
  domainHolder: number | null;
  signIn: Record<string, Json>;
}

/**
 * How an account signs in, leaving out its sessions and tokens that are bound to one given organization. This reads
 * the database, since trying a password is slow and throttled, and would not show an added session.
 */
export async function accountOf(world: World, id: number, organization: Json): Promise<Account> {
  const [{ state, manager, domainHolder, ...signIn }] = await world.laboratory.query(
    'identity',
    `select state, enterprise_organization_id::int as manager,
       (select organization_id::int from domains where domain = email_domain) as "domainHolder",
       username, email as address, confirmed_at as confirmation, md5(password_hash) as password, admin,
       array(select left(digest, 8) from sessions
         where user_id = $1 and organization_id is distinct from $2 order by 1) as sessions,
       array(select md5(sealed) from totp_secrets where user_id = $1 union all select credential_id from passkeys where user_id = $1
         union all select email from secondary_emails where user_id = $1 order by 1) as factors,
       array(select concat_ws(' ', id, left(digest, 8), scopes, expires_at) from tokens
         where user_id = $1 and not revoked and organization_id is distinct from $2 order by id) as tokens
     from accounts where id = $1`,
    [id, organization.id],
  );
  return { state, manager, domainHolder, signIn };
}
