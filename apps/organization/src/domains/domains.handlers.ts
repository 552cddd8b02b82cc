import { randomBytes } from 'node:crypto';
import { Bus, Handles } from '@canopy/bus';
import {
  addDomain,
  type Answer,
  claimAccounts,
  claimDomain,
  DomainError,
  domainEvents,
  type Input,
  invalid,
  listDomains,
  previewClaims,
  previewVerification,
  refused,
  releaseDomain,
  removeDomain,
  type Scope,
  verificationRecord,
  verifyDomain,
} from '@canopy/contracts';
import { Database } from '@canopy/database';
import { asciiDomain } from '@canopy/policy';
import { Controller } from '@nestjs/common';
import { assertActorIsOwner, lockAsOwner } from '../rules/roles';
import * as domains from '../stores/domains.store';
import { Dns } from './dns';
import { GRACE_DAYS, RECHECK_DAYS, syncDomain } from './domains.rules';

export const MAX_DOMAINS = 100;

@Controller()
export class DomainsHandlers {
  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
    private readonly dns: Dns,
  ) {
    database.operations.define(syncDomain, async (scope, domain) => {
      const isVerified = (): Promise<boolean> =>
        database.within(scope, (tx) => domains.isVerified(tx, domain));
      if (!(await isVerified())) await bus.ask(releaseDomain, scope, { domain });
      // Read the domain's state again, in case a verification committed while the directory was
      // releasing the claim.
      if (!(await isVerified())) return;
      await bus.ask(claimDomain, scope, { domain });
      await bus.ask(claimAccounts, scope, { domain });
    });
  }

  @Handles(addDomain)
  add(scope: Scope, input: Input<typeof addDomain>): Answer<typeof addDomain> {
    const domain = asciiDomain(input.domain);
    if (!domain) throw invalid('domain', 'is not a domain name, such as example.com');

    return this.database.within(scope, async (tx) => {
      await lockAsOwner(tx);
      if ((await domains.count(tx)) >= MAX_DOMAINS)
        throw refused(`An organization may have ${MAX_DOMAINS} domains`);
      const after = await domains.insert(tx, {
        domain,
        code: randomBytes(16).toString('hex'),
        dueInDays: GRACE_DAYS,
      });
      if (!after) throw new DomainError('conflict', 'The organization has this domain already');
      tx.emit(domainEvents.added({ after }));
      return after;
    });
  }

  @Handles(listDomains)
  list(scope: Scope, { id, page }: Input<typeof listDomains>): Answer<typeof listDomains> {
    return this.database.within(scope, (tx) => domains.list(tx, id, page));
  }

  /**
   * Shows which accounts the verification of a domain would claim. The preview requires the DNS
   * record too, because otherwise any Owner could list the accounts at any domain.
   */
  @Handles(previewVerification)
  async preview(
    scope: Scope,
    { id }: Input<typeof previewVerification>,
  ): Answer<typeof previewVerification> {
    const domain = await this.proven(scope, id);
    return { domain, claims: await this.bus.ask(previewClaims, scope, { domain: domain.domain }) };
  }

  @Handles(verifyDomain)
  async verify(scope: Scope, { id }: Input<typeof verifyDomain>): Answer<typeof verifyDomain> {
    const { domain } = await this.proven(scope, id);
    return this.database.operations.attempt(scope, {
      prepare: () => this.bus.ask(claimDomain, scope, { domain }),
      commit: async (tx) => {
        await lockAsOwner(tx);
        const before = await domains.get(tx, id);
        const after = await domains.markVerified(tx, before, RECHECK_DAYS);
        if (!before.verifiedAt) tx.emit(domainEvents.verified({ before, after }));
        tx.followUp(syncDomain, domain);
        return after;
      },
      undo: [syncDomain, domain],
    });
  }

  @Handles(removeDomain)
  remove(scope: Scope, { id }: Input<typeof removeDomain>): Answer<typeof removeDomain> {
    return this.database.within(scope, async (tx) => {
      await lockAsOwner(tx);
      const before = await domains.get(tx, id);
      await domains.remove(tx, id);
      tx.emit(domainEvents.removed({ before }));
      tx.followUp(syncDomain, before.domain);
      return null;
    });
  }

  /**
   * Returns a domain after checking that the actor is an Owner and that its TXT record is in DNS.
   */
  private async proven(scope: Scope, id: number): Promise<domains.DomainRow> {
    const domain = await this.database.within(scope, async (tx) => {
      await assertActorIsOwner(tx);
      return domains.get(tx, id);
    });
    if (await this.dns.hasRecordOf(domain)) return domain;
    const { name, value } = verificationRecord(domain);
    throw refused(`DNS has no TXT record at ${name} with the value ${value}`);
  }
}
