/**
 * Every SQL function that can read or write across organizations. Each is a `security definer`
 * function with one narrow job. `findIsolationFaults` reports any such function not listed here.
 */
export const CROSS_ORGANIZATION_FUNCTIONS = {
  take_events: 'The relay reads the next events to publish',
  keep_published: 'The relay moves published events from the outbox to the unconfirmed events',
  doubt_events: 'The relay marks the events that NATS may have lost in an outage',
  list_unconfirmed: 'Lists the ids of the published events that await a receipt',
  apply_receipts: 'Deletes the events that the audit log has, and marks the lost ones',
  measure_unconfirmed: 'Counts the events that await a receipt, for the metrics',
  find_unrecorded: 'Finds which of the given event ids are in no audit log',
  take_outbox: 'The relay of release 0.1.0 reads unpublished events, during an upgrade',
  clear_outbox: 'The relay of release 0.1.0 removes published events, during an upgrade',
  take_due_operations: 'The sweep picks up operations that their calls left unfinished',
  purge_organization: 'Empties the organization in scope, append-only tables included',
  adopt_erasure_digest: 'Stores, once, the digest of the secret that deleting an audit log takes',
  record_change:
    'Records a change to a row for the move of its organization, even if a cross-organization function made it',
  analyze_tables: "Refreshes the planner's statistics after many rows have arrived",
  measure_backlog: 'Counts unpublished events and unfinished operations, for the metrics',
  search_candidates: 'Asks the index of names which nodes of the organization in scope may match',
  vulnerability_candidates:
    'Asks the index of findings which ones of the organization in scope may match',
  locate_invitation: 'Finds the organization that has an invitation, by the digest of its link',
  locate_vulnerability: 'Finds the project that has a vulnerability, by its id',
  locate: 'Finds the organization that holds an id or a path',
  forget_redirects: 'A top-level path has a new holder, so its old redirects end',
  organizations_due_for_purge: 'The sweep finds organizations whose retention has ended',
  organizations_due_for_sweep: 'The sweep finds expired access and ended retention periods',
  organizations_with_domains_due: 'The sweep finds domains to check again or to remove',
  organizations_with_expired_sign_ins: 'The sweep finds sign-ins and tests that have expired',
  organizations_with_expired_invitations: 'The sweep finds invitations that have expired',
  take_due_destinations: 'Streaming picks up the audit destinations that have entries to get',
  organizations_authored_in: 'Finds where a deleted account is named as an author',
} as const;
