import { words } from '../../ui/format';

/** The labels of the compliance controls, keyed by each control's name in the API. */
export const CONTROLS: Record<string, string> = {
  scanner_sast_running: 'SAST is running',
  scanner_dast_running: 'DAST is running',
  scanner_secret_detection_running: 'Secret detection is running',
  scanner_dep_scanning_running: 'Dependency scanning is running',
  scanner_container_scanning_running: 'Container scanning is running',
  scanner_license_compliance_running: 'An SBOM is being sent',
  minimum_approvals_required_1: 'At least one approval',
  minimum_approvals_required_2: 'At least two approvals',
  merge_request_prevent_author_approval: 'Authors cannot approve',
  merge_request_prevent_committers_approval: 'Committers cannot approve',
  merge_requests_approval_rules_prevent_editing: 'Rules cannot be edited in a merge request',
  reset_approvals_on_push: 'A push clears approvals',
  project_visibility_not_public: 'The project is not public',
  project_visibility_not_internal: 'The project is not internal',
  ensure_2_admins_per_repo: 'At least two Owners',
  vulnerabilities_slo_days_over_threshold: 'No vulnerability is open for over 180 days',
};

export function controlLabel(name: string): string {
  return Object.hasOwn(CONTROLS, name) ? String(CONTROLS[name]) : words(name);
}
