import { Bus } from '@canopy/bus';
import {
  addMember,
  addUser,
  createEnterpriseUser,
  DomainError,
  notFound,
  updateMember,
  type AccessFacts,
  type Account,
  type ResourceRef,
} from '@canopy/contracts';
import { domainOf, emailKey, isDirect } from '@canopy/policy';
import { FairQueue } from '@canopy/runtime';
import { Controller } from '@nestjs/common';
import pMap from 'p-map';
import { z } from 'zod';
import { Accounts } from '../../authentication/accounts';
import { assertAllowedDomain } from '../../scoping/allowed-domains';
import { assertComplete, Locator, missing } from '../../scoping/locator';
import { Route } from '../../scoping/route';
import { Scoped, type LevelScope } from '../../scoping/scope';
import { Params } from '../../wire/parameters';
import { Provisioned, ProvisionParams, type Membership, type Person } from './provisioning.params';

/** The services combine the concurrent calls for this many people into a few transactions. */
const PEOPLE_AT_ONCE = 100;

/** The limits on provisioning requests in one gateway. The queue's keys are organizations. */
export const PROVISIONING_QUEUE = { running: 4, runningPerKey: 2, waiting: 100, waitingPerKey: 20 };
export const PROVISIONING_WAIT_MS = 60_000;

const Report = z.object({ rows: z.array(Provisioned) });

function placeOf({ group_id, project_id = '' }: Membership): ResourceRef {
  return group_id === undefined
    ? { type: 'project', key: project_id }
    : { type: 'group', key: group_id };
}

@Controller()
export class ProvisioningRoutes {
  private readonly queue = new FairQueue<number>('provisioning', PROVISIONING_QUEUE);

  constructor(
    private readonly bus: Bus,
    private readonly accounts: Accounts,
    private readonly locator: Locator,
  ) {}

  @Route('POST organizations/:id/users/provision', {
    summary: 'Make many people Users and give them memberships, with a result for each person',
    requires: { organization: 'admin_organization_user' },
    status: 200,
    returns: Report,
  })
  provision(
    @Scoped() scope: LevelScope,
    @Params(ProvisionParams) { users }: z.infer<typeof ProvisionParams>,
  ): Promise<z.infer<typeof Report>> {
    return this.queue.run(scope.organizationId, PROVISIONING_WAIT_MS, async () => ({
      rows: await pMap(users, (person) => this.provisionOne(scope, person), {
        concurrency: PEOPLE_AT_ONCE,
      }),
    }));
  }

  /** Makes the same calls as the routes for one account, one User and one member do. */
  private async provisionOne(scope: LevelScope, person: Person): Promise<Provisioned> {
    const row = { user_id: person.user_id ?? null, username: person.username ?? null };
    try {
      const known = await this.findAccount(scope, person);
      // The groups and projects are looked up first, so that a mistyped path changes nothing.
      const [here, ...places] = await Promise.all(
        [
          { type: 'organization', key: scope.organizationId } as const,
          ...person.memberships.map(placeOf),
        ].map((resource) => this.factsAt(scope, known, resource)),
      );
      const account = known ?? (await this.createAccount(scope, person));
      Object.assign(row, { user_id: account.id, username: account.username });

      let isChanged = false;
      if (known && !here?.role) {
        assertAllowedDomain(scope, account.emailDomain);
        await this.bus.ask(addUser, scope, { userId: account.id, role: 'default' });
        isChanged = true;
      }
      for (const [at, membership] of person.memberships.entries())
        isChanged =
          (await this.setMembership(scope, account, places[at] as AccessFacts, membership)) ||
          isChanged;
      return {
        ...row,
        status: !known ? 'created' : isChanged ? 'updated' : 'unchanged',
        message: null,
      };
    } catch (error) {
      if (!(error instanceof DomainError)) throw error;
      return { ...row, status: 'error', message: error.message };
    }
  }

  /** Finds the account that an entry names. Returns null if the entry asks for a new account. */
  private async findAccount(
    scope: LevelScope,
    { user_id, username = '', email }: Person,
  ): Promise<Account | null> {
    const account = await this.accounts.findPerson(scope, user_id ?? username);
    if (email === undefined && !account) throw notFound('User');
    if (email === undefined || !account) return account;
    // Anyone could have registered the username, so it is only trusted for an account that this
    // organization manages and that has the given email address.
    if (
      account.enterpriseOrganizationId === scope.organizationId &&
      emailKey(account.email) === emailKey(email)
    )
      return account;
    throw new DomainError('conflict', 'Username has already been taken');
  }

  private createAccount(
    scope: LevelScope,
    { username = '', name = '', email = '' }: Person,
  ): Promise<Account> {
    assertAllowedDomain(scope, domainOf(email));
    return this.bus.ask(createEnterpriseUser, scope, { username, name, email });
  }

  private async factsAt(
    scope: LevelScope,
    account: Account | null,
    resource: ResourceRef,
  ): Promise<AccessFacts> {
    const confined = { ...scope, confinedTo: scope.organizationId };
    const lookup = await this.locator.lookUp(confined, account?.id ?? null, resource);
    if (lookup.found && !lookup.found.facts.redirected) return lookup.found.facts;
    await assertComplete(lookup);
    throw missing(resource);
  }

  /** Adds or changes a direct membership. Returns false if the person already had it. */
  private async setMembership(
    scope: LevelScope,
    account: Account,
    { node, grants }: AccessFacts,
    { access_level: accessLevel, expires_at: expiresAt }: Membership,
  ): Promise<boolean> {
    const wanted = { nodeId: node?.id ?? 0, accessLevel, expiresAt };
    const direct = grants.find((grant) => isDirect(grant, wanted.nodeId));
    if (!direct) await this.bus.ask(addMember, scope, { ...wanted, account });
    else if (
      direct.accessLevel === accessLevel &&
      [undefined, direct.expiresAt].includes(expiresAt)
    )
      return false;
    else await this.bus.ask(updateMember, scope, { ...wanted, userId: account.id });
    return true;
  }
}
