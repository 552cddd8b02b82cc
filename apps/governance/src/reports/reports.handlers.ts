import { Handles } from '@canopy/bus';
import {
  forbidden,
  listReports,
  notFound,
  removeReport,
  securityReportEvents,
  takeInReport,
  type Answer,
  type Change,
  type Difference,
  type Input,
  type Scope,
  type SecurityReport,
} from '@canopy/contracts';
import type { Transaction } from '@canopy/database';
import { meetsReportLevel, accessContextOf } from '@canopy/policy';
import { Controller } from '@nestjs/common';
import { Levels } from '../access/levels';
import type { Branch, Level } from '../model/level';
import type { Scan } from '../model/report-content';
import * as dependencies from '../stores/dependencies.store';
import * as reports from '../stores/reports.store';
import { recount } from '../stores/vulnerability-counts.store';
import { coveredBy, warningsAbout } from './coverage';
import { ReportReader } from './reader';
import { reconcile } from './reconcile';
import { applyStatements } from './vex';

const NO_DIFFERENCE: Difference = { created: 0, updated: 0, reappeared: 0, no_longer_detected: 0 };

function present(project: Level, report: reports.ReportRow): SecurityReport {
  const branch = report.branch || project.defaultBranch;
  return { ...report, branch, report_types: report.reportTypes, uploaded_at: report.uploadedAt };
}

function event(
  verb: 'ingested' | 'removed',
  project: Level,
  report: reports.ReportRow,
  vulnerabilities: Difference,
): Change {
  const state = {
    ...report,
    branch: present(project, report).branch,
    scanner: report.scanner.name,
    source: project.source,
    vulnerabilities,
  };
  return securityReportEvents[verb](verb === 'removed' ? { before: state } : { after: state });
}

function assertMayReportOn({ actor }: Scope, { context: { facts } }: Level, branch: Branch): void {
  if (
    branch.isProtected &&
    !meetsReportLevel(accessContextOf(actor, facts), 'protected_report_level')
  )
    throw forbidden('A Developer may not send reports for a protected branch here');
}

async function refresh(tx: Transaction, nodeId: number): Promise<void> {
  await recount(tx, nodeId);
  await dependencies.rank(tx, nodeId);
}

/** Stores one scanner's results for a branch, replacing that scanner's previous results there. */
async function record(
  tx: Transaction,
  project: Level,
  scan: Scan,
  filed: Pick<reports.ReportRow, 'nodeId' | 'branch' | 'format' | 'category' | 'sha'>,
): Promise<{ report: reports.ReportRow; difference: Difference }> {
  const source = JSON.stringify([filed.format, scan.source, filed.category]);
  const lastOn = async (branch: string): Promise<reports.ReportRow | undefined> =>
    (await reports.findOn(tx, [filed.nodeId], branch)).find((each) => each.source === source);
  const before = await lastOn(filed.branch);
  const previous = before ?? (await lastOn(''));
  const { scanner, digest, complete, findings, components } = scan;
  const report = await reports.save(tx, {
    ...{ ...filed, source, scanner, digest, complete },
    reportTypes: coveredBy(scan, previous?.reportTypes ?? []),
    findings: findings.length,
    components: components.length,
  });

  const isNew =
    before?.digest !== digest ||
    before.complete !== complete ||
    before.reportTypes.toSorted().join() !== report.reportTypes.toSorted().join();
  if (isNew) await dependencies.replace(tx, report, components);
  // The digest leaves out the findings' traits, which can change by themselves.
  if (report.branch !== '') await reports.replaceBranchFindings(tx, report, findings);
  const difference = report.branch === '' ? await reconcile(tx, report, findings) : NO_DIFFERENCE;
  if (isNew || Object.values(difference).some(Boolean))
    tx.emit(event('ingested', project, report, difference));
  return { report, difference };
}

@Controller()
export class ReportsHandlers {
  constructor(
    private readonly levels: Levels,
    private readonly reader: ReportReader,
  ) {}

  @Handles(takeInReport)
  async takeIn(
    scope: Scope,
    { nodeId, upload, ...about }: Input<typeof takeInReport>,
  ): Answer<typeof takeInReport> {
    const { format, scans, warnings, statements } = await this.reader.read(
      scope,
      upload,
      nodeId,
      about.reportType,
    );
    // The actor is authorized after the report is parsed, because they may have lost their role
    // while the file was being uploaded and read.
    const project = await this.levels.authorize(scope, nodeId, 'create_security_report');
    const branch = project.branch({ name: about.branch });
    assertMayReportOn(scope, project, branch);
    const filed = {
      nodeId,
      format,
      branch: branch.key,
      category: about.category ?? '',
      sha: about.sha ?? null,
    };

    return this.levels.write(scope, project, async (tx) => {
      const recorded = [];
      for (const scan of scans) recorded.push(await record(tx, project, scan, filed));
      const unapplied = await applyStatements(tx, scope, project, branch, statements);
      if (branch.isDefault && tx.changes.length > 0) await refresh(tx, nodeId);
      await reports.removeStale(tx, nodeId);

      const vulnerabilities = { ...NO_DIFFERENCE };
      for (const key of Object.keys(vulnerabilities) as (keyof Difference)[])
        for (const { difference } of recorded) vulnerabilities[key] += difference[key];
      return {
        ...{ format, vulnerabilities, branch: branch.name },
        warnings: [
          ...warnings,
          ...recorded.flatMap(({ report }) => warningsAbout(report)),
          ...unapplied,
        ],
        findings: new Set(scans.flatMap(({ findings }) => findings.map(({ uuid }) => uuid))).size,
        components: scans.reduce((sum, { components }) => sum + components.length, 0),
        reports: recorded.map(({ report }) => present(project, report)),
      };
    });
  }

  @Handles(listReports)
  async list(
    scope: Scope,
    { nodeId, branch, page }: Input<typeof listReports>,
  ): Answer<typeof listReports> {
    const project = await this.levels.load(scope, nodeId);
    const key = branch ? project.branch({ name: branch }).key : undefined;
    const found = await this.levels.read(scope, project, (tx) =>
      reports.list(tx, nodeId, key, page),
    );
    return { ...found, items: found.items.map((report) => present(project, report)) };
  }

  @Handles(removeReport)
  async remove(
    scope: Scope,
    { nodeId, id }: Input<typeof removeReport>,
  ): Answer<typeof removeReport> {
    const project = await this.levels.authorize(scope, nodeId, 'admin_vulnerability');
    return this.levels.write(scope, project, async (tx) => {
      const report = await reports.find(tx, nodeId, id);
      if (!report) throw notFound('Security Report');
      const difference =
        report.branch === ''
          ? await reconcile(tx, { ...report, complete: true }, [])
          : NO_DIFFERENCE;
      await reports.remove(tx, id);
      if (report.branch === '') await refresh(tx, nodeId);
      tx.emit(event('removed', project, report, difference));
      return null;
    });
  }
}
