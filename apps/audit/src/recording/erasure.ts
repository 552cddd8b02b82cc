import { Database, type Queries } from '@canopy/database';
import { CellTraits } from '@canopy/host';
import { Logger } from '@canopy/runtime';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { AuditKey } from '../model/audit-key';
import * as auditEvents from '../stores/audit-events.store';

/**
 * PostgreSQL deletes a log only in a transaction that presents a secret derived from the audit key.
 * Whoever has the service's database role without that key cannot delete one.
 */
@Injectable()
export class Erasure implements OnModuleInit {
  constructor(
    private readonly database: Database,
    private readonly key: AuditKey,
    private readonly logger: Logger,
    traits: CellTraits,
  ) {
    traits.beforeClearing = (tx) => this.permit(tx);
  }

  async onModuleInit(): Promise<void> {
    const { erasureDigest } = this.key;
    const stored = await auditEvents.adoptErasureDigest(this.database.unscoped, erasureDigest);
    if (stored !== erasureDigest)
      this.logger.error(
        {},
        'the database has the erasure digest of another audit key, so purges and moves cannot delete logs',
      );
  }

  /** Lets this transaction delete the log of the organization in scope, once its purge or move is recorded. */
  permit(tx: Queries): Promise<void> {
    return auditEvents.presentErasureSecret(tx, this.key.erasureSecret);
  }
}
