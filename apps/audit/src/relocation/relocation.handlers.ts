import { Bus, Handles, hasConsumed } from '@canopy/bus';
import {
  AUDIT_CONSUMER,
  hasRecorded,
  refused,
  type Answer,
  type Input,
  type Scope,
} from '@canopy/contracts';
import { Background, CellTraits } from '@canopy/host';
import { Controller } from '@nestjs/common';
import { AuditKey } from '../model/audit-key';
import { Checkpoints } from '../checkpoints/checkpoints';

/**
 * Protects an audit log's hash chain when its organization moves to another cell. Both cells must
 * have the same audit key, all events must be recorded, and the checkpoint must not be forged.
 */
@Controller()
export class RelocationHandlers {
  constructor(
    private readonly bus: Bus,
    private readonly checkpoints: Checkpoints,
    private readonly background: Background,
    key: AuditKey,
    traits: CellTraits,
  ) {
    // Two cells compare this signature to check that they share an audit key, without revealing it.
    traits.values.push(key.sign('checkpoint', 'which key'));
  }

  @Handles(hasRecorded)
  async hasRecorded(
    scope: Scope,
    { sequence }: Input<typeof hasRecorded>,
  ): Answer<typeof hasRecorded> {
    this.background.hurryConsumers();
    // A forged checkpoint blocks the organization's move. The new cell would sign a fresh
    // checkpoint, and the evidence of tampering would stay behind in the old cell.
    if ((await this.checkpoints.read(scope)) === 'forged')
      throw refused('The checkpoint of its audit log is forged');
    return hasConsumed(this.bus.link(scope.cell), AUDIT_CONSUMER, sequence);
  }
}
