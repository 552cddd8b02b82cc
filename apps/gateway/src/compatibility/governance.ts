import { names, ofGroupAndProject, type ParameterTable } from './parameter-table';

export const GOVERNANCE_TABLES: ParameterTable[] = [
  {
    routes: [
      'GET audit_events',
      ...ofGroupAndProject('GET', 'audit_events'),
      'GET organizations/:id/audit_events',
    ],
    honoured: names('created_after created_before entity_id entity_type'),
    refused: [{ names: ['sort'], unless: 'desc', because: 'the newest entry always comes first' }],
    ignored: [{ names: ['order_by'], because: 'an audit log has only one order' }],
  },
  {
    routes: [
      ...ofGroupAndProject('POST', 'approval_rules'),
      ...ofGroupAndProject('PUT', 'approval_rules/:approval_rule_id'),
    ],
    honoured: names(`
      applies_to_all_protected_branches approvals_required group_ids name rule_type user_ids
      usernames`),
    refused: [
      {
        names: names('report_type scanners severity_levels vulnerability_states'),
        because: 'an approval rule does not depend on reports. Use a `security_policy`',
      },
      {
        names: names('coverage_minimum_threshold vulnerabilities_allowed'),
        unless: 0,
        because: 'an approval rule does not depend on reports. Use a `security_policy`',
      },
    ],
  },
  {
    routes: ofGroupAndProject('PUT', 'approval_rules/:approval_rule_id'),
    honoured: ['remove_hidden_groups'],
  },
  {
    routes: ofGroupAndProject('PUT', 'merge_request_approval_setting'),
    honoured: names(`
      allow_author_approval allow_committer_approval
      allow_overrides_to_approver_list_per_merge_request require_reauthentication_to_approve
      retain_approvals_on_push selective_code_owner_removals`),
    refused: [
      {
        names: ['require_password_to_approve'],
        unless: false,
        because: 'GitLab has replaced it. Use `require_reauthentication_to_approve`',
      },
    ],
  },
  { routes: ['GET projects/:id/dependencies'], honoured: ['package_manager'] },
  { routes: ['POST projects/:id/cluster_agents'], honoured: ['name'] },
  {
    routes: ['PUT application/settings'],
    honoured: names(`
      allow_local_requests_from_web_hooks_and_services can_create_group can_create_organization
      default_projects_limit deletion_adjourned_period outbound_local_requests_whitelist
      signup_enabled`),
    othersRefusedBecause: 'Canopy has no such setting',
  },
];
