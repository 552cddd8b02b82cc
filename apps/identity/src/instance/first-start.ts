import { randomUUID } from 'node:crypto';
import { Bus } from '@canopy/bus';
import {
  checkReady,
  DEFAULT_ORGANIZATION_ID,
  ensureDefaultOrganization,
  newScope,
  newSecret,
  tokenEvents,
  unavailable,
} from '@canopy/contracts';
import { Database, type Transaction } from '@canopy/database';
import { Background, Readiness } from '@canopy/host';
import { FirstStartVariables, readConfiguration } from '@canopy/runtime';
import { Injectable } from '@nestjs/common';
import { insertAccount } from '../rules/accounts';
import * as accounts from '../stores/accounts.store';
import { isCommonPassword } from '../model/common-passwords';
import { hashPassword } from '../model/passwords';
import * as paths from '../stores/paths.store';
import { issueToken } from '../rules/tokens';
import * as instance from '../stores/instance.store';

const ROOT_ID = 1;

export class FirstStartOptions {
  private readonly variables = readConfiguration(FirstStartVariables);
  readonly selfManaged = this.variables.CANOPY_OFFERING === 'self-managed';
  readonly password = this.variables.CANOPY_ROOT_PASSWORD ?? newSecret('');
  readonly token = this.variables.CANOPY_ROOT_TOKEN ?? newSecret();

  /**
   * Returns the lines to print for the operator at the first start: any generated password or token
   * of root, and a warning if root's password is a common one.
   */
  notices(): string[] {
    return [
      ...(isCommonPassword(this.password)
        ? ['Warning: CANOPY_ROOT_PASSWORD is a common password. Sign in as root and change it.']
        : []),
      ...(this.variables.CANOPY_ROOT_PASSWORD ? [] : [`Password of root: ${this.password}`]),
      ...(this.variables.CANOPY_ROOT_TOKEN ? [] : [`Token of root: ${this.token}`]),
    ];
  }
}

/** Creates the root administrator and the default organization when a new installation starts. */
@Injectable()
export class FirstStart {
  private done = false;

  constructor(
    private readonly options: FirstStartOptions,
    private readonly database: Database,
    private readonly bus: Bus,
    background: Background,
    readiness: Readiness,
  ) {
    readiness.require(() => {
      if (!this.done) throw unavailable('the default organization is still being set up');
    });
    background.repeat('Setting up the installation', 200, async () => {
      if (!this.done) this.done = await this.advance();
    });
  }

  private async advance(): Promise<boolean> {
    const root = await accounts.findEvenIfDeleted(this.database.unscoped, ROOT_ID);
    // The setup is complete once root has a personal namespace, because recording that namespace is
    // the last step of joining the default organization.
    if (root?.personalNamespaceId) return true;

    if (!root) {
      const created = await this.database.within(newScope(), (tx) => this.createRoot(tx));
      // Root's credentials are printed on standard error to keep them out of the log, which is
      // written to standard output.
      if (created) for (const line of this.options.notices()) console.error(line);
      return false;
    }

    const scope = newScope({
      actor: root,
      cell: this.bus.cells[0],
      organizationId: DEFAULT_ORGANIZATION_ID,
    });
    await this.bus.ask(checkReady('namespace'), scope, null);
    await this.bus.ask(ensureDefaultOrganization, scope, null);
    return false;
  }

  private async createRoot(tx: Transaction): Promise<boolean> {
    await instance.lock(tx);
    if (await accounts.findEvenIfDeleted(tx, ROOT_ID)) return false;

    await instance.write(tx, { can_create_organization: !this.options.selfManaged });
    await paths.claim(
      tx,
      { type: 'organization', id: DEFAULT_ORGANIZATION_ID },
      'default',
      randomUUID(),
    );
    await insertAccount(tx, {
      id: ROOT_ID,
      username: 'root',
      name: 'Administrator',
      email: 'root@canopy.invalid',
      admin: true,
      passwordHash: await hashPassword(this.options.password),
      ...accounts.CONFIRMED_NOW,
    });
    const token = await issueToken(
      tx,
      { userId: ROOT_ID, name: 'First token', scopes: ['api', 'sudo'] },
      this.options.token,
    );
    tx.emit(tokenEvents.created({ after: token }));
    return true;
  }
}
