import { Bus } from '@canopy/bus';
import { findEmailHolders, invalid, InviteOutcome } from '@canopy/contracts';
import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { Route } from '../../scoping/route';
import { Scoped, type LevelScope } from '../../scoping/scope';
import { Params } from '../../wire/parameters';
import { inviteWithinMailLimit } from './invite';
import { readPeopleFile } from './people-file';

const ImportParams = z.object({
  file: z.unknown().optional().meta({
    type: 'string',
    format: 'binary',
    description:
      'A CSV file with the column email, and optionally role and group. It can also be sent as the request body',
  }),
  dry_run: z.boolean().default(false),
});

const Report = z.object({
  dry_run: z.boolean(),
  ignored_columns: z
    .array(z.string())
    .describe('The column headings that were ignored, because they are not email, role or group'),
  rows: z.array(InviteOutcome.extend({ line: z.int(), email: z.string() })),
});

@Controller()
export class ImportRoutes {
  constructor(private readonly bus: Bus) {}

  @Route('POST organizations/:id/invitations/import', {
    summary: 'Invite up to 10,000 people from a CSV file, with a result for each row',
    requires: { organization: 'admin_organization_user' },
    takesFile: 'buffer',
    status: 200,
    returns: Report,
  })
  async import(
    @Scoped() scope: LevelScope,
    @Params(ImportParams) { file, dry_run }: z.infer<typeof ImportParams>,
  ): Promise<z.infer<typeof Report>> {
    if (typeof file !== 'string' && !Buffer.isBuffer(file))
      throw invalid('file', 'is missing or empty: send a CSV as the body, or as the field "file"');
    const { rows, ignoredColumns } = readPeopleFile(Buffer.from(file));
    const validRows = rows.filter((row) => 'accessLevel' in row);

    const holders = await this.bus.ask(
      findEmailHolders,
      scope,
      validRows.map(({ email }) => email),
    );
    const invitees = validRows.map((row, at) => ({ ...row, userId: holders[at] ?? null }));
    const outcomes = await inviteWithinMailLimit(this.bus, scope, {
      nodeId: null,
      invitees,
      dryRun: dry_run,
    });
    const byLine = new Map(validRows.map(({ line }, at) => [line, outcomes[at]]));

    return {
      dry_run,
      ignored_columns: ignoredColumns,
      rows: rows.map((row) => ({
        line: row.line,
        email: row.email,
        ...(byLine.get(row.line) ?? {
          status: 'error',
          message: 'problem' in row ? row.problem : null,
        }),
      })),
    };
  }
}
