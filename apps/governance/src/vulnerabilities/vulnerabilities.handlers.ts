import { Handles } from '@canopy/bus';
import {
  actorOf,
  listVulnerabilities,
  locateVulnerability,
  notFound,
  readVulnerability,
  summarizeVulnerabilities,
  traceVulnerabilities,
  triageVulnerability,
  vulnerabilityEvents,
  type Answer,
  type Input,
  type Scope,
} from '@canopy/contracts';
import { Database } from '@canopy/database';
import { Controller } from '@nestjs/common';
import { Levels } from '../access/levels';
import { projectRef } from '../model/level';
import { severityAt } from '../model/severities';
import * as dependencies from '../stores/dependencies.store';
import * as vulnerabilities from '../stores/vulnerabilities.store';
import * as counts from '../stores/vulnerability-counts.store';
import { present, summarize, trend } from './presentation';

export const WORST_PROJECTS = 5;
const DAY_MS = 86_400_000;

@Controller()
export class VulnerabilitiesHandlers {
  constructor(
    private readonly levels: Levels,
    private readonly database: Database,
  ) {}

  @Handles(listVulnerabilities)
  async list(
    scope: Scope,
    { nodeId, filter, page }: Input<typeof listVulnerabilities>,
  ): Answer<typeof listVulnerabilities> {
    const found = await this.levels.rollUp(scope, { nodeId, filter }, (tx, readable) =>
      vulnerabilities.list(tx, readable, filter, page),
    );
    return { ...found, items: (await this.levels.withProjects(scope, found.items)).map(present) };
  }

  @Handles(summarizeVulnerabilities)
  async summary(
    scope: Scope,
    { nodeId, filter }: Input<typeof summarizeVulnerabilities>,
  ): Answer<typeof summarizeVulnerabilities> {
    const { kinds, worst } = await this.levels.rollUp(
      scope,
      { nodeId, filter },
      async (tx, readable) =>
        counts.totals(tx, await vulnerabilities.counted(tx, readable, filter), WORST_PROJECTS),
    );
    return summarize(kinds, await this.levels.withProjects(scope, worst));
  }

  @Handles(traceVulnerabilities)
  trend(
    scope: Scope,
    { nodeId, days, filter }: Input<typeof traceVulnerabilities>,
  ): Answer<typeof traceVulnerabilities> {
    const dayAt = (ago: number): string =>
      new Date(Date.now() - ago * DAY_MS).toISOString().slice(0, 10);
    const dates = Array.from({ length: days }, (_, at) => dayAt(days - 1 - at));
    return this.levels.rollUp(scope, { nodeId, filter }, async (tx, readable) =>
      trend(dates, await counts.openAndChanges(tx, readable, dayAt(days - 1))),
    );
  }

  @Handles(locateVulnerability)
  locate(
    _scope: Scope,
    { id }: Input<typeof locateVulnerability>,
  ): Answer<typeof locateVulnerability> {
    return vulnerabilities.locate(this.database.unscoped, id);
  }

  @Handles(readVulnerability)
  async read(
    scope: Scope,
    { nodeId, id }: Input<typeof readVulnerability>,
  ): Answer<typeof readVulnerability> {
    const project = await this.levels.load(scope, nodeId);
    const found = await this.levels.read(scope, project, (tx) =>
      vulnerabilities.find(tx, nodeId, id),
    );
    if (!found) throw notFound('Vulnerability');
    return present({ ...found, project: projectRef(project.node) });
  }

  @Handles(triageVulnerability)
  async triage(
    scope: Scope,
    { nodeId, id, state, dismissalReason, comment }: Input<typeof triageVulnerability>,
  ): Answer<typeof triageVulnerability> {
    const project = await this.levels.authorize(scope, nodeId, 'admin_vulnerability');
    return this.levels.write(scope, project, async (tx) => {
      const before = await vulnerabilities.find(tx, nodeId, id);
      if (!before) throw notFound('Vulnerability');
      if (before.state === state) return null;
      const after = await vulnerabilities.triage(tx, id, {
        state,
        triagedBy: actorOf(scope).id,
        dismissalReason: dismissalReason ?? null,
        comment: comment ?? null,
      });
      await counts.recount(tx, nodeId);
      await dependencies.rank(tx, nodeId);

      const about = { source: project.source, severity: severityAt(after.severity) };
      const announce = vulnerabilityEvents[state === 'detected' ? 'reverted' : state];
      tx.emit(announce({ before: { ...before, ...about }, after: { ...after, ...about } }));
      return present({ ...after, project: projectRef(project.node) });
    });
  }
}
