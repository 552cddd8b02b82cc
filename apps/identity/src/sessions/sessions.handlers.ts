import { Handles } from '@canopy/bus';
import {
  actorOf,
  DomainError,
  listSessions,
  notFound,
  resumeSession,
  revokeSession,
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
import { isUseDue, waitOutAuthenticationReuse } from '../rules/authentication-reuse';
import { tryPassword } from '../rules/credentials';
import { Proofs } from '../rules/proofs';
import { beginSession } from '../rules/sessions';
import * as accounts from '../stores/accounts.store';
import * as sessions from '../stores/sessions.store';

const wrongLogin = (): DomainError =>
  new DomainError('unauthenticated', '401 Unauthorized - Invalid login or password');

const codeRequired = (): DomainError =>
  new DomainError(
    'two_factor_required',
    '401 Unauthorized - Send a code from your authenticator app, or a recovery code, as otp',
  );

@Controller()
export class SessionsHandlers {
  constructor(
    private readonly database: Database,
    private readonly proofs: Proofs,
  ) {}

  @Handles(signIn)
  async create(
    scope: Scope,
    { login, password, otp, userAgent }: Input<typeof signIn>,
  ): Answer<typeof signIn> {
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

    if (!right || account?.state !== 'active') {
      await this.recordRefusal(scope, account);
      // Only someone who knows the password learns that the account is blocked.
      if (right && account) assertActive(account);
      throw wrongLogin();
    }
    if (account.twoFactorEnabled) {
      if (!otp) throw codeRequired();
      if (!(await this.proofs.useCode(scope, account, otp))) {
        await this.recordRefusal(scope, account);
        throw new DomainError(
          'unauthenticated',
          '401 Unauthorized - The code is wrong or was used',
        );
      }
    }

    return this.database.within({ ...scope, actor: account, impersonator: null }, async (tx) => {
      // Check the account again under a lock. Otherwise a concurrent change of password or a first
      // second factor, each of which ends all sessions, could miss the session that is created here.
      const locked = await accounts.get(tx, account.id, 'no key update');
      if (locked.passwordHash !== account.passwordHash) throw wrongLogin();
      if (locked.twoFactorEnabled && !account.twoFactorEnabled) throw codeRequired();
      return beginSession(tx, locked, { userAgent });
    });
  }

  @Handles(resumeSession)
  async resume(
    _scope: Scope,
    { digest }: Input<typeof resumeSession>,
  ): Answer<typeof resumeSession> {
    const found = await sessions.findAccount(this.database.unscoped, digest);
    if (!found) return null;
    if (isUseDue(found.lastUsedAt)) await sessions.recordUse(this.database.unscoped, digest);
    const { homeOrganizationId, needsOrganization, boundTo, connectionId } = found;
    const { twoFactorEnabled: hasSecondFactor, signedInTo, bypassing } = found;
    const isFull = boundTo === null;
    return {
      actor: { ...found, admin: found.admin && isFull },
      impersonator: null,
      homeOrganizationId,
      needsOrganization,
      token: {
        id: null,
        scopes: ['api'],
        organizationId: boundTo,
        connectionId,
        impersonation: false,
      },
      assurance: isFull ? { hasSecondFactor, signedInTo, bypassing, heldSince: null } : undefined,
    };
  }

  @Handles(listSessions)
  list(scope: Scope, { digest, page }: Input<typeof listSessions>): Answer<typeof listSessions> {
    assertUnbound(scope);
    return sessions.list(this.database.unscoped, actorOf(scope).id, digest, page);
  }

  @Handles(revokeSession)
  async revoke(scope: Scope, { id }: Input<typeof revokeSession>): Answer<typeof revokeSession> {
    assertUnbound(scope);
    const { id: userId, username } = actorOf(scope);
    await this.database.within(scope, async (tx) => {
      if (!(await sessions.endById(tx, userId, id))) throw notFound('Session');
      tx.emit(sessionEvents.ended({ before: { userId, username } }));
    });
    await waitOutAuthenticationReuse();
    return null;
  }

  @Handles(signOut)
  async end(scope: Scope, { digest }: Input<typeof signOut>): Answer<typeof signOut> {
    if (digest === undefined) assertUnbound(scope);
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

  private recordRefusal(scope: Scope, account?: accounts.AccountRow | null): Promise<void> {
    const after = { userId: account?.id ?? null, username: account?.username ?? null };
    return this.database.within(scope, (tx) =>
      Promise.resolve(tx.emit(sessionEvents.refused({ after }))),
    );
  }
}
