import { Handles } from '@canopy/bus';
import {
  actorOf,
  addPasskey,
  assertValid,
  beginPasskey,
  beginPasskeySignIn,
  DomainError,
  invalid,
  listPasskeys,
  MAX_PASSKEYS,
  notFound,
  refused,
  removePasskey,
  secondFactorEvents,
  sessionEvents,
  signInWithPasskey,
  type Answer,
  type Input,
  type Scope,
} from '@canopy/contracts';
import { Database } from '@canopy/database';
import { nameProblem } from '@canopy/policy';
import { Controller } from '@nestjs/common';
import { assertHolderInPerson, assertUnbound } from '../access/authorize';
import { assertActive, lockForChange } from '../rules/accounts';
import { waitOutAuthenticationReuse } from '../rules/authentication-reuse';
import { tellHolder } from '../rules/notices';
import { Proofs } from '../rules/proofs';
import { beginSession } from '../rules/sessions';
import { countAttempt, forgiveAttempt } from '../rules/throttle';
import * as accounts from '../stores/accounts.store';
import * as secondFactors from '../stores/second-factors.store';
import { assertMayEnrol, issueRecoveryCodes, turnOffIfNoneLeft, turnOn } from './enrolment';
import { WebAuthn } from './webauthn';

const wrongPasskey = (): DomainError =>
  new DomainError('unauthenticated', '401 Unauthorized - The passkey was not accepted');

@Controller()
export class PasskeysHandlers {
  constructor(
    private readonly database: Database,
    private readonly proofs: Proofs,
    private readonly webAuthn: WebAuthn,
  ) {}

  @Handles(listPasskeys)
  list(scope: Scope): Answer<typeof listPasskeys> {
    assertUnbound(scope);
    return secondFactors.listPasskeys(this.database.unscoped, actorOf(scope).id);
  }

  @Handles(beginPasskey)
  async begin(
    scope: Scope,
    { proof, party }: Input<typeof beginPasskey>,
  ): Answer<typeof beginPasskey> {
    const account = await this.proofs.assert(scope, proof);
    assertMayEnrol(account);
    const { id: userId, username } = account;
    return this.database.within(scope, async (tx) => {
      const existing = await secondFactors.listPasskeys(tx, userId);
      tx.emit(secondFactorEvents.requested({ after: { userId, username, kind: 'passkey' } }));
      return this.webAuthn.registrationOptions(party, account, existing);
    });
  }

  @Handles(addPasskey)
  async add(
    scope: Scope,
    { name, credential, party, sessionDigest }: Input<typeof addPasskey>,
  ): Answer<typeof addPasskey> {
    assertHolderInPerson(scope);
    assertValid({ name: nameProblem(name) });
    const { id: userId, username } = actorOf(scope);
    const holder = await accounts.get(this.database.unscoped, userId);
    const verified = await this.webAuthn.verifyRegistration(party, holder, credential);
    if (!verified) throw invalid('credential', 'is not a valid answer to a fresh challenge');

    const added = await this.database.within(scope, async (tx) => {
      const account = await lockForChange(tx, userId);
      if ((await secondFactors.listPasskeys(tx, userId)).length >= MAX_PASSKEYS)
        throw refused(`An account can have ${MAX_PASSKEYS} passkeys`);
      const passkey = await secondFactors.insertPasskey(tx, { ...verified, userId, name });
      if (!passkey) throw new DomainError('conflict', 'The passkey is registered already');
      await turnOn(tx, account, sessionDigest);
      tx.emit(secondFactorEvents.added({ after: { userId, username, kind: 'passkey', name } }));
      const what = `The passkey "${name}" can now sign in to ${username}.`;
      tellHolder(tx, account, 'A passkey was added to your account', what);
      const recoveryCodes = account.twoFactorEnabled ? null : await issueRecoveryCodes(tx, userId);
      return { ...passkey, recoveryCodes };
    });
    await waitOutAuthenticationReuse();
    return added;
  }

  @Handles(removePasskey)
  async remove(
    scope: Scope,
    { id, proof }: Input<typeof removePasskey>,
  ): Answer<typeof removePasskey> {
    const { id: userId, username } = await this.proofs.assert(scope, proof);
    await this.database.within(scope, async (tx) => {
      const account = await lockForChange(tx, userId);
      const passkey = await secondFactors.deletePasskey(tx, userId, id);
      if (!passkey) throw notFound('Passkey');
      await turnOffIfNoneLeft(tx, userId);
      const { name } = passkey;
      tx.emit(secondFactorEvents.removed({ before: { userId, username, kind: 'passkey', name } }));
      const what = `The passkey "${name}" can no longer sign in to ${username}.`;
      tellHolder(tx, account, 'A passkey was removed from your account', what);
    });
    await waitOutAuthenticationReuse();
    return null;
  }

  @Handles(beginPasskeySignIn)
  beginSignIn(
    _scope: Scope,
    { party }: Input<typeof beginPasskeySignIn>,
  ): Answer<typeof beginPasskeySignIn> {
    return this.webAuthn.signInOptions(party);
  }

  @Handles(signInWithPasskey)
  async signIn(
    scope: Scope,
    { credential, party, userAgent }: Input<typeof signInWithPasskey>,
  ): Answer<typeof signInWithPasskey> {
    const { unscoped } = this.database;
    const credentialId = typeof credential['id'] === 'string' ? credential['id'] : '';
    const subject = `passkey ${credentialId}`;
    await countAttempt(unscoped, 'code', subject, scope);
    const passkey = await secondFactors.findPasskey(unscoped, credentialId);
    const counter = passkey ? await this.webAuthn.verifySignIn(party, passkey, credential) : null;
    const actor = passkey && (await accounts.get(unscoped, passkey.userId));

    if (!passkey || !actor || counter === null) {
      const after = { userId: actor?.id ?? null, username: actor?.username ?? null };
      await this.database.within(scope, (tx) =>
        Promise.resolve(tx.emit(sessionEvents.refused({ after }))),
      );
      throw wrongPasskey();
    }
    await forgiveAttempt(unscoped, 'code', subject, scope);
    return this.database.within({ ...scope, actor, impersonator: null }, async (tx) => {
      const account = await lockForChange(tx, actor.id);
      assertActive(account);
      if (!(await secondFactors.usePasskey(tx, passkey.id, counter))) throw wrongPasskey();
      return beginSession(tx, account, { userAgent });
    });
  }
}
