import { Bus } from '@canopy/bus';
import { findAccounts, notFound, type Account, type Key, type Scope } from '@canopy/contracts';
import { Injectable } from '@nestjs/common';
import { batchLookups } from '../scoping/batching';

/** Looks up accounts in the identity service by id or username, batching concurrent lookups. */
@Injectable()
export class Accounts {
  readonly find: (scope: Scope, key: Key) => Promise<Account | null>;

  constructor(bus: Bus) {
    this.find = batchLookups(50, (scope, keys: Key[]) => bus.ask(findAccounts, scope, keys));
  }

  /**
   * Looks up the account for a `created_by` field. Returns null if the lookup fails, because the
   * write that the response describes has already succeeded and must not be reported as an error.
   */
  async author(scope: Scope, id: number | null): Promise<Account | null> {
    return id === null ? null : this.find(scope, id).catch(() => null);
  }

  /**
   * Looks up an account that is about to join an organization, group or project. Returns null for
   * the Ghost User, which cannot join anything.
   */
  async findPerson(scope: Scope, key: Key): Promise<Account | null> {
    const account = await this.find(scope, key);
    return account?.ghost ? null : account;
  }

  async get(scope: Scope, key: Key): Promise<Account> {
    const account = await this.find(scope, key);
    if (!account) throw notFound('User');
    return account;
  }
}
