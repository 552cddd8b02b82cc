import type { AllowedAgents, Impersonation, Job } from '@canopy/contracts';
import { EVERYWHERE } from '../model/agent-config';
import type { Level } from '../model/level';
import { matchesAny } from '../model/wildcards';
import type { Offer } from '../stores/agents.store';

type GrantedBy = AllowedAgents['allowed_agents'][number]['granted_by'];

/**
 * Builds the `extra` fields of a Kubernetes impersonation. The keys have GitLab's prefix, because
 * the RBAC rules of existing clusters refer to it.
 */
export function extras(
  values: Record<string, string | number | undefined>,
): Impersonation['extra'] {
  const present = Object.entries(values).filter(([, value]) => value !== undefined);
  return Object.fromEntries(
    present.map(([key, value]) => [`agent.gitlab.com/${key}`, [String(value)]]),
  );
}

export function grantedBy({ targetId }: Offer, project: Level): GrantedBy {
  if (targetId === null) return 'configuration_project';
  if (targetId === EVERYWHERE) return 'organization';
  return targetId === project.nodeId ? 'project' : 'group';
}

function admits({ terms }: Offer, project: Level, job: Job): boolean {
  const { environments = [], protected_branches_only: protectedOnly } = terms;
  const isProtected =
    job.isProtected === true ||
    (job.branch !== undefined && project.branch(job.branch).isProtected);
  if (protectedOnly && !isProtected) return false;
  return (
    environments.length === 0 ||
    (job.environment !== undefined && matchesAny(environments, job.environment))
  );
}

/**
 * Chooses the most specific grant of each agent, and then drops the grants whose restrictions the
 * CI job does not meet. So a job that fails a specific grant never falls back to a broader one.
 */
export function chooseOffers(offers: Offer[], project: Level, job: Job): Offer[] {
  const precedence = [project.nodeId, null, ...project.groupIds.toReversed(), EVERYWHERE];
  const rank = ({ targetId }: Offer): number => precedence.indexOf(targetId);
  const chosen = new Map<number, Offer>();
  for (const offer of offers) {
    const other = chosen.get(offer.id);
    if (!other || rank(offer) < rank(other)) chosen.set(offer.id, offer);
  }
  return [...chosen.values()].filter((offer) => admits(offer, project, job));
}

function ciJobIdentity({ id, nodeId }: Offer, project: Level, job: Job): Impersonation {
  const { environment, environmentTier: tier } = job;
  const slug = job.environmentSlug ?? environment?.toLowerCase().replace(/[^a-z\d]+/g, '-');
  const inTier = (kind: string, ofId: number | null): string[] =>
    tier ? [`gitlab:${kind}_env_tier:${ofId}:${tier}`] : [];
  return {
    username: `gitlab:ci_job:${job.jobId ?? 'unknown'}`,
    groups: [
      'gitlab:ci_job',
      ...project.groupIds.flatMap((groupId) => [
        `gitlab:group:${groupId}`,
        ...inTier('group', groupId),
      ]),
      `gitlab:project:${project.nodeId}`,
      ...(slug ? [`gitlab:project_env:${project.nodeId}:${slug}`] : []),
      ...inTier('project', project.nodeId),
    ],
    extra: extras({
      id,
      config_project_id: nodeId,
      project_id: project.node.id,
      ci_pipeline_id: job.pipelineId,
      ci_job_id: job.jobId,
      username: job.username,
      environment_slug: slug,
      environment_tier: tier,
    }),
  };
}

export function identityFor(offer: Offer, project: Level, job: Job): Impersonation | null {
  const { ci_job: asJob, impersonate } = offer.terms.access_as ?? {};
  if (asJob) return ciJobIdentity(offer, project, job);
  if (!impersonate) return null;
  const { username, uid, groups = [], extra = [] } = impersonate;
  return {
    username,
    uid,
    groups,
    extra: Object.fromEntries(extra.map(({ key, val }) => [key, val])),
  };
}
