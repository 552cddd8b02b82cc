import { Bus, Handles } from '@canopy/bus';
import {
  listComplianceStatus,
  pageProjects,
  type Answer,
  type Input,
  type NodeContextWithOwners,
  type Scope,
} from '@canopy/contracts';
import type { Queries } from '@canopy/database';
import { Controller } from '@nestjs/common';
import { Levels } from '../access/levels';
import { covers } from '../model/approval-rules';
import { settingValues } from '../model/approval-settings';
import { Level, projectRef } from '../model/level';
import { carriedBy } from '../rules/project-frameworks';
import * as rules from '../stores/approval-rules.store';
import * as settings from '../stores/approval-settings.store';
import * as frameworks from '../stores/frameworks.store';
import * as reports from '../stores/reports.store';
import * as vulnerabilities from '../stores/vulnerabilities.store';
import { evaluateFramework, SCAN_FRESH_DAYS, statusOfAll, type ProjectFacts } from './controls';

async function gatherFacts(
  tx: Queries,
  contexts: NodeContextWithOwners[],
): Promise<[Level, ProjectFacts][]> {
  const projects = contexts.map((context) => new Level(context));
  const ids = projects.map(({ node }) => node.id);
  const allRules = await rules.findFor(tx, ...projects);
  const allSettings = await settings.findFor(tx, ...projects);
  const freshFrom = Date.now() - SCAN_FRESH_DAYS * 86_400_000;
  const fresh = (await reports.findOn(tx, ids, '')).filter(
    ({ uploadedAt, complete }) => complete && Date.parse(uploadedAt) > freshFrom,
  );
  const ages = await vulnerabilities.oldestOpenAges(tx, ids);

  return projects.map((project, at) => {
    const covering = project.reaching(allRules).filter((rule) => covers(rule, project.branch()));
    const known = {
      visibility: project.context.facts.node?.visibility ?? 'private',
      owners: contexts[at]?.owners ?? 0,
      scans: fresh
        .filter(({ nodeId }) => nodeId === project.nodeId)
        .flatMap(({ reportTypes }) => reportTypes),
      // One approval can count for several rules, so the number of approvals that a merge request
      // certainly needs is the largest requirement of any rule, and not the sum.
      approvalsRequired: Math.max(0, ...covering.map(({ approvalsRequired }) => approvalsRequired)),
      settings: settingValues(project, allSettings),
      oldestOpenDays: ages.find(({ nodeId }) => nodeId === project.nodeId)?.days ?? 0,
    };
    return [project, known];
  });
}

/**
 * Reports the compliance status of projects. The status is computed on each read and never stored,
 * so it cannot be out of date.
 */
@Controller()
export class ComplianceHandlers {
  constructor(
    private readonly levels: Levels,
    private readonly bus: Bus,
  ) {}

  @Handles(listComplianceStatus)
  async status(
    scope: Scope,
    { nodeId, frameworkId, search, page }: Input<typeof listComplianceStatus>,
  ): Answer<typeof listComplianceStatus> {
    const project = nodeId === null ? null : await this.levels.load(scope, nodeId);
    const { all, chosen, periods } = await this.levels.read(scope, { nodeId }, async (tx) => ({
      all: await frameworks.findAll(tx),
      chosen: await frameworks.findChosen(tx, nodeId === null ? undefined : [nodeId]),
      periods: await frameworks.findPeriods(tx),
    }));
    const isWanted = (id: number): boolean => id === (frameworkId ?? id);
    if (project) chosen.set(project.node.id, carriedBy(project, chosen, periods));

    const found = await this.bus.ask(pageProjects, scope, {
      ids: [...chosen].filter(([, ids]) => ids.some(isWanted)).map(([id]) => id),
      exceptIds: [...chosen.keys()],
      periods: project ? [] : periods.filter((period) => isWanted(period.frameworkId)),
      search,
      page,
    });
    const gathered = await this.levels.read(scope, { nodeId }, (tx) =>
      gatherFacts(tx, found.items),
    );
    const items = gathered.map(([each, known]) => {
      const carried = carriedBy(each, chosen, periods).filter(isWanted);
      const statuses = all
        .filter(({ id }) => carried.includes(id))
        .map((framework) => evaluateFramework(framework, known));
      return {
        project: projectRef(each.node),
        status: statusOfAll(statuses),
        frameworks: statuses,
      };
    });
    return { ...found, items };
  }
}
