import { Bus, Handles } from '@canopy/bus';
import {
  actorOf,
  agreeToSsoLink,
  BANNED,
  beginProviderSession,
  checkProof,
  DomainError,
  endBoundAccess,
  finishSso,
  notAdmitted,
  readSsoOffer,
  ssoIdentityEvents,
  type AccountCopy,
  type Answer,
  type Input,
  type Scope,
} from '@canopy/contracts';
import { Database, type Queries, type Transaction } from '@canopy/database';
import { Controller } from '@nestjs/common';
import { MAX_GROUPS, ProviderError } from '../model/claims';
import { Copies } from '../rules/copies';
import { admitFromDirectory, assertDomainAllowed, syncRolesOf } from '../rules/directory';
import * as organizations from '../stores/organizations.store';
import * as scimUsers from '../stores/scim-users.store';
import * as attempts from '../stores/sso-attempts.store';
import * as connections from '../stores/sso-connections.store';
import * as identities from '../stores/sso-identities.store';
import * as users from '../stores/users.store';
import { tellOfLink } from './identities.handlers';
import { provenEmail, Recognition } from './recognition';
import { DISABLED, Refusals } from './refusals';

type Finishing = Input<typeof finishSso>;

interface SignIn extends Finishing {
  readonly connection: connections.ConnectionRow;
  readonly attempt: attempts.AnsweredAttempt;
  readonly account: AccountCopy;
}

const USED = 'This sign-in has been used or has expired';

async function answeredAttempt(
  tx: Queries,
  connection: connections.ConnectionRow,
  { ticketDigest, browserDigest }: Input<typeof readSsoOffer>,
): Promise<attempts.AnsweredAttempt> {
  const attempt = await attempts.findAnswered(tx, connection.id, ticketDigest);
  if (!attempt) throw new DomainError('not_found', USED);
  if (attempt.browserDigest !== browserDigest)
    throw new DomainError(
      'not_found',
      'This sign-in began in another browser, or the browser keeps no cookies',
    );
  if (!connection.enabled) throw new DomainError('not_found', DISABLED);
  return attempt;
}

/**
 * Refuses a person who may not be in the organization, and admits a newcomer. Some providers sign in
 * anyone at all, so only a proven email address makes a newcomer.
 */
async function admit(
  tx: Transaction,
  { connection, attempt, account, allowedDomains }: SignIn,
): Promise<void> {
  if (account.state !== 'active') throw notAdmitted('The account is blocked or deactivated');
  if (await scimUsers.isDeactivated(tx, account.id))
    throw notAdmitted("The organization's directory has deactivated this person");
  const user = await users.find(tx, account.id);
  if (user?.banned) throw notAdmitted(BANNED);
  if (user?.role) return;
  await admitFromDirectory(tx, [{ account }], { undoesDeactivation: false });
  if (!connection.createAccounts || !(await provenEmail(tx, connection, attempt.claims)))
    throw notAdmitted(
      'This account is not a User of the organization. Ask one of its Owners for an invitation',
    );
  assertDomainAllowed(allowedDomains, account.emailDomain);
}

/** Returns the account's identity at the connection, which is made unless `mustExist`. */
async function link(
  tx: Transaction,
  { connection, attempt, account }: SignIn,
  mustExist: boolean,
): Promise<identities.IdentityRow> {
  const { subject } = attempt.claims;
  const existing = await identities.find(tx, connection.id, subject);
  if (existing?.userId === account.id) return existing;
  if (existing || mustExist)
    throw new ProviderError("This identity is not this account's. Sign in again");
  const created = await identities.insert(tx, {
    connectionId: connection.id,
    userId: account.id,
    subject,
  });
  if (!created)
    throw new ProviderError(
      'The account is linked to another person at this provider. An Owner can unlink it',
    );
  tx.emit(ssoIdentityEvents.linked({ after: { ...created, username: account.username } }));
  return created;
}

