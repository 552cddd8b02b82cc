import type { AccessFacts, Principal, ResourceType } from '@canopy/contracts';
import { ruleFor, type Ability, type Rule } from './abilities';
import { featureLevel, hasPublicJobs } from './features';
import { NO_ACCESS, ROLES } from './roles';
import { accessContextOf, type AccessContext } from './access-context';

/** Every reason that a permission decision can give, with whether it allows the action. */
export const VERDICTS = {
  administrator: [true, 'Administrators act as Owners everywhere'],
  organization_owner: [true, 'Owners of an organization act as Owners of everything in it'],
  role: [true, 'Their role has this ability'],
  visibility: [true, 'The visibility of the resource opens this ability to them'],
  project_below: [true, 'They hold a role in a project below this group'],
  public_jobs: [true, 'The project shows its pipelines to every reader'],
  not_applicable: [false, 'The action does not apply to this type of resource'],
  account_inactive: [false, 'The account is blocked, banned or deactivated'],
  banned: [false, 'They are banned from the organization'],
  organization_deleted: [false, 'The organization has been deleted'],
  read_only: [false, 'The resource is archived or scheduled for deletion'],
  feature_disabled: [false, 'The project has this feature switched off'],
  condition_not_met: [false, 'A setting, or the account itself, rules this out'],
  role_lacks_ability: [false, 'Their role does not have this ability'],
  no_access: [false, 'Nothing gives them this ability here'],
} as const satisfies Record<string, readonly [allowed: boolean, meaning: string]>;

export type Verdict = keyof typeof VERDICTS;

export function allows(verdict: Verdict): boolean {
  return VERDICTS[verdict][0];
}

/**
 * Returns the type of resource whose rules apply. A personal namespace follows the rules of a
 * group, with its holder as Owner.
 */
export function resourceTypeOf({ node }: AccessFacts): ResourceType {
  if (!node) return 'organization';
  return node.kind === 'project' ? 'project' : 'group';
}

export function decide(principal: Principal | null, ability: string, facts: AccessFacts): Verdict {
  const rule = ruleFor(resourceTypeOf(facts), ability);
  if (!rule) return 'not_applicable';
  if (principal && principal.state !== 'active') return 'account_inactive';
  if (facts.organization.deleted && !rule.whileDeleted) return 'organization_deleted';

  // A banned person keeps only what an anonymous visitor has. Bans do not affect administrators.
  const banned = facts.banned && !principal?.admin;
  const context = accessContextOf(banned ? null : principal, facts);
  const entitlement = entitlementTo(rule, context);
  if (banned && !allows(entitlement)) return 'banned';
  return allows(entitlement) ? (obstacleTo(rule, context) ?? entitlement) : entitlement;
}

export function can(principal: Principal | null, ability: Ability, facts: AccessFacts): boolean {
  return allows(decide(principal, ability, facts));
}

const READ = {
  organization: 'read_organization',
  group: 'read_group',
  project: 'read_project',
} as const satisfies Record<ResourceType, Ability>;

/**
 * Returns whether someone can see a resource. If not, the API must respond exactly as if the
 * resource did not exist.
 */
export function canSee(principal: Principal | null, facts: AccessFacts): boolean {
  const ability = facts.node?.kind === 'personal' ? 'read_namespace' : READ[resourceTypeOf(facts)];
  return can(principal, ability, facts);
}

function entitlementTo(rule: Rule, context: AccessContext): Verdict {
  const { principal, facts, implicitOwner, admitted } = context;
  const isPlainUserOfOrganization = !facts.node && !implicitOwner && facts.role !== null;
  const level = principal && isPlainUserOfOrganization ? ROLES.guest : context.level;

  if (rule.roles.includes(level)) {
    if (!implicitOwner) return 'role';
    return facts.role === 'owner' ? 'organization_owner' : 'administrator';
  }

  const features = facts.node?.features ?? {};
  const visits = admitted && (!rule.feature || featureLevel(features, rule.feature) !== 'private');
  if (visits && (rule.visitors === 'anyone' || (rule.visitors && principal))) return 'visibility';
  if (rule.publicJobs && hasPublicJobs(features) && (visits || level > NO_ACCESS)) {
    return 'public_jobs';
  }
  if (rule.fromBelow && principal && facts.reachesProjectBelow) return 'project_below';
  return level > NO_ACCESS ? 'role_lacks_ability' : 'no_access';
}

function obstacleTo(rule: Rule, context: AccessContext): Verdict | null {
  const { node } = context.facts;
  if (node && rule.writes && (node.archived || node.scheduledForDeletion)) return 'read_only';
  if (node && rule.feature && featureLevel(node.features, rule.feature) === 'disabled') {
    return 'feature_disabled';
  }
  return rule.onlyWhile?.holds(context) === false ? 'condition_not_met' : null;
}
