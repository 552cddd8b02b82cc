import { Bus, readCheckpoint, writeCheckpoint } from '@canopy/bus';
import type { ChainLink, Scope } from '@canopy/contracts';
import { Injectable } from '@nestjs/common';
import { AuditKey } from '../model/audit-key';
import { START } from '../model/chain';

/**
 * Reads and writes checkpoints. A checkpoint is the latest link of an audit log's hash chain,
 * signed and kept in NATS. It reveals that entries were cut off the end of the log, which the chain
 * alone cannot show.
 */
@Injectable()
export class Checkpoints {
  constructor(
    private readonly bus: Bus,
    private readonly key: AuditKey,
  ) {}

  /**
   * Returns an audit log's checkpoint, `START` if it has none, or 'forged' if its signature is
   * wrong.
   */
  async read({ cell, organizationId }: Scope): Promise<ChainLink | 'forged'> {
    const stored = await readCheckpoint(this.bus.link(cell), this.nameOf(organizationId));
    if (stored === null) return START;
    const [, id, position, hash = ''] = stored.split(' ');
    const link = { id: Number(id), position: Number(position), hash };
    return stored === this.signed(organizationId, link) ? link : 'forged';
  }

  write({ cell, organizationId }: Scope, link: ChainLink): Promise<void> {
    return writeCheckpoint(
      this.bus.link(cell),
      this.nameOf(organizationId),
      this.signed(organizationId, link),
    );
  }

  /**
   * Returns the name under which an organization's checkpoint is kept in NATS. The name must be
   * unguessable, or a subscriber could have NATS send a reply to it and overwrite the checkpoint.
   */
  private nameOf(organizationId: number): string {
    return `${organizationId}-${this.key.sign('checkpoint', `name ${organizationId}`).slice(0, 32)}`;
  }

  private signed(organizationId: number, { id, position, hash }: ChainLink): string {
    const statement = `${organizationId} ${id} ${position} ${hash}`;
    return `${statement} ${this.key.sign('checkpoint', statement)}`;
  }
}