/** Ends a sign-in whose answer from the provider has been checked: links, admits and begins a session. */
@Controller()
export class SsoSignInHandlers {
  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
    private readonly copies: Copies,
    private readonly recognition: Recognition,
    private readonly refusals: Refusals,
  ) {}

  @Handles(finishSso)
  async finish(scope: Scope, input: Finishing): Answer<typeof finishSso> {
    const connection = await this.database.read(scope, (tx) =>
      connections.getByHandle(tx, input.handle),
    );
    let attempt: attempts.AnsweredAttempt | undefined;
    try {
      attempt = await this.database.read(scope, (tx) => answeredAttempt(tx, connection, input));
      const found = await this.recognition.recognize(
        scope,
        connection,
        attempt.claims,
        input.allowedDomains,
      );
      if (!found.account) return { step: 'ask_holder' };
      const signIn = {
        ...input,
        connection,
        attempt,
        account: await this.copies.link(scope, found.account.id),
      };
      return await this.complete(scope, signIn, found.outcome);
    } catch (error) {
      return this.refusals.record(scope, connection, error, attempt?.claims.subject);
    }
  }

  @Handles(readSsoOffer)
  offer(scope: Scope, input: Input<typeof readSsoOffer>): Answer<typeof readSsoOffer> {
    return this.database.within(scope, async (tx) => {
      const connection = await connections.getByHandle(tx, input.handle);
      const { claims } = await answeredAttempt(tx, connection, input);
      return {
        ...claims,
        connectionName: connection.name,
        organizationName: (await organizations.get(tx)).name,
      };
    });
  }

  @Handles(agreeToSsoLink)
  async agree(
    scope: Scope,
    { proof, ...input }: Input<typeof agreeToSsoLink>,
  ): Answer<typeof agreeToSsoLink> {
    const connection = await this.database.read(scope, (tx) =>
      connections.getByHandle(tx, input.handle),
    );
    const attempt = await this.database.read(scope, (tx) => answeredAttempt(tx, connection, input));
    await this.bus.ask(checkProof, scope, proof);
    const account = await this.copies.link(scope, actorOf(scope).id);
    return this.complete(scope, { ...input, connection, attempt, account }, 'agreed').catch(
      (error: unknown) =>
        // The organization's Owners have no business knowing the account of someone who is refused.
        this.refusals.record({ ...scope, actor: null }, connection, error, attempt.claims.subject),
    );
  }

  private async complete(
    anonymous: Scope,
    signIn: SignIn,
    how: 'sign_in' | 'link_managed' | 'agreed',
  ): Promise<{ step: 'signed_in'; secret: string | null; next: string | null }> {
    const { connection, attempt, account, sessionDigest, userAgent } = signIn;
    const { subject, groups, groupsComplete, endsAt } = attempt.claims;
    const actor = { ...account, admin: false };
    const scope = { ...anonymous, actor, impersonator: null, credential: undefined };

    await this.database.within(scope, async (tx) => {
      await organizations.lock(tx);
      if (!(await attempts.consume(tx, attempt))) throw new ProviderError(USED);
      await admit(tx, signIn);
      const identity = await link(tx, signIn, how === 'sign_in');
      // From a list that is incomplete, the person only gains groups.
      const known = groupsComplete ? groups : [...new Set([...identity.groups, ...groups])];
      await identities.recordSignIn(tx, identity.id, known.slice(0, 2 * MAX_GROUPS));
      await syncRolesOf(tx, [account.id]);
      tx.emit(ssoIdentityEvents.signed_in({ after: { ...identity, username: account.username } }));
      if (how === 'agreed') tx.enqueue(tellOfLink, { linked: true });
    });

    const access = { userId: account.id, connectionId: connection.id };
    const { secret } = await this.bus.ask(beginProviderSession, scope, {
      ...access,
      endsAt,
      sessionDigest,
      userAgent,
    });
    // An unlinking or a disabling since the commit has ended the sessions that existed then, but not this one.
    const [identity, now] = await this.database.read(scope, (tx) =>
      Promise.all([
        identities.find(tx, connection.id, subject),
        connections.find(tx, connection.id),
      ]),
    );
    if (identity?.userId === account.id && now?.enabled)
      return { step: 'signed_in', secret, next: attempt.next };
    await this.bus.ask(endBoundAccess, scope, access);
    throw new ProviderError('The connection or the identity was removed just now');
  }
}
