import { Bus } from '@canopy/bus';
import { forgetNodes } from '@canopy/contracts';
import { Database, operation } from '@canopy/database';
import { Injectable } from '@nestjs/common';

/**
 * The stored operation that makes the governance service delete its data about purged groups and
 * projects.
 */
export const forgetInGovernance = operation('forget_nodes', forgetNodes.input);

@Injectable()
export class GovernanceCleanup {
  constructor(database: Database, bus: Bus) {
    database.operations.define(forgetInGovernance, (scope, ids) =>
      bus.ask(forgetNodes, scope, ids),
    );
  }
}
