import { Readable } from 'node:stream';
import { Bus } from '@canopy/bus';
import {
  auditEventEntity,
  ChainFault,
  hasCode,
  listAuditEvents,
  notFound,
  unavailable,
  verifyAuditLog,
  type AuditEvent,
  type AuditEventEntity,
  type AuditFilter,
  type ChainLink,
  type Output,
  type Page,
  type PageRequest,
  type Scope,
} from '@canopy/contracts';
import { Injectable } from '@nestjs/common';
import { stringify } from 'csv-stringify/sync';
import { z } from 'zod';
import { FIRST_ROW, Listing } from '../../wire/paging';

export const Verification = z.object({
  valid: z.boolean(),
  checked: z.int().describe('How many entries were found sound'),
  first_invalid_id: z.int().nullable(),
  reason: ChainFault.shape.reason.nullable(),
});
export type Verification = z.infer<typeof Verification>;

const EXPORT_PAGE = 250;

const COLUMNS: Record<string, (entry: AuditEventEntity) => unknown> = {
  ID: ({ id }) => id,
  'Author ID': ({ author_id }) => author_id,
  'Author Name': ({ details }) =>
    details.author_name +
    (details.impersonated_by ? ` (impersonated by ${details.impersonated_by})` : ''),
  'Entity ID': ({ entity_id }) => entity_id,
  'Entity Type': ({ entity_type }) => entity_type,
  'Entity Path': ({ details }) => details.entity_path,
  'Target ID': ({ details }) => details.target_id,
  'Target Type': ({ details }) => details.target_type,
  'Target Details': ({ details }) => details.target_details,
  Action: ({ details }) => details.custom_message,
  'IP Address': ({ details }) => details.ip_address,
  'Created At (UTC)': ({ created_at }) => created_at.slice(0, 19).replace('T', ' '),
};

/**
 * A spreadsheet runs a cell that begins with one of these, even after spaces, or after a delimiter
 * of its own locale that this file does not treat as one. An apostrophe makes it text.
 */
function asText(value: unknown): unknown {
  if (typeof value === 'number') return value < 0 ? `'${value}` : value;
  return typeof value === 'string'
    ? value.replace(/(^|[;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])/g, "$1'")
    : value;
}

function toCsv(entries: AuditEvent[]): string {
  return stringify(
    entries
      .map(auditEventEntity)
      .map((entry) => Object.values(COLUMNS).map((cell) => asText(cell(entry)))),
  );
}

/** Reading one log: an organization's, or the installation's. */
@Injectable()
export class AuditLog {
  constructor(private readonly bus: Bus) {}

  /** Account events reach every cell, and the first one answers for them. */
  ofInstance(scope: Scope): Scope {
    return { ...scope, cell: this.bus.cells[0] ?? null };
  }

  /** While the first cell is down, another stands in. Its copy has ids of its own, and lacks the first's purges. */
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
      await this.bus.ask(listAuditEvents, scope, { filters, direction: 'desc', page }),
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

  /** Oldest first. A page is fetched only as the client takes the one before, so memory stays flat. */
  async export(scope: Scope, filter: AuditFilter): Promise<Readable> {
    const fetch = (cursor?: string): Promise<Page<AuditEvent>> =>
      this.bus.ask(listAuditEvents, scope, {
        filters: [filter],
        direction: 'asc',
        page: { size: EXPORT_PAGE, cursor },
      });
    // Fetched before the answer begins, so that an outage is a 503 and not an empty file.
    let page = await fetch();

    async function* lines(): AsyncGenerator<string> {
      yield stringify([Object.keys(COLUMNS)]) + toCsv(page.items);
      while (page.next !== null) {
        page = await fetch(page.next);
        yield toCsv(page.items);
      }
    }
    return Readable.from(lines(), { objectMode: false });
  }
}
