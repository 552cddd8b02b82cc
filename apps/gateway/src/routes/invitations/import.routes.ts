import { Bus } from '@canopy/bus';
import { Day, findEmailHolders, invalid, InviteOutcome } from '@canopy/contracts';
import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { Route } from '../../scoping/route';
import { Scoped, type LevelScope } from '../../scoping/scope';
import { Params } from '../../wire/parameters';
import { inviteWithinMailLimit } from './invite';
import type { PersonRow } from './people-file/person';
import { PeopleFileReader } from './people-file/reader';

const Heading = z.string().max(255).optional();

const ImportParams = z.object({
  file: z.unknown().optional().meta({
    type: 'string',
    format: 'binary',
    description:
      'A CSV file or an .xlsx workbook with a column of email addresses, and optionally role, group and expires_at. It can also be sent as the request body',
  }),
  email_column: Heading.describe('The heading of the column of email addresses'),
  role_column: Heading.describe('The heading of the column of roles'),
  group_column: Heading.describe('The heading of the column of groups and projects'),
  dry_run: z.boolean().default(false),
});

const Row = InviteOutcome.pick({ status: true, message: true }).extend({
  line: z.int(),
  email: z.string(),
  role: z.string().nullable().describe('The role as it was understood, or null if it was not'),
  group: z.string().nullable().describe('The group or project, or null for the organization'),
  expires_at: Day.nullable(),
});

const Report = z.object({
  dry_run: z.boolean(),
  ignored_columns: z.array(z.string()).describe('The headings of the columns that were not read'),
  ignored_sheets: z
    .array(z.string())
    .describe("The names of a workbook's sheets that were not read"),
  rows: z.array(Row),
});

function rowEntity(row: PersonRow, outcome?: InviteOutcome): z.infer<typeof Row> {
  const remark = 'problem' in row ? row.problem : 'skipped' in row ? row.skipped : row.note;
  return {
    line: row.line,
    email: row.email,
    role: row.role ?? null,
    group: outcome?.fullPath ?? row.group ?? null,
    expires_at: row.expiresAt ?? null,
    status: outcome?.status ?? ('skipped' in row ? 'skipped' : 'error'),
    message: outcome?.message ?? remark ?? null,
  };
}

@Controller()
export class ImportRoutes {
  constructor(
    private readonly bus: Bus,
    private readonly reader: PeopleFileReader,
  ) {}

  @Route('POST organizations/:id/invitations/import', {
    summary: 'Invite up to 10,000 people from a CSV or .xlsx file, with a result for each row',
    requires: { organization: 'admin_organization_user' },
    takesFile: 'buffer',
    status: 200,
    returns: Report,
  })
  async import(
    @Scoped() scope: LevelScope,
    @Params(ImportParams) { file, dry_run, ...params }: z.infer<typeof ImportParams>,
  ): Promise<z.infer<typeof Report>> {
    if (typeof file !== 'string' && !Buffer.isBuffer(file))
      throw invalid(
        'file',
        'is missing or empty: send a CSV or .xlsx file as the body, or as the field "file"',
      );
    const { rows, ignoredColumns, ignoredSheets } = await this.reader.read(
      typeof file === 'string' ? Buffer.from(file) : file,
      { email: params.email_column, role: params.role_column, group: params.group_column },
    );
    const people = rows.filter((row) => 'accessLevel' in row);

    const holders = await this.bus.ask(
      findEmailHolders,
      scope,
      people.map(({ email }) => email),
    );
    const outcomes = await inviteWithinMailLimit(this.bus, scope, {
      nodeId: null,
      invitees: people.map(({ email, accessLevel, group, expiresAt }, at) => ({
        email,
        accessLevel,
        group,
        expiresAt,
        userId: holders[at] ?? null,
      })),
      dryRun: dry_run,
    });
    const outcomeOf = new Map<PersonRow, InviteOutcome | undefined>(
      people.map((row, at) => [row, outcomes[at]]),
    );

    return {
      dry_run,
      ignored_columns: ignoredColumns,
      ignored_sheets: ignoredSheets,
      rows: rows.map((row) => rowEntity(row, outcomeOf.get(row))),
    };
  }
}
