import { Bus } from '@canopy/bus';
import {
  Id,
  Intake,
  listReports,
  MAX_REPORT_BYTES,
  removeReport,
  ReportType,
  SecurityReport,
  takeInReport,
} from '@canopy/contracts';
import { Controller, Req } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { Route } from '../../scoping/route';
import { Scoped, type NodeScope } from '../../scoping/scope';
import { Text } from '../../wire/fields';
import { byOffset, Listing, PageParams } from '../../wire/paging';
import { assertStorable, Params, parseParameters } from '../../wire/parameters';
import { receiveFile } from '../../wire/uploads';
import { BranchName, Sha } from './levels';
import { UploadQueue } from './upload-queue';

const About = z.object({
  branch: BranchName.optional().describe(
    "The branch that was scanned. By default, the project's default branch",
  ),
  sha: Sha.optional().describe('The commit that was scanned'),
  category: Text.max(100)
    .optional()
    .describe(
      'Distinguishes several runs of one scanner, such as one run for each container image',
    ),
  report_type: ReportType.optional().describe(
    "The type of scan that a SARIF report is of. By default, Canopy infers it from the report's tool and rules",
  ),
});
const UploadParams = About.extend({
  file: z.unknown().optional().meta({
    type: 'string',
    format: 'binary',
    description: 'The report. It can also be sent as the request body',
  }),
});
const ListParams = PageParams.extend({ branch: BranchName.optional() });
const OneParams = z.object({ security_report_id: Id });

@Controller()
export class ReportsRoutes {
  constructor(
    private readonly bus: Bus,
    private readonly uploads: UploadQueue,
  ) {}

  @Route('POST projects/:id/security_reports', {
    summary:
      'Upload a GitLab security report, a SARIF log, or an SBOM in CycloneDX or SPDX, of up to 50 MB',
    requires: { project: 'create_security_report' },
    takesFile: 'stream',
    returns: Intake.meta({ id: 'Intake' }),
  })
  upload(
    @Scoped() scope: NodeScope,
    @Params(UploadParams) params: z.infer<typeof UploadParams>,
    @Req() request: FastifyRequest,
  ): Promise<Intake> {
    return this.uploads.run(scope, async (store) => {
      const { stored, fields } = await receiveFile(request, MAX_REPORT_BYTES, store);
      assertStorable(fields);
      const { report_type: reportType, ...about } = parseParameters(About, {
        ...params,
        ...fields,
      });
      return this.bus.ask(takeInReport, scope, {
        ...about,
        reportType,
        nodeId: scope.nodeId,
        upload: stored,
      });
    });
  }

  @Route('GET projects/:id/security_reports', {
    summary: "List each scanner's latest report for each branch, newest first",
    requires: { project: 'read_vulnerability' },
    returns: [SecurityReport.meta({ id: 'SecurityReport' })],
  })
  async list(
    @Scoped() scope: NodeScope,
    @Params(ListParams) params: z.infer<typeof ListParams>,
  ): Promise<Listing<SecurityReport>> {
    const page = byOffset(params);
    return new Listing(
      page,
      await this.bus.ask(listReports, scope, { nodeId: scope.nodeId, branch: params.branch, page }),
    );
  }

  @Route('DELETE projects/:id/security_reports/:security_report_id', {
    summary:
      'Remove the report of a retired scanner or branch. Vulnerabilities that only this report found count as no longer detected',
    requires: { project: 'admin_vulnerability' },
  })
  async remove(
    @Scoped() scope: NodeScope,
    @Params(OneParams) params: z.infer<typeof OneParams>,
  ): Promise<void> {
    await this.bus.ask(removeReport, scope, {
      nodeId: scope.nodeId,
      id: params.security_report_id,
    });
  }
}
