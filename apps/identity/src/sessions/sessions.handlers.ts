import { Handles } from '@canopy/bus';
import {
  actorOf,
  digestOf,
  DomainError,
  newSecret,
  resumeSession,
  sessionEvents,
  signIn,
  signOut,
  type Answer,
  type Input,
  type Scope,
} from '@canopy/contracts';
import { Database } from '@canopy/database';
import { Controller } from '@nestjs/common';
import { assertUnbound } from '../access/authorize';
import { assertActive } from '../rules/accounts';
import * as accounts from '../stores/accounts.store';
import { tryPassword } from '../rules/credentials';
import { waitOutAuthenticationReuse } from '../rules/authentication-reuse';
import * as sessions from '../stores/sessions.store';

const wrongLogin = (): DomainError =>
  new DomainError('unauthenticated', '401 Unauthorized - Invalid login or password');

@Controller()
export class SessionsHandlers {
  constructor(private readonly database: Database) {}

  @Handles(signIn)
  async create(scope: Scope, { login, password }: Input<typeof signIn>): Answer<typeof signIn> {
    const { unscoped } = this.database;
    const account = login.includes('@')
      ? await accounts.findByConfirmedEmail(unscoped, login)
      : (await accounts.findMany(unscoped, [login.trim()]))[0];
    // Accounts that share an email address are throttled apart, under a key that nobody can guess.
    // Otherwise signing in to one of them would reset the count of guesses at the other's password.
    const subject =
      account && accounts.hasOldSpelling(account) && login.includes('@')
        ? account.pathTicket
        : login;
    const right = await tryPassword(unscoped, scope, subject, account?.passwordHash, password);
    const after = { userId: account?.id ?? null, username: account?.username ?? null };

    if (!right || account?.state !== 'active') {
      await this.database.within(scope, (tx) =>
        Promise.resolve(tx.emit(sessionEvents.refused({ after }))),
      );
      // Only someone who knows the password learns that the account is blocked.
      if (right && account) assertActive(account);
      throw wrongLogin();
    }

    return this.database.within({ ...scope, actor: account, impersonator: null }, async (tx) => {
      // Check the password hash again under a lock. Otherwise a concurrent change of password,
      // which ends all sessions, could miss the session that is created here.
      if (
        (await accounts.get(tx, account.id, 'no key update')).passwordHash !== account.passwordHash
      )
        throw wrongLogin();
      const secret = newSecret('');
      await sessions.begin(tx, account.id, digestOf(secret), scope.ip);
      tx.emit(sessionEvents.created({ after }));
      return { secret, userId: account.id };
    });
  }

  @Handles(resumeSession)
  async resume(
    _scope: Scope,
    { digest }: Input<typeof resumeSession>,
  ): Answer<typeof resumeSession> {
    const actor = await sessions.findAccount(this.database.unscoped, digest);
    if (!actor) return null;
    const { homeOrganizationId, needsOrganization } = actor;
    return {
      actor,
      impersonator: null,
      homeOrganizationId,
      needsOrganization,
      token: { id: null, scopes: ['api'], organizationId: null, impersonation: false },
    };
  }

  @Handles(signOut)
  async end(scope: Scope, { digest }: Input<typeof signOut>): Answer<typeof signOut> {
    assertUnbound(scope);
    const { id: userId, username } = actorOf(scope);
    await this.database.within(scope, async (tx) => {
      await (digest === undefined
        ? sessions.endAllOf(tx, userId)
        : sessions.end(tx, userId, digest));
      tx.emit(sessionEvents.ended({ before: { userId, username } }));
    });
    await waitOutAuthenticationReuse();
    return null;
  }
}
