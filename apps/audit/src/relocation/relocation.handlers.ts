import { Bus, Handles, hasConsumed } from '@canopy/bus';
import {
  AUDIT_CONSUMER,
  hasRecorded,
  refused,
  type Answer,
  type Input,
  type Scope,
} from '@canopy/contracts';
import { CellTraits } from '@canopy/host';
import { Controller } from '@nestjs/common';
import { AuditKey } from '../model/audit-key';
import { Checkpoints } from '../checkpoints/checkpoints';

/** What a chain needs of a move, beyond its rows. */
@Controller()
export class RelocationHandlers {
  constructor(
    private readonly bus: Bus,
    private readonly checkpoints: Checkpoints,
    key: AuditKey,
    traits: CellTraits,
  ) {
    traits.values.push(key.sign('checkpoint', 'which key'));
  }

  @Handles(hasRecorded)
  async hasRecorded(
    scope: Scope,
    { sequence }: Input<typeof hasRecorded>,
  ): Answer<typeof hasRecorded> {
    // The new cell signs a checkpoint of its own, and the evidence would stay behind.
    if ((await this.checkpoints.read(scope)) === 'forged')
      throw refused('The checkpoint of its audit log is forged');
    return hasConsumed(this.bus.link(scope.cell), AUDIT_CONSUMER, sequence);
  }
}
