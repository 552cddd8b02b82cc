import { Bus } from '@canopy/bus';
import { findAccounts, notFound, type Account, type Key, type Scope } from '@canopy/contracts';
import { Injectable } from '@nestjs/common';
import { batchLookups } from '../scoping/batching';

/** Looks accounts up by id or username. */
@Injectable()
export class Accounts {
  readonly find: (scope: Scope, key: Key) => Promise<Account | null>;

  constructor(bus: Bus) {
    this.find = batchLookups(50, (scope, keys: Key[]) => bus.ask(findAccounts, scope, keys));
  }

  /** For `created_by` fields. They are left out if need be: the write they describe is done. */
  async author(scope: Scope, id: number | null): Promise<Account | null> {
    return id === null ? null : this.find(scope, id).catch(() => null);
  }

  /** For an account that is to join something, which the Ghost User cannot. */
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
