import type { Readable } from 'node:stream';
import { Bus } from '@canopy/bus';
import {
  auditEventEntity,
  auditMessage,
  authorOf,
  ChainFault,
  entityTypeOf,
  type Answer,
  type AuditEvent,
  hasCode,
  listAuditEvents,
  notFound,
  unavailable,
  verifyAuditLog,
  type AuditEventEntity,
  type AuditFilter,
  type ChainLink,
  type Input,
  type Output,
  type PageRequest,
  type Scope,
} from '@canopy/contracts';
import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import type { LevelScope } from '../../scoping/scope';
import { streamCsv, type Columns } from '../../wire/csv';
import { FIRST_ROW, Listing } from '../../wire/paging';
import { Redactor } from './redactor';

export const Verification = z.object({
  valid: z.boolean(),
  checked: z.int().describe('The number of entries that passed the check'),
  first_invalid_id: z.int().nullable(),
  reason: ChainFault.shape.reason.nullable(),
});
export type Verification = z.infer<typeof Verification>;

const EXPORT_PAGE = 1_000;

const COLUMNS: Columns<AuditEvent> = {
  ID: ({ id }) => id,
  'Author ID': ({ data }) => authorOf(data).id,
  'Author Name': ({ data }) =>
    authorOf(data).name + (data.impersonator ? ` (impersonated by ${data.impersonator.name})` : ''),
  'Entity ID': ({ data }) => data.entity.id,
  'Entity Type': ({ data }) => entityTypeOf(data),
  'Entity Path': ({ data }) => data.entity.path,
  'Target ID': ({ data }) => data.target.id,
  'Target Type': ({ data }) => data.target.type,
  'Target Details': ({ data }) => data.target.details,
  Action: auditMessage,
  'IP Address': ({ data }) => data.ip_address,
  'Created At (UTC)': ({ createdAt }) => `${createdAt.slice(0, 10)} ${createdAt.slice(11, 19)}`,
};

/** Reads, exports and verifies an audit log, which is an organization's or the installation's. */
@Injectable()
export class AuditLog {
  constructor(
    private readonly bus: Bus,
    private readonly redactor: Redactor,
  ) {}

  /**
   * Returns the scope in which to read the installation's audit log. Every cell receives a copy of
   * the account events, and the gateway reads the first cell's copy.
   */
  ofInstance(scope: Scope): Scope {
    return { ...scope, cell: this.bus.cells[0] ?? null };
  }

  /**
   * Lists the installation's audit log from the first cell that replies. The result is marked as
   * partial if it comes from any cell but the first, because another cell's copy has different ids
   * and lacks the entries for the first cell's purges.
   */
  async listOfInstance(
    scope: Scope,
    filters: AuditFilter[],
    page: PageRequest,
  ): Promise<Listing<AuditEventEntity>> {
    for (const [at, cell] of this.bus.cells.entries()) {
      try {
        const found = await this.list({ ...scope, cell }, filters, page);
        return new Listing(page, { ...found.page, partial: at > 0 });
      } catch (error) {
        if (!hasCode(error, 'unavailable')) throw error;
      }
    }
    throw unavailable('the audit service is not answering');
  }

  async list(
    scope: Scope,
    filters: AuditFilter[],
    page: PageRequest,
  ): Promise<Listing<AuditEventEntity>> {
    return Listing.of(
      page,
      await this.fetch(scope, { filters, direction: 'desc', page }),
      auditEventEntity,
    );
  }

  async read(scope: Scope, filter: AuditFilter): Promise<AuditEventEntity> {
    const [entry] = (await this.list(scope, [filter], FIRST_ROW)).page.items;
    if (!entry) throw notFound('Audit Event');
    return entry;
  }

  async verify(scope: Scope): Promise<Verification> {
    let checked = 0;
    for (let after: ChainLink | null = null; ;) {
      const stretch: Output<typeof verifyAuditLog> = await this.bus.ask(verifyAuditLog, scope, {
        after,
      });
      const { fault } = stretch;
      checked += stretch.checked;
      after = stretch.resumeAfter;
      if (!after)
        return {
          valid: !fault,
          checked,
          first_invalid_id: fault?.id ?? null,
          reason: fault?.reason ?? null,
        };
    }
  }

  /** Streams the audit entries that match the filter as CSV, oldest first. */
  export(scope: Scope, filter: AuditFilter): Promise<Readable> {
    const fetchPage = (
      cursor: string | undefined,
      size = EXPORT_PAGE,
    ): Answer<typeof listAuditEvents> =>
      this.fetch(scope, {
        filters: [filter],
        direction: 'asc',
        page: { size, cursor },
        withoutStates: true,
      }).catch((error: unknown) => {
        // A page of unusually large entries does not fit into one message.
        if (size === 1 || !hasCode(error, 'too_large')) throw error;
        return fetchPage(cursor, Math.ceil(size / 4));
      });
    return streamCsv(COLUMNS, fetchPage);
  }

  /**
   * Fetches audit entries, and redacts what the caller may not see. Every entry that a client
   * receives passes through this method. The installation's log is not redacted, because only
   * administrators can read it.
   */
  private async fetch(
    scope: Scope | LevelScope,
    query: Input<typeof listAuditEvents>,
  ): Promise<Output<typeof listAuditEvents>> {
    const found = await this.bus.ask(listAuditEvents, scope, query);
    if (!('facts' in scope)) return found;
    return { ...found, items: await this.redactor.redact(scope, found.items) };
  }
}
