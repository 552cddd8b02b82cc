import { notAdmitted } from '@canopy/contracts';
import { domainProblem } from '@canopy/policy';
import type { LevelScope } from './scope';

/** Refuses a newcomer whose email domain the organization does not allow. */
export function assertAllowedDomain({ facts }: LevelScope, emailDomain: string | null): void {
  const problem = domainProblem(facts, emailDomain);
  if (problem) throw notAdmitted(problem);
}
