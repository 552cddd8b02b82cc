import { Handles } from '@canopy/bus';
import {
  verifyAuditLog,
  type Answer,
  type ChainFault,
  type ChainLink,
  type Input,
  type Scope,
} from '@canopy/contracts';
import { Database } from '@canopy/database';
import { Controller } from '@nestjs/common';
import * as auditEvents from '../stores/audit-events.store';
import { AuditKey } from '../model/audit-key';
import { faultIn, START } from '../model/chain';
import { Checkpoints } from '../checkpoints/checkpoints';

const ENTRIES_PER_CALL = 2_000;

function faultAtEnd(last: ChainLink, checkpoint: ChainLink | 'forged'): ChainFault | null {
  if (checkpoint === 'forged') return { id: null, reason: 'checkpoint_forged' };
  const reached = last.position > checkpoint.position || last.hash === checkpoint.hash;
  return reached ? null : { id: checkpoint.id, reason: 'tail_cut_off' };
}

@Controller()
export class VerificationHandlers {
  constructor(
    private readonly database: Database,
    private readonly key: AuditKey,
    private readonly checkpoints: Checkpoints,
  ) {}

  @Handles(verifyAuditLog)
  async verify(
    scope: Scope,
    { after }: Input<typeof verifyAuditLog>,
  ): Answer<typeof verifyAuditLog> {
    // The checkpoint is read before the audit entries. A checkpoint is written only after its entry
    // has committed, so an intact log that is read afterwards must contain that entry.
    const checkpoint = await this.checkpoints.read(scope);

    return this.database.within(scope, async (tx) => {
      const entries = await auditEvents.listAfter(tx, after, ENTRIES_PER_CALL);
      const exists = async (id: number): Promise<boolean> =>
        id === START.id || auditEvents.exists(tx, id);
      let previous = after ?? START;
      for (const [checked, entry] of entries.entries()) {
        const fault = await faultIn(this.key, previous, entry, exists);
        if (fault) return { checked, fault, resumeAfter: null };
        previous = entry;
      }
      const more = entries.length === ENTRIES_PER_CALL;
      return {
        checked: entries.length,
        fault: more ? null : faultAtEnd(previous, checkpoint),
        resumeAfter: more ? previous : null,
      };
    });
  }
}
