import { Handles } from '@canopy/bus';
import {
  actorOf,
  announceLink,
  assertValid,
  beginProviderSession,
  bypassSso,
  checkProof,
  endBoundAccess,
  forbidden,
  notAdmitted,
  PROVIDER_SESSION_HOURS,
  SSO_BYPASS_MINUTES,
  ssoBypassEvents,
  type Answer,
  type Input,
  type Scope,
} from '@canopy/contracts';
import { Database } from '@canopy/database';
import { nameProblem } from '@canopy/policy';
import { Controller } from '@nestjs/common';
import { assertOwnerOf } from '../access/authorize';
import { ssoBypassNotice } from '../model/mail-texts';
import { assertActive, lockForChange } from '../rules/accounts';
import { waitOutAuthenticationReuse } from '../rules/authentication-reuse';
import { endAccessBoundHere } from '../rules/bound-access';
import { sendNotice, tellHolder } from '../rules/notices';
import { Proofs } from '../rules/proofs';
import { beginSession } from '../rules/sessions';
import * as accounts from '../stores/accounts.store';
import * as directory from '../stores/directory.store';
import * as sessions from '../stores/sessions.store';

@Controller()
export class ProviderSessionsHandlers {
  constructor(
    private readonly database: Database,
    private readonly proofs: Proofs,
  ) {}

  @Handles(beginProviderSession)
  async begin(
    scope: Scope,
    { userId, connectionId, endsAt, sessionDigest, userAgent }: Input<typeof beginProviderSession>,
  ): Answer<typeof beginProviderSession> {
    const { organizationId } = scope;
    const usualEnd = Date.now() + PROVIDER_SESSION_HOURS * 3_600_000;
    const expiresAt = new Date(Math.min(usualEnd, endsAt ? Date.parse(endsAt) : Infinity));
    const terms = { organizationId, connectionId, expiresAt: expiresAt.toISOString() };

    const secret = await this.database.within(scope, async (tx) => {
      const account = await lockForChange(tx, userId);
      assertActive(account);
      if (!(await directory.isUser(tx, userId, organizationId)))
        throw notAdmitted('The account is not a User of this organization');
      if (await sessions.addPass(tx, userId, sessionDigest, terms)) return null;
      return (await beginSession(tx, account, { ...terms, userAgent })).secret;
    });
    if (secret === null) await waitOutAuthenticationReuse();
    return { secret };
  }

  @Handles(endBoundAccess)
  async end(scope: Scope, filter: Input<typeof endBoundAccess>): Answer<typeof endBoundAccess> {
    // A gateway accepts an ended credential for a moment longer, in which that credential can make
    // a token. So repeat until a pass after the wait has revoked nothing.
    const pass = (): Promise<number> =>
      this.database.within(scope, (tx) => endAccessBoundHere(tx, filter));
    await pass();
    do await waitOutAuthenticationReuse();
    while ((await pass()) > 0);
    return null;
  }

  @Handles(checkProof)
  async check(scope: Scope, proof: Input<typeof checkProof>): Answer<typeof checkProof> {
    await this.proofs.assert(scope, proof);
    return null;
  }

  @Handles(announceLink)
  announce(scope: Scope, { linked }: Input<typeof announceLink>): Answer<typeof announceLink> {
    return this.database.within(scope, async (tx) => {
      const account = await accounts.findEvenIfDeleted(tx, actorOf(scope).id);
      const organization = await directory.find(tx, scope.organizationId);
      if (!account || !organization) return null;
      const what = `An identity provider of the organization ${organization.path} can ${linked ? 'now' : 'no longer'} sign in as ${account.username} in that organization.`;
      tellHolder(
        tx,
        account,
        `An identity was ${linked ? 'linked to' : 'unlinked from'} your account`,
        what,
      );
      return null;
    });
  }

  @Handles(bypassSso)
  async bypass(scope: Scope, { proof, reason }: Input<typeof bypassSso>): Answer<typeof bypassSso> {
    const { organizationId } = scope;
    await assertOwnerOf(this.database.unscoped, scope, organizationId);
    assertValid({ reason: nameProblem(reason) });
    const { id: userId, username } = await this.proofs.assert(scope, proof);
    const expiresAt = new Date(Date.now() + SSO_BYPASS_MINUTES * 60_000).toISOString();

    await this.database.within(scope, async (tx) => {
      await assertOwnerOf(tx, scope, organizationId);
      const pass = { organizationId, connectionId: null, expiresAt };
      if (!(await sessions.addPass(tx, userId, proof.sessionDigest, pass)))
        throw forbidden('Only a session can bypass single sign-on, and a token cannot');
      tx.emit(ssoBypassEvents.started({ after: { userId, username, reason, expiresAt } }));
      const path = (await directory.find(tx, organizationId))?.path ?? '';
      for (const email of await directory.findOwnerEmails(tx, organizationId))
        tx.enqueue(sendNotice, ssoBypassNotice(email, path, username, reason));
    });
    await waitOutAuthenticationReuse();
    return { expiresAt };
  }
}
