import { Bus } from '@canopy/bus';
import {
  invalid,
  notAdmitted,
  provideAccounts,
  scimUserEvents,
  type AccountCopy,
  type Input,
  type Scope,
  type writeScimUser,
} from '@canopy/contracts';
import { byId, Database, GroupCommit, only, type Caused, type Transaction } from '@canopy/database';
import { domainOf } from '@canopy/policy';
import { Injectable } from '@nestjs/common';
import { readScimUser, type ScimUser } from '../model/scim-user';
import { tidyName } from '../model/text';
import { Copies, propagateUser } from '../rules/copies';
import { admitFromDirectory, assertDomainAllowed } from '../rules/directory';
import * as organizations from '../stores/organizations.store';
import * as scimUsers from '../stores/scim-users.store';
import * as users from '../stores/users.store';
import { validTokenId } from './gate';
import { Departures, updateProfile } from './presence';

interface Wanted {
  readonly digest: string;
  readonly user: ScimUser;
  readonly email: string;
}

type Newcomer = Caused<Wanted & { readonly account: AccountCopy; readonly managed: boolean }>;

/** Stores different users, and admits the active ones. The caller must have locked the organization. */
async function storeAll(tx: Transaction, people: Newcomer[]): Promise<scimUsers.ScimUserRow[]> {
  const tokenIds = new Map<string, number>();
  for (const digest of new Set(people.map((each) => each.digest)))
    tokenIds.set(digest, await validTokenId(tx, digest));
  await scimUsers.assertUnique(
    tx,
    people.map(({ user }) => user),
  );
  const rows = await scimUsers.insert(
    tx,
    people.map(({ account, user }) => ({ userId: account.id, user })),
  );
  const known = byId(
    await users.findMany(
      tx,
      people.map(({ account }) => account.id),
    ),
  );

  const active = people.filter(({ user }) => user.active);
  await admitFromDirectory(tx, active, { undoesDeactivation: true });
  for (const [at, { account, managed, user, digest, cause }] of people.entries()) {
    // A former User may still hold an email address that the company has given to someone new.
    if (!managed && !known.get(account.id)?.role)
      throw notAdmitted(
        'An account that this organization does not manage has this email address. Invite that person first',
      );
    const own = tx.causedBy(cause);
    const after = {
      ...user,
      ...(rows[at] as scimUsers.ScimUserRow),
      scimTokenId: tokenIds.get(digest) ?? 0,
    };
    own.emit(scimUserEvents.created({ after }));
    if (user.active && (await updateProfile(own, account, user)))
      own.followUp(propagateUser, { userId: account.id });
  }
  return rows;
}

/** Adds SCIM users. A first sync sends many at once, and those share their transactions. */
@Injectable()
export class ScimUserCreation {
  private readonly creations = new GroupCommit(
    ({ user }: Wanted) => user.userName.toLowerCase(),
    async (scope, wanted) => {
      const people = await this.withAccounts(scope, wanted);
      return this.database.within(scope, async (tx) => {
        await organizations.lock(tx);
        return storeAll(tx, people);
      });
    },
  );

  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
    private readonly copies: Copies,
    private readonly departures: Departures,
  ) {}

  async create(
    scope: Scope,
    { digest, body, allowedDomains }: Input<typeof writeScimUser>,
  ): Promise<scimUsers.ScimUserRow> {
    const user = readScimUser(body);
    const { email } = user;
    if (!email) throw invalid('emails', 'must have a valid email address, unless userName is one');
    assertDomainAllowed(allowedDomains, domainOf(email));
    if (user.active) return this.creations.write(scope, { digest, user, email });

    // The person may be a User already, and the directory says that they should not be.
    const people = await this.withAccounts(scope, [{ digest, user, email }]);
    return only(
      await this.departures.takeOut(scope, only(people).account, (tx) => storeAll(tx, people)),
    );
  }

  /** If the call fails after this step, the directory's retry finds the accounts that it made. */
  private async withAccounts(scope: Scope, wanted: Caused<Wanted>[]): Promise<Newcomer[]> {
    await this.database.read(scope, (tx) =>
      scimUsers.assertUnique(
        tx,
        wanted.map(({ user }) => user),
      ),
    );
    const provided = await this.bus.ask(
      provideAccounts,
      scope,
      wanted.map(({ user, email }) => ({
        email,
        name: user.displayName ?? tidyName(user.userName) ?? email,
        username: user.userName,
        mode: 'create' as const,
      })),
    );
    const accounts = await this.copies.linkAll(
      scope,
      provided.map((each) => each?.account.id ?? 0),
    );
    return wanted.map((each, at) => ({
      ...each,
      account: accounts[at] as AccountCopy,
      managed: provided[at]?.managed ?? false,
    }));
  }
}
