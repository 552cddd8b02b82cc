import { Database, type Queries } from '@canopy/database';
import { CellTraits } from '@canopy/host';
import { Logger } from '@canopy/runtime';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { AuditKey } from '../model/audit-key';
import * as auditEvents from '../stores/audit-events.store';

/**
 * Permits the deletion of audit logs. PostgreSQL lets this service delete a log only in a
 * transaction that presents a secret derived from the audit key. Someone who has the service's
 * database role but not that key therefore cannot delete a log.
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

  /**
   * Lets a transaction delete the audit log of the organization in its scope. The database also
   * requires that the organization's purge or move has been recorded.
   */
  permit(tx: Queries): Promise<void> {
    return auditEvents.presentErasureSecret(tx, this.key.erasureSecret);
  }
}
