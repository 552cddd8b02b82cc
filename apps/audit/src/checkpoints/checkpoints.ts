import { Bus, readCheckpoint, writeCheckpoint } from '@canopy/bus';
import type { ChainLink, Scope } from '@canopy/contracts';
import { Injectable } from '@nestjs/common';
import { AuditKey } from '../model/audit-key';
import { START } from '../model/chain';

/** A chain alone cannot show that its end was cut off. Its latest link, signed and kept in NATS, can. */
@Injectable()
export class Checkpoints {
  constructor(
    private readonly bus: Bus,
    private readonly key: AuditKey,
  ) {}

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

  /** Nobody can guess it. A subscriber could otherwise have NATS send a reply there, over the checkpoint. */
  private nameOf(organizationId: number): string {
    return `${organizationId}-${this.key.sign('checkpoint', `name ${organizationId}`).slice(0, 32)}`;
  }

  private signed(organizationId: number, { id, position, hash }: ChainLink): string {
    const statement = `${organizationId} ${id} ${position} ${hash}`;
    return `${statement} ${this.key.sign('checkpoint', statement)}`;
  }
}
