// Written by `npm run generate`. Do not edit.
export interface paths {
  "/api/v4/user/emails": {
    parameters: {
    };
    /** List all of one's secondary email addresses */
    get: operations["get_user_emails"];
    /** Add a secondary email address, or ask again for the link that confirms it */
    post: operations["post_user_emails"];
  };
  "/api/v4/user/emails/{email_id}": {
    parameters: {
    };
    /** Remove a secondary email address */
    delete: operations["delete_user_emails_email_id"];
  };
  "/api/v4/user/sessions": {
    parameters: {
    };
    /** List one's sessions, newest first */
    get: operations["get_user_sessions"];
  };
  "/api/v4/user/sessions/{session_id}": {
    parameters: {
    };
    /** End one of one's sessions */
    delete: operations["delete_user_sessions_session_id"];
  };
  "/api/v4/user/two_factor": {
    parameters: {
    };
    /** Read the state of one's two-factor authentication */
    get: operations["get_user_two_factor"];
  };
  "/api/v4/user/two_factor/totp": {
    parameters: {
    };
    /** Get a secret for an authenticator app. It takes effect once a code has confirmed it */
    post: operations["post_user_two_factor_totp"];
    /** Remove one's authenticator app */
    delete: operations["delete_user_two_factor_totp"];
  };
  "/api/v4/user/two_factor/totp/confirm": {
    parameters: {
    };
    /** Confirm an authenticator app. A first second factor ends all other sessions */
    post: operations["post_user_two_factor_totp_confirm"];
  };
  "/api/v4/user/two_factor/recovery_codes": {
    parameters: {
    };
    /** Replace one's recovery codes */
    post: operations["post_user_two_factor_recovery_codes"];
  };
  "/api/v4/user/passkeys": {
    parameters: {
    };
    /** List all of one's passkeys */
    get: operations["get_user_passkeys"];
    /** Add a passkey. A first second factor ends all other sessions */
    post: operations["post_user_passkeys"];
  };
  "/api/v4/user/passkeys/options": {
    parameters: {
    };
    /** Get the options for `navigator.credentials.create`, with a challenge that lasts five minutes */
    post: operations["post_user_passkeys_options"];
  };
  "/api/v4/user/passkeys/{passkey_id}": {
    parameters: {
    };
    /** Remove one of one's passkeys */
    delete: operations["delete_user_passkeys_passkey_id"];
  };
  "/api/v4/users/{user_id}/disable_two_factor": {
    parameters: {
    };
    /** Remove all of an account's second factors. Its holder is told */
    patch: operations["patch_users_user_id_disable_two_factor"];
  };
  "/api/v4/organizations/{id}/activity/daily": {
    parameters: {
    };
    /** Count the entries of the caller's activity feed on each of the latest days, in UTC */
    get: operations["get_organizations_id_activity_daily"];
  };
  "/api/v4/organizations/{id}/activity": {
    parameters: {
    };
    /** List the activity feed: what has happened wherever the caller has access now */
    get: operations["get_organizations_id_activity"];
  };
  "/api/v4/audit_event_types": {
    parameters: {
    };
    /** List every type of audit entry, with the log that it is written to */
    get: operations["get_audit_event_types"];
  };
  "/api/v4/organizations/{id}/audit_events": {
    parameters: {
    };
    /** Read the audit log, newest first. An organization's log includes the entries of all its groups and projects */
    get: operations["get_organizations_id_audit_events"];
  };
  "/api/v4/groups/{id}/audit_events": {
    parameters: {
    };
    /** Read the audit log, newest first. An organization's log includes the entries of all its groups and projects */
    get: operations["get_groups_id_audit_events"];
  };
  "/api/v4/projects/{id}/audit_events": {
    parameters: {
    };
    /** Read the audit log, newest first. An organization's log includes the entries of all its groups and projects */
    get: operations["get_projects_id_audit_events"];
  };
  "/api/v4/organizations/{id}/audit_events/{audit_event_id}": {
    parameters: {
    };
    /** Read one audit entry */
    get: operations["get_organizations_id_audit_events_audit_event_id"];
  };
  "/api/v4/groups/{id}/audit_events/{audit_event_id}": {
    parameters: {
    };
    /** Read one audit entry */
    get: operations["get_groups_id_audit_events_audit_event_id"];
  };
  "/api/v4/projects/{id}/audit_events/{audit_event_id}": {
    parameters: {
    };
    /** Read one audit entry */
    get: operations["get_projects_id_audit_events_audit_event_id"];
  };
  "/api/v4/organizations/{id}/audit_events/export": {
    parameters: {
    };
    /** Download the audit log as CSV */
    get: operations["get_organizations_id_audit_events_export"];
  };
  "/api/v4/organizations/{id}/audit_events/verification": {
    parameters: {
    };
    /** Check that no entry of the audit log has been changed or removed */
    get: operations["get_organizations_id_audit_events_verification"];
  };
  "/api/v4/audit_events": {
    parameters: {
    };
    /** Read the installation's audit log, which covers accounts, sign-ins, tokens, settings and purges */
    get: operations["get_audit_events"];
  };
  "/api/v4/audit_events/{audit_event_id}": {
    parameters: {
    };
    /** Read one entry of the installation's audit log */
    get: operations["get_audit_events_audit_event_id"];
  };
  "/api/v4/audit_events/export": {
    parameters: {
    };
    /** Download the installation's audit log as CSV */
    get: operations["get_audit_events_export"];
  };
  "/api/v4/audit_events/verification": {
    parameters: {
    };
    /** Check that no entry of the installation's audit log has been changed or removed */
    get: operations["get_audit_events_verification"];
  };
  "/api/v4/organizations/{id}/audit_destinations": {
    parameters: {
    };
    /** List audit destinations, with their delivery state */
    get: operations["get_organizations_id_audit_destinations"];
    /** Stream the audit log to a URL from now on */
    post: operations["post_organizations_id_audit_destinations"];
  };
  "/api/v4/organizations/{id}/audit_destinations/{destination_id}": {
    parameters: {
    };
    /** Read an audit destination */
    get: operations["get_organizations_id_audit_destinations_destination_id"];
    /** Change an audit destination, and retry delivery at once */
    put: operations["put_organizations_id_audit_destinations_destination_id"];
    /** Remove an audit destination */
    delete: operations["delete_organizations_id_audit_destinations_destination_id"];
  };
  "/api/v4/organizations/{id}/subscription": {
    parameters: {
    };
    /** Read the subscription and its seats */
    get: operations["get_organizations_id_subscription"];
    /** For administrators: change the subscription */
    put: operations["put_organizations_id_subscription"];
  };
  "/api/v4/organizations/{id}/billable_members": {
    parameters: {
    };
    /** List the people who take a seat, each once */
    get: operations["get_organizations_id_billable_members"];
  };
  "/api/v4/admin/cells": {
    parameters: {
    };
    /** List the cells, with their health and load */
    get: operations["get_admin_cells"];
  };
  "/api/v4/admin/cells/{name}": {
    parameters: {
    };
    /** Open or close a cell to new organizations */
    put: operations["put_admin_cells_name"];
  };
  "/api/v4/admin/organizations/{id}/move": {
    parameters: {
    };
    /** Move an organization to another cell, while it is in use */
    post: operations["post_admin_organizations_id_move"];
  };
  "/api/v4/operations/{id}": {
    parameters: {
    };
    /** Read the progress of a transfer or a move that the caller started */
    get: operations["get_operations_id"];
  };
  "/api/v4/admin/operations": {
    parameters: {
    };
    /** List transfers and moves, newest first */
    get: operations["get_admin_operations"];
  };
  "/api/v4/groups/{id}/transfer_to_organization": {
    parameters: {
    };
    /** Transfer top-level groups to another organization. If anything blocks the transfer, the response is 409 and lists the blockers */
    post: operations["post_groups_id_transfer_to_organization"];
  };
  "/access/v1/evaluation": {
    parameters: {
    };
    /** Decide whether a subject may perform an action on a resource */
    post: operations["post_access_v1_evaluation"];
  };
  "/access/v1/evaluations": {
    parameters: {
    };
    /** Make up to 1,000 decisions, in any organizations */
    post: operations["post_access_v1_evaluations"];
  };
  "/.well-known/authzen-configuration": {
    parameters: {
    };
    /** List the URLs of the decision routes */
    get: operations["get_well_known_authzen_configuration"];
  };
  "/access/v1/search/resource": {
    parameters: {
    };
    /** Find the resources in one organization on which a subject may perform an action */
    post: operations["post_access_v1_search_resource"];
  };
  "/access/v1/search/subject": {
    parameters: {
    };
    /** Find the subjects who may perform an action on a resource */
    post: operations["post_access_v1_search_subject"];
  };
  "/access/v1/search/action": {
    parameters: {
    };
    /** Find the actions that a subject may perform on a resource */
    post: operations["post_access_v1_search_action"];
  };
  "/api/v4/organizations/{id}/domains": {
    parameters: {
    };
    /** List domains */
    get: operations["get_organizations_id_domains"];
    /** Add a domain, and get the DNS record that verifies it */
    post: operations["post_organizations_id_domains"];
  };
  "/api/v4/organizations/{id}/domains/{domain_id}": {
    parameters: {
    };
    /** Read a domain */
    get: operations["get_organizations_id_domains_domain_id"];
    /** Remove a domain. Accounts that it claimed stay managed */
    delete: operations["delete_organizations_id_domains_domain_id"];
  };
  "/api/v4/organizations/{id}/domains/{domain_id}/verify": {
    parameters: {
    };
    /** Verify a domain through its DNS record, and claim the accounts with email addresses at it */
    post: operations["post_organizations_id_domains_domain_id_verify"];
  };
  "/api/v4/organizations/{id}/enterprise_users": {
    parameters: {
    };
    /** List the accounts that the organization manages */
    get: operations["get_organizations_id_enterprise_users"];
    /** Create a managed account. Its holder chooses the password, through a mailed link */
    post: operations["post_organizations_id_enterprise_users"];
  };
  "/api/v4/organizations/{id}/enterprise_users/{user_id}": {
    parameters: {
    };
    /** Read a managed account */
    get: operations["get_organizations_id_enterprise_users_user_id"];
    /** Delete a managed account */
    delete: operations["delete_organizations_id_enterprise_users_user_id"];
    /** Edit a managed account */
    patch: operations["patch_organizations_id_enterprise_users_user_id"];
  };
  "/api/v4/organizations/{id}/enterprise_users/{user_id}/block": {
    parameters: {
    };
    /** Block a managed account in every organization */
    post: operations["post_organizations_id_enterprise_users_user_id_block"];
  };
  "/api/v4/organizations/{id}/enterprise_users/{user_id}/unblock": {
    parameters: {
    };
    /** Unblock a managed account that an Owner blocked */
    post: operations["post_organizations_id_enterprise_users_user_id_unblock"];
  };
  "/api/v4/organizations/{id}/enterprise_users/{user_id}/disable_two_factor": {
    parameters: {
    };
    /** Remove all of a managed account's second factors. Its holder is told */
    patch: operations["patch_organizations_id_enterprise_users_user_id_disable_two_factor"];
  };
  "/api/v4/projects/{id}/cluster_agents": {
    parameters: {
    };
    /** List a project's agents for Kubernetes */
    get: operations["get_projects_id_cluster_agents"];
    /** Register an agent */
    post: operations["post_projects_id_cluster_agents"];
  };
  "/api/v4/projects/{id}/cluster_agents/{agent_id}": {
    parameters: {
    };
    /** Read an agent */
    get: operations["get_projects_id_cluster_agents_agent_id"];
    /** Remove an agent, with its grants */
    delete: operations["delete_projects_id_cluster_agents_agent_id"];
  };
  "/api/v4/projects/{id}/cluster_agents/{agent_id}/config": {
    parameters: {
    };
    /** Read an agent's config.yaml, and what it grants */
    get: operations["get_projects_id_cluster_agents_agent_id_config"];
    /** Replace an agent's config.yaml. A 400 response lists `errors`, each with its line and field */
    put: operations["put_projects_id_cluster_agents_agent_id_config"];
  };
  "/api/v4/projects/{id}/cluster_agents/{agent_id}/user_access": {
    parameters: {
    };
    /** Ask whether a person may use an agent, and under which identity */
    get: operations["get_projects_id_cluster_agents_agent_id_user_access"];
  };
  "/api/v4/projects/{id}/allowed_agents": {
    parameters: {
    };
    /** Ask which agents a CI job of this project may use, and under which identity */
    get: operations["get_projects_id_allowed_agents"];
  };
  "/api/v4/organizations/{id}/approval_rules": {
    parameters: {
    };
    /** List approval rules, starting with the inherited ones */
    get: operations["get_organizations_id_approval_rules"];
    /** Add an approval rule, for this level and all below it */
    post: operations["post_organizations_id_approval_rules"];
  };
  "/api/v4/groups/{id}/approval_rules": {
    parameters: {
    };
    /** List approval rules, starting with the inherited ones */
    get: operations["get_groups_id_approval_rules"];
    /** Add an approval rule, for this level and all below it */
    post: operations["post_groups_id_approval_rules"];
  };
  "/api/v4/projects/{id}/approval_rules": {
    parameters: {
    };
    /** List approval rules, starting with the inherited ones */
    get: operations["get_projects_id_approval_rules"];
    /** Add an approval rule, for this level and all below it */
    post: operations["post_projects_id_approval_rules"];
  };
  "/api/v4/organizations/{id}/approval_rules/{approval_rule_id}": {
    parameters: {
    };
    /** Read an approval rule */
    get: operations["get_organizations_id_approval_rules_approval_rule_id"];
    /** Change one of this level's own rules. Naming any approvers replaces them all */
    put: operations["put_organizations_id_approval_rules_approval_rule_id"];
    /** Remove one of this level's own rules */
    delete: operations["delete_organizations_id_approval_rules_approval_rule_id"];
  };
  "/api/v4/groups/{id}/approval_rules/{approval_rule_id}": {
    parameters: {
    };
    /** Read an approval rule */
    get: operations["get_groups_id_approval_rules_approval_rule_id"];
    /** Change one of this level's own rules. Naming any approvers replaces them all */
    put: operations["put_groups_id_approval_rules_approval_rule_id"];
    /** Remove one of this level's own rules */
    delete: operations["delete_groups_id_approval_rules_approval_rule_id"];
  };
  "/api/v4/projects/{id}/approval_rules/{approval_rule_id}": {
    parameters: {
    };
    /** Read an approval rule */
    get: operations["get_projects_id_approval_rules_approval_rule_id"];
    /** Change one of this level's own rules. Naming any approvers replaces them all */
    put: operations["put_projects_id_approval_rules_approval_rule_id"];
    /** Remove one of this level's own rules */
    delete: operations["delete_projects_id_approval_rules_approval_rule_id"];
  };
  "/api/v4/organizations/{id}/merge_request_approval_setting": {
    parameters: {
    };
    /** Read the approval settings, with the level that each comes from */
    get: operations["get_organizations_id_merge_request_approval_setting"];
    /** Set approval settings. The stricter value binds all levels below, and null restores the inherited value */
    put: operations["put_organizations_id_merge_request_approval_setting"];
  };
  "/api/v4/groups/{id}/merge_request_approval_setting": {
    parameters: {
    };
    /** Read the approval settings, with the level that each comes from */
    get: operations["get_groups_id_merge_request_approval_setting"];
    /** Set approval settings. The stricter value binds all levels below, and null restores the inherited value */
    put: operations["put_groups_id_merge_request_approval_setting"];
  };
  "/api/v4/projects/{id}/merge_request_approval_setting": {
    parameters: {
    };
    /** Read the approval settings, with the level that each comes from */
    get: operations["get_projects_id_merge_request_approval_setting"];
    /** Set approval settings. The stricter value binds all levels below, and null restores the inherited value */
    put: operations["put_projects_id_merge_request_approval_setting"];
  };
  "/api/v4/organizations/{id}/compliance_frameworks": {
    parameters: {
    };
    /** List compliance frameworks */
    get: operations["get_organizations_id_compliance_frameworks"];
    /** Define a compliance framework */
    post: operations["post_organizations_id_compliance_frameworks"];
  };
  "/api/v4/organizations/{id}/compliance_frameworks/{framework_id}": {
    parameters: {
    };
    /** Read a compliance framework */
    get: operations["get_organizations_id_compliance_frameworks_framework_id"];
    /** Change a framework, or make it the default for new projects */
    put: operations["put_organizations_id_compliance_frameworks_framework_id"];
    /** Delete a framework that is neither the default nor the scope of a policy */
    delete: operations["delete_organizations_id_compliance_frameworks_framework_id"];
  };
  "/api/v4/projects/{id}/compliance_frameworks": {
    parameters: {
    };
    /** List a project's frameworks */
    get: operations["get_projects_id_compliance_frameworks"];
    /** Replace a project's frameworks */
    put: operations["put_projects_id_compliance_frameworks"];
  };
  "/api/v4/organizations/{id}/compliance_status": {
    parameters: {
    };
    /** Check each project that has a framework against the framework's controls, with reasons */
    get: operations["get_organizations_id_compliance_status"];
  };
  "/api/v4/projects/{id}/compliance_status": {
    parameters: {
    };
    /** Check each project that has a framework against the framework's controls, with reasons */
    get: operations["get_projects_id_compliance_status"];
  };
  "/api/v4/organizations/{id}/dependencies": {
    parameters: {
    };
    /** List which project uses which package at which version, the most vulnerable first */
    get: operations["get_organizations_id_dependencies"];
  };
  "/api/v4/groups/{id}/dependencies": {
    parameters: {
    };
    /** List which project uses which package at which version, the most vulnerable first */
    get: operations["get_groups_id_dependencies"];
  };
  "/api/v4/projects/{id}/dependencies": {
    parameters: {
    };
    /** List which project uses which package at which version, the most vulnerable first */
    get: operations["get_projects_id_dependencies"];
  };
  "/api/v4/organizations/{id}/dependencies/export": {
    parameters: {
    };
    /** Download the dependencies that match, as CSV */
    get: operations["get_organizations_id_dependencies_export"];
  };
  "/api/v4/groups/{id}/dependencies/export": {
    parameters: {
    };
    /** Download the dependencies that match, as CSV */
    get: operations["get_groups_id_dependencies_export"];
  };
  "/api/v4/projects/{id}/dependencies/export": {
    parameters: {
    };
    /** Download the dependencies that match, as CSV */
    get: operations["get_projects_id_dependencies_export"];
  };
  "/api/v4/organizations/{id}/security_policy": {
    parameters: {
    };
    /** Read this level's policy.yml, and list the policies that apply to this level */
    get: operations["get_organizations_id_security_policy"];
    /** Replace this level's policy.yml. A 400 response lists `errors`, each with its line and field */
    put: operations["put_organizations_id_security_policy"];
    /** Remove this level's policy.yml */
    delete: operations["delete_organizations_id_security_policy"];
  };
  "/api/v4/groups/{id}/security_policy": {
    parameters: {
    };
    /** Read this level's policy.yml, and list the policies that apply to this level */
    get: operations["get_groups_id_security_policy"];
    /** Replace this level's policy.yml. A 400 response lists `errors`, each with its line and field */
    put: operations["put_groups_id_security_policy"];
    /** Remove this level's policy.yml */
    delete: operations["delete_groups_id_security_policy"];
  };
  "/api/v4/projects/{id}/security_policy": {
    parameters: {
    };
    /** Read this level's policy.yml, and list the policies that apply to this level */
    get: operations["get_projects_id_security_policy"];
    /** Replace this level's policy.yml. A 400 response lists `errors`, each with its line and field */
    put: operations["put_projects_id_security_policy"];
    /** Remove this level's policy.yml */
    delete: operations["delete_projects_id_security_policy"];
  };
  "/api/v4/projects/{id}/required_scans": {
    parameters: {
    };
    /** Ask which scans a pipeline must run */
    get: operations["get_projects_id_required_scans"];
  };
  "/api/v4/projects/{id}/merge_request_evaluations": {
    parameters: {
    };
    /** Ask whether a merge request may merge. Nothing is stored */
    post: operations["post_projects_id_merge_request_evaluations"];
  };
  "/api/v4/projects/{id}/security_reports": {
    parameters: {
    };
    /** List each scanner's latest report for each branch, newest first */
    get: operations["get_projects_id_security_reports"];
    /** Upload a GitLab security report, a SARIF log, or an SBOM in CycloneDX or SPDX, of up to 50 MB */
    post: operations["post_projects_id_security_reports"];
  };
  "/api/v4/projects/{id}/security_reports/{security_report_id}": {
    parameters: {
    };
    /** Remove the report of a retired scanner or branch. Vulnerabilities that only this report found count as no longer detected */
    delete: operations["delete_projects_id_security_reports_security_report_id"];
  };
  "/api/v4/vulnerabilities/{vulnerability_id}": {
    parameters: {
    };
    /** Read a vulnerability */
    get: operations["get_vulnerabilities_vulnerability_id"];
  };
  "/api/v4/vulnerabilities/{vulnerability_id}/confirm": {
    parameters: {
    };
    /** Confirm a vulnerability. The response is 304 if the vulnerability is already in that state */
    post: operations["post_vulnerabilities_vulnerability_id_confirm"];
  };
  "/api/v4/vulnerabilities/{vulnerability_id}/dismiss": {
    parameters: {
    };
    /** Dismiss a vulnerability, which stays dismissed after later scans. The response is 304 if the vulnerability is already in that state */
    post: operations["post_vulnerabilities_vulnerability_id_dismiss"];
  };
  "/api/v4/vulnerabilities/{vulnerability_id}/resolve": {
    parameters: {
    };
    /** Resolve a vulnerability, until a scan finds it again. The response is 304 if the vulnerability is already in that state */
    post: operations["post_vulnerabilities_vulnerability_id_resolve"];
  };
  "/api/v4/vulnerabilities/{vulnerability_id}/revert": {
    parameters: {
    };
    /** Send a vulnerability back to triage. The response is 304 if the vulnerability is already in that state */
    post: operations["post_vulnerabilities_vulnerability_id_revert"];
  };
  "/api/v4/organizations/{id}/vulnerabilities": {
    parameters: {
    };
    /** List the vulnerabilities of default branches, worst first */
    get: operations["get_organizations_id_vulnerabilities"];
  };
  "/api/v4/groups/{id}/vulnerabilities": {
    parameters: {
    };
    /** List the vulnerabilities of default branches, worst first */
    get: operations["get_groups_id_vulnerabilities"];
  };
  "/api/v4/projects/{id}/vulnerabilities": {
    parameters: {
    };
    /** List the vulnerabilities of default branches, worst first */
    get: operations["get_projects_id_vulnerabilities"];
  };
  "/api/v4/organizations/{id}/vulnerabilities/summary": {
    parameters: {
    };
    /** Count the vulnerabilities that match, by severity, state, type and scanner */
    get: operations["get_organizations_id_vulnerabilities_summary"];
  };
  "/api/v4/groups/{id}/vulnerabilities/summary": {
    parameters: {
    };
    /** Count the vulnerabilities that match, by severity, state, type and scanner */
    get: operations["get_groups_id_vulnerabilities_summary"];
  };
  "/api/v4/projects/{id}/vulnerabilities/summary": {
    parameters: {
    };
    /** Count the vulnerabilities that match, by severity, state, type and scanner */
    get: operations["get_projects_id_vulnerabilities_summary"];
  };
  "/api/v4/organizations/{id}/vulnerabilities/trend": {
    parameters: {
    };
    /** Count the vulnerabilities that were open and still detected at the end of each day, in UTC */
    get: operations["get_organizations_id_vulnerabilities_trend"];
  };
  "/api/v4/groups/{id}/vulnerabilities/trend": {
    parameters: {
    };
    /** Count the vulnerabilities that were open and still detected at the end of each day, in UTC */
    get: operations["get_groups_id_vulnerabilities_trend"];
  };
  "/api/v4/projects/{id}/vulnerabilities/trend": {
    parameters: {
    };
    /** Count the vulnerabilities that were open and still detected at the end of each day, in UTC */
    get: operations["get_projects_id_vulnerabilities_trend"];
  };
  "/api/v4/organizations/{id}/vulnerabilities/export": {
    parameters: {
    };
    /** Download the vulnerabilities that match, as CSV */
    get: operations["get_organizations_id_vulnerabilities_export"];
  };
  "/api/v4/groups/{id}/vulnerabilities/export": {
    parameters: {
    };
    /** Download the vulnerabilities that match, as CSV */
    get: operations["get_groups_id_vulnerabilities_export"];
  };
  "/api/v4/projects/{id}/vulnerabilities/export": {
    parameters: {
    };
    /** Download the vulnerabilities that match, as CSV */
    get: operations["get_projects_id_vulnerabilities_export"];
  };
  "/api/v4/organizations/{id}/saml_group_links": {
    parameters: {
    };
    /** List a group's links to directory groups, or all the links in an organization */
    get: operations["get_organizations_id_saml_group_links"];
  };
  "/api/v4/groups/{id}/saml_group_links": {
    parameters: {
    };
    /** List a group's links to directory groups, or all the links in an organization */
    get: operations["get_groups_id_saml_group_links"];
    /** Give the members of a directory group a role in the group, from now on */
    post: operations["post_groups_id_saml_group_links"];
  };
  "/api/v4/groups/{id}/saml_group_links/{saml_group_name}": {
    parameters: {
    };
    /** Read a link to a directory group */
    get: operations["get_groups_id_saml_group_links_saml_group_name"];
    /** Remove a link, and end the roles that it gave */
    delete: operations["delete_groups_id_saml_group_links_saml_group_name"];
  };
  "/api/v4/groups": {
    parameters: {
    };
    /** List the caller's groups in the current organization */
    get: operations["get_groups"];
    /** Create a group, with the caller as its Owner */
    post: operations["post_groups"];
  };
  "/api/v4/organizations/{id}/groups": {
    parameters: {
    };
    /** List every group that the caller can see, at any depth (the groups overview) */
    get: operations["get_organizations_id_groups"];
  };
  "/api/v4/groups/{id}/subgroups": {
    parameters: {
    };
    /** List the groups directly in a group */
    get: operations["get_groups_id_subgroups"];
  };
  "/api/v4/groups/{id}/descendant_groups": {
    parameters: {
    };
    /** List all groups below a group */
    get: operations["get_groups_id_descendant_groups"];
  };
  "/api/v4/projects/{id}/groups": {
    parameters: {
    };
    /** List the groups above a project */
    get: operations["get_projects_id_groups"];
  };
  "/api/v4/groups/{id}/invited_groups": {
    parameters: {
    };
    /** List the groups that a group or project is shared with */
    get: operations["get_groups_id_invited_groups"];
  };
  "/api/v4/projects/{id}/invited_groups": {
    parameters: {
    };
    /** List the groups that a group or project is shared with */
    get: operations["get_projects_id_invited_groups"];
  };
  "/api/v4/groups/{id}/groups/shared": {
    parameters: {
    };
    /** List the groups that are shared with a group */
    get: operations["get_groups_id_groups_shared"];
  };
  "/api/v4/groups/{id}/transfer_locations": {
    parameters: {
    };
    /** List the groups into which the caller could move a group or project */
    get: operations["get_groups_id_transfer_locations"];
  };
  "/api/v4/projects/{id}/transfer_locations": {
    parameters: {
    };
    /** List the groups into which the caller could move a group or project */
    get: operations["get_projects_id_transfer_locations"];
  };
  "/api/v4/groups/{id}": {
    parameters: {
    };
    /** Read a group */
    get: operations["get_groups_id"];
    /** Edit or rename a group */
    put: operations["put_groups_id"];
    /** Mark a group or project for deletion, or purge one that is already marked */
    delete: operations["delete_groups_id"];
  };
  "/api/v4/groups/{id}/restore": {
    parameters: {
    };
    /** Restore a group that is marked for deletion */
    post: operations["post_groups_id_restore"];
  };
  "/api/v4/groups/{id}/archive": {
    parameters: {
    };
    /** Make a group and everything in it read-only */
    post: operations["post_groups_id_archive"];
  };
  "/api/v4/groups/{id}/unarchive": {
    parameters: {
    };
    /** Take a group out of the archive */
    post: operations["post_groups_id_unarchive"];
  };
  "/api/v4/groups/{id}/transfer": {
    parameters: {
    };
    /** Move a group within its organization */
    post: operations["post_groups_id_transfer"];
  };
  "/api/v4/groups/{id}/projects/{project_id}": {
    parameters: {
    };
    /** For administrators: move a project into a group of the same organization */
    post: operations["post_groups_id_projects_project_id"];
  };
  "/api/v4/version": {
    parameters: {
    };
    /** Read the version */
    get: operations["get_version"];
  };
  "/api/v4/metadata": {
    parameters: {
    };
    /** Read the version and edition */
    get: operations["get_metadata"];
  };
  "/api/v4/application/settings": {
    parameters: {
    };
    /** Read the settings of the installation */
    get: operations["get_application_settings"];
    /** Change the settings of the installation */
    put: operations["put_application_settings"];
  };
  "/api/v4/application/offerings": {
    parameters: {
    };
    /** Read which features this installation offers the caller, signed in or not */
    get: operations["get_application_offerings"];
  };
  "/api/v4/admin/adoption": {
    parameters: {
    };
    /** Count the groups still in the default organization, and those outside it */
    get: operations["get_admin_adoption"];
  };
  "/api/v4/invitations/preview": {
    parameters: {
    };
    /** Read what an invitation offers */
    post: operations["post_invitations_preview"];
  };
  "/api/v4/invitations/accept": {
    parameters: {
    };
    /** Accept an invitation, either signed in with the invited email address, or with a username, name and password for a new account */
    post: operations["post_invitations_accept"];
  };
  "/api/v4/organizations/{id}/invitations/import": {
    parameters: {
    };
    /** Invite up to 10,000 people from a CSV or .xlsx file, with a result for each row */
    post: operations["post_organizations_id_invitations_import"];
  };
  "/api/v4/organizations/{id}/invitations": {
    parameters: {
    };
    /** List pending invitations */
    get: operations["get_organizations_id_invitations"];
    /** Invite by email. In a group or project, an account that exists becomes a member at once */
    post: operations["post_organizations_id_invitations"];
  };
  "/api/v4/groups/{id}/invitations": {
    parameters: {
    };
    /** List pending invitations */
    get: operations["get_groups_id_invitations"];
    /** Invite by email. In a group or project, an account that exists becomes a member at once */
    post: operations["post_groups_id_invitations"];
  };
  "/api/v4/projects/{id}/invitations": {
    parameters: {
    };
    /** List pending invitations */
    get: operations["get_projects_id_invitations"];
    /** Invite by email. In a group or project, an account that exists becomes a member at once */
    post: operations["post_projects_id_invitations"];
  };
  "/api/v4/organizations/{id}/invitations/{email}": {
    parameters: {
    };
    /** Change an invitation's role or expiry date */
    put: operations["put_organizations_id_invitations_email"];
    /** Revoke an invitation */
    delete: operations["delete_organizations_id_invitations_email"];
  };
  "/api/v4/groups/{id}/invitations/{email}": {
    parameters: {
    };
    /** Change an invitation's role or expiry date */
    put: operations["put_groups_id_invitations_email"];
    /** Revoke an invitation */
    delete: operations["delete_groups_id_invitations_email"];
  };
  "/api/v4/projects/{id}/invitations/{email}": {
    parameters: {
    };
    /** Change an invitation's role or expiry date */
    put: operations["put_projects_id_invitations_email"];
    /** Revoke an invitation */
    delete: operations["delete_projects_id_invitations_email"];
  };
  "/api/v4/groups/{id}/access_requests": {
    parameters: {
    };
    /** List access requests */
    get: operations["get_groups_id_access_requests"];
    /** Request access to a group or project */
    post: operations["post_groups_id_access_requests"];
  };
  "/api/v4/projects/{id}/access_requests": {
    parameters: {
    };
    /** List access requests */
    get: operations["get_projects_id_access_requests"];
    /** Request access to a group or project */
    post: operations["post_projects_id_access_requests"];
  };
  "/api/v4/groups/{id}/access_requests/{user_id}": {
    parameters: {
    };
    /** Read an access request. Anyone may read their own */
    get: operations["get_groups_id_access_requests_user_id"];
    /** Deny or withdraw an access request */
    delete: operations["delete_groups_id_access_requests_user_id"];
  };
  "/api/v4/projects/{id}/access_requests/{user_id}": {
    parameters: {
    };
    /** Read an access request. Anyone may read their own */
    get: operations["get_projects_id_access_requests_user_id"];
    /** Deny or withdraw an access request */
    delete: operations["delete_projects_id_access_requests_user_id"];
  };
  "/api/v4/groups/{id}/access_requests/{user_id}/approve": {
    parameters: {
    };
    /** Approve an access request */
    put: operations["put_groups_id_access_requests_user_id_approve"];
  };
  "/api/v4/projects/{id}/access_requests/{user_id}/approve": {
    parameters: {
    };
    /** Approve an access request */
    put: operations["put_projects_id_access_requests_user_id_approve"];
  };
  "/api/v4/groups/{id}/members": {
    parameters: {
    };
    /** List direct members */
    get: operations["get_groups_id_members"];
    /** Add members, who thereby become Users of the organization */
    post: operations["post_groups_id_members"];
  };
  "/api/v4/projects/{id}/members": {
    parameters: {
    };
    /** List direct members */
    get: operations["get_projects_id_members"];
    /** Add members, who thereby become Users of the organization */
    post: operations["post_projects_id_members"];
  };
  "/api/v4/groups/{id}/members/all": {
    parameters: {
    };
    /** List direct, inherited and shared members, each once, with their highest access level */
    get: operations["get_groups_id_members_all"];
  };
  "/api/v4/projects/{id}/members/all": {
    parameters: {
    };
    /** List direct, inherited and shared members, each once, with their highest access level */
    get: operations["get_projects_id_members_all"];
  };
  "/api/v4/groups/{id}/members/{user_id}": {
    parameters: {
    };
    /** Read a direct member */
    get: operations["get_groups_id_members_user_id"];
    /** Change a direct member's role or expiry date */
    put: operations["put_groups_id_members_user_id"];
    /** Remove a direct member, or leave. The member's memberships in subgroups and projects below end too */
    delete: operations["delete_groups_id_members_user_id"];
  };
  "/api/v4/projects/{id}/members/{user_id}": {
    parameters: {
    };
    /** Read a direct member */
    get: operations["get_projects_id_members_user_id"];
    /** Change a direct member's role or expiry date */
    put: operations["put_projects_id_members_user_id"];
    /** Remove a direct member, or leave. The member's memberships in subgroups and projects below end too */
    delete: operations["delete_projects_id_members_user_id"];
  };
  "/api/v4/groups/{id}/members/all/{user_id}": {
    parameters: {
    };
    /** Read a person's highest membership */
    get: operations["get_groups_id_members_all_user_id"];
  };
  "/api/v4/projects/{id}/members/all/{user_id}": {
    parameters: {
    };
    /** Read a person's highest membership */
    get: operations["get_projects_id_members_all_user_id"];
  };
  "/api/v4/projects/{id}/users": {
    parameters: {
    };
    /** List the people who have a role in a project */
    get: operations["get_projects_id_users"];
  };
  "/api/v4/namespaces": {
    parameters: {
    };
    /** List the caller's groups and personal namespace in the current organization */
    get: operations["get_namespaces"];
  };
  "/api/v4/namespaces/{id}": {
    parameters: {
    };
    /** Read a group or personal namespace in which the caller has a role */
    get: operations["get_namespaces_id"];
  };
  "/api/v4/namespaces/{path}/exists": {
    parameters: {
    };
    /** Ask whether a path is free, at the top level or in a group */
    get: operations["get_namespaces_path_exists"];
  };
  "/api/v4/organization_paths": {
    parameters: {
    };
    /** Ask whether a new organization could have a path */
    get: operations["get_organization_paths"];
  };
  "/api/v4/routes": {
    parameters: {
    };
    /** Find the group, project or person at a full path, even if the path consists only of digits */
    get: operations["get_routes"];
  };
  "/api/v4/groups/{id}/avatar": {
    parameters: {
    };
    /** Download the avatar of a group or project */
    get: operations["get_groups_id_avatar"];
  };
  "/api/v4/projects/{id}/avatar": {
    parameters: {
    };
    /** Download the avatar of a group or project */
    get: operations["get_projects_id_avatar"];
  };
  "/api/v4/projects/{id}": {
    parameters: {
    };
    /** Read a project */
    get: operations["get_projects_id"];
    /** Edit or rename a project */
    put: operations["put_projects_id"];
    /** Mark a group or project for deletion, or purge one that is already marked */
    delete: operations["delete_projects_id"];
  };
  "/api/v4/organizations/{id}/users/{user}/access": {
    parameters: {
    };
    /** List every group and project that a User can see, with their role and its source */
    get: operations["get_organizations_id_users_user_access"];
  };
  "/api/v4/organizations/{id}/users": {
    parameters: {
    };
    /** List the organization's Users (the users overview). An Owner sees everyone, and a User sees the people they work with */
    get: operations["get_organizations_id_users"];
    /** Make an account a User or an Owner */
    post: operations["post_organizations_id_users"];
  };
  "/api/v4/organizations/{id}/users/{user}": {
    parameters: {
    };
    /** Read one User of the organization */
    get: operations["get_organizations_id_users_user"];
    /** Make a User an Owner, or an Owner a plain User */
    put: operations["put_organizations_id_users_user"];
    /** Remove a User, or leave. All their memberships in the organization end */
    delete: operations["delete_organizations_id_users_user"];
  };
  "/api/v4/organizations/{id}/users/{user}/ban": {
    parameters: {
    };
    /** Ban a User, which denies them everything in the organization that needs an account. Their memberships are kept */
    post: operations["post_organizations_id_users_user_ban"];
  };
  "/api/v4/organizations/{id}/users/{user}/unban": {
    parameters: {
    };
    /** Lift a User's ban from the organization */
    post: operations["post_organizations_id_users_user_unban"];
  };
  "/api/v4/organizations": {
    parameters: {
    };
    /** List the caller's organizations */
    get: operations["get_organizations"];
    /** Create an organization, with the caller as its first Owner */
    post: operations["post_organizations"];
  };
  "/api/v4/organizations/{id}": {
    parameters: {
    };
    /** Read an organization */
    get: operations["get_organizations_id"];
    /** Edit an organization */
    put: operations["put_organizations_id"];
    /** Mark an organization for deletion, which hides it, or purge one that is already marked */
    delete: operations["delete_organizations_id"];
  };
  "/api/v4/organizations/{id}/avatar": {
    parameters: {
    };
    /** Download an organization's avatar */
    get: operations["get_organizations_id_avatar"];
  };
  "/api/v4/organizations/{id}/statistics": {
    parameters: {
    };
    /** Count the groups, projects and users in the caller's overviews */
    get: operations["get_organizations_id_statistics"];
  };
  "/api/v4/organizations/{id}/restore": {
    parameters: {
    };
    /** Restore a deleted organization */
    post: operations["post_organizations_id_restore"];
  };
  "/api/v4/organizations/{id}/users/{user}/profile": {
    parameters: {
    };
    /** Read a User's profile in this organization */
    get: operations["get_organizations_id_users_user_profile"];
    /** Edit any profile as an Owner, or the editable fields of one's own */
    put: operations["put_organizations_id_users_user_profile"];
  };
  "/api/v4/organizations/{id}/users/{user}/profile/avatar": {
    parameters: {
    };
    /** Download a User's avatar in this organization */
    get: operations["get_organizations_id_users_user_profile_avatar"];
  };
  "/api/v4/organizations/{id}/users/provision": {
    parameters: {
    };
    /** Make many people Users and give them memberships, with a result for each person */
    post: operations["post_organizations_id_users_provision"];
  };
  "/api/v4/projects": {
    parameters: {
    };
    /** List the projects that the caller can see in the current organization */
    get: operations["get_projects"];
    /** Create a project */
    post: operations["post_projects"];
  };
  "/api/v4/organizations/{id}/projects": {
    parameters: {
    };
    /** List every project that the caller can see, at any depth (the projects overview) */
    get: operations["get_organizations_id_projects"];
  };
  "/api/v4/users/{user_id}/projects": {
    parameters: {
    };
    /** List a person's personal projects in the current organization */
    get: operations["get_users_user_id_projects"];
  };
  "/api/v4/groups/{id}/projects": {
    parameters: {
    };
    /** List a group's projects */
    get: operations["get_groups_id_projects"];
  };
  "/api/v4/groups/{id}/projects/shared": {
    parameters: {
    };
    /** List the projects that are shared with a group */
    get: operations["get_groups_id_projects_shared"];
  };
  "/api/v4/projects/user/{user_id}": {
    parameters: {
    };
    /** For administrators: create a project as another account */
    post: operations["post_projects_user_user_id"];
  };
  "/api/v4/projects/{id}/restore": {
    parameters: {
    };
    /** Restore a project that is marked for deletion */
    post: operations["post_projects_id_restore"];
  };
  "/api/v4/projects/{id}/archive": {
    parameters: {
    };
    /** Make a project read-only */
    post: operations["post_projects_id_archive"];
  };
  "/api/v4/projects/{id}/unarchive": {
    parameters: {
    };
    /** Take a project out of the archive */
    post: operations["post_projects_id_unarchive"];
  };
  "/api/v4/projects/{id}/transfer": {
    parameters: {
    };
    /** Move a project within its organization */
    put: operations["put_projects_id_transfer"];
  };
  "/api/scim/v2/organizations/{id}/ServiceProviderConfig": {
    parameters: {
    };
    /** Read which parts of SCIM Canopy supports */
    get: operations["get_api_scim_v2_organizations_id_ServiceProviderConfig"];
  };
  "/api/scim/v2/organizations/{id}/ResourceTypes": {
    parameters: {
    };
    /** List the types of SCIM resource */
    get: operations["get_api_scim_v2_organizations_id_ResourceTypes"];
  };
  "/api/scim/v2/organizations/{id}/ResourceTypes/{scim_id}": {
    parameters: {
    };
    /** Read one type of SCIM resource */
    get: operations["get_api_scim_v2_organizations_id_ResourceTypes_scim_id"];
  };
  "/api/scim/v2/organizations/{id}/Schemas": {
    parameters: {
    };
    /** List the SCIM schemas */
    get: operations["get_api_scim_v2_organizations_id_Schemas"];
  };
  "/api/scim/v2/organizations/{id}/Schemas/{scim_id}": {
    parameters: {
    };
    /** Read one SCIM schema */
    get: operations["get_api_scim_v2_organizations_id_Schemas_scim_id"];
  };
  "/api/scim/v2/organizations/{id}/Groups": {
    parameters: {
    };
    /** List or filter SCIM groups */
    get: operations["get_api_scim_v2_organizations_id_Groups"];
    /** Create a SCIM group */
    post: operations["post_api_scim_v2_organizations_id_Groups"];
  };
  "/api/scim/v2/organizations/{id}/Groups/{scim_id}": {
    parameters: {
    };
    /** Read a SCIM group */
    get: operations["get_api_scim_v2_organizations_id_Groups_scim_id"];
    /** Replace a SCIM group */
    put: operations["put_api_scim_v2_organizations_id_Groups_scim_id"];
    /** Delete a SCIM group, which ends the roles that links to it gave */
    delete: operations["delete_api_scim_v2_organizations_id_Groups_scim_id"];
    /** Rename a SCIM group, or add and remove members */
    patch: operations["patch_api_scim_v2_organizations_id_Groups_scim_id"];
  };
  "/api/v4/organizations/{id}/scim_tokens": {
    parameters: {
    };
    /** List the organization's SCIM tokens */
    get: operations["get_organizations_id_scim_tokens"];
    /** Create a token with which a directory provisions the organization's people */
    post: operations["post_organizations_id_scim_tokens"];
  };
  "/api/v4/organizations/{id}/scim_tokens/{token_id}": {
    parameters: {
    };
    /** Revoke a SCIM token */
    delete: operations["delete_organizations_id_scim_tokens_token_id"];
  };
  "/api/scim/v2/organizations/{id}/Users": {
    parameters: {
    };
    /** List or filter SCIM users */
    get: operations["get_api_scim_v2_organizations_id_Users"];
    /** Create a SCIM user */
    post: operations["post_api_scim_v2_organizations_id_Users"];
  };
  "/api/scim/v2/organizations/{id}/Users/{scim_id}": {
    parameters: {
    };
    /** Read a SCIM user */
    get: operations["get_api_scim_v2_organizations_id_Users_scim_id"];
    /** Replace a SCIM user */
    put: operations["put_api_scim_v2_organizations_id_Users_scim_id"];
    /** Delete a SCIM user, which ends the person's access and keeps their account */
    delete: operations["delete_api_scim_v2_organizations_id_Users_scim_id"];
    /** Change a SCIM user. With `active` false, the person's access has ended when this answers */
    patch: operations["patch_api_scim_v2_organizations_id_Users_scim_id"];
  };
  "/api/v4/auth/sign_up": {
    parameters: {
    };
    /** Ask for an account. It is created once the mailed link is followed */
    post: operations["post_auth_sign_up"];
  };
  "/api/v4/auth/confirm": {
    parameters: {
    };
    /** Confirm an email address, or finish signing up */
    post: operations["post_auth_confirm"];
  };
  "/api/v4/auth/forgot_password": {
    parameters: {
    };
    /** Ask for a link with which to choose a new password */
    post: operations["post_auth_forgot_password"];
  };
  "/api/v4/auth/reset_password": {
    parameters: {
    };
    /** Choose a new password, which ends every session */
    post: operations["post_auth_reset_password"];
  };
  "/api/v4/user/password": {
    parameters: {
    };
    /** Change one's password, which ends every session */
    put: operations["put_user_password"];
  };
  "/api/v4/user/email": {
    parameters: {
    };
    /** Change one's email address, or ask again for the link that confirms it */
    put: operations["put_user_email"];
  };
  "/api/v4/session": {
    parameters: {
    };
    /** Read the browser's session */
    get: operations["get_session"];
    /** Sign a browser in */
    post: operations["post_session"];
    /** Sign out of this session, or of all sessions */
    delete: operations["delete_session"];
  };
  "/api/v4/session/passkey_options": {
    parameters: {
    };
    /** Get the options for `navigator.credentials.get`, with a challenge that lasts five minutes */
    post: operations["post_session_passkey_options"];
  };
  "/api/v4/session/passkey": {
    parameters: {
    };
    /** Sign a browser in with a passkey, which needs no login, password or code */
    post: operations["post_session_passkey"];
  };
  "/api/v4/organizations/{id}/settings": {
    parameters: {
    };
    /** Read every cascading setting, with the level that it comes from */
    get: operations["get_organizations_id_settings"];
  };
  "/api/v4/groups/{id}/settings": {
    parameters: {
    };
    /** Read every cascading setting, with the level that it comes from */
    get: operations["get_groups_id_settings"];
  };
  "/api/v4/projects/{id}/settings": {
    parameters: {
    };
    /** Read every cascading setting, with the level that it comes from */
    get: operations["get_projects_id_settings"];
  };
  "/api/v4/organizations/{id}/own_settings": {
    parameters: {
    };
    /** List the keys of the settings that are set at this level and not inherited */
    get: operations["get_organizations_id_own_settings"];
  };
  "/api/v4/groups/{id}/own_settings": {
    parameters: {
    };
    /** List the keys of the settings that are set at this level and not inherited */
    get: operations["get_groups_id_own_settings"];
  };
  "/api/v4/projects/{id}/own_settings": {
    parameters: {
    };
    /** List the keys of the settings that are set at this level and not inherited */
    get: operations["get_projects_id_own_settings"];
  };
  "/api/v4/organizations/{id}/visibility_limits": {
    parameters: {
    };
    /** Read the highest and the default visibility of a group or project at this level */
    get: operations["get_organizations_id_visibility_limits"];
  };
  "/api/v4/groups/{id}/visibility_limits": {
    parameters: {
    };
    /** Read the highest and the default visibility of a group or project at this level */
    get: operations["get_groups_id_visibility_limits"];
  };
  "/api/v4/organizations/{id}/settings/{key}": {
    parameters: {
    };
    /** Read one cascading setting */
    get: operations["get_organizations_id_settings_key"];
    /** Set, lock or unlock a setting at this level */
    put: operations["put_organizations_id_settings_key"];
    /** Remove a setting from this level, so that it is inherited again */
    delete: operations["delete_organizations_id_settings_key"];
  };
  "/api/v4/groups/{id}/settings/{key}": {
    parameters: {
    };
    /** Read one cascading setting */
    get: operations["get_groups_id_settings_key"];
    /** Set, lock or unlock a setting at this level */
    put: operations["put_groups_id_settings_key"];
    /** Remove a setting from this level, so that it is inherited again */
    delete: operations["delete_groups_id_settings_key"];
  };
  "/api/v4/projects/{id}/settings/{key}": {
    parameters: {
    };
    /** Read one cascading setting */
    get: operations["get_projects_id_settings_key"];
    /** Set, lock or unlock a setting at this level */
    put: operations["put_projects_id_settings_key"];
    /** Remove a setting from this level, so that it is inherited again */
    delete: operations["delete_projects_id_settings_key"];
  };
  "/api/v4/groups/{id}/share": {
    parameters: {
    };
    /** Share a group with another group's direct members */
    post: operations["post_groups_id_share"];
  };
  "/api/v4/projects/{id}/share": {
    parameters: {
    };
    /** Share a project with everyone who has a role in a group */
    post: operations["post_projects_id_share"];
  };
  "/api/v4/groups/{id}/share/{group_id}": {
    parameters: {
    };
    /** End a share */
    delete: operations["delete_groups_id_share_group_id"];
  };
  "/api/v4/projects/{id}/share/{group_id}": {
    parameters: {
    };
    /** End a share */
    delete: operations["delete_projects_id_share_group_id"];
  };
  "/api/v4/groups/{id}/shared_projects/{project_id}": {
    parameters: {
    };
    /** Give up a project that was shared with the group */
    delete: operations["delete_groups_id_shared_projects_project_id"];
  };
  "/api/v4/organizations/{id}/sso_connections": {
    parameters: {
    };
    /** List the organization's connections to identity providers */
    get: operations["get_organizations_id_sso_connections"];
    /** Connect an OpenID Connect or SAML provider */
    post: operations["post_organizations_id_sso_connections"];
  };
  "/api/v4/organizations/{id}/sso_connections/{connection_id}": {
    parameters: {
    };
    /** Read a connection */
    get: operations["get_organizations_id_sso_connections_connection_id"];
    /** Edit a connection. Disabling it ends the sessions and tokens that came through it */
    put: operations["put_organizations_id_sso_connections_connection_id"];
    /** Remove a connection, with its identities and the sessions, tokens and roles that came through it */
    delete: operations["delete_organizations_id_sso_connections_connection_id"];
  };
  "/api/v4/organizations/{id}/sso_connections/{connection_id}/tests": {
    parameters: {
    };
    /** Prepare a test sign-in, which records what the provider sends and signs nobody in */
    post: operations["post_organizations_id_sso_connections_connection_id_tests"];
  };
  "/api/v4/organizations/{id}/sso_connections/{connection_id}/tests/{test_id}": {
    parameters: {
    };
    /** Read what a test sign-in received, and how Canopy understood it */
    get: operations["get_organizations_id_sso_connections_connection_id_tests_test_id"];
  };
  "/api/v4/organizations/{id}/directory_failures": {
    parameters: {
    };
    /** List the recent failures of sign-ins, SCIM requests and group links, newest first */
    get: operations["get_organizations_id_directory_failures"];
  };
  "/api/v4/organizations/{id}/sso_connections/{connection_id}/identities": {
    parameters: {
    };
    /** List the accounts that are linked to a connection, newest first */
    get: operations["get_organizations_id_sso_connections_connection_id_identities"];
  };
  "/api/v4/organizations/{id}/sso_connections/{connection_id}/identities/{user_id}": {
    parameters: {
    };
    /** Unlink an account, and end the sessions, tokens and roles that came through its link */
    delete: operations["delete_organizations_id_sso_connections_connection_id_identities_user_id"];
  };
  "/api/v4/user/sso_identities": {
    parameters: {
    };
    /** List all the identities that are linked to one's account */
    get: operations["get_user_sso_identities"];
    /** Agree to link the identity that a sign-in in this browser offers to one's account */
    post: operations["post_user_sso_identities"];
  };
  "/api/v4/user/sso_identities/{connection_id}": {
    parameters: {
    };
    /** Unlink one's account from a connection, and end the sessions, tokens and roles that came through it */
    delete: operations["delete_user_sso_identities_connection_id"];
  };
  "/api/v4/auth/sso_offer": {
    parameters: {
    };
    /** Read the identity that a sign-in in this browser offers to link */
    get: operations["get_auth_sso_offer"];
  };
  "/-/sso/{organization_id}/{handle}/metadata": {
    parameters: {
    };
    /** Read Canopy's SAML metadata for one connection */
    get: operations["get_sso_organization_id_handle_metadata"];
  };
  "/-/sso/{organization_id}/{handle}/sign_in": {
    parameters: {
    };
    /** Send a browser to an identity provider */
    get: operations["get_sso_organization_id_handle_sign_in"];
  };
  "/-/sso/{organization_id}/{handle}/callback": {
    parameters: {
    };
    /** Receive an OpenID provider's answer */
    get: operations["get_sso_organization_id_handle_callback"];
    /** Receive a SAML provider's response */
    post: operations["post_sso_organization_id_handle_callback"];
  };
  "/-/sso/{organization_id}/{handle}/finish": {
    parameters: {
    };
    /** Finish a sign-in in the browser that began it, or ask the holder of an account to agree to a link */
    get: operations["get_sso_organization_id_handle_finish"];
  };
  "/api/v4/auth/sso_options": {
    parameters: {
    };
    /** List the identity providers for an email address. Only its domain counts, so this reveals no account */
    post: operations["post_auth_sso_options"];
  };
  "/api/v4/organizations/{id}/sign_in_requirements": {
    parameters: {
    };
    /** Read how the organization wants its Users to sign in, and what the caller lacks */
    get: operations["get_organizations_id_sign_in_requirements"];
  };
  "/api/v4/organizations/{id}/sso_bypass": {
    parameters: {
    };
    /** Let an Owner's session in for an hour despite `require_sso`, as when the provider is down */
    post: operations["post_organizations_id_sso_bypass"];
  };
  "/api/v4/users/{user_id}/impersonation_tokens": {
    parameters: {
    };
    /** List an account's impersonation tokens */
    get: operations["get_users_user_id_impersonation_tokens"];
    /** Create an impersonation token */
    post: operations["post_users_user_id_impersonation_tokens"];
  };
  "/api/v4/users/{user_id}/impersonation_tokens/{token_id}": {
    parameters: {
    };
    /** Read an impersonation token */
    get: operations["get_users_user_id_impersonation_tokens_token_id"];
    /** Revoke an impersonation token */
    delete: operations["delete_users_user_id_impersonation_tokens_token_id"];
  };
  "/api/v4/user/personal_access_tokens": {
    parameters: {
    };
    /** Create a token for oneself */
    post: operations["post_user_personal_access_tokens"];
  };
  "/api/v4/users/{user_id}/personal_access_tokens": {
    parameters: {
    };
    /** Create a token for any account */
    post: operations["post_users_user_id_personal_access_tokens"];
  };
  "/api/v4/personal_access_tokens": {
    parameters: {
    };
    /** List the caller's tokens or, for an administrator, all tokens */
    get: operations["get_personal_access_tokens"];
  };
  "/api/v4/personal_access_tokens/self": {
    parameters: {
    };
    /** Read the token in use */
    get: operations["get_personal_access_tokens_self"];
    /** Revoke the token in use */
    delete: operations["delete_personal_access_tokens_self"];
  };
  "/api/v4/personal_access_tokens/self/rotate": {
    parameters: {
    };
    /** Replace the token in use */
    post: operations["post_personal_access_tokens_self_rotate"];
  };
  "/api/v4/personal_access_tokens/{token_id}": {
    parameters: {
    };
    /** Read a token */
    get: operations["get_personal_access_tokens_token_id"];
    /** Revoke a token */
    delete: operations["delete_personal_access_tokens_token_id"];
  };
  "/api/v4/personal_access_tokens/{token_id}/rotate": {
    parameters: {
    };
    /** Replace a token */
    post: operations["post_personal_access_tokens_token_id_rotate"];
  };
  "/api/v4/user": {
    parameters: {
    };
    /** Read the caller's own account */
    get: operations["get_user"];
    /** Change one's name or username */
    put: operations["put_user"];
    /** Delete one's account. An Enterprise User cannot, and nor can the only Owner of anything */
    delete: operations["delete_user"];
  };
  "/api/v4/users": {
    parameters: {
    };
    /** List the current organization's Users, or find one exact username. An administrator gets every account */
    get: operations["get_users"];
    /** Create an account */
    post: operations["post_users"];
  };
  "/api/v4/users/{user_id}": {
    parameters: {
    };
    /** Read an account */
    get: operations["get_users_user_id"];
    /** Edit an account */
    put: operations["put_users_user_id"];
    /** Delete an account */
    delete: operations["delete_users_user_id"];
  };
  "/api/v4/users/{user_id}/identities/{provider}": {
    parameters: {
    };
    /** Remove an account's identity at an outside provider */
    delete: operations["delete_users_user_id_identities_provider"];
  };
  "/api/v4/users/{user_id}/block": {
    parameters: {
    };
    /** Block an account */
    post: operations["post_users_user_id_block"];
  };
  "/api/v4/users/{user_id}/unblock": {
    parameters: {
    };
    /** Unblock an account */
    post: operations["post_users_user_id_unblock"];
  };
  "/api/v4/users/{user_id}/ban": {
    parameters: {
    };
    /** Ban an account from the installation */
    post: operations["post_users_user_id_ban"];
  };
  "/api/v4/users/{user_id}/unban": {
    parameters: {
    };
    /** Lift a ban from the installation */
    post: operations["post_users_user_id_unban"];
  };
  "/api/v4/users/{user_id}/deactivate": {
    parameters: {
    };
    /** Deactivate an account */
    post: operations["post_users_user_id_deactivate"];
  };
  "/api/v4/users/{user_id}/activate": {
    parameters: {
    };
    /** Activate a deactivated account */
    post: operations["post_users_user_id_activate"];
  };
  "/api/v4/users/{user_id}/memberships": {
    parameters: {
    };
    /** List an account's direct memberships, in all its organizations */
    get: operations["get_users_user_id_memberships"];
  };
  "/api/v4/user/avatar": {
    parameters: {
    };
    /** Replace or remove the caller's own avatar */
    put: operations["put_user_avatar"];
  };
  "/api/v4/users/{user_id}/avatar": {
    parameters: {
    };
    /** Download a person's avatar */
    get: operations["get_users_user_id_avatar"];
  };
}
export type webhooks = Record<string, never>;
export interface components {
  schemas: {
    SecondaryEmail: {
      id: number;
      email: string;
      confirmed_at: string | null;
    };
    OwnSession: {
      id: number;
      /** @description True for the session that made this request */
      current: boolean;
      /** @description The browser and the operating system, in words */
      device: string | null;
      user_agent: string | null;
      /** @description The IP address from which the session began */
      ip_address: string | null;
      /** @description The only organization that the session reaches, if its provider began the session */
      organization_id: number | null;
      /** Format: date-time */
      created_at: string;
      /**
       * Format: date-time
       * @description Accurate to ten minutes
       */
      last_used_at: string;
      /** Format: date-time */
      expires_at: string;
    };
    Passkey: {
      id: number;
      name: string;
      /** Format: date-time */
      created_at: string;
      last_used_at: string | null;
    };
    AuditEvent: {
      id: number;
      event_type: string;
      author_id: number;
      entity_id: number;
      entity_type: string;
      /** Format: date-time */
      created_at: string;
      details: {
        author_name: string;
        author_username: string | null;
        author_class: string;
        /** @description The author was an administrator, or one acted in the author's name */
        by_administrator: boolean;
        impersonated_by?: string;
        impersonator_id?: number;
        impersonator_username?: string;
        entity_path: string | null;
        target_type: string;
        target_id: number | string;
        target_details: string;
        custom_message: string;
        ip_address: string | null;
        request_id: string;
        /** @description The fields that changed, as they were */
        from: {
          [key: string]: unknown;
        } | null;
        to: {
          [key: string]: unknown;
        } | null;
      };
    };
    AuditDestination: {
      id: number;
      name: string;
      destination_url: string;
      active: boolean;
      /** @description The custom HTTP headers. Their values are never shown */
      headers: {
        key: string;
        active: boolean;
      }[];
      event_type_filters: string[];
      namespace_filter: string | null;
      /** @description The verification token is shown only once, when the destination is created */
      verification_token?: string;
      /** @description The signing secret is shown only once, when the destination is created */
      signing_secret?: string;
      /** Format: date-time */
      created_at: string;
      delivery: {
        /** @enum {string} */
        state: "up_to_date" | "delivering" | "failing" | "paused";
        pending: number;
        /** @description The number of consecutive failed deliveries */
        failures: number;
        last_error: string | null;
        last_delivered_at: string | null;
        next_attempt_at: string | null;
      };
    };
    Cell: {
      name: string;
      /** @description True if new organizations may be placed in the cell */
      open: boolean;
      /** @description True if each of the cell's services replies and can reach its database */
      healthy: boolean;
      organizations: number;
      services: {
        /** @enum {string} */
        name: "organization" | "namespace" | "audit" | "governance";
        healthy: boolean;
        /** @description The number of rows in the database, according to PostgreSQL's statistics */
        rows: number | null;
        bytes: number | null;
      }[];
    };
    Started: {
      operation_id: number;
    };
    Operation: {
      id: number;
      /** @enum {string} */
      type: "move" | "transfer";
      /** @enum {string} */
      state: "running" | "succeeded" | "failed";
      progress: {
        /** @enum {string} */
        step: "waiting" | "preparing" | "copying" | "catching_up" | "pausing" | "switching" | "admitting" | "cleaning" | "undoing" | "done";
        percent: number;
        rows_copied: number;
      };
      /** @description Why the operation failed or, while it is running, why its last attempt failed */
      error: string | null;
      /** @description The organization that is moved, or the one that the groups are transferred from */
      organization_id: number;
      organization_path: string;
      target_organization_id: number | null;
      group_ids: number[];
      /** @description The source cell. Only administrators see this field */
      from_cell?: string | null;
      /** @description The target cell. Only administrators see this field */
      to_cell?: string | null;
      /** @description For how many milliseconds writes were refused during a move */
      paused_ms: number | null;
      /** Format: date-time */
      created_at: string;
      finished_at: string | null;
    };
    DryRun: {
      blockers: ({
        /** @constant */
        type: "share";
        message: string;
        /** @description The group or project, or null if the caller cannot see it */
        shared: {
          /** @enum {string} */
          type: "group" | "project";
          id: number;
          full_path: string;
        } | null;
        /** @description The group or project, or null if the caller cannot see it */
        invited_group: {
          /** @enum {string} */
          type: "group" | "project";
          id: number;
          full_path: string;
        } | null;
      } | {
        /** @constant */
        type: "member_banned";
        message: string;
        user: {
          id: number;
          username: string;
          name: string;
        };
      } | {
        /** @constant */
        type: "member_banned_in_source";
        message: string;
        user: {
          id: number;
          username: string;
          name: string;
        };
      } | {
        /** @constant */
        type: "member_not_admitted";
        message: string;
        user: {
          id: number;
          username: string;
          name: string;
        };
      } | {
        /** @constant */
        type: "seat_cap";
        message: string;
        seat_cap: number;
        seats_in_use: number;
        seats_needed: number;
      } | {
        /** @constant */
        type: "more";
        message: string;
        of: string;
        count: number;
      })[];
      changes: ({
        /** @constant */
        type: "visibility_lowered";
        message: string;
        resource: {
          /** @enum {string} */
          type: "group" | "project";
          id: number;
          full_path: string;
        };
        /** @enum {string} */
        from: "private" | "internal" | "public";
        /** @enum {string} */
        to: "private" | "internal" | "public";
      } | {
        /** @constant */
        type: "user_joins";
        message: string;
        user: {
          id: number;
          username: string;
          name: string;
        };
      } | {
        /** @constant */
        type: "setting_overridden";
        message: string;
        resource: {
          /** @enum {string} */
          type: "group" | "project";
          id: number;
          full_path: string;
        };
        key: string;
        from: unknown;
        to: unknown;
        locked: boolean;
      } | {
        /** @constant */
        type: "governance_ends";
        message: string;
        /** @enum {string} */
        what: "organization_rules" | "compliance_frameworks" | "approver_groups" | "framework_scopes" | "agent_grants";
        count: number;
      } | {
        /** @constant */
        type: "invitation_voided";
        message: string;
        resource: {
          /** @enum {string} */
          type: "group" | "project";
          id: number;
          full_path: string;
        };
        email: string;
      } | {
        /** @constant */
        type: "more";
        message: string;
        of: string;
        count: number;
      })[];
    };
    Decision: {
      decision: boolean;
      context?: {
        /** @enum {string} */
        rule: "administrator" | "organization_owner" | "role" | "visibility" | "project_below" | "public_jobs" | "not_applicable" | "account_inactive" | "banned" | "organization_deleted" | "read_only" | "feature_disabled" | "condition_not_met" | "role_lacks_ability" | "no_access" | "not_found";
        reason: string;
        access_level?: number;
        organization_role?: string | null;
        grants: {
          access_level: number;
          role: string;
          expires_at: string | null;
          chain: {
            /** @enum {string} */
            type: "membership" | "group_share" | "project_share";
            on: {
              type: string;
              id: string;
              path: string | null;
            };
            /** @description The invited group */
            with?: {
              type: string;
              id: string;
              path: string | null;
            };
            access_level: number;
          }[];
        }[];
      } | {
        error: {
          status: number;
          message: string;
        };
      };
    };
    Domain: {
      id: number;
      domain: string;
      verified: boolean;
      verified_at: string | null;
      verification_code: string;
      /** @description Publish this TXT record in DNS, and keep it there */
      txt_record: {
        name: string;
        value: string;
      };
      /** Format: date-time */
      created_at: string;
    };
    DomainVerification: {
      id: number;
      domain: string;
      verified: boolean;
      verified_at: string | null;
      verification_code: string;
      /** @description Publish this TXT record in DNS, and keep it there */
      txt_record: {
        name: string;
        value: string;
      };
      /** Format: date-time */
      created_at: string;
      /** @description In a dry run: the first 1000 accounts that would become Enterprise Users */
      would_claim?: {
        id: number;
        username: string;
        name: string;
        state: string;
        locked: boolean;
        public_email: string | null;
        avatar_url: string | null;
        web_url: string;
        email: string;
      }[];
      /** @description In a dry run: the total number of accounts that would become Enterprise Users */
      would_claim_count?: number;
    };
    EnterpriseUser: {
      id: number;
      username: string;
      name: string;
      state: string;
      locked: boolean;
      public_email: string | null;
      avatar_url: string | null;
      web_url: string;
      email: string;
      unconfirmed_email: string | null;
      confirmed_at: string | null;
      current_sign_in_at: string | null;
      two_factor_enabled: boolean;
      /** Format: date-time */
      created_at: string;
    };
    ClusterAgent: {
      id: number;
      name: string;
      config_project: components["schemas"]["ProjectRef"];
      /** Format: date-time */
      created_at: string;
      created_by_user_id: number;
      is_receptive: boolean;
    };
    ProjectRef: {
      id: number;
      name: string;
      name_with_namespace: string;
      path_with_namespace: string;
    };
    AgentConfig: {
      content: string;
      warnings: components["schemas"]["Remark"][];
      /** @description The grants in force, limited to the groups and projects that the caller can see */
      grants: {
        /** @enum {string} */
        access: "ci" | "user";
        to: components["schemas"]["RuleSource"];
      }[];
    };
    Remark: {
      line: number;
      field: string;
      message: string;
    };
    RuleSource: {
      /** @enum {string} */
      type: "organization" | "group" | "project";
      id: number;
      full_path: string;
    };
    AllowedAgents: {
      allowed_agents: {
        id: number;
        name: string;
        config_project: {
          id: number;
          path_with_namespace: string;
        };
        /** @description The agent's context name in a kubeconfig */
        context: string;
        /** @enum {string} */
        granted_by: "project" | "configuration_project" | "group" | "organization";
        configuration: {
          [key: string]: unknown;
        };
        /** @description The identity to impersonate, or null if the agent acts as itself */
        impersonation: {
          username: string;
          uid?: string;
          groups: string[];
          extra: {
            [key: string]: string[];
          };
        } | null;
      }[];
      project: {
        id: number;
        groups: {
          id: number;
        }[];
      };
    };
    ApprovalRule: {
      id: number;
      name: string;
      /** @enum {string} */
      rule_type: "regular" | "any_approver";
      report_type: null;
      approvals_required: number;
      /** @description In a project, up to 100 of the named approvers who may approve there */
      eligible_approvers: components["schemas"]["BasicUser"][];
      users: components["schemas"]["BasicUser"][];
      groups: {
        id: number;
        name: string;
        path: string;
        full_name: string;
        full_path: string;
      }[];
      contains_hidden_groups: boolean;
      branches: string[];
      protected_branches: unknown[];
      applies_to_all_protected_branches: boolean;
      inherited_from: components["schemas"]["RuleSource"] | null;
    };
    BasicUser: {
      id: number;
      username: string;
      name: string;
      state: string;
      locked: boolean;
      public_email: string | null;
      avatar_url: string | null;
      web_url: string;
    };
    ComplianceFramework: {
      id: number;
      name: string;
      description: string;
      color: string;
      /** @description Whether new projects get this framework */
      default: boolean;
      requirements: {
        name: string;
        /** @default  */
        description: string;
        /** @default [] */
        controls: {
          name: string;
          /**
           * @default internal
           * @enum {string}
           */
          control_type: "internal" | "external";
          /** @description The condition that the control checks. By default, the control's name selects it */
          expression?: {
            field: string;
            /** @enum {string} */
            operator: "=" | ">=" | "<=" | ">" | "<";
            value: boolean | number | string;
          };
        }[];
      }[];
    };
    ComplianceStatus: {
      project: components["schemas"]["ProjectRef"];
      /** @enum {string} */
      status: "pass" | "fail";
      frameworks: {
        id: number;
        name: string;
        color: string;
        /** @enum {string} */
        status: "pass" | "fail";
        requirements: {
          name: string;
          /** @enum {string} */
          status: "pass" | "fail";
          controls: {
            name: string;
            /** @enum {string} */
            status: "pass" | "fail";
            reason: string;
          }[];
        }[];
      }[];
    };
    Dependency: {
      id: number;
      name: string;
      version: string | null;
      purl: string | null;
      package_manager: string | null;
      dependency_file_path: string | null;
      licenses: {
        name: string;
        /** @description An SPDX id or expression, or null if the license is free text */
        spdx_identifier: string | null;
        url: string | null;
      }[];
      project: components["schemas"]["ProjectRef"];
      vulnerabilities: {
        id: number;
        name: string;
        /** @enum {string} */
        severity: "info" | "unknown" | "low" | "medium" | "high" | "critical";
        url: string;
      }[];
    };
    SecurityPolicy: {
      /** @description This level's own policy.yml */
      content: string;
      warnings: components["schemas"]["Remark"][];
      updated_at: string | null;
      /** @description This level's own policies, and those of the levels above */
      policies: {
        /** @enum {string} */
        type: "scan_execution_policy" | "approval_policy";
        name: string;
        enabled: boolean;
        description: string | null;
        source: components["schemas"]["RuleSource"];
        /** @description Whether the policy applies to this project. Null for a group or an organization */
        in_scope: boolean | null;
      }[];
    };
    RequiredScans: {
      branch: string;
      protected: boolean;
      scans: {
        /** @enum {string} */
        scan: "sast" | "sast_iac" | "dast" | "secret_detection" | "container_scanning" | "dependency_scanning";
        /** @description The policy that requires the scan, or null if the setting `enforced_scans` requires it */
        policy: string | null;
        source: components["schemas"]["RuleSource"];
        variables: {
          [key: string]: string;
        };
        tags: string[];
        template: string;
        site_profile?: string;
        scanner_profile?: string;
        scan_settings?: {
          [key: string]: boolean;
        };
        job: string;
        skip_ci: {
          allowed: boolean;
          /** @description The ids of the users who are always exempt */
          user_ids: number[];
        };
        no_pipeline: {
          allowed: boolean;
          /** @description The ids of the users who are always exempt */
          user_ids: number[];
        };
      }[];
      schedules: {
        /** @enum {string} */
        scan: "sast" | "sast_iac" | "dast" | "secret_detection" | "container_scanning" | "dependency_scanning";
        /** @description The policy that requires the scan, or null if the setting `enforced_scans` requires it */
        policy: string | null;
        source: components["schemas"]["RuleSource"];
        variables: {
          [key: string]: string;
        };
        tags: string[];
        template: string;
        site_profile?: string;
        scanner_profile?: string;
        scan_settings?: {
          [key: string]: boolean;
        };
        cadence: string;
        timezone: string;
        time_window?: {
          distribution: string;
          value: number;
        };
      }[];
    };
    MergeRequestEvaluation: {
      approved: boolean;
      approvals_left: number;
      rules: {
        /** @description The approval rule's id, or null if the rule comes from a policy */
        id: number | null;
        name: string;
        /** @enum {string} */
        rule_type: "regular" | "any_approver" | "report_approver";
        report_type: ("scan_finding" | "license_finding" | "any_merge_request") | null;
        source: components["schemas"]["RuleSource"];
        approved: boolean;
        approvals_required: number;
        approvals_left: number;
        /** @description Whether the rule requires more approvals than it has eligible approvers */
        invalid: boolean;
        approved_by: {
          id: number;
          username: string;
          name: string;
        }[];
        /** @description The people whose approval counts, whether or not they have given it */
        eligible_approvers: {
          id: number;
          username: string;
          name: string;
        }[];
        /** @description The people who could still approve */
        remaining_approvers: {
          id: number;
          username: string;
          name: string;
        }[];
        remaining_approvers_count: number;
      }[];
      violations: {
        /** @enum {string} */
        reason: "findings" | "licenses" | "merge_request" | "missing_report" | "unrecognized_licenses";
        message: string;
        count: number;
        findings?: {
          uuid: string;
          title: string;
          /** @enum {string} */
          severity: "info" | "unknown" | "low" | "medium" | "high" | "critical";
          /** @enum {string} */
          report_type: "sast" | "secret_detection" | "dependency_scanning" | "container_scanning" | "cluster_image_scanning" | "dast" | "coverage_fuzzing" | "api_fuzzing";
        }[];
        dependencies?: {
          name: string;
          version: string | null;
          licenses: string[];
        }[];
        policy: string;
        source: components["schemas"]["RuleSource"];
        /** @enum {string} */
        type: "scan_finding" | "license_finding" | "any_merge_request";
        /** @description False for a policy that only warns */
        enforced: boolean;
      }[];
      ignored_approvals: {
        user_id: number;
        /** @enum {string} */
        reason: "author" | "committer" | "no_access";
      }[];
      /** @description The approval settings for this merge request, tightened by the policies that it violates */
      settings: {
        allow_author_approval: boolean;
        allow_committer_approval: boolean;
        allow_overrides_to_approver_list_per_merge_request: boolean;
        retain_approvals_on_push: boolean;
        selective_code_owner_removals: boolean;
        require_reauthentication_to_approve: boolean;
      };
    };
    Intake: {
      /** @enum {string} */
      format: "gitlab" | "sarif" | "cyclonedx" | "spdx";
      branch: string;
      /** @description The number of distinct findings */
      findings: number;
      components: number;
      /** @description How the project's vulnerabilities changed. All counts are 0 unless the branch is the default */
      vulnerabilities: {
        created: number;
        updated: number;
        reappeared: number;
        no_longer_detected: number;
      };
      reports: {
        id: number;
        branch: string;
        /** @enum {string} */
        format: "gitlab" | "sarif" | "cyclonedx" | "spdx";
        scanner: {
          id: string;
          name: string;
        };
        category: string;
        report_types: ("sast" | "secret_detection" | "dependency_scanning" | "container_scanning" | "cluster_image_scanning" | "dast" | "coverage_fuzzing" | "api_fuzzing" | "sbom")[];
        /** @description False if the scanner failed, so that the report may lack findings */
        complete: boolean;
        sha: string | null;
        findings: number;
        components: number;
        /** Format: date-time */
        uploaded_at: string;
      }[];
      warnings: string[];
    };
    SecurityReport: {
      id: number;
      branch: string;
      /** @enum {string} */
      format: "gitlab" | "sarif" | "cyclonedx" | "spdx";
      scanner: {
        id: string;
        name: string;
      };
      category: string;
      report_types: ("sast" | "secret_detection" | "dependency_scanning" | "container_scanning" | "cluster_image_scanning" | "dast" | "coverage_fuzzing" | "api_fuzzing" | "sbom")[];
      /** @description False if the scanner failed, so that the report may lack findings */
      complete: boolean;
      sha: string | null;
      findings: number;
      components: number;
      /** Format: date-time */
      uploaded_at: string;
    };
    Vulnerability: {
      id: number;
      title: string;
      description: string | null;
      solution: string | null;
      /** @enum {string} */
      state: "detected" | "confirmed" | "dismissed" | "resolved";
      /** @enum {string} */
      severity: "info" | "unknown" | "low" | "medium" | "high" | "critical";
      /** @enum {string} */
      report_type: "sast" | "secret_detection" | "dependency_scanning" | "container_scanning" | "cluster_image_scanning" | "dast" | "coverage_fuzzing" | "api_fuzzing";
      scanner: {
        id: string;
        name: string;
      };
      project: components["schemas"]["ProjectRef"];
      identifiers: {
        type: string;
        name: string;
        value: string;
        url: string | null;
      }[];
      links: string[];
      location: {
        [key: string]: unknown;
      };
      location_text: string;
      finding: {
        uuid: string;
        location_fingerprint: string;
      };
      false_positive: boolean;
      /** @description Whether the latest scans no longer detect the vulnerability */
      resolved_on_default_branch: boolean;
      confirmed_at: string | null;
      confirmed_by_id: number | null;
      dismissed_at: string | null;
      dismissed_by_id: number | null;
      resolved_at: string | null;
      resolved_by_id: number | null;
      dismissal_reason: ("acceptable_risk" | "false_positive" | "mitigating_control" | "used_in_tests" | "not_applicable") | null;
      comment: string | null;
      /** Format: date-time */
      created_at: string;
      /** Format: date-time */
      updated_at: string;
      web_url: string;
    };
    VulnerabilitySummary: {
      total: number;
      severity: {
        critical: number;
        high: number;
        medium: number;
        low: number;
        unknown: number;
        info: number;
      };
      state: {
        detected: number;
        confirmed: number;
        dismissed: number;
        resolved: number;
      };
      report_type: {
        sast: number;
        secret_detection: number;
        dependency_scanning: number;
        container_scanning: number;
        cluster_image_scanning: number;
        dast: number;
        coverage_fuzzing: number;
        api_fuzzing: number;
      };
      scanners: {
        id: string;
        count: number;
      }[];
      /** @description The five most vulnerable projects */
      projects: {
        project: components["schemas"]["ProjectRef"];
        total: number;
        severity: {
          critical: number;
          high: number;
          medium: number;
          low: number;
          unknown: number;
          info: number;
        };
      }[];
    };
    SamlGroupLink: {
      name: string;
      access_level: number;
      member_role_id: null;
      provider: null;
      group_id: number;
      group_full_path: string;
    };
    Group: {
      id: number;
      name: string;
      path: string;
      full_name: string;
      full_path: string;
      description: string;
      /** @enum {string} */
      visibility: "private" | "internal" | "public";
      parent_id: number | null;
      organization_id: number;
      web_url: string;
      avatar_url: string | null;
      archived: boolean;
      marked_for_deletion_on: string | null;
      /** Format: date-time */
      created_at: string;
      emails_disabled: boolean;
      request_access_enabled: boolean;
      share_with_group_lock: boolean;
      membership_lock: boolean;
      /** @enum {string} */
      project_creation_level: "developer" | "maintainer" | "owner" | "administrator" | "noone";
      /** @enum {string} */
      subgroup_creation_level: "maintainer" | "owner";
      default_branch: string;
      require_two_factor_authentication: boolean;
      two_factor_grace_period: number;
      auto_devops_enabled: boolean;
      emails_enabled: boolean;
      show_diff_preview_in_email: boolean;
      mentions_disabled: boolean;
      lfs_enabled: boolean;
      math_rendering_limits_enabled: boolean;
      lock_math_rendering_limits_enabled: boolean;
      default_branch_protection: number;
      default_branch_protection_defaults: {
        allowed_to_push?: {
          access_level: number;
        }[];
        allowed_to_merge?: {
          access_level: number;
        }[];
        allow_force_push?: boolean;
        developer_can_initial_push?: boolean;
        code_owner_approval_required?: boolean;
      };
      /** @enum {string} */
      shared_runners_setting: "enabled" | "disabled_and_overridable" | "disabled_and_unoverridable";
      max_artifacts_size: number;
      /** @enum {string} */
      wiki_access_level: "enabled" | "private" | "disabled";
    };
    GroupDetail: {
      id: number;
      name: string;
      path: string;
      full_name: string;
      full_path: string;
      description: string;
      /** @enum {string} */
      visibility: "private" | "internal" | "public";
      parent_id: number | null;
      organization_id: number;
      web_url: string;
      avatar_url: string | null;
      archived: boolean;
      marked_for_deletion_on: string | null;
      /** Format: date-time */
      created_at: string;
      emails_disabled: boolean;
      request_access_enabled: boolean;
      share_with_group_lock: boolean;
      membership_lock: boolean;
      /** @enum {string} */
      project_creation_level: "developer" | "maintainer" | "owner" | "administrator" | "noone";
      /** @enum {string} */
      subgroup_creation_level: "maintainer" | "owner";
      default_branch: string;
      require_two_factor_authentication: boolean;
      two_factor_grace_period: number;
      auto_devops_enabled: boolean;
      emails_enabled: boolean;
      show_diff_preview_in_email: boolean;
      mentions_disabled: boolean;
      lfs_enabled: boolean;
      math_rendering_limits_enabled: boolean;
      lock_math_rendering_limits_enabled: boolean;
      default_branch_protection: number;
      default_branch_protection_defaults: {
        allowed_to_push?: {
          access_level: number;
        }[];
        allowed_to_merge?: {
          access_level: number;
        }[];
        allow_force_push?: boolean;
        developer_can_initial_push?: boolean;
        code_owner_approval_required?: boolean;
      };
      /** @enum {string} */
      shared_runners_setting: "enabled" | "disabled_and_overridable" | "disabled_and_unoverridable";
      max_artifacts_size: number;
      /** @enum {string} */
      wiki_access_level: "enabled" | "private" | "disabled";
      prevent_sharing_groups_outside_hierarchy?: boolean;
      enabled_git_access_protocol?: string;
      shared_with_groups: {
        group_id: number;
        group_name: string;
        group_full_path: string;
        group_access_level: number;
        expires_at: string | null;
      }[];
      runners_token?: null;
      projects?: components["schemas"]["Project"][];
      shared_projects?: components["schemas"]["Project"][];
    };
    Project: {
      id: number;
      name: string;
      name_with_namespace: string;
      path: string;
      path_with_namespace: string;
      description: string | null;
      /** @enum {string} */
      visibility: "private" | "internal" | "public";
      namespace: {
        id: number;
        name: string;
        path: string;
        /** @enum {string} */
        kind: "user" | "group";
        full_path: string;
        parent_id: number | null;
        avatar_url: string | null;
        web_url: string;
      } | null;
      topics: string[];
      tag_list: string[];
      web_url: string;
      http_url_to_repo: string;
      ssh_url_to_repo: string;
      avatar_url: string | null;
      star_count: number;
      /** Format: date-time */
      created_at: string;
      /** Format: date-time */
      last_activity_at: string;
      default_branch?: string;
      readme_url?: null;
      forks_count?: number;
      _links: {
        self: string;
        members: string;
      };
      organization_id: number;
      owner?: components["schemas"]["BasicUser"];
      creator_id: number | null;
      description_html: string;
      archived: boolean;
      marked_for_deletion_at: string | null;
      marked_for_deletion_on: string | null;
      /** Format: date-time */
      updated_at: string;
      empty_repo: boolean;
      import_status: string;
      open_issues_count: number;
      request_access_enabled: boolean;
      emails_disabled: boolean;
      shared_with_groups: {
        group_id: number;
        group_name: string;
        group_full_path: string;
        group_access_level: number;
        expires_at: string | null;
      }[];
      permissions?: {
        project_access: {
          access_level: number;
          notification_level: number;
        } | null;
        group_access: {
          access_level: number;
          notification_level: number;
        } | null;
      };
      /** @enum {string} */
      issues_access_level: "disabled" | "private" | "enabled";
      /** @enum {string} */
      repository_access_level: "disabled" | "private" | "enabled";
      /** @enum {string} */
      merge_requests_access_level: "disabled" | "private" | "enabled";
      /** @enum {string} */
      forking_access_level: "disabled" | "private" | "enabled";
      /** @enum {string} */
      wiki_access_level: "disabled" | "private" | "enabled";
      /** @enum {string} */
      builds_access_level: "disabled" | "private" | "enabled";
      /** @enum {string} */
      snippets_access_level: "disabled" | "private" | "enabled";
      /** @enum {string} */
      pages_access_level: "disabled" | "private" | "enabled" | "public";
      /** @enum {string} */
      analytics_access_level: "disabled" | "private" | "enabled";
      /** @enum {string} */
      container_registry_access_level: "disabled" | "private" | "enabled";
      /** @enum {string} */
      security_and_compliance_access_level: "disabled" | "private" | "enabled";
      /** @enum {string} */
      releases_access_level: "disabled" | "private" | "enabled";
      /** @enum {string} */
      environments_access_level: "disabled" | "private" | "enabled";
      /** @enum {string} */
      feature_flags_access_level: "disabled" | "private" | "enabled";
      /** @enum {string} */
      infrastructure_access_level: "disabled" | "private" | "enabled";
      /** @enum {string} */
      monitor_access_level: "disabled" | "private" | "enabled";
      /** @enum {string} */
      model_experiments_access_level: "disabled" | "private" | "enabled";
      /** @enum {string} */
      model_registry_access_level: "disabled" | "private" | "enabled";
      /** @enum {string} */
      package_registry_access_level: "disabled" | "private" | "enabled" | "public";
      issues_enabled: boolean;
      merge_requests_enabled: boolean;
      wiki_enabled: boolean;
      jobs_enabled: boolean;
      snippets_enabled: boolean;
      container_registry_enabled: boolean;
      packages_enabled: boolean;
      public_jobs: boolean;
      emails_enabled: boolean;
      lfs_enabled: boolean;
      shared_runners_enabled: boolean;
      group_runners_enabled: boolean;
      /** @enum {string} */
      merge_method: "merge" | "rebase_merge" | "ff";
      /** @enum {string} */
      squash_option: "default_off" | "default_on" | "always" | "never";
      only_allow_merge_if_pipeline_succeeds: boolean;
      allow_merge_on_skipped_pipeline: boolean;
      only_allow_merge_if_all_discussions_are_resolved: boolean;
      remove_source_branch_after_merge: boolean;
      printing_merge_request_link_enabled: boolean;
      resolve_outdated_diff_discussions: boolean;
      autoclose_referenced_issues: boolean;
      suggestion_commit_message: string;
      merge_commit_template: string;
      squash_commit_template: string;
      issue_branch_template: string;
      auto_devops_enabled: boolean;
      /** @enum {string} */
      auto_devops_deploy_strategy: "continuous" | "manual" | "timed_incremental";
      /** @enum {string} */
      auto_cancel_pending_pipelines: "enabled" | "disabled";
      /** @enum {string} */
      build_git_strategy: "fetch" | "clone";
      build_timeout: number;
      ci_config_path: string;
      ci_default_git_depth: number;
      ci_forward_deployment_enabled: boolean;
      ci_separated_caches: boolean;
      keep_latest_artifact: boolean;
      restrict_user_defined_variables: boolean;
    };
    Offerings: {
      signup_enabled: boolean;
      can_create_organization: boolean;
      /** @description True if the console shows its organization pages to the caller */
      organization_pages: boolean;
      organization_banner: boolean;
      home_organization_id: number;
      deletion_adjourned_period: number;
    };
    Invitation: {
      id: number;
      invite_email: string;
      email: string;
      access_level: number | ("default" | "owner");
      expires_at: (string) | null;
      /** Format: date-time */
      created_at: string;
      created_by_name: string;
      user_name: null;
    };
    AccessRequest: {
      id: number;
      username: string;
      name: string;
      state: string;
      locked: boolean;
      public_email: string | null;
      avatar_url: string | null;
      web_url: string;
      /** Format: date-time */
      requested_at: string;
    };
    Member: {
      id: number;
      username: string;
      name: string;
      state: string;
      locked: boolean;
      public_email: string | null;
      avatar_url: string | null;
      web_url: string;
      access_level: number;
      expires_at: string | null;
      /** Format: date-time */
      created_at: string;
      created_by?: components["schemas"]["BasicUser"];
      /** @description Where the member's role comes from. Only `members/all` returns this field */
      source?: components["schemas"]["RoleSource"];
    };
    RoleSource: {
      /** @enum {string} */
      type: "direct" | "inherited" | "shared";
      /** @description The ancestor group or invited group that the role comes from. Null if the caller cannot see that group */
      group: {
        id: number;
        full_path: string;
        web_url: string;
      } | null;
    };
    Existence: {
      exists: boolean;
      suggests: string[];
    };
    Reached: {
      /** @enum {string} */
      type: "group" | "project";
      id: number;
      name: string;
      full_path: string;
      web_url: string;
      access_level: number;
      /** @enum {string} */
      rule: "administrator" | "organization_owner" | "role" | "visibility" | "project_below";
      source: components["schemas"]["RoleSource"] | null;
      expires_at: string | null;
    };
    OrganizationUser: {
      id: number;
      username: string;
      name: string;
      state: string;
      locked: boolean;
      public_email: string | null;
      avatar_url: string | null;
      web_url: string;
      user_id: number;
      /** @description The person's role in the organization. Null for someone who is banned and no longer a User */
      access_level: ("default" | "owner") | null;
      /** @description True if this organization manages the account */
      enterprise_user: boolean;
      profile: components["schemas"]["Profile"];
      bot: boolean;
      /**
       * Format: date-time
       * @description When the User joined the organization
       */
      created_at: string;
    };
    Profile: {
      display_name: string | null;
      job_title: string | null;
      badge: string | null;
      work_email: string | null;
      avatar_url: string | null;
    };
    Organization: {
      id: number;
      name: string;
      path: string;
      description: string;
      /** @enum {string} */
      visibility: "private" | "internal" | "public";
      /** @description The caller's role. Null for a Non-User */
      access_level: ("default" | "owner") | null;
      /** Format: date-time */
      created_at: string;
      /** Format: date-time */
      updated_at: string;
      marked_for_deletion_on: string | null;
      web_url: string;
      avatar_url: string | null;
      /** @description The cell that hosts the organization. Only administrators see this field */
      cell?: string;
    };
    SimpleProject: {
      id: number;
      name: string;
      name_with_namespace: string;
      path: string;
      path_with_namespace: string;
      description: string | null;
      /** @enum {string} */
      visibility: "private" | "internal" | "public";
      namespace: {
        id: number;
        name: string;
        path: string;
        /** @enum {string} */
        kind: "user" | "group";
        full_path: string;
        parent_id: number | null;
        avatar_url: string | null;
        web_url: string;
      } | null;
      topics: string[];
      tag_list: string[];
      web_url: string;
      http_url_to_repo: string;
      ssh_url_to_repo: string;
      avatar_url: string | null;
      star_count: number;
      /** Format: date-time */
      created_at: string;
      /** Format: date-time */
      last_activity_at: string;
      default_branch?: string;
      readme_url?: null;
      forks_count?: number;
    };
    ScimToken: {
      id: number;
      name: string;
      /** @description The base URL of the organization's SCIM service */
      url: string;
      created_by_id: number;
      /** Format: date-time */
      created_at: string;
      last_used_at: string | null;
    };
    Settings: {
      /** @description Plain Users may create top-level groups. Owners always may */
      can_create_group: {
        value: boolean;
        locked: boolean;
        inherited_from: {
          /** @enum {string} */
          type: "organization" | "group" | "project";
          id: number;
        } | null;
      };
      /** @description Projects may be created in, or moved to, personal namespaces */
      allow_personal_projects: {
        value: boolean;
        locked: boolean;
        inherited_from: {
          /** @enum {string} */
          type: "organization" | "group" | "project";
          id: number;
        } | null;
      };
      /** @description Managers of groups and projects may bring in people who are not yet Users. The organization's Owners always may */
      members_can_add_outsiders: {
        value: boolean;
        locked: boolean;
        inherited_from: {
          /** @enum {string} */
          type: "organization" | "group" | "project";
          id: number;
        } | null;
      };
      /** @description Owners of a top-level group may transfer it to another organization. The organization's Owners always may */
      members_can_transfer_groups_out: {
        value: boolean;
        locked: boolean;
        inherited_from: {
          /** @enum {string} */
          type: "organization" | "group" | "project";
          id: number;
        } | null;
      };
      /** @description If any domains are listed, a newcomer needs a confirmed email address at exactly one of them */
      allowed_email_domains: {
        value: string[];
        locked: boolean;
        inherited_from: {
          /** @enum {string} */
          type: "organization" | "group" | "project";
          id: number;
        } | null;
      };
      /** @description The fields of their own profile that a User may edit. Owners may edit all */
      editable_profile_fields: {
        value: ("display_name" | "job_title" | "avatar" | "badge" | "work_email")[];
        locked: boolean;
        inherited_from: {
          /** @enum {string} */
          type: "organization" | "group" | "project";
          id: number;
        } | null;
      };
      /** @description A profile's work email address must be at one of the organization's verified domains */
      work_email_on_verified_domain: {
        value: boolean;
        locked: boolean;
        inherited_from: {
          /** @enum {string} */
          type: "organization" | "group" | "project";
          id: number;
        } | null;
      };
      /** @description Users must sign in through one of the organization's identity providers. An Owner can turn this on only after doing so */
      require_sso: {
        value: boolean;
        locked: boolean;
        inherited_from: {
          /** @enum {string} */
          type: "organization" | "group" | "project";
          id: number;
        } | null;
      };
      /** @description Users who sign in with a password must have two-factor authentication */
      require_two_factor_authentication: {
        value: boolean;
        locked: boolean;
        inherited_from: {
          /** @enum {string} */
          type: "organization" | "group" | "project";
          id: number;
        } | null;
      };
      /** @description The hours that a User has for setting up two-factor authentication, from when it was required or from when they joined */
      two_factor_grace_period: {
        value: number;
        locked: boolean;
        inherited_from: {
          /** @enum {string} */
          type: "organization" | "group" | "project";
          id: number;
        } | null;
      };
      /** @description The lowest role that may create subgroups */
      subgroup_creation_level: {
        /** @enum {string} */
        value: "maintainer" | "owner";
        locked: boolean;
        inherited_from: {
          /** @enum {string} */
          type: "organization" | "group" | "project";
          id: number;
        } | null;
      };
      /** @description The lowest role that may create projects in a group, or move them into it */
      project_creation_level: {
        /** @enum {string} */
        value: "developer" | "maintainer" | "owner" | "administrator" | "noone";
        locked: boolean;
        inherited_from: {
          /** @enum {string} */
          type: "organization" | "group" | "project";
          id: number;
        } | null;
      };
      /** @description The visibility of a new group that names none, as far as its parent allows */
      default_group_visibility: {
        /** @enum {string} */
        value: "private" | "internal" | "public";
        locked: boolean;
        inherited_from: {
          /** @enum {string} */
          type: "organization" | "group" | "project";
          id: number;
        } | null;
      };
      /** @description The visibility of a new project that names none, as far as its parent allows */
      default_project_visibility: {
        /** @enum {string} */
        value: "private" | "internal" | "public";
        locked: boolean;
        inherited_from: {
          /** @enum {string} */
          type: "organization" | "group" | "project";
          id: number;
        } | null;
      };
      /** @description The highest visibility that a group or project may be given or arrive with */
      max_visibility: {
        /** @enum {string} */
        value: "private" | "internal" | "public";
        locked: boolean;
        inherited_from: {
          /** @enum {string} */
          type: "organization" | "group" | "project";
          id: number;
        } | null;
      };
      /** @description People who can see a group or project may ask to join it */
      request_access_enabled: {
        value: boolean;
        locked: boolean;
        inherited_from: {
          /** @enum {string} */
          type: "organization" | "group" | "project";
          id: number;
        } | null;
      };
      /** @description Projects cannot be shared with groups, and their existing shares grant nothing */
      share_with_group_lock: {
        value: boolean;
        locked: boolean;
        inherited_from: {
          /** @enum {string} */
          type: "organization" | "group" | "project";
          id: number;
        } | null;
      };
      /** @description Nobody can be added to a project directly */
      membership_lock: {
        value: boolean;
        locked: boolean;
        inherited_from: {
          /** @enum {string} */
          type: "organization" | "group" | "project";
          id: number;
        } | null;
      };
      /** @description The name of the default branch */
      default_branch: {
        value: string;
        locked: boolean;
        inherited_from: {
          /** @enum {string} */
          type: "organization" | "group" | "project";
          id: number;
        } | null;
      };
      /** @description Names or wildcards of branches that rules and policies treat as protected, besides the default branch. Those of the levels above count too */
      protected_branches: {
        value: string[];
        locked: boolean;
        inherited_from: {
          /** @enum {string} */
          type: "organization" | "group" | "project";
          id: number;
        } | null;
      };
      /** @description Who may send security reports, for any branch. `maintainer` keeps an author from replacing the report that CI sent. Both values include Security Managers */
      report_level: {
        /** @enum {string} */
        value: "developer" | "maintainer";
        locked: boolean;
        inherited_from: {
          /** @enum {string} */
          type: "organization" | "group" | "project";
          id: number;
        } | null;
      };
      /** @description Who may send security reports for protected branches, with which merge requests are compared. `maintainer` includes Security Managers */
      protected_report_level: {
        /** @enum {string} */
        value: "developer" | "maintainer";
        locked: boolean;
        inherited_from: {
          /** @enum {string} */
          type: "organization" | "group" | "project";
          id: number;
        } | null;
      };
      /** @description Scans that every pipeline must run, on every branch */
      enforced_scans: {
        value: ("sast" | "sast_iac" | "dast" | "secret_detection" | "container_scanning" | "dependency_scanning")[];
        locked: boolean;
        inherited_from: {
          /** @enum {string} */
          type: "organization" | "group" | "project";
          id: number;
        } | null;
      };
    };
    Setting: {
      value: unknown;
      locked: boolean;
      inherited_from: {
        /** @enum {string} */
        type: "organization" | "group" | "project";
        id: number;
      } | null;
    };
    SsoConnection: {
      id: number;
      name: string;
      /** @enum {string} */
      protocol: "oidc" | "saml";
      enabled: boolean;
      create_accounts: boolean;
      domains: string[];
      email_attribute: string | null;
      name_attribute: string | null;
      groups_attribute: string | null;
      issuer: string | null;
      client_id: string | null;
      scopes: string[];
      idp_metadata_url: string | null;
      idp_entity_id: string | null;
      idp_sign_in_url: string | null;
      idp_certificates: {
        sha256_fingerprint: string;
        /** Format: date-time */
        expires_at: string;
      }[];
      /** @description A GET redirects to the provider. It takes `next`, a local path to open afterwards */
      sign_in_url: string;
      /** @description The redirect URI of OpenID Connect, and the assertion consumer URL of SAML */
      callback_url: string;
      /** @description Canopy's SAML entity id for this connection, which is also its audience */
      entity_id: string | null;
      sp_metadata_url: string | null;
      /** Format: date-time */
      created_at: string;
      /** Format: date-time */
      updated_at: string;
    };
    SsoTest: {
      id: string;
      /** @enum {string} */
      state: "pending" | "succeeded" | "failed";
      error: string | null;
      /** @description Every claim or attribute that arrived */
      received: {
        [key: string]: string[];
      };
      understood: {
        extern_uid: string;
        email: string | null;
        at_verified_domain: boolean;
        name: string | null;
        groups: string[];
        groups_complete: boolean;
      } | null;
      /** @description How a real sign-in would have found the account */
      outcome: ("sign_in" | "link_managed" | "create_account" | "ask_holder") | null;
      /** @description The first 100 group links that match */
      roles: {
        name: string;
        full_path: string;
        access_level: number;
      }[];
    };
    DirectoryFailure: {
      id: number;
      /** @enum {string} */
      kind: "sign_in" | "scim" | "group_link";
      /** @description The name of the connection, or the SCIM request */
      source: string;
      subject: string | null;
      cause: string;
      ip_address: string | null;
      /** Format: date-time */
      created_at: string;
    };
    SsoIdentity: {
      connection_id: number;
      connection_name: string;
      user_id: number;
      /** @description The provider's id of the person */
      extern_uid: string;
      /** @description The groups that the person's latest sign-in listed */
      groups: string[];
      /** Format: date-time */
      created_at: string;
      last_sign_in_at: string | null;
      username: string | null;
    };
    OwnSsoIdentity: {
      connection_id: number;
      connection_name: string;
      user_id: number;
      /** @description The provider's id of the person */
      extern_uid: string;
      /** @description The groups that the person's latest sign-in listed */
      groups: string[];
      /** Format: date-time */
      created_at: string;
      last_sign_in_at: string | null;
      organization_id: number;
    };
    SignInOption: {
      name: string;
      sign_in_url: string;
    };
    SignInRequirements: {
      require_sso: boolean;
      require_two_factor_authentication: boolean;
      /** @description True if the caller is kept out until they sign in through a provider */
      sso_needed: boolean;
      /** @description When the caller is kept out unless they set up two-factor authentication */
      two_factor_due_at: string | null;
      can_bypass_sso: boolean;
      connections: components["schemas"]["SignInOption"][];
    };
    Token: {
      id: number;
      name: string;
      description: string | null;
      user_id: number;
      organization_id: number | null;
      scopes: ("api" | "read_api" | "read_user" | "sudo" | "self_rotate" | "authorize" | "admin_mode" | "read_repository" | "write_repository" | "read_registry" | "write_registry" | "read_virtual_registry" | "write_virtual_registry" | "create_runner" | "manage_runner" | "ai_features" | "k8s_proxy" | "read_service_ping")[];
      revoked: boolean;
      active: boolean;
      granular: boolean;
      /** Format: date-time */
      created_at: string;
      /** Format: date */
      expires_at: string;
      last_used_at: string | null;
      last_used_ips: string[];
      /** @constant */
      impersonation?: true;
      /** @description The token's secret. It is shown only once, on creation or rotation */
      token?: string;
    };
    User: {
      id: number;
      username: string;
      name: string;
      state: string;
      locked: boolean;
      public_email: string | null;
      avatar_url: string | null;
      web_url: string;
      bio: string;
      location: string;
      linkedin: string;
      twitter: string;
      discord: string;
      github: string;
      website_url: string;
      organization: string;
      job_title: string;
      pronouns: string;
      /** Format: date-time */
      created_at: string;
      bio_html: string;
      bot: boolean;
      work_information: string | null;
      followers: number;
      following: number;
      is_followed: boolean;
      local_time: null;
      theme_id: number;
      color_scheme_id: number;
      email: string;
      unconfirmed_email: string | null;
      organization_required: boolean;
      enterprise_organization_id: number | null;
      commit_email: string;
      confirmed_at: string | null;
      last_sign_in_at: string | null;
      current_sign_in_at: string | null;
      last_activity_on: null;
      projects_limit: number;
      identities: {
        provider: string;
        extern_uid: string;
      }[];
      can_create_group: boolean;
      can_create_project: boolean;
      two_factor_enabled: boolean;
      external: boolean;
      private_profile: boolean;
      is_admin: boolean;
      note: string | null;
      namespace_id: number | null;
      created_by: components["schemas"]["BasicUser"] | null;
      provisioned_by_project_id: null;
      current_sign_in_ip: string | null;
      last_sign_in_ip: string | null;
      sign_in_count: number;
    } | {
      id: number;
      username: string;
      name: string;
      state: string;
      locked: boolean;
      public_email: string | null;
      avatar_url: string | null;
      web_url: string;
      bio: string;
      location: string;
      linkedin: string;
      twitter: string;
      discord: string;
      github: string;
      website_url: string;
      organization: string;
      job_title: string;
      pronouns: string;
      /** Format: date-time */
      created_at: string;
      bio_html: string;
      bot: boolean;
      work_information: string | null;
      followers: number;
      following: number;
      is_followed: boolean;
      local_time: null;
      theme_id: number;
      color_scheme_id: number;
      email: string;
      unconfirmed_email: string | null;
      organization_required: boolean;
      enterprise_organization_id: number | null;
      commit_email: string;
      confirmed_at: string | null;
      last_sign_in_at: string | null;
      current_sign_in_at: string | null;
      last_activity_on: null;
      projects_limit: number;
      identities: {
        provider: string;
        extern_uid: string;
      }[];
      can_create_group: boolean;
      can_create_project: boolean;
      two_factor_enabled: boolean;
      external: boolean;
      private_profile: boolean;
    } | {
      id: number;
      username: string;
      name: string;
      state: string;
      locked: boolean;
      public_email: string | null;
      avatar_url: string | null;
      web_url: string;
      bio: string;
      location: string;
      linkedin: string;
      twitter: string;
      discord: string;
      github: string;
      website_url: string;
      organization: string;
      job_title: string;
      pronouns: string;
      /** Format: date-time */
      created_at: string;
      bio_html: string;
      bot: boolean;
      work_information: string | null;
      followers: number;
      following: number;
      is_followed: boolean;
      local_time: null;
    } | components["schemas"]["BasicUser"];
    Envelope: {
      /** @constant */
      specversion: "1.0";
      /** Format: uuid */
      id: string;
      source: string;
      subject: string;
      /** Format: date-time */
      time: string;
      /** @constant */
      datacontenttype: "application/json";
      traceparent?: string;
    };
    Circumstances: {
      organization_id: number | null;
      request_id: string;
      actor: {
        id: number;
        username: string;
        name: string;
        admin: boolean;
      } | null;
      impersonator: {
        id: number;
        username: string;
        name: string;
      } | null;
      ip_address: string | null;
      entity: {
        /** @enum {string} */
        type: "Instance" | "User" | "Organization" | "Group" | "Project";
        id: number;
        path: string | null;
      };
      target: {
        type: string;
        id: number | string;
        details: string;
      };
    };
    audit_destination_state: {
      id: number;
      name: string;
      active: boolean;
      event_types: string[];
      namespace_path: string | null;
      origin: string;
      header_keys: string[];
    };
    copy_state: {
      /** @enum {string} */
      type: "Organization" | "User" | "Group";
      id: number;
      /**
       * @description The service whose copy differed from the original
       * @enum {string}
       */
      service: "identity" | "organization" | "namespace" | "audit" | "governance";
      /** @description The account no longer exists, so its place as a User and its memberships were deleted */
      account_lost: boolean;
    };
    group_state: {
      id: number;
      parent_id: number | null;
      name: string;
      path: string;
      full_path: string;
      description: string | null;
      /** @enum {string} */
      visibility: "private" | "internal" | "public";
      archived: boolean;
      marked_for_deletion_at: string | null;
      avatar: string | null;
      topics: string[];
      features: {
        [key: string]: unknown;
      };
      attributes: {
        [key: string]: unknown;
      };
    };
    project_state: {
      id: number;
      parent_id: number | null;
      name: string;
      path: string;
      full_path: string;
      description: string | null;
      /** @enum {string} */
      visibility: "private" | "internal" | "public";
      archived: boolean;
      marked_for_deletion_at: string | null;
      avatar: string | null;
      topics: string[];
      features: {
        [key: string]: unknown;
      };
      attributes: {
        [key: string]: unknown;
      };
    };
    member_state: {
      /** @enum {string} */
      source_type: "group" | "project" | "personal";
      source_id: number;
      source_path: string;
      user_id: number;
      username: string;
      access_level: number;
      expires_at: string | null;
    };
    saml_group_link_state: {
      /** @enum {string} */
      source_type: "group" | "project" | "personal";
      source_id: number;
      source_path: string;
      id: number;
      name: string;
      access_level: number;
    };
    access_request_state: {
      /** @enum {string} */
      source_type: "group" | "project" | "personal";
      source_id: number;
      source_path: string;
      user_id: number;
      username: string;
    };
    share_state: {
      /** @enum {string} */
      source_type: "group" | "project" | "personal";
      source_id: number;
      source_path: string;
      id: number;
      group_id: number;
      group_full_path: string;
      access_level: number;
      expires_at: string | null;
    };
    setting_state: {
      source: {
        /** @enum {string} */
        type: "group" | "project" | "personal";
        id: number;
        path: string;
      } | null;
      key: string;
      value: unknown;
      locked: boolean;
    };
    invitation_state: {
      source: {
        /** @enum {string} */
        type: "group" | "project" | "personal";
        id: number;
        path: string;
      } | null;
      id: number;
      email: string;
      access_level: number;
      expires_at: string | null;
      invited_by: number;
    };
    seat_state: {
      user_id: number;
      username: string;
      seats_in_use: number;
      max_seats_used: number;
      seats_owed: number;
    };
    subscription_state: {
      /** @enum {string} */
      plan: "free" | "premium" | "ultimate";
      seats: number | null;
      seat_cap: number | null;
      start_date: string | null;
      end_date: string | null;
      seats_in_use: number;
      max_seats_used: number;
      seats_owed: number;
    };
    approval_rule_state: {
      source: {
        /** @enum {string} */
        type: "group" | "project" | "personal";
        id: number;
        path: string;
      } | null;
      id: number;
      name: string;
      approvals_required: number;
      user_ids: number[];
      group_ids: number[];
      branches: string[];
      protected_only: boolean;
    };
    approval_setting_state: {
      source: {
        /** @enum {string} */
        type: "group" | "project" | "personal";
        id: number;
        path: string;
      } | null;
      /** @enum {string} */
      key: "allow_author_approval" | "allow_committer_approval" | "allow_overrides_to_approver_list_per_merge_request" | "retain_approvals_on_push" | "selective_code_owner_removals" | "require_reauthentication_to_approve";
      value: boolean | null;
    };
    security_policy_state: {
      source: {
        /** @enum {string} */
        type: "group" | "project" | "personal";
        id: number;
        path: string;
      } | null;
      sha256: string;
      policies: {
        /** @enum {string} */
        type: "scan_execution_policy" | "approval_policy";
        name: string;
        enabled: boolean;
      }[];
    };
    security_report_state: {
      source: {
        /** @enum {string} */
        type: "group" | "project" | "personal";
        id: number;
        path: string;
      } | null;
      id: number;
      branch: string;
      /** @enum {string} */
      format: "gitlab" | "sarif" | "cyclonedx" | "spdx";
      scanner: string;
      report_types: ("sast" | "secret_detection" | "dependency_scanning" | "container_scanning" | "cluster_image_scanning" | "dast" | "coverage_fuzzing" | "api_fuzzing" | "sbom")[];
      findings: number;
      components: number;
      vulnerabilities: {
        created: number;
        updated: number;
        reappeared: number;
        no_longer_detected: number;
      };
    };
    vulnerability_state: {
      source: {
        /** @enum {string} */
        type: "group" | "project" | "personal";
        id: number;
        path: string;
      } | null;
      id: number;
      uuid: string;
      /** @enum {string} */
      severity: "info" | "unknown" | "low" | "medium" | "high" | "critical";
      /** @enum {string} */
      state: "detected" | "confirmed" | "dismissed" | "resolved";
      dismissal_reason: ("acceptable_risk" | "false_positive" | "mitigating_control" | "used_in_tests" | "not_applicable") | null;
      comment: string | null;
    };
    compliance_framework_state: {
      id: number;
      name: string;
      description: string;
      color: string;
      /** @description Whether new projects get this framework */
      default: boolean;
      requirements: {
        name: string;
        /** @default  */
        description: string;
        /** @default [] */
        controls: {
          name: string;
          /**
           * @default internal
           * @enum {string}
           */
          control_type: "internal" | "external";
          /** @description The condition that the control checks. By default, the control's name selects it */
          expression?: {
            field: string;
            /** @enum {string} */
            operator: "=" | ">=" | "<=" | ">" | "<";
            value: boolean | number | string;
          };
        }[];
      }[];
    };
    compliance_assignment_state: {
      source: {
        /** @enum {string} */
        type: "group" | "project" | "personal";
        id: number;
        path: string;
      } | null;
      id: number;
      name: string;
    };
    cluster_agent_state: {
      source: {
        /** @enum {string} */
        type: "group" | "project" | "personal";
        id: number;
        path: string;
      } | null;
      id: number;
      name: string;
      /** @description The ids of the groups and projects whose CI jobs may use the agent */
      ci_access: number[];
      organization_wide: boolean;
      user_access: number[];
    };
    user_state: {
      id: number;
      username: string;
      name: string;
      /** @enum {string} */
      state: "active" | "blocked" | "banned" | "deactivated" | "deleted";
      admin: boolean;
      external: boolean;
      can_create_group: boolean;
      projects_limit: number;
      private_profile: boolean;
      home_organization_id: number;
      enterprise_organization_id: number | null;
      email: string;
      confirmed_at: string | null;
      avatar: string | null;
    };
    external_identity_state: {
      user_id: number;
      provider: string;
      extern_uid: string;
    };
    token_state: {
      id: number;
      user_id: number;
      name: string;
      scopes: ("api" | "read_api" | "read_user" | "sudo" | "self_rotate" | "authorize" | "admin_mode" | "read_repository" | "write_repository" | "read_registry" | "write_registry" | "read_virtual_registry" | "write_virtual_registry" | "create_runner" | "manage_runner" | "ai_features" | "k8s_proxy" | "read_service_ping")[];
      organization_id: number | null;
      impersonation: boolean;
      revoked: boolean;
      /** Format: date */
      expires_at: string;
      /** Format: date-time */
      created_at: string;
    };
    application_setting_state: {
      /** @enum {string} */
      key: "can_create_organization" | "signup_enabled" | "require_organization_on_signup" | "can_create_group" | "default_projects_limit" | "allow_local_requests_from_web_hooks_and_services" | "outbound_local_requests_whitelist" | "deletion_adjourned_period" | "organization_pages_audience" | "organization_pages_user_ids" | "organization_banner_enabled";
      value: unknown;
    };
    session_state: {
      user_id: number | null;
      username: string | null;
    };
    second_factor_state: {
      user_id: number;
      username: string;
      kind: ("totp" | "passkey" | "recovery_codes") | null;
      name?: string;
    };
    sso_bypass_state: {
      user_id: number;
      username: string;
      reason: string;
      /** Format: date-time */
      expires_at: string;
    };
    address_state: {
      user_id: number | null;
      email: string;
    };
    directory_entry_state: {
      id: number;
      name: string;
      path: string;
      cell: string;
    };
    organization_state: {
      id: number;
      name: string;
      path: string;
      description: string;
      /** @enum {string} */
      visibility: "private" | "internal" | "public";
      avatar: string | null;
      /** Format: date-time */
      created_at: string;
      deleted_at: string | null;
    };
    organization_user_state: {
      user_id: number;
      username: string;
      access_level: ("default" | "owner") | null;
    };
    user_account_state: {
      id: number;
      username: string;
      /** @enum {string} */
      state: "active" | "blocked" | "banned" | "deactivated" | "deleted";
      admin: boolean;
      external: boolean;
    };
    profile_state: {
      user_id: number;
      username: string;
      display_name: string | null;
      job_title: string | null;
      badge: string | null;
      work_email: string | null;
      avatar: string | null;
    };
    domain_state: {
      id: number;
      domain: string;
      verified_at: string | null;
      /** Format: date-time */
      created_at: string;
    };
    enterprise_user_state: {
      id: number;
      username: string;
      name: string;
      email: string;
      unconfirmed_email: string | null;
      /** @enum {string} */
      state: "active" | "blocked" | "banned" | "deactivated" | "deleted";
    };
    sso_connection_state: {
      name: string;
      enabled: boolean;
      create_accounts: boolean;
      domains: string[];
      email_attribute: string | null;
      name_attribute: string | null;
      groups_attribute: string | null;
      issuer: string | null;
      client_id: string | null;
      scopes: string[];
      idp_metadata_url: string | null;
      id: number;
      /** @enum {string} */
      protocol: "oidc" | "saml";
      idp_entity_id: string | null;
      idp_sign_in_url: string | null;
      certificates: {
        fingerprint: string;
        /** Format: date-time */
        expiresAt: string;
      }[];
      client_secret_changed?: boolean;
    };
    sso_identity_state: {
      connection_id: number;
      user_id: number;
      username: string;
      subject: string;
    };
    sso_sign_in_state: {
      connection_id: number;
      connection: string;
      subject: string | null;
      cause: string;
    };
    scim_token_state: {
      id: number;
      name: string;
    };
    scim_user_state: {
      id: string;
      user_id: number;
      user_name: string;
      external_id: string | null;
      active: boolean;
      scim_token_id: number;
    };
    scim_group_state: {
      id: string;
      display_name: string;
      external_id: string | null;
      scim_token_id: number;
      added_user_ids?: number[];
      removed_user_ids?: number[];
    };
    group_transfer_state: {
      operation_id: number;
      group_id: number;
      full_path: string;
      from_organization_id: number;
      to_organization_id: number;
    };
    organization_move_state: {
      operation_id: number;
      id: number;
      path: string;
      paused_event_id: string | null;
      paused_sequence: number | null;
    };
    cell_move_state: {
      operation_id: number;
      id: number;
      path: string;
      from_cell: string;
      to_cell: string;
      error: string | null;
    };
    cell_state: {
      name: string;
      open: boolean;
    };
    Events: {
      "audit_destination.created": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.audit_destination.created.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["audit_destination_state"] | null;
          after: components["schemas"]["audit_destination_state"] | null;
        };
      };
      "audit_destination.updated": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.audit_destination.updated.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["audit_destination_state"] | null;
          after: components["schemas"]["audit_destination_state"] | null;
        };
      };
      "audit_destination.removed": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.audit_destination.removed.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["audit_destination_state"] | null;
          after: components["schemas"]["audit_destination_state"] | null;
        };
      };
      "copy.repaired": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.copy.repaired.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["copy_state"] | null;
          after: components["schemas"]["copy_state"] | null;
        };
      };
      "group.created": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.group.created.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["group_state"] | null;
          after: components["schemas"]["group_state"] | null;
        };
      };
      "group.updated": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.group.updated.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["group_state"] | null;
          after: components["schemas"]["group_state"] | null;
        };
      };
      "group.transferred": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.group.transferred.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["group_state"] | null;
          after: components["schemas"]["group_state"] | null;
        };
      };
      "group.transferred_out": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.group.transferred_out.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["group_state"] | null;
          after: components["schemas"]["group_state"] | null;
        };
      };
      "group.transferred_in": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.group.transferred_in.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["group_state"] | null;
          after: components["schemas"]["group_state"] | null;
        };
      };
      "group.archived": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.group.archived.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["group_state"] | null;
          after: components["schemas"]["group_state"] | null;
        };
      };
      "group.unarchived": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.group.unarchived.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["group_state"] | null;
          after: components["schemas"]["group_state"] | null;
        };
      };
      "group.deletion_scheduled": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.group.deletion_scheduled.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["group_state"] | null;
          after: components["schemas"]["group_state"] | null;
        };
      };
      "group.restored": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.group.restored.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["group_state"] | null;
          after: components["schemas"]["group_state"] | null;
        };
      };
      "group.deleted": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.group.deleted.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["group_state"] | null;
          after: components["schemas"]["group_state"] | null;
        };
      };
      "project.created": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.project.created.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["project_state"] | null;
          after: components["schemas"]["project_state"] | null;
        };
      };
      "project.updated": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.project.updated.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["project_state"] | null;
          after: components["schemas"]["project_state"] | null;
        };
      };
      "project.transferred": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.project.transferred.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["project_state"] | null;
          after: components["schemas"]["project_state"] | null;
        };
      };
      "project.transferred_out": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.project.transferred_out.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["project_state"] | null;
          after: components["schemas"]["project_state"] | null;
        };
      };
      "project.transferred_in": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.project.transferred_in.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["project_state"] | null;
          after: components["schemas"]["project_state"] | null;
        };
      };
      "project.archived": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.project.archived.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["project_state"] | null;
          after: components["schemas"]["project_state"] | null;
        };
      };
      "project.unarchived": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.project.unarchived.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["project_state"] | null;
          after: components["schemas"]["project_state"] | null;
        };
      };
      "project.deletion_scheduled": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.project.deletion_scheduled.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["project_state"] | null;
          after: components["schemas"]["project_state"] | null;
        };
      };
      "project.restored": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.project.restored.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["project_state"] | null;
          after: components["schemas"]["project_state"] | null;
        };
      };
      "project.deleted": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.project.deleted.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["project_state"] | null;
          after: components["schemas"]["project_state"] | null;
        };
      };
      "member.added": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.member.added.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["member_state"] | null;
          after: components["schemas"]["member_state"] | null;
        };
      };
      "member.updated": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.member.updated.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["member_state"] | null;
          after: components["schemas"]["member_state"] | null;
        };
      };
      "member.removed": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.member.removed.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["member_state"] | null;
          after: components["schemas"]["member_state"] | null;
        };
      };
      "member.expired": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.member.expired.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["member_state"] | null;
          after: components["schemas"]["member_state"] | null;
        };
      };
      "saml_group_link.created": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.saml_group_link.created.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["saml_group_link_state"] | null;
          after: components["schemas"]["saml_group_link_state"] | null;
        };
      };
      "saml_group_link.removed": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.saml_group_link.removed.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["saml_group_link_state"] | null;
          after: components["schemas"]["saml_group_link_state"] | null;
        };
      };
      "access_request.created": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.access_request.created.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["access_request_state"] | null;
          after: components["schemas"]["access_request_state"] | null;
        };
      };
      "access_request.approved": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.access_request.approved.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["access_request_state"] | null;
          after: components["schemas"]["access_request_state"] | null;
        };
      };
      "access_request.denied": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.access_request.denied.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["access_request_state"] | null;
          after: components["schemas"]["access_request_state"] | null;
        };
      };
      "access_request.withdrawn": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.access_request.withdrawn.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["access_request_state"] | null;
          after: components["schemas"]["access_request_state"] | null;
        };
      };
      "share.created": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.share.created.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["share_state"] | null;
          after: components["schemas"]["share_state"] | null;
        };
      };
      "share.removed": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.share.removed.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["share_state"] | null;
          after: components["schemas"]["share_state"] | null;
        };
      };
      "share.expired": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.share.expired.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["share_state"] | null;
          after: components["schemas"]["share_state"] | null;
        };
      };
      "setting.updated": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.setting.updated.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["setting_state"] | null;
          after: components["schemas"]["setting_state"] | null;
        };
      };
      "setting.cleared": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.setting.cleared.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["setting_state"] | null;
          after: components["schemas"]["setting_state"] | null;
        };
      };
      "invitation.created": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.invitation.created.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["invitation_state"] | null;
          after: components["schemas"]["invitation_state"] | null;
        };
      };
      "invitation.updated": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.invitation.updated.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["invitation_state"] | null;
          after: components["schemas"]["invitation_state"] | null;
        };
      };
      "invitation.accepted": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.invitation.accepted.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["invitation_state"] | null;
          after: components["schemas"]["invitation_state"] | null;
        };
      };
      "invitation.revoked": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.invitation.revoked.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["invitation_state"] | null;
          after: components["schemas"]["invitation_state"] | null;
        };
      };
      "invitation.expired": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.invitation.expired.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["invitation_state"] | null;
          after: components["schemas"]["invitation_state"] | null;
        };
      };
      "seat.taken": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.seat.taken.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["seat_state"] | null;
          after: components["schemas"]["seat_state"] | null;
        };
      };
      "seat.released": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.seat.released.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["seat_state"] | null;
          after: components["schemas"]["seat_state"] | null;
        };
      };
      "subscription.updated": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.subscription.updated.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["subscription_state"] | null;
          after: components["schemas"]["subscription_state"] | null;
        };
      };
      "approval_rule.created": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.approval_rule.created.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["approval_rule_state"] | null;
          after: components["schemas"]["approval_rule_state"] | null;
        };
      };
      "approval_rule.updated": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.approval_rule.updated.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["approval_rule_state"] | null;
          after: components["schemas"]["approval_rule_state"] | null;
        };
      };
      "approval_rule.removed": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.approval_rule.removed.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["approval_rule_state"] | null;
          after: components["schemas"]["approval_rule_state"] | null;
        };
      };
      "approval_setting.updated": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.approval_setting.updated.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["approval_setting_state"] | null;
          after: components["schemas"]["approval_setting_state"] | null;
        };
      };
      "security_policy.updated": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.security_policy.updated.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["security_policy_state"] | null;
          after: components["schemas"]["security_policy_state"] | null;
        };
      };
      "security_policy.removed": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.security_policy.removed.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["security_policy_state"] | null;
          after: components["schemas"]["security_policy_state"] | null;
        };
      };
      "security_report.ingested": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.security_report.ingested.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["security_report_state"] | null;
          after: components["schemas"]["security_report_state"] | null;
        };
      };
      "security_report.removed": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.security_report.removed.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["security_report_state"] | null;
          after: components["schemas"]["security_report_state"] | null;
        };
      };
      "vulnerability.confirmed": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.vulnerability.confirmed.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["vulnerability_state"] | null;
          after: components["schemas"]["vulnerability_state"] | null;
        };
      };
      "vulnerability.dismissed": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.vulnerability.dismissed.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["vulnerability_state"] | null;
          after: components["schemas"]["vulnerability_state"] | null;
        };
      };
      "vulnerability.resolved": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.vulnerability.resolved.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["vulnerability_state"] | null;
          after: components["schemas"]["vulnerability_state"] | null;
        };
      };
      "vulnerability.reverted": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.vulnerability.reverted.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["vulnerability_state"] | null;
          after: components["schemas"]["vulnerability_state"] | null;
        };
      };
      "compliance_framework.created": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.compliance_framework.created.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["compliance_framework_state"] | null;
          after: components["schemas"]["compliance_framework_state"] | null;
        };
      };
      "compliance_framework.updated": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.compliance_framework.updated.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["compliance_framework_state"] | null;
          after: components["schemas"]["compliance_framework_state"] | null;
        };
      };
      "compliance_framework.removed": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.compliance_framework.removed.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["compliance_framework_state"] | null;
          after: components["schemas"]["compliance_framework_state"] | null;
        };
      };
      "compliance_assignment.added": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.compliance_assignment.added.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["compliance_assignment_state"] | null;
          after: components["schemas"]["compliance_assignment_state"] | null;
        };
      };
      "compliance_assignment.removed": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.compliance_assignment.removed.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["compliance_assignment_state"] | null;
          after: components["schemas"]["compliance_assignment_state"] | null;
        };
      };
      "cluster_agent.registered": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.cluster_agent.registered.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["cluster_agent_state"] | null;
          after: components["schemas"]["cluster_agent_state"] | null;
        };
      };
      "cluster_agent.configured": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.cluster_agent.configured.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["cluster_agent_state"] | null;
          after: components["schemas"]["cluster_agent_state"] | null;
        };
      };
      "cluster_agent.removed": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.cluster_agent.removed.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["cluster_agent_state"] | null;
          after: components["schemas"]["cluster_agent_state"] | null;
        };
      };
      "user.created": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.user.created.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["user_state"] | null;
          after: components["schemas"]["user_state"] | null;
        };
      };
      "user.updated": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.user.updated.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["user_state"] | null;
          after: components["schemas"]["user_state"] | null;
        };
      };
      "user.password_changed": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.user.password_changed.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["user_state"] | null;
          after: components["schemas"]["user_state"] | null;
        };
      };
      "user.blocked": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.user.blocked.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["user_state"] | null;
          after: components["schemas"]["user_state"] | null;
        };
      };
      "user.unblocked": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.user.unblocked.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["user_state"] | null;
          after: components["schemas"]["user_state"] | null;
        };
      };
      "user.banned": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.user.banned.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["user_state"] | null;
          after: components["schemas"]["user_state"] | null;
        };
      };
      "user.unbanned": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.user.unbanned.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["user_state"] | null;
          after: components["schemas"]["user_state"] | null;
        };
      };
      "user.deactivated": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.user.deactivated.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["user_state"] | null;
          after: components["schemas"]["user_state"] | null;
        };
      };
      "user.activated": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.user.activated.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["user_state"] | null;
          after: components["schemas"]["user_state"] | null;
        };
      };
      "user.deleted": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.user.deleted.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["user_state"] | null;
          after: components["schemas"]["user_state"] | null;
        };
      };
      "external_identity.added": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.external_identity.added.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["external_identity_state"] | null;
          after: components["schemas"]["external_identity_state"] | null;
        };
      };
      "external_identity.updated": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.external_identity.updated.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["external_identity_state"] | null;
          after: components["schemas"]["external_identity_state"] | null;
        };
      };
      "external_identity.removed": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.external_identity.removed.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["external_identity_state"] | null;
          after: components["schemas"]["external_identity_state"] | null;
        };
      };
      "token.created": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.token.created.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["token_state"] | null;
          after: components["schemas"]["token_state"] | null;
        };
      };
      "token.rotated": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.token.rotated.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["token_state"] | null;
          after: components["schemas"]["token_state"] | null;
        };
      };
      "token.revoked": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.token.revoked.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["token_state"] | null;
          after: components["schemas"]["token_state"] | null;
        };
      };
      "application_setting.updated": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.application_setting.updated.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["application_setting_state"] | null;
          after: components["schemas"]["application_setting_state"] | null;
        };
      };
      "session.created": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.session.created.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["session_state"] | null;
          after: components["schemas"]["session_state"] | null;
        };
      };
      "session.refused": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.session.refused.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["session_state"] | null;
          after: components["schemas"]["session_state"] | null;
        };
      };
      "session.ended": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.session.ended.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["session_state"] | null;
          after: components["schemas"]["session_state"] | null;
        };
      };
      "second_factor.requested": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.second_factor.requested.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["second_factor_state"] | null;
          after: components["schemas"]["second_factor_state"] | null;
        };
      };
      "second_factor.added": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.second_factor.added.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["second_factor_state"] | null;
          after: components["schemas"]["second_factor_state"] | null;
        };
      };
      "second_factor.removed": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.second_factor.removed.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["second_factor_state"] | null;
          after: components["schemas"]["second_factor_state"] | null;
        };
      };
      "second_factor.used": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.second_factor.used.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["second_factor_state"] | null;
          after: components["schemas"]["second_factor_state"] | null;
        };
      };
      "second_factor.reset": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.second_factor.reset.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["second_factor_state"] | null;
          after: components["schemas"]["second_factor_state"] | null;
        };
      };
      "sso_bypass.started": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.sso_bypass.started.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["sso_bypass_state"] | null;
          after: components["schemas"]["sso_bypass_state"] | null;
        };
      };
      "address.signed_up": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.address.signed_up.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["address_state"] | null;
          after: components["schemas"]["address_state"] | null;
        };
      };
      "address.change_requested": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.address.change_requested.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["address_state"] | null;
          after: components["schemas"]["address_state"] | null;
        };
      };
      "address.added": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.address.added.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["address_state"] | null;
          after: components["schemas"]["address_state"] | null;
        };
      };
      "address.confirmed": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.address.confirmed.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["address_state"] | null;
          after: components["schemas"]["address_state"] | null;
        };
      };
      "address.removed": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.address.removed.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["address_state"] | null;
          after: components["schemas"]["address_state"] | null;
        };
      };
      "address.reset_requested": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.address.reset_requested.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["address_state"] | null;
          after: components["schemas"]["address_state"] | null;
        };
      };
      "directory_entry.removed": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.directory_entry.removed.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["directory_entry_state"] | null;
          after: components["schemas"]["directory_entry_state"] | null;
        };
      };
      "organization.created": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.organization.created.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["organization_state"] | null;
          after: components["schemas"]["organization_state"] | null;
        };
      };
      "organization.updated": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.organization.updated.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["organization_state"] | null;
          after: components["schemas"]["organization_state"] | null;
        };
      };
      "organization.deleted": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.organization.deleted.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["organization_state"] | null;
          after: components["schemas"]["organization_state"] | null;
        };
      };
      "organization.restored": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.organization.restored.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["organization_state"] | null;
          after: components["schemas"]["organization_state"] | null;
        };
      };
      "organization.purged": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.organization.purged.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["organization_state"] | null;
          after: components["schemas"]["organization_state"] | null;
        };
      };
      "organization_user.added": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.organization_user.added.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["organization_user_state"] | null;
          after: components["schemas"]["organization_user_state"] | null;
        };
      };
      "organization_user.updated": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.organization_user.updated.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["organization_user_state"] | null;
          after: components["schemas"]["organization_user_state"] | null;
        };
      };
      "organization_user.removed": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.organization_user.removed.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["organization_user_state"] | null;
          after: components["schemas"]["organization_user_state"] | null;
        };
      };
      "organization_user.banned": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.organization_user.banned.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["organization_user_state"] | null;
          after: components["schemas"]["organization_user_state"] | null;
        };
      };
      "organization_user.unbanned": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.organization_user.unbanned.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["organization_user_state"] | null;
          after: components["schemas"]["organization_user_state"] | null;
        };
      };
      "user_account.updated": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.user_account.updated.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["user_account_state"] | null;
          after: components["schemas"]["user_account_state"] | null;
        };
      };
      "profile.updated": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.profile.updated.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["profile_state"] | null;
          after: components["schemas"]["profile_state"] | null;
        };
      };
      "domain.added": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.domain.added.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["domain_state"] | null;
          after: components["schemas"]["domain_state"] | null;
        };
      };
      "domain.verified": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.domain.verified.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["domain_state"] | null;
          after: components["schemas"]["domain_state"] | null;
        };
      };
      "domain.lapsed": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.domain.lapsed.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["domain_state"] | null;
          after: components["schemas"]["domain_state"] | null;
        };
      };
      "domain.removed": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.domain.removed.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["domain_state"] | null;
          after: components["schemas"]["domain_state"] | null;
        };
      };
      "enterprise_user.created": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.enterprise_user.created.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["enterprise_user_state"] | null;
          after: components["schemas"]["enterprise_user_state"] | null;
        };
      };
      "enterprise_user.claimed": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.enterprise_user.claimed.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["enterprise_user_state"] | null;
          after: components["schemas"]["enterprise_user_state"] | null;
        };
      };
      "enterprise_user.updated": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.enterprise_user.updated.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["enterprise_user_state"] | null;
          after: components["schemas"]["enterprise_user_state"] | null;
        };
      };
      "enterprise_user.blocked": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.enterprise_user.blocked.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["enterprise_user_state"] | null;
          after: components["schemas"]["enterprise_user_state"] | null;
        };
      };
      "enterprise_user.unblocked": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.enterprise_user.unblocked.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["enterprise_user_state"] | null;
          after: components["schemas"]["enterprise_user_state"] | null;
        };
      };
      "enterprise_user.two_factor_reset": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.enterprise_user.two_factor_reset.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["enterprise_user_state"] | null;
          after: components["schemas"]["enterprise_user_state"] | null;
        };
      };
      "enterprise_user.deleted": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.enterprise_user.deleted.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["enterprise_user_state"] | null;
          after: components["schemas"]["enterprise_user_state"] | null;
        };
      };
      "sso_connection.created": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.sso_connection.created.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["sso_connection_state"] | null;
          after: components["schemas"]["sso_connection_state"] | null;
        };
      };
      "sso_connection.updated": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.sso_connection.updated.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["sso_connection_state"] | null;
          after: components["schemas"]["sso_connection_state"] | null;
        };
      };
      "sso_connection.removed": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.sso_connection.removed.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["sso_connection_state"] | null;
          after: components["schemas"]["sso_connection_state"] | null;
        };
      };
      "sso_connection.tested": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.sso_connection.tested.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["sso_connection_state"] | null;
          after: components["schemas"]["sso_connection_state"] | null;
        };
      };
      "sso_identity.linked": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.sso_identity.linked.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["sso_identity_state"] | null;
          after: components["schemas"]["sso_identity_state"] | null;
        };
      };
      "sso_identity.unlinked": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.sso_identity.unlinked.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["sso_identity_state"] | null;
          after: components["schemas"]["sso_identity_state"] | null;
        };
      };
      "sso_identity.signed_in": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.sso_identity.signed_in.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["sso_identity_state"] | null;
          after: components["schemas"]["sso_identity_state"] | null;
        };
      };
      "sso_sign_in.refused": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.sso_sign_in.refused.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["sso_sign_in_state"] | null;
          after: components["schemas"]["sso_sign_in_state"] | null;
        };
      };
      "scim_token.created": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.scim_token.created.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["scim_token_state"] | null;
          after: components["schemas"]["scim_token_state"] | null;
        };
      };
      "scim_token.revoked": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.scim_token.revoked.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["scim_token_state"] | null;
          after: components["schemas"]["scim_token_state"] | null;
        };
      };
      "scim_user.created": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.scim_user.created.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["scim_user_state"] | null;
          after: components["schemas"]["scim_user_state"] | null;
        };
      };
      "scim_user.updated": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.scim_user.updated.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["scim_user_state"] | null;
          after: components["schemas"]["scim_user_state"] | null;
        };
      };
      "scim_user.deactivated": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.scim_user.deactivated.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["scim_user_state"] | null;
          after: components["schemas"]["scim_user_state"] | null;
        };
      };
      "scim_user.reactivated": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.scim_user.reactivated.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["scim_user_state"] | null;
          after: components["schemas"]["scim_user_state"] | null;
        };
      };
      "scim_user.deleted": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.scim_user.deleted.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["scim_user_state"] | null;
          after: components["schemas"]["scim_user_state"] | null;
        };
      };
      "scim_group.created": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.scim_group.created.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["scim_group_state"] | null;
          after: components["schemas"]["scim_group_state"] | null;
        };
      };
      "scim_group.updated": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.scim_group.updated.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["scim_group_state"] | null;
          after: components["schemas"]["scim_group_state"] | null;
        };
      };
      "scim_group.deleted": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.scim_group.deleted.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["scim_group_state"] | null;
          after: components["schemas"]["scim_group_state"] | null;
        };
      };
      "group_transfer.sent": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.group_transfer.sent.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["group_transfer_state"] | null;
          after: components["schemas"]["group_transfer_state"] | null;
        };
      };
      "group_transfer.received": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.group_transfer.received.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["group_transfer_state"] | null;
          after: components["schemas"]["group_transfer_state"] | null;
        };
      };
      "organization_move.paused": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.organization_move.paused.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["organization_move_state"] | null;
          after: components["schemas"]["organization_move_state"] | null;
        };
      };
      "organization_move.completed": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.organization_move.completed.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["organization_move_state"] | null;
          after: components["schemas"]["organization_move_state"] | null;
        };
      };
      "cell_move.started": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.cell_move.started.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["cell_move_state"] | null;
          after: components["schemas"]["cell_move_state"] | null;
        };
      };
      "cell_move.succeeded": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.cell_move.succeeded.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["cell_move_state"] | null;
          after: components["schemas"]["cell_move_state"] | null;
        };
      };
      "cell_move.failed": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.cell_move.failed.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["cell_move_state"] | null;
          after: components["schemas"]["cell_move_state"] | null;
        };
      };
      "cell.updated": components["schemas"]["Envelope"] & {
        /** @constant */
        type: "canopy.cell.updated.v1";
        data: components["schemas"]["Circumstances"] & {
          before: components["schemas"]["cell_state"] | null;
          after: components["schemas"]["cell_state"] | null;
        };
      };
    };
  };
  responses: {
    /** @description The request was refused. The field `message` or `error` gives the reason */
    Refusal: {
      headers: {
        "X-Error-Code"?: "malformed_request" | "invalid_parameter" | "invalid" | "path_taken" | "refused" | "last_organization_owner" | "seat_cap_reached" | "unauthenticated" | "invalid_token" | "forbidden" | "insufficient_scope" | "account_inactive" | "organization_required" | "sso_required" | "sso_refused" | "two_factor_required" | "csrf" | "not_admitted" | "last_group_owner" | "setting_locked" | "not_found" | "no_such_route" | "moved" | "membership_locked" | "unsupported_paging" | "too_slow" | "conflict" | "transfer_blocked" | "sole_owner" | "precondition_failed" | "too_large" | "unsupported_media_type" | "unprocessable" | "throttled" | "headers_too_large" | "internal" | "unavailable";
        [name: string]: unknown;
      };
      content: {
        "application/json": {
          message?: unknown;
          error?: string;
        };
      };
    };
  };
  parameters: {
    /** @description The id or path of the current organization. Resources outside that organization are reported as not found */
    Organization: string;
    /** @description For administrators: the id or username of the account to act as */
    Sudo: string;
  };
  requestBodies: never;
  headers: never;
  pathItems: never;
}
export type $defs = Record<string, never>;
export interface operations {
  get_user_emails: {
    parameters: {
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["SecondaryEmail"][];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_user_emails: {
    parameters: {
    };
    requestBody?: {
      content: {
        "application/json": {
          /** @description The account's password */
          password: string;
          /** @description A TOTP code or a recovery code. A token needs it if the account has two-factor authentication */
          otp?: string;
          email: string;
        };
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["SecondaryEmail"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  delete_user_emails_email_id: {
    parameters: {
      path: {
        email_id: number;
      };
    };
    responses: {
      /** @description Done */
      204: {
        headers: {
          [name: string]: unknown;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_user_sessions: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["OwnSession"][];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  delete_user_sessions_session_id: {
    parameters: {
      path: {
        session_id: number;
      };
    };
    responses: {
      /** @description Done */
      204: {
        headers: {
          [name: string]: unknown;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_user_two_factor: {
    parameters: {
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            enabled: boolean;
            totp_enabled: boolean;
            recovery_codes_left: number;
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_user_two_factor_totp: {
    parameters: {
    };
    requestBody?: {
      content: {
        "application/json": {
          /** @description The account's password */
          password: string;
          /** @description A TOTP code or a recovery code. A token needs it if the account has two-factor authentication */
          otp?: string;
        };
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            secret: string;
            otpauth_url: string;
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  delete_user_two_factor_totp: {
    parameters: {
    };
    requestBody?: {
      content: {
        "application/json": {
          /** @description The account's password */
          password: string;
          /** @description A TOTP code or a recovery code. A token needs it if the account has two-factor authentication */
          otp?: string;
        };
      };
    };
    responses: {
      /** @description Done */
      204: {
        headers: {
          [name: string]: unknown;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_user_two_factor_totp_confirm: {
    parameters: {
    };
    requestBody?: {
      content: {
        "application/json": {
          /** @description The code that the authenticator app shows now */
          code: string;
        };
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            /** @description Each code works once. Canopy does not show them again */
            recovery_codes: string[];
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_user_two_factor_recovery_codes: {
    parameters: {
    };
    requestBody?: {
      content: {
        "application/json": {
          /** @description The account's password */
          password: string;
          /** @description A TOTP code or a recovery code. A token needs it if the account has two-factor authentication */
          otp?: string;
        };
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            /** @description Each code works once. Canopy does not show them again */
            recovery_codes: string[];
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_user_passkeys: {
    parameters: {
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Passkey"][];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_user_passkeys: {
    parameters: {
    };
    requestBody?: {
      content: {
        "application/json": {
          name: string;
          /** @description The result of `navigator.credentials.create`, as JSON */
          credential: {
            [key: string]: unknown;
          };
        };
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            id: number;
            name: string;
            /** Format: date-time */
            created_at: string;
            last_used_at: string | null;
            /** @description Present with the account's first second factor */
            recovery_codes: string[] | null;
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_user_passkeys_options: {
    parameters: {
    };
    requestBody?: {
      content: {
        "application/json": {
          /** @description The account's password */
          password: string;
          /** @description A TOTP code or a recovery code. A token needs it if the account has two-factor authentication */
          otp?: string;
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            [key: string]: unknown;
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  delete_user_passkeys_passkey_id: {
    parameters: {
      path: {
        passkey_id: number;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          /** @description The account's password */
          password: string;
          /** @description A TOTP code or a recovery code. A token needs it if the account has two-factor authentication */
          otp?: string;
        };
      };
    };
    responses: {
      /** @description Done */
      204: {
        headers: {
          [name: string]: unknown;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  patch_users_user_id_disable_two_factor: {
    parameters: {
      path: {
        user_id: number;
      };
    };
    responses: {
      /** @description Done */
      204: {
        headers: {
          [name: string]: unknown;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_organizations_id_activity_daily: {
    parameters: {
      query?: {
        days?: number;
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            /** Format: date */
            date: string;
            count: number;
          }[];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_organizations_id_activity: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
        pagination?: "offset" | "keyset";
        cursor?: string;
        search?: string;
        sort?: "asc" | "desc";
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            id: number;
            event_type: string;
            message: string;
            author: {
              id: number;
              username: string;
              name: string;
            } | null;
            /** @enum {string} */
            entity_type: "Instance" | "User" | "Organization" | "Group" | "Project";
            entity_id: number;
            /** @description The current full path of the group or project. Null if it no longer exists */
            entity_path: string | null;
            web_url: string | null;
            /** Format: date-time */
            created_at: string;
          }[];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_audit_event_types: {
    parameters: {
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            name: string;
            /** @enum {string} */
            log: "organization" | "instance";
          }[];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_organizations_id_audit_events: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
        pagination?: "offset" | "keyset";
        cursor?: string;
        created_after?: string;
        created_before?: string;
        author_id?: number;
        event_type?: string;
        entity_type?: "User" | "Organization" | "Group" | "Project" | "Gitlab::Audit::InstanceScope";
        entity_id?: number;
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["AuditEvent"][];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_groups_id_audit_events: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
        pagination?: "offset" | "keyset";
        cursor?: string;
        created_after?: string;
        created_before?: string;
        author_id?: number;
        event_type?: string;
        entity_type?: "User" | "Organization" | "Group" | "Project" | "Gitlab::Audit::InstanceScope";
        entity_id?: number;
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["AuditEvent"][];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_projects_id_audit_events: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
        pagination?: "offset" | "keyset";
        cursor?: string;
        created_after?: string;
        created_before?: string;
        author_id?: number;
        event_type?: string;
        entity_type?: "User" | "Organization" | "Group" | "Project" | "Gitlab::Audit::InstanceScope";
        entity_id?: number;
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["AuditEvent"][];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_organizations_id_audit_events_audit_event_id: {
    parameters: {
      path: {
        id: string | number;
        audit_event_id: number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["AuditEvent"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_groups_id_audit_events_audit_event_id: {
    parameters: {
      path: {
        id: string | number;
        audit_event_id: number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["AuditEvent"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_projects_id_audit_events_audit_event_id: {
    parameters: {
      path: {
        id: string | number;
        audit_event_id: number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["AuditEvent"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_organizations_id_audit_events_export: {
    parameters: {
      query?: {
        created_after?: string;
        created_before?: string;
        author_id?: number;
        event_type?: string;
        entity_type?: "User" | "Organization" | "Group" | "Project" | "Gitlab::Audit::InstanceScope";
        entity_id?: number;
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "text/csv": string;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_organizations_id_audit_events_verification: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            valid: boolean;
            /** @description The number of entries that passed the check */
            checked: number;
            first_invalid_id: number | null;
            reason: ("edited" | "removed" | "reordered" | "tail_cut_off" | "checkpoint_forged") | null;
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_audit_events: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
        pagination?: "offset" | "keyset";
        cursor?: string;
        created_after?: string;
        created_before?: string;
        author_id?: number;
        event_type?: string;
        entity_type?: "User" | "Organization" | "Group" | "Project" | "Gitlab::Audit::InstanceScope";
        entity_id?: number;
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["AuditEvent"][];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_audit_events_audit_event_id: {
    parameters: {
      path: {
        audit_event_id: number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["AuditEvent"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_audit_events_export: {
    parameters: {
      query?: {
        created_after?: string;
        created_before?: string;
        author_id?: number;
        event_type?: string;
        entity_type?: "User" | "Organization" | "Group" | "Project" | "Gitlab::Audit::InstanceScope";
        entity_id?: number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "text/csv": string;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_audit_events_verification: {
    parameters: {
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            valid: boolean;
            /** @description The number of entries that passed the check */
            checked: number;
            first_invalid_id: number | null;
            reason: ("edited" | "removed" | "reordered" | "tail_cut_off" | "checkpoint_forged") | null;
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_organizations_id_audit_destinations: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["AuditDestination"][];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_organizations_id_audit_destinations: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          destination_url: string;
          name?: string;
          /** @description While this is false, delivery is paused and new entries wait */
          active?: boolean;
          headers?: {
            key: string;
            value: string;
            /** @default true */
            active?: boolean;
          }[];
          /** @description The event types to send. By default, every type is sent */
          event_type_filters?: string[];
          /** @description The full path of a group or project. Only its entries, and those of everything below it, are sent */
          namespace_filter?: string | null;
          verification_token?: string;
        };
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["AuditDestination"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_organizations_id_audit_destinations_destination_id: {
    parameters: {
      path: {
        id: string | number;
        destination_id: number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["AuditDestination"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  put_organizations_id_audit_destinations_destination_id: {
    parameters: {
      path: {
        id: string | number;
        destination_id: number;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          destination_url?: string;
          name?: string;
          /** @description While this is false, delivery is paused and new entries wait */
          active?: boolean;
          headers?: {
            key: string;
            value: string;
            /** @default true */
            active?: boolean;
          }[];
          /** @description The event types to send. By default, every type is sent */
          event_type_filters?: string[];
          /** @description The full path of a group or project. Only its entries, and those of everything below it, are sent */
          namespace_filter?: string | null;
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["AuditDestination"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  delete_organizations_id_audit_destinations_destination_id: {
    parameters: {
      path: {
        id: string | number;
        destination_id: number;
      };
    };
    responses: {
      /** @description Done */
      204: {
        headers: {
          [name: string]: unknown;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_organizations_id_subscription: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            /** @enum {string} */
            plan: "free" | "premium" | "ultimate";
            seats: number;
            seat_cap: number | null;
            seats_in_use: number;
            max_seats_used: number;
            seats_owed: number;
            start_date: string | null;
            end_date: string | null;
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  put_organizations_id_subscription: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          /** @enum {string} */
          plan?: "free" | "premium" | "ultimate";
          /** @description The number of seats that were bought */
          seats?: number | null;
          /** @description Once this many seats are in use, nobody else can be made billable. Null lifts the cap */
          seat_cap?: number | null;
          /** @description A new date begins a billing period, and resets max_seats_used */
          start_date?: string | null;
          end_date?: string | null;
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            /** @enum {string} */
            plan: "free" | "premium" | "ultimate";
            seats: number;
            seat_cap: number | null;
            seats_in_use: number;
            max_seats_used: number;
            seats_owed: number;
            start_date: string | null;
            end_date: string | null;
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_organizations_id_billable_members: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
        search?: string;
        sort?: "name_asc" | "name_desc" | "access_level_asc" | "access_level_desc" | "oldest_joined" | "last_joined";
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            id: number;
            username: string;
            name: string;
            state: string;
            locked: boolean;
            public_email: string | null;
            avatar_url: string | null;
            web_url: string;
            /** @description The member's highest access level */
            access_level: number;
            /** @enum {string} */
            membership_type: "group_member" | "project_member";
            /**
             * Format: date-time
             * @description When the member took a seat
             */
            created_at: string;
          }[];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_admin_cells: {
    parameters: {
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Cell"][];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  put_admin_cells_name: {
    parameters: {
      path: {
        name: string;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          open: boolean;
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Cell"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_admin_organizations_id_move: {
    parameters: {
      path: {
        id: string;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          cell: string;
        };
      };
    };
    responses: {
      /** @description Success */
      202: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Started"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_operations_id: {
    parameters: {
      path: {
        id: number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Operation"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_admin_operations: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
        type?: "move" | "transfer";
        state?: "running" | "succeeded" | "failed";
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Operation"][];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_groups_id_transfer_to_organization: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          /** @description The id or path of the target organization */
          organization_id: string;
          /**
           * @description The ids of other top-level groups to transfer at the same time
           * @default []
           */
          group_ids?: number[];
          /** @description Changes nothing, and returns 200 with the blockers and the changes that the transfer would make */
          dry_run?: boolean;
        };
      };
    };
    responses: {
      /** @description Success */
      202: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Started"] | components["schemas"]["DryRun"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_access_v1_evaluation: {
    parameters: {
    };
    requestBody?: {
      content: {
        "application/json": {
          subject: {
            /** @description The type of the subject: `user` or `anonymous` */
            type: string;
            /** @description The account's id or username */
            id?: string;
          };
          action: {
            /** @description GitLab's name for the ability */
            name: string;
          };
          resource: {
            /** @description The type of the resource: `organization`, `group` or `project` */
            type: string;
            /** @description The resource's id or full path */
            id: string;
          };
          context?: {
            /** @description Adds the rule and the grants behind the decision */
            explain?: boolean;
          };
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Decision"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_access_v1_evaluations: {
    parameters: {
    };
    requestBody?: {
      content: {
        "application/json": {
          subject?: {
            /** @description The type of the subject: `user` or `anonymous` */
            type: string;
            /** @description The account's id or username */
            id?: string;
          };
          action?: {
            /** @description GitLab's name for the ability */
            name: string;
          };
          resource?: {
            /** @description The type of the resource: `organization`, `group` or `project` */
            type: string;
            /** @description The resource's id or full path */
            id: string;
          };
          context?: {
            /** @description Adds the rule and the grants behind the decision */
            explain?: boolean;
          };
          /**
           * @description The questions. A field that an item leaves out is taken from the top level of the request
           * @default []
           */
          evaluations?: {
            subject?: {
              /** @description The type of the subject: `user` or `anonymous` */
              type?: string;
              /** @description The account's id or username */
              id?: string;
            };
            action?: {
              /** @description GitLab's name for the ability */
              name?: string;
            };
            resource?: {
              /** @description The type of the resource: `organization`, `group` or `project` */
              type?: string;
              /** @description The resource's id or full path */
              id?: string;
            };
            context?: {
              /** @description Adds the rule and the grants behind the decision */
              explain?: boolean;
            };
          }[];
          options?: {
            /** @enum {string} */
            evaluations_semantic?: "execute_all" | "deny_on_first_deny" | "permit_on_first_permit";
          };
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            evaluations: components["schemas"]["Decision"][];
          } | components["schemas"]["Decision"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_well_known_authzen_configuration: {
    parameters: {
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            [key: string]: string;
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_access_v1_search_resource: {
    parameters: {
    };
    requestBody?: {
      content: {
        "application/json": {
          subject: {
            /** @description The type of the subject: `user` or `anonymous` */
            type: string;
            /** @description The account's id or username */
            id?: string;
          };
          action: {
            /** @description GitLab's name for the ability */
            name: string;
          };
          resource: {
            type: string;
          };
          context?: {
            /** @description The organization in which the search looks. By default, the current organization */
            organization?: string;
          };
          page?: {
            /** @description The `next_token` of the previous page. The rest of the request must stay the same */
            token?: string;
            /** @description The page size, by default 100. A value above 1000 counts as 1000 */
            limit?: number;
          };
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            page: {
              /** @description The token for the next page, or empty on the last page. A short page is not always the last */
              next_token: string;
              count: number;
            };
            results: {
              type: string;
              id: string;
            }[];
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_access_v1_search_subject: {
    parameters: {
    };
    requestBody?: {
      content: {
        "application/json": {
          subject: {
            type: string;
          };
          action: {
            /** @description GitLab's name for the ability */
            name: string;
          };
          resource: {
            /** @description The type of the resource: `organization`, `group` or `project` */
            type: string;
            /** @description The resource's id or full path */
            id: string;
          };
          page?: {
            /** @description The `next_token` of the previous page. The rest of the request must stay the same */
            token?: string;
            /** @description The page size, by default 100. A value above 1000 counts as 1000 */
            limit?: number;
          };
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            page: {
              /** @description The token for the next page, or empty on the last page. A short page is not always the last */
              next_token: string;
              count: number;
            };
            results: {
              type: string;
              id: string;
            }[];
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_access_v1_search_action: {
    parameters: {
    };
    requestBody?: {
      content: {
        "application/json": {
          subject: {
            /** @description The type of the subject: `user` or `anonymous` */
            type: string;
            /** @description The account's id or username */
            id?: string;
          };
          resource: {
            /** @description The type of the resource: `organization`, `group` or `project` */
            type: string;
            /** @description The resource's id or full path */
            id: string;
          };
          page?: {
            /** @description The `next_token` of the previous page. The rest of the request must stay the same */
            token?: string;
            /** @description The page size, by default 100. A value above 1000 counts as 1000 */
            limit?: number;
          };
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            page: {
              /** @description The token for the next page, or empty on the last page. A short page is not always the last */
              next_token: string;
              count: number;
            };
            results: {
              name: string;
            }[];
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_organizations_id_domains: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Domain"][];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_organizations_id_domains: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          domain: string;
        };
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Domain"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_organizations_id_domains_domain_id: {
    parameters: {
      path: {
        id: string | number;
        domain_id: number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Domain"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  delete_organizations_id_domains_domain_id: {
    parameters: {
      path: {
        id: string | number;
        domain_id: number;
      };
    };
    responses: {
      /** @description Done */
      204: {
        headers: {
          [name: string]: unknown;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_organizations_id_domains_domain_id_verify: {
    parameters: {
      path: {
        id: string | number;
        domain_id: number;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          /** @description Changes nothing, but checks the DNS record and returns the accounts that would be claimed */
          dry_run?: boolean;
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["DomainVerification"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_organizations_id_enterprise_users: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
        username?: string;
        search?: string;
        active?: boolean;
        blocked?: boolean;
        created_after?: string;
        created_before?: string;
        two_factor?: "enabled" | "disabled";
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["EnterpriseUser"][];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_organizations_id_enterprise_users: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          username: string;
          name: string;
          email: string;
        };
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["EnterpriseUser"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_organizations_id_enterprise_users_user_id: {
    parameters: {
      path: {
        id: string | number;
        user_id: number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["EnterpriseUser"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  delete_organizations_id_enterprise_users_user_id: {
    parameters: {
      query?: {
        hard_delete?: boolean;
      };
      path: {
        id: string | number;
        user_id: number;
      };
    };
    responses: {
      /** @description Done */
      204: {
        headers: {
          [name: string]: unknown;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  patch_organizations_id_enterprise_users_user_id: {
    parameters: {
      path: {
        id: string | number;
        user_id: number;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          name?: string;
          /** @description A new email address takes effect once the person has confirmed it */
          email?: string;
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["EnterpriseUser"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_organizations_id_enterprise_users_user_id_block: {
    parameters: {
      path: {
        id: string | number;
        user_id: number;
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["EnterpriseUser"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_organizations_id_enterprise_users_user_id_unblock: {
    parameters: {
      path: {
        id: string | number;
        user_id: number;
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["EnterpriseUser"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  patch_organizations_id_enterprise_users_user_id_disable_two_factor: {
    parameters: {
      path: {
        id: string | number;
        user_id: number;
      };
    };
    responses: {
      /** @description Done */
      204: {
        headers: {
          [name: string]: unknown;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_projects_id_cluster_agents: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["ClusterAgent"][];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_projects_id_cluster_agents: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          name: string;
        };
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["ClusterAgent"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_projects_id_cluster_agents_agent_id: {
    parameters: {
      path: {
        id: string | number;
        agent_id: number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["ClusterAgent"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  delete_projects_id_cluster_agents_agent_id: {
    parameters: {
      path: {
        id: string | number;
        agent_id: number;
      };
    };
    responses: {
      /** @description Done */
      204: {
        headers: {
          [name: string]: unknown;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_projects_id_cluster_agents_agent_id_config: {
    parameters: {
      path: {
        id: string | number;
        agent_id: number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["AgentConfig"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  put_projects_id_cluster_agents_agent_id_config: {
    parameters: {
      path: {
        id: string | number;
        agent_id: number;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          /** @description The text of the YAML file. It can also be sent as the request body */
          content?: string;
          /** Format: binary */
          file?: string;
        };
        "application/yaml": string;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["AgentConfig"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_projects_id_cluster_agents_agent_id_user_access: {
    parameters: {
      query?: {
        user_id?: number;
        access_type?: "personal_access_token" | "session_cookie";
      };
      path: {
        id: string | number;
        agent_id: number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            allowed: boolean;
            access_as: ("agent" | "user") | null;
            impersonation: {
              username: string;
              uid?: string;
              groups: string[];
              extra: {
                [key: string]: string[];
              };
            } | null;
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_projects_id_allowed_agents: {
    parameters: {
      query?: {
        branch?: string;
        protected?: boolean;
        environment?: string;
        environment_slug?: string;
        environment_tier?: "production" | "staging" | "testing" | "development" | "other";
        job_id?: number;
        pipeline_id?: number;
        username?: string;
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["AllowedAgents"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_organizations_id_approval_rules: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["ApprovalRule"][];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_organizations_id_approval_rules: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          name: string;
          approvals_required: number;
          /**
           * @description The stored type depends only on whether the rule names any approvers
           * @enum {string}
           */
          rule_type?: "regular" | "any_approver";
          user_ids?: number[];
          usernames?: string[];
          /** @description The groups whose direct members may approve */
          group_ids?: number[];
          /** @description Names or wildcards of target branches. By default, the rule applies to all branches */
          branches?: string[];
          /** @description Applies the rule to every protected branch, instead of to `branches` */
          applies_to_all_protected_branches?: boolean;
          /** @description This parameter is refused, because Canopy does not store branches. Use `branches` */
          protected_branch_ids?: number[];
        };
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["ApprovalRule"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_groups_id_approval_rules: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["ApprovalRule"][];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_groups_id_approval_rules: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          name: string;
          approvals_required: number;
          /**
           * @description The stored type depends only on whether the rule names any approvers
           * @enum {string}
           */
          rule_type?: "regular" | "any_approver";
          user_ids?: number[];
          usernames?: string[];
          /** @description The groups whose direct members may approve */
          group_ids?: number[];
          /** @description Names or wildcards of target branches. By default, the rule applies to all branches */
          branches?: string[];
          /** @description Applies the rule to every protected branch, instead of to `branches` */
          applies_to_all_protected_branches?: boolean;
          /** @description This parameter is refused, because Canopy does not store branches. Use `branches` */
          protected_branch_ids?: number[];
        };
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["ApprovalRule"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_projects_id_approval_rules: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["ApprovalRule"][];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_projects_id_approval_rules: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          name: string;
          approvals_required: number;
          /**
           * @description The stored type depends only on whether the rule names any approvers
           * @enum {string}
           */
          rule_type?: "regular" | "any_approver";
          user_ids?: number[];
          usernames?: string[];
          /** @description The groups whose direct members may approve */
          group_ids?: number[];
          /** @description Names or wildcards of target branches. By default, the rule applies to all branches */
          branches?: string[];
          /** @description Applies the rule to every protected branch, instead of to `branches` */
          applies_to_all_protected_branches?: boolean;
          /** @description This parameter is refused, because Canopy does not store branches. Use `branches` */
          protected_branch_ids?: number[];
        };
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["ApprovalRule"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_organizations_id_approval_rules_approval_rule_id: {
    parameters: {
      path: {
        id: string | number;
        approval_rule_id: number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["ApprovalRule"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  put_organizations_id_approval_rules_approval_rule_id: {
    parameters: {
      path: {
        id: string | number;
        approval_rule_id: number;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          name?: string;
          approvals_required?: number;
          /**
           * @description The stored type depends only on whether the rule names any approvers
           * @enum {string}
           */
          rule_type?: "regular" | "any_approver";
          user_ids?: number[];
          usernames?: string[];
          /** @description The groups whose direct members may approve */
          group_ids?: number[];
          /** @description Names or wildcards of target branches. By default, the rule applies to all branches */
          branches?: string[];
          /** @description Applies the rule to every protected branch, instead of to `branches` */
          applies_to_all_protected_branches?: boolean;
          /** @description This parameter is refused, because Canopy does not store branches. Use `branches` */
          protected_branch_ids?: number[];
          remove_hidden_groups?: boolean;
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["ApprovalRule"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  delete_organizations_id_approval_rules_approval_rule_id: {
    parameters: {
      path: {
        id: string | number;
        approval_rule_id: number;
      };
    };
    responses: {
      /** @description Done */
      204: {
        headers: {
          [name: string]: unknown;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_groups_id_approval_rules_approval_rule_id: {
    parameters: {
      path: {
        id: string | number;
        approval_rule_id: number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["ApprovalRule"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  put_groups_id_approval_rules_approval_rule_id: {
    parameters: {
      path: {
        id: string | number;
        approval_rule_id: number;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          name?: string;
          approvals_required?: number;
          /**
           * @description The stored type depends only on whether the rule names any approvers
           * @enum {string}
           */
          rule_type?: "regular" | "any_approver";
          user_ids?: number[];
          usernames?: string[];
          /** @description The groups whose direct members may approve */
          group_ids?: number[];
          /** @description Names or wildcards of target branches. By default, the rule applies to all branches */
          branches?: string[];
          /** @description Applies the rule to every protected branch, instead of to `branches` */
          applies_to_all_protected_branches?: boolean;
          /** @description This parameter is refused, because Canopy does not store branches. Use `branches` */
          protected_branch_ids?: number[];
          remove_hidden_groups?: boolean;
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["ApprovalRule"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  delete_groups_id_approval_rules_approval_rule_id: {
    parameters: {
      path: {
        id: string | number;
        approval_rule_id: number;
      };
    };
    responses: {
      /** @description Done */
      204: {
        headers: {
          [name: string]: unknown;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_projects_id_approval_rules_approval_rule_id: {
    parameters: {
      path: {
        id: string | number;
        approval_rule_id: number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["ApprovalRule"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  put_projects_id_approval_rules_approval_rule_id: {
    parameters: {
      path: {
        id: string | number;
        approval_rule_id: number;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          name?: string;
          approvals_required?: number;
          /**
           * @description The stored type depends only on whether the rule names any approvers
           * @enum {string}
           */
          rule_type?: "regular" | "any_approver";
          user_ids?: number[];
          usernames?: string[];
          /** @description The groups whose direct members may approve */
          group_ids?: number[];
          /** @description Names or wildcards of target branches. By default, the rule applies to all branches */
          branches?: string[];
          /** @description Applies the rule to every protected branch, instead of to `branches` */
          applies_to_all_protected_branches?: boolean;
          /** @description This parameter is refused, because Canopy does not store branches. Use `branches` */
          protected_branch_ids?: number[];
          remove_hidden_groups?: boolean;
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["ApprovalRule"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  delete_projects_id_approval_rules_approval_rule_id: {
    parameters: {
      path: {
        id: string | number;
        approval_rule_id: number;
      };
    };
    responses: {
      /** @description Done */
      204: {
        headers: {
          [name: string]: unknown;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_organizations_id_merge_request_approval_setting: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            allow_author_approval: {
              value: boolean;
              /** @description A level above has chosen the stricter value */
              locked: boolean;
              inherited_from: ("organization" | "group" | "project") | null;
              /** @description The level that set the value, or null for the default value */
              source: components["schemas"]["RuleSource"] | null;
            };
            allow_committer_approval: {
              value: boolean;
              /** @description A level above has chosen the stricter value */
              locked: boolean;
              inherited_from: ("organization" | "group" | "project") | null;
              /** @description The level that set the value, or null for the default value */
              source: components["schemas"]["RuleSource"] | null;
            };
            allow_overrides_to_approver_list_per_merge_request: {
              value: boolean;
              /** @description A level above has chosen the stricter value */
              locked: boolean;
              inherited_from: ("organization" | "group" | "project") | null;
              /** @description The level that set the value, or null for the default value */
              source: components["schemas"]["RuleSource"] | null;
            };
            retain_approvals_on_push: {
              value: boolean;
              /** @description A level above has chosen the stricter value */
              locked: boolean;
              inherited_from: ("organization" | "group" | "project") | null;
              /** @description The level that set the value, or null for the default value */
              source: components["schemas"]["RuleSource"] | null;
            };
            selective_code_owner_removals: {
              value: boolean;
              /** @description A level above has chosen the stricter value */
              locked: boolean;
              inherited_from: ("organization" | "group" | "project") | null;
              /** @description The level that set the value, or null for the default value */
              source: components["schemas"]["RuleSource"] | null;
            };
            require_reauthentication_to_approve: {
              value: boolean;
              /** @description A level above has chosen the stricter value */
              locked: boolean;
              inherited_from: ("organization" | "group" | "project") | null;
              /** @description The level that set the value, or null for the default value */
              source: components["schemas"]["RuleSource"] | null;
            };
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  put_organizations_id_merge_request_approval_setting: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          allow_author_approval?: boolean | null;
          allow_committer_approval?: boolean | null;
          allow_overrides_to_approver_list_per_merge_request?: boolean | null;
          retain_approvals_on_push?: boolean | null;
          selective_code_owner_removals?: boolean | null;
          require_reauthentication_to_approve?: boolean | null;
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            allow_author_approval: {
              value: boolean;
              /** @description A level above has chosen the stricter value */
              locked: boolean;
              inherited_from: ("organization" | "group" | "project") | null;
              /** @description The level that set the value, or null for the default value */
              source: components["schemas"]["RuleSource"] | null;
            };
            allow_committer_approval: {
              value: boolean;
              /** @description A level above has chosen the stricter value */
              locked: boolean;
              inherited_from: ("organization" | "group" | "project") | null;
              /** @description The level that set the value, or null for the default value */
              source: components["schemas"]["RuleSource"] | null;
            };
            allow_overrides_to_approver_list_per_merge_request: {
              value: boolean;
              /** @description A level above has chosen the stricter value */
              locked: boolean;
              inherited_from: ("organization" | "group" | "project") | null;
              /** @description The level that set the value, or null for the default value */
              source: components["schemas"]["RuleSource"] | null;
            };
            retain_approvals_on_push: {
              value: boolean;
              /** @description A level above has chosen the stricter value */
              locked: boolean;
              inherited_from: ("organization" | "group" | "project") | null;
              /** @description The level that set the value, or null for the default value */
              source: components["schemas"]["RuleSource"] | null;
            };
            selective_code_owner_removals: {
              value: boolean;
              /** @description A level above has chosen the stricter value */
              locked: boolean;
              inherited_from: ("organization" | "group" | "project") | null;
              /** @description The level that set the value, or null for the default value */
              source: components["schemas"]["RuleSource"] | null;
            };
            require_reauthentication_to_approve: {
              value: boolean;
              /** @description A level above has chosen the stricter value */
              locked: boolean;
              inherited_from: ("organization" | "group" | "project") | null;
              /** @description The level that set the value, or null for the default value */
              source: components["schemas"]["RuleSource"] | null;
            };
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_groups_id_merge_request_approval_setting: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            allow_author_approval: {
              value: boolean;
              /** @description A level above has chosen the stricter value */
              locked: boolean;
              inherited_from: ("organization" | "group" | "project") | null;
              /** @description The level that set the value, or null for the default value */
              source: components["schemas"]["RuleSource"] | null;
            };
            allow_committer_approval: {
              value: boolean;
              /** @description A level above has chosen the stricter value */
              locked: boolean;
              inherited_from: ("organization" | "group" | "project") | null;
              /** @description The level that set the value, or null for the default value */
              source: components["schemas"]["RuleSource"] | null;
            };
            allow_overrides_to_approver_list_per_merge_request: {
              value: boolean;
              /** @description A level above has chosen the stricter value */
              locked: boolean;
              inherited_from: ("organization" | "group" | "project") | null;
              /** @description The level that set the value, or null for the default value */
              source: components["schemas"]["RuleSource"] | null;
            };
            retain_approvals_on_push: {
              value: boolean;
              /** @description A level above has chosen the stricter value */
              locked: boolean;
              inherited_from: ("organization" | "group" | "project") | null;
              /** @description The level that set the value, or null for the default value */
              source: components["schemas"]["RuleSource"] | null;
            };
            selective_code_owner_removals: {
              value: boolean;
              /** @description A level above has chosen the stricter value */
              locked: boolean;
              inherited_from: ("organization" | "group" | "project") | null;
              /** @description The level that set the value, or null for the default value */
              source: components["schemas"]["RuleSource"] | null;
            };
            require_reauthentication_to_approve: {
              value: boolean;
              /** @description A level above has chosen the stricter value */
              locked: boolean;
              inherited_from: ("organization" | "group" | "project") | null;
              /** @description The level that set the value, or null for the default value */
              source: components["schemas"]["RuleSource"] | null;
            };
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  put_groups_id_merge_request_approval_setting: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          allow_author_approval?: boolean | null;
          allow_committer_approval?: boolean | null;
          allow_overrides_to_approver_list_per_merge_request?: boolean | null;
          retain_approvals_on_push?: boolean | null;
          selective_code_owner_removals?: boolean | null;
          require_reauthentication_to_approve?: boolean | null;
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            allow_author_approval: {
              value: boolean;
              /** @description A level above has chosen the stricter value */
              locked: boolean;
              inherited_from: ("organization" | "group" | "project") | null;
              /** @description The level that set the value, or null for the default value */
              source: components["schemas"]["RuleSource"] | null;
            };
            allow_committer_approval: {
              value: boolean;
              /** @description A level above has chosen the stricter value */
              locked: boolean;
              inherited_from: ("organization" | "group" | "project") | null;
              /** @description The level that set the value, or null for the default value */
              source: components["schemas"]["RuleSource"] | null;
            };
            allow_overrides_to_approver_list_per_merge_request: {
              value: boolean;
              /** @description A level above has chosen the stricter value */
              locked: boolean;
              inherited_from: ("organization" | "group" | "project") | null;
              /** @description The level that set the value, or null for the default value */
              source: components["schemas"]["RuleSource"] | null;
            };
            retain_approvals_on_push: {
              value: boolean;
              /** @description A level above has chosen the stricter value */
              locked: boolean;
              inherited_from: ("organization" | "group" | "project") | null;
              /** @description The level that set the value, or null for the default value */
              source: components["schemas"]["RuleSource"] | null;
            };
            selective_code_owner_removals: {
              value: boolean;
              /** @description A level above has chosen the stricter value */
              locked: boolean;
              inherited_from: ("organization" | "group" | "project") | null;
              /** @description The level that set the value, or null for the default value */
              source: components["schemas"]["RuleSource"] | null;
            };
            require_reauthentication_to_approve: {
              value: boolean;
              /** @description A level above has chosen the stricter value */
              locked: boolean;
              inherited_from: ("organization" | "group" | "project") | null;
              /** @description The level that set the value, or null for the default value */
              source: components["schemas"]["RuleSource"] | null;
            };
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_projects_id_merge_request_approval_setting: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            allow_author_approval: {
              value: boolean;
              /** @description A level above has chosen the stricter value */
              locked: boolean;
              inherited_from: ("organization" | "group" | "project") | null;
              /** @description The level that set the value, or null for the default value */
              source: components["schemas"]["RuleSource"] | null;
            };
            allow_committer_approval: {
              value: boolean;
              /** @description A level above has chosen the stricter value */
              locked: boolean;
              inherited_from: ("organization" | "group" | "project") | null;
              /** @description The level that set the value, or null for the default value */
              source: components["schemas"]["RuleSource"] | null;
            };
            allow_overrides_to_approver_list_per_merge_request: {
              value: boolean;
              /** @description A level above has chosen the stricter value */
              locked: boolean;
              inherited_from: ("organization" | "group" | "project") | null;
              /** @description The level that set the value, or null for the default value */
              source: components["schemas"]["RuleSource"] | null;
            };
            retain_approvals_on_push: {
              value: boolean;
              /** @description A level above has chosen the stricter value */
              locked: boolean;
              inherited_from: ("organization" | "group" | "project") | null;
              /** @description The level that set the value, or null for the default value */
              source: components["schemas"]["RuleSource"] | null;
            };
            selective_code_owner_removals: {
              value: boolean;
              /** @description A level above has chosen the stricter value */
              locked: boolean;
              inherited_from: ("organization" | "group" | "project") | null;
              /** @description The level that set the value, or null for the default value */
              source: components["schemas"]["RuleSource"] | null;
            };
            require_reauthentication_to_approve: {
              value: boolean;
              /** @description A level above has chosen the stricter value */
              locked: boolean;
              inherited_from: ("organization" | "group" | "project") | null;
              /** @description The level that set the value, or null for the default value */
              source: components["schemas"]["RuleSource"] | null;
            };
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  put_projects_id_merge_request_approval_setting: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          allow_author_approval?: boolean | null;
          allow_committer_approval?: boolean | null;
          allow_overrides_to_approver_list_per_merge_request?: boolean | null;
          retain_approvals_on_push?: boolean | null;
          selective_code_owner_removals?: boolean | null;
          require_reauthentication_to_approve?: boolean | null;
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            allow_author_approval: {
              value: boolean;
              /** @description A level above has chosen the stricter value */
              locked: boolean;
              inherited_from: ("organization" | "group" | "project") | null;
              /** @description The level that set the value, or null for the default value */
              source: components["schemas"]["RuleSource"] | null;
            };
            allow_committer_approval: {
              value: boolean;
              /** @description A level above has chosen the stricter value */
              locked: boolean;
              inherited_from: ("organization" | "group" | "project") | null;
              /** @description The level that set the value, or null for the default value */
              source: components["schemas"]["RuleSource"] | null;
            };
            allow_overrides_to_approver_list_per_merge_request: {
              value: boolean;
              /** @description A level above has chosen the stricter value */
              locked: boolean;
              inherited_from: ("organization" | "group" | "project") | null;
              /** @description The level that set the value, or null for the default value */
              source: components["schemas"]["RuleSource"] | null;
            };
            retain_approvals_on_push: {
              value: boolean;
              /** @description A level above has chosen the stricter value */
              locked: boolean;
              inherited_from: ("organization" | "group" | "project") | null;
              /** @description The level that set the value, or null for the default value */
              source: components["schemas"]["RuleSource"] | null;
            };
            selective_code_owner_removals: {
              value: boolean;
              /** @description A level above has chosen the stricter value */
              locked: boolean;
              inherited_from: ("organization" | "group" | "project") | null;
              /** @description The level that set the value, or null for the default value */
              source: components["schemas"]["RuleSource"] | null;
            };
            require_reauthentication_to_approve: {
              value: boolean;
              /** @description A level above has chosen the stricter value */
              locked: boolean;
              inherited_from: ("organization" | "group" | "project") | null;
              /** @description The level that set the value, or null for the default value */
              source: components["schemas"]["RuleSource"] | null;
            };
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_organizations_id_compliance_frameworks: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["ComplianceFramework"][];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_organizations_id_compliance_frameworks: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          name: string;
          description?: string;
          color?: string;
          default?: boolean;
          requirements?: {
            name: string;
            /** @default  */
            description?: string;
            /** @default [] */
            controls?: {
              name: string;
              /**
               * @default internal
               * @enum {string}
               */
              control_type?: "internal" | "external";
              /** @description The condition that the control checks. By default, the control's name selects it */
              expression?: {
                field: string;
                /** @enum {string} */
                operator: "=" | ">=" | "<=" | ">" | "<";
                value: boolean | number | string;
              };
            }[];
          }[];
        };
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["ComplianceFramework"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_organizations_id_compliance_frameworks_framework_id: {
    parameters: {
      path: {
        id: string | number;
        framework_id: number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["ComplianceFramework"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  put_organizations_id_compliance_frameworks_framework_id: {
    parameters: {
      path: {
        id: string | number;
        framework_id: number;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          name?: string;
          description?: string;
          color?: string;
          default?: boolean;
          requirements?: {
            name: string;
            /** @default  */
            description?: string;
            /** @default [] */
            controls?: {
              name: string;
              /**
               * @default internal
               * @enum {string}
               */
              control_type?: "internal" | "external";
              /** @description The condition that the control checks. By default, the control's name selects it */
              expression?: {
                field: string;
                /** @enum {string} */
                operator: "=" | ">=" | "<=" | ">" | "<";
                value: boolean | number | string;
              };
            }[];
          }[];
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["ComplianceFramework"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  delete_organizations_id_compliance_frameworks_framework_id: {
    parameters: {
      path: {
        id: string | number;
        framework_id: number;
      };
    };
    responses: {
      /** @description Done */
      204: {
        headers: {
          [name: string]: unknown;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_projects_id_compliance_frameworks: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["ComplianceFramework"][];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  put_projects_id_compliance_frameworks: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          framework_ids: number[];
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["ComplianceFramework"][];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_organizations_id_compliance_status: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
        framework_id?: number;
        search?: string;
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["ComplianceStatus"][];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_projects_id_compliance_status: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
        framework_id?: number;
        search?: string;
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["ComplianceStatus"][];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_organizations_id_dependencies: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
        pagination?: "offset" | "keyset";
        cursor?: string;
        name?: string;
        search?: string;
        version?: string;
        package_manager?: string[];
        license?: string;
        project_id?: number[];
        vulnerable?: boolean;
        include_archived?: boolean;
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Dependency"][];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_groups_id_dependencies: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
        pagination?: "offset" | "keyset";
        cursor?: string;
        name?: string;
        search?: string;
        version?: string;
        package_manager?: string[];
        license?: string;
        project_id?: number[];
        vulnerable?: boolean;
        include_archived?: boolean;
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Dependency"][];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_projects_id_dependencies: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
        pagination?: "offset" | "keyset";
        cursor?: string;
        name?: string;
        search?: string;
        version?: string;
        package_manager?: string[];
        license?: string;
        project_id?: number[];
        vulnerable?: boolean;
        include_archived?: boolean;
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Dependency"][];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_organizations_id_dependencies_export: {
    parameters: {
      query?: {
        name?: string;
        search?: string;
        version?: string;
        package_manager?: string[];
        license?: string;
        project_id?: number[];
        vulnerable?: boolean;
        include_archived?: boolean;
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "text/csv": string;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_groups_id_dependencies_export: {
    parameters: {
      query?: {
        name?: string;
        search?: string;
        version?: string;
        package_manager?: string[];
        license?: string;
        project_id?: number[];
        vulnerable?: boolean;
        include_archived?: boolean;
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "text/csv": string;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_projects_id_dependencies_export: {
    parameters: {
      query?: {
        name?: string;
        search?: string;
        version?: string;
        package_manager?: string[];
        license?: string;
        project_id?: number[];
        vulnerable?: boolean;
        include_archived?: boolean;
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "text/csv": string;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_organizations_id_security_policy: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["SecurityPolicy"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  put_organizations_id_security_policy: {
    parameters: {
      query?: {
        dry_run?: boolean;
      };
      path: {
        id: string | number;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          /** @description The text of the YAML file. It can also be sent as the request body */
          content?: string;
          /** Format: binary */
          file?: string;
          /**
           * @description Validates the file, and stores nothing
           * @default false
           */
          dry_run?: boolean;
        };
        "application/yaml": string;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["SecurityPolicy"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  delete_organizations_id_security_policy: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description Done */
      204: {
        headers: {
          [name: string]: unknown;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_groups_id_security_policy: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["SecurityPolicy"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  put_groups_id_security_policy: {
    parameters: {
      query?: {
        dry_run?: boolean;
      };
      path: {
        id: string | number;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          /** @description The text of the YAML file. It can also be sent as the request body */
          content?: string;
          /** Format: binary */
          file?: string;
          /**
           * @description Validates the file, and stores nothing
           * @default false
           */
          dry_run?: boolean;
        };
        "application/yaml": string;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["SecurityPolicy"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  delete_groups_id_security_policy: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description Done */
      204: {
        headers: {
          [name: string]: unknown;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_projects_id_security_policy: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["SecurityPolicy"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  put_projects_id_security_policy: {
    parameters: {
      query?: {
        dry_run?: boolean;
      };
      path: {
        id: string | number;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          /** @description The text of the YAML file. It can also be sent as the request body */
          content?: string;
          /** Format: binary */
          file?: string;
          /**
           * @description Validates the file, and stores nothing
           * @default false
           */
          dry_run?: boolean;
        };
        "application/yaml": string;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["SecurityPolicy"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  delete_projects_id_security_policy: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description Done */
      204: {
        headers: {
          [name: string]: unknown;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_projects_id_required_scans: {
    parameters: {
      query?: {
        branch?: string;
        protected?: boolean;
        target_branch?: string;
        target_branch_protected?: boolean;
        pipeline_source?: "api" | "chat" | "external" | "external_pull_request_event" | "merge_request_event" | "pipeline" | "push" | "schedule" | "trigger" | "unknown" | "web";
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["RequiredScans"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_projects_id_merge_request_evaluations: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          author_id: number;
          source_branch: string;
          target_branch: string;
          /** @description True if the Git host protects the branch */
          target_branch_protected?: boolean;
          /** @default [] */
          committer_ids?: number[];
          /**
           * @description The ids of the people who have approved so far
           * @default []
           */
          approver_ids?: number[];
          /** @description The head commit of the source branch. If given, only reports for that commit count */
          sha?: string;
          /**
           * @description False if every commit is signed
           * @default true
           */
          unsigned_commits?: boolean;
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["MergeRequestEvaluation"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_projects_id_security_reports: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
        branch?: string;
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["SecurityReport"][];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_projects_id_security_reports: {
    parameters: {
      query?: {
        branch?: string;
        sha?: string;
        category?: string;
        report_type?: "sast" | "secret_detection" | "dependency_scanning" | "container_scanning" | "cluster_image_scanning" | "dast" | "coverage_fuzzing" | "api_fuzzing";
      };
      path: {
        id: string | number;
      };
    };
    requestBody?: {
      content: {
        "multipart/form-data": {
          /** @description The branch that was scanned. By default, the project's default branch */
          branch?: string;
          /** @description The commit that was scanned */
          sha?: string;
          /** @description Distinguishes several runs of one scanner, such as one run for each container image */
          category?: string;
          /**
           * @description The type of scan that a SARIF report is of. By default, Canopy infers it from the report's tool and rules
           * @enum {string}
           */
          report_type?: "sast" | "secret_detection" | "dependency_scanning" | "container_scanning" | "cluster_image_scanning" | "dast" | "coverage_fuzzing" | "api_fuzzing";
          /**
           * Format: binary
           * @description The report. It can also be sent as the request body
           */
          file?: string;
        };
        "application/octet-stream": string;
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Intake"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  delete_projects_id_security_reports_security_report_id: {
    parameters: {
      path: {
        id: string | number;
        security_report_id: number;
      };
    };
    responses: {
      /** @description Done */
      204: {
        headers: {
          [name: string]: unknown;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_vulnerabilities_vulnerability_id: {
    parameters: {
      path: {
        vulnerability_id: number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Vulnerability"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_vulnerabilities_vulnerability_id_confirm: {
    parameters: {
      path: {
        vulnerability_id: number;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          comment?: string;
        };
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Vulnerability"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_vulnerabilities_vulnerability_id_dismiss: {
    parameters: {
      path: {
        vulnerability_id: number;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          comment?: string;
          /** @enum {string} */
          dismissal_reason?: "acceptable_risk" | "false_positive" | "mitigating_control" | "used_in_tests" | "not_applicable";
        };
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Vulnerability"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_vulnerabilities_vulnerability_id_resolve: {
    parameters: {
      path: {
        vulnerability_id: number;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          comment?: string;
        };
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Vulnerability"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_vulnerabilities_vulnerability_id_revert: {
    parameters: {
      path: {
        vulnerability_id: number;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          comment?: string;
        };
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Vulnerability"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_organizations_id_vulnerabilities: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
        pagination?: "offset" | "keyset";
        cursor?: string;
        state?: ("detected" | "confirmed" | "dismissed" | "resolved")[];
        severity?: ("info" | "unknown" | "low" | "medium" | "high" | "critical")[];
        report_type?: ("sast" | "secret_detection" | "dependency_scanning" | "container_scanning" | "cluster_image_scanning" | "dast" | "coverage_fuzzing" | "api_fuzzing")[];
        scanner?: string[];
        project_id?: number[];
        identifier?: string;
        activity?: "all" | "still_detected" | "no_longer_detected";
        search?: string;
        include_archived?: boolean;
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Vulnerability"][];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_groups_id_vulnerabilities: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
        pagination?: "offset" | "keyset";
        cursor?: string;
        state?: ("detected" | "confirmed" | "dismissed" | "resolved")[];
        severity?: ("info" | "unknown" | "low" | "medium" | "high" | "critical")[];
        report_type?: ("sast" | "secret_detection" | "dependency_scanning" | "container_scanning" | "cluster_image_scanning" | "dast" | "coverage_fuzzing" | "api_fuzzing")[];
        scanner?: string[];
        project_id?: number[];
        identifier?: string;
        activity?: "all" | "still_detected" | "no_longer_detected";
        search?: string;
        include_archived?: boolean;
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Vulnerability"][];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_projects_id_vulnerabilities: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
        pagination?: "offset" | "keyset";
        cursor?: string;
        state?: ("detected" | "confirmed" | "dismissed" | "resolved")[];
        severity?: ("info" | "unknown" | "low" | "medium" | "high" | "critical")[];
        report_type?: ("sast" | "secret_detection" | "dependency_scanning" | "container_scanning" | "cluster_image_scanning" | "dast" | "coverage_fuzzing" | "api_fuzzing")[];
        scanner?: string[];
        project_id?: number[];
        identifier?: string;
        activity?: "all" | "still_detected" | "no_longer_detected";
        search?: string;
        include_archived?: boolean;
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Vulnerability"][];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_organizations_id_vulnerabilities_summary: {
    parameters: {
      query?: {
        state?: ("detected" | "confirmed" | "dismissed" | "resolved")[];
        severity?: ("info" | "unknown" | "low" | "medium" | "high" | "critical")[];
        report_type?: ("sast" | "secret_detection" | "dependency_scanning" | "container_scanning" | "cluster_image_scanning" | "dast" | "coverage_fuzzing" | "api_fuzzing")[];
        scanner?: string[];
        project_id?: number[];
        identifier?: string;
        activity?: "all" | "still_detected" | "no_longer_detected";
        search?: string;
        include_archived?: boolean;
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["VulnerabilitySummary"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_groups_id_vulnerabilities_summary: {
    parameters: {
      query?: {
        state?: ("detected" | "confirmed" | "dismissed" | "resolved")[];
        severity?: ("info" | "unknown" | "low" | "medium" | "high" | "critical")[];
        report_type?: ("sast" | "secret_detection" | "dependency_scanning" | "container_scanning" | "cluster_image_scanning" | "dast" | "coverage_fuzzing" | "api_fuzzing")[];
        scanner?: string[];
        project_id?: number[];
        identifier?: string;
        activity?: "all" | "still_detected" | "no_longer_detected";
        search?: string;
        include_archived?: boolean;
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["VulnerabilitySummary"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_projects_id_vulnerabilities_summary: {
    parameters: {
      query?: {
        state?: ("detected" | "confirmed" | "dismissed" | "resolved")[];
        severity?: ("info" | "unknown" | "low" | "medium" | "high" | "critical")[];
        report_type?: ("sast" | "secret_detection" | "dependency_scanning" | "container_scanning" | "cluster_image_scanning" | "dast" | "coverage_fuzzing" | "api_fuzzing")[];
        scanner?: string[];
        project_id?: number[];
        identifier?: string;
        activity?: "all" | "still_detected" | "no_longer_detected";
        search?: string;
        include_archived?: boolean;
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["VulnerabilitySummary"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_organizations_id_vulnerabilities_trend: {
    parameters: {
      query?: {
        include_archived?: boolean;
        days?: number;
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            /** Format: date */
            date: string;
            total: number;
            severity: {
              critical: number;
              high: number;
              medium: number;
              low: number;
              unknown: number;
              info: number;
            };
          }[];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_groups_id_vulnerabilities_trend: {
    parameters: {
      query?: {
        include_archived?: boolean;
        days?: number;
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            /** Format: date */
            date: string;
            total: number;
            severity: {
              critical: number;
              high: number;
              medium: number;
              low: number;
              unknown: number;
              info: number;
            };
          }[];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_projects_id_vulnerabilities_trend: {
    parameters: {
      query?: {
        include_archived?: boolean;
        days?: number;
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            /** Format: date */
            date: string;
            total: number;
            severity: {
              critical: number;
              high: number;
              medium: number;
              low: number;
              unknown: number;
              info: number;
            };
          }[];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_organizations_id_vulnerabilities_export: {
    parameters: {
      query?: {
        state?: ("detected" | "confirmed" | "dismissed" | "resolved")[];
        severity?: ("info" | "unknown" | "low" | "medium" | "high" | "critical")[];
        report_type?: ("sast" | "secret_detection" | "dependency_scanning" | "container_scanning" | "cluster_image_scanning" | "dast" | "coverage_fuzzing" | "api_fuzzing")[];
        scanner?: string[];
        project_id?: number[];
        identifier?: string;
        activity?: "all" | "still_detected" | "no_longer_detected";
        search?: string;
        include_archived?: boolean;
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "text/csv": string;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_groups_id_vulnerabilities_export: {
    parameters: {
      query?: {
        state?: ("detected" | "confirmed" | "dismissed" | "resolved")[];
        severity?: ("info" | "unknown" | "low" | "medium" | "high" | "critical")[];
        report_type?: ("sast" | "secret_detection" | "dependency_scanning" | "container_scanning" | "cluster_image_scanning" | "dast" | "coverage_fuzzing" | "api_fuzzing")[];
        scanner?: string[];
        project_id?: number[];
        identifier?: string;
        activity?: "all" | "still_detected" | "no_longer_detected";
        search?: string;
        include_archived?: boolean;
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "text/csv": string;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_projects_id_vulnerabilities_export: {
    parameters: {
      query?: {
        state?: ("detected" | "confirmed" | "dismissed" | "resolved")[];
        severity?: ("info" | "unknown" | "low" | "medium" | "high" | "critical")[];
        report_type?: ("sast" | "secret_detection" | "dependency_scanning" | "container_scanning" | "cluster_image_scanning" | "dast" | "coverage_fuzzing" | "api_fuzzing")[];
        scanner?: string[];
        project_id?: number[];
        identifier?: string;
        activity?: "all" | "still_detected" | "no_longer_detected";
        search?: string;
        include_archived?: boolean;
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "text/csv": string;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_organizations_id_saml_group_links: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["SamlGroupLink"][];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_groups_id_saml_group_links: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["SamlGroupLink"][];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_groups_id_saml_group_links: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          /** @description The exact name of a SAML, OpenID Connect or SCIM group */
          saml_group_name: string;
          access_level: number;
        };
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["SamlGroupLink"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_groups_id_saml_group_links_saml_group_name: {
    parameters: {
      path: {
        id: string | number;
        saml_group_name: string;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["SamlGroupLink"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  delete_groups_id_saml_group_links_saml_group_name: {
    parameters: {
      path: {
        id: string | number;
        saml_group_name: string;
      };
    };
    responses: {
      /** @description Done */
      204: {
        headers: {
          [name: string]: unknown;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_groups: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
        pagination?: "offset" | "keyset";
        cursor?: string;
        search?: string;
        owned?: boolean;
        min_access_level?: 5 | 10 | 15 | 20 | 25 | 30 | 40 | 50;
        visibility?: "private" | "internal" | "public";
        archived?: boolean;
        active?: boolean;
        marked_for_deletion_on?: string;
        sort?: "asc" | "desc";
        all_available?: boolean;
        top_level_only?: boolean;
        skip_groups?: number[];
        order_by?: "id" | "name" | "path" | "created_at" | "updated_at" | "similarity";
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Group"][];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_groups: {
    parameters: {
    };
    requestBody?: {
      content: {
        "application/json": {
          name: string;
          path: string;
          description?: string;
          /** @enum {string} */
          visibility?: "private" | "internal" | "public";
          /**
           * Format: binary
           * @description A PNG, JPEG, WebP or GIF image of up to 5 MB, sent as multipart. Empty text removes the avatar
           */
          avatar?: string;
          request_access_enabled?: boolean;
          share_with_group_lock?: boolean;
          membership_lock?: boolean;
          /** @enum {string} */
          project_creation_level?: "developer" | "maintainer" | "owner" | "administrator" | "noone";
          /** @enum {string} */
          subgroup_creation_level?: "maintainer" | "owner";
          default_branch?: string;
          require_two_factor_authentication?: boolean;
          two_factor_grace_period?: number;
          auto_devops_enabled?: boolean;
          emails_enabled?: boolean;
          show_diff_preview_in_email?: boolean;
          mentions_disabled?: boolean;
          lfs_enabled?: boolean;
          math_rendering_limits_enabled?: boolean;
          lock_math_rendering_limits_enabled?: boolean;
          default_branch_protection?: number;
          default_branch_protection_defaults?: {
            allowed_to_push?: {
              access_level: number;
            }[];
            allowed_to_merge?: {
              access_level: number;
            }[];
            allow_force_push?: boolean;
            developer_can_initial_push?: boolean;
            code_owner_approval_required?: boolean;
          };
          /** @enum {string} */
          shared_runners_setting?: "enabled" | "disabled_and_overridable" | "disabled_and_unoverridable";
          max_artifacts_size?: number;
          /** @enum {string} */
          wiki_access_level?: "enabled" | "private" | "disabled";
          prevent_sharing_groups_outside_hierarchy?: boolean;
          enabled_git_access_protocol?: string;
          emails_disabled?: boolean;
          parent_id?: number;
          /** @description The organization of the new group. By default the parent's, or else the current organization */
          organization_id?: string;
        };
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["GroupDetail"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_organizations_id_groups: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
        pagination?: "offset" | "keyset";
        cursor?: string;
        search?: string;
        owned?: boolean;
        min_access_level?: 5 | 10 | 15 | 20 | 25 | 30 | 40 | 50;
        visibility?: "private" | "internal" | "public";
        archived?: boolean;
        active?: boolean;
        marked_for_deletion_on?: string;
        sort?: "asc" | "desc";
        all_available?: boolean;
        top_level_only?: boolean;
        skip_groups?: number[];
        order_by?: "id" | "name" | "path" | "created_at" | "updated_at" | "similarity";
        roots_only?: boolean;
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Group"][];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_groups_id_subgroups: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
        pagination?: "offset" | "keyset";
        cursor?: string;
        search?: string;
        owned?: boolean;
        min_access_level?: 5 | 10 | 15 | 20 | 25 | 30 | 40 | 50;
        visibility?: "private" | "internal" | "public";
        archived?: boolean;
        active?: boolean;
        marked_for_deletion_on?: string;
        sort?: "asc" | "desc";
        all_available?: boolean;
        top_level_only?: boolean;
        skip_groups?: number[];
        order_by?: "id" | "name" | "path" | "created_at" | "updated_at" | "similarity";
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Group"][];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_groups_id_descendant_groups: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
        pagination?: "offset" | "keyset";
        cursor?: string;
        search?: string;
        owned?: boolean;
        min_access_level?: 5 | 10 | 15 | 20 | 25 | 30 | 40 | 50;
        visibility?: "private" | "internal" | "public";
        archived?: boolean;
        active?: boolean;
        marked_for_deletion_on?: string;
        sort?: "asc" | "desc";
        all_available?: boolean;
        top_level_only?: boolean;
        skip_groups?: number[];
        order_by?: "id" | "name" | "path" | "created_at" | "updated_at" | "similarity";
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Group"][];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_projects_id_groups: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
        pagination?: "offset" | "keyset";
        cursor?: string;
        search?: string;
        owned?: boolean;
        min_access_level?: 5 | 10 | 15 | 20 | 25 | 30 | 40 | 50;
        visibility?: "private" | "internal" | "public";
        archived?: boolean;
        active?: boolean;
        marked_for_deletion_on?: string;
        sort?: "asc" | "desc";
        all_available?: boolean;
        top_level_only?: boolean;
        skip_groups?: number[];
        order_by?: "id" | "name" | "path" | "created_at" | "updated_at" | "similarity";
        shared_min_access_level?: 5 | 10 | 15 | 20 | 25 | 30 | 40 | 50;
        with_shared?: boolean;
        shared_visible_only?: boolean;
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Group"][];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_groups_id_invited_groups: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
        pagination?: "offset" | "keyset";
        cursor?: string;
        search?: string;
        owned?: boolean;
        min_access_level?: 5 | 10 | 15 | 20 | 25 | 30 | 40 | 50;
        visibility?: "private" | "internal" | "public";
        archived?: boolean;
        active?: boolean;
        marked_for_deletion_on?: string;
        sort?: "asc" | "desc";
        all_available?: boolean;
        top_level_only?: boolean;
        skip_groups?: number[];
        order_by?: "id" | "name" | "path" | "created_at" | "updated_at" | "similarity";
        shared_min_access_level?: 5 | 10 | 15 | 20 | 25 | 30 | 40 | 50;
        relation?: ("direct" | "inherited")[];
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Group"][];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_projects_id_invited_groups: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
        pagination?: "offset" | "keyset";
        cursor?: string;
        search?: string;
        owned?: boolean;
        min_access_level?: 5 | 10 | 15 | 20 | 25 | 30 | 40 | 50;
        visibility?: "private" | "internal" | "public";
        archived?: boolean;
        active?: boolean;
        marked_for_deletion_on?: string;
        sort?: "asc" | "desc";
        all_available?: boolean;
        top_level_only?: boolean;
        skip_groups?: number[];
        order_by?: "id" | "name" | "path" | "created_at" | "updated_at" | "similarity";
        shared_min_access_level?: 5 | 10 | 15 | 20 | 25 | 30 | 40 | 50;
        relation?: ("direct" | "inherited")[];
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Group"][];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_groups_id_groups_shared: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
        pagination?: "offset" | "keyset";
        cursor?: string;
        search?: string;
        owned?: boolean;
        min_access_level?: 5 | 10 | 15 | 20 | 25 | 30 | 40 | 50;
        visibility?: "private" | "internal" | "public";
        archived?: boolean;
        active?: boolean;
        marked_for_deletion_on?: string;
        sort?: "asc" | "desc";
        all_available?: boolean;
        top_level_only?: boolean;
        skip_groups?: number[];
        order_by?: "id" | "name" | "path" | "created_at" | "updated_at" | "similarity";
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Group"][];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_groups_id_transfer_locations: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
        pagination?: "offset" | "keyset";
        cursor?: string;
        search?: string;
        owned?: boolean;
        min_access_level?: 5 | 10 | 15 | 20 | 25 | 30 | 40 | 50;
        visibility?: "private" | "internal" | "public";
        archived?: boolean;
        active?: boolean;
        marked_for_deletion_on?: string;
        sort?: "asc" | "desc";
        all_available?: boolean;
        top_level_only?: boolean;
        skip_groups?: number[];
        order_by?: "id" | "name" | "path" | "created_at" | "updated_at" | "similarity";
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Group"][];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_projects_id_transfer_locations: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
        pagination?: "offset" | "keyset";
        cursor?: string;
        search?: string;
        owned?: boolean;
        min_access_level?: 5 | 10 | 15 | 20 | 25 | 30 | 40 | 50;
        visibility?: "private" | "internal" | "public";
        archived?: boolean;
        active?: boolean;
        marked_for_deletion_on?: string;
        sort?: "asc" | "desc";
        all_available?: boolean;
        top_level_only?: boolean;
        skip_groups?: number[];
        order_by?: "id" | "name" | "path" | "created_at" | "updated_at" | "similarity";
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Group"][];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_groups_id: {
    parameters: {
      query?: {
        with_projects?: boolean;
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["GroupDetail"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  put_groups_id: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          name?: string;
          path?: string;
          description?: string;
          /** @enum {string} */
          visibility?: "private" | "internal" | "public";
          /**
           * Format: binary
           * @description A PNG, JPEG, WebP or GIF image of up to 5 MB, sent as multipart. Empty text removes the avatar
           */
          avatar?: string;
          request_access_enabled?: boolean;
          share_with_group_lock?: boolean;
          membership_lock?: boolean;
          /** @enum {string} */
          project_creation_level?: "developer" | "maintainer" | "owner" | "administrator" | "noone";
          /** @enum {string} */
          subgroup_creation_level?: "maintainer" | "owner";
          default_branch?: string;
          require_two_factor_authentication?: boolean;
          two_factor_grace_period?: number;
          auto_devops_enabled?: boolean;
          emails_enabled?: boolean;
          show_diff_preview_in_email?: boolean;
          mentions_disabled?: boolean;
          lfs_enabled?: boolean;
          math_rendering_limits_enabled?: boolean;
          lock_math_rendering_limits_enabled?: boolean;
          default_branch_protection?: number;
          default_branch_protection_defaults?: {
            allowed_to_push?: {
              access_level: number;
            }[];
            allowed_to_merge?: {
              access_level: number;
            }[];
            allow_force_push?: boolean;
            developer_can_initial_push?: boolean;
            code_owner_approval_required?: boolean;
          };
          /** @enum {string} */
          shared_runners_setting?: "enabled" | "disabled_and_overridable" | "disabled_and_unoverridable";
          max_artifacts_size?: number;
          /** @enum {string} */
          wiki_access_level?: "enabled" | "private" | "disabled";
          prevent_sharing_groups_outside_hierarchy?: boolean;
          enabled_git_access_protocol?: string;
          emails_disabled?: boolean;
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["GroupDetail"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  delete_groups_id: {
    parameters: {
      query?: {
        permanently_remove?: boolean;
        full_path?: string;
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description Success */
      202: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            message: string;
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_groups_id_restore: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["GroupDetail"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_groups_id_archive: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["GroupDetail"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_groups_id_unarchive: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["GroupDetail"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_groups_id_transfer: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          /** @description The new parent. Without one, the group becomes top-level */
          group_id?: number;
        };
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["GroupDetail"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_groups_id_projects_project_id: {
    parameters: {
      path: {
        id: string | number;
        project_id: string;
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["GroupDetail"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_version: {
    parameters: {
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            version: string;
            revision: string;
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_metadata: {
    parameters: {
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            version: string;
            revision: string;
            enterprise: boolean;
            kas: {
              enabled: boolean;
              externalUrl: null;
              version: null;
            };
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_application_settings: {
    parameters: {
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            /** @description Accounts other than administrators may create organizations */
            can_create_organization: boolean;
            /** @description Anyone may sign up. Invitations work either way */
            signup_enabled: boolean;
            /** @description Whoever signs up must create an organization, or be brought into one, before changing anything else */
            require_organization_on_signup: boolean;
            /** @description New accounts may create top-level groups */
            can_create_group: boolean;
            /** @description How many personal projects a new account may have in each organization */
            default_projects_limit: number;
            /** @description Audit destinations and identity providers may be at any private, loopback or link-local IP address */
            allow_local_requests_from_web_hooks_and_services: boolean;
            /** @description The local IP addresses and CIDR ranges that audit destinations and identity providers may use even while local requests are not allowed */
            outbound_local_requests_whitelist: (string)[];
            /** @description Days for which a deleted organization, group or project can be restored */
            deletion_adjourned_period: number;
            /**
             * @description To whom the console shows its organization pages. The API is not affected
             * @enum {string}
             */
            organization_pages_audience: "everyone" | "listed";
            /** @description The accounts that see the organization pages when the audience is `listed`. Administrators and the Owners of organizations always see them */
            organization_pages_user_ids: number[];
            /** @description The console invites Owners of groups in the default organization to create their own */
            organization_banner_enabled: boolean;
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  put_application_settings: {
    parameters: {
    };
    requestBody?: {
      content: {
        "application/json": {
          /** @description Accounts other than administrators may create organizations */
          can_create_organization?: boolean;
          /** @description Anyone may sign up. Invitations work either way */
          signup_enabled?: boolean;
          /** @description Whoever signs up must create an organization, or be brought into one, before changing anything else */
          require_organization_on_signup?: boolean;
          /** @description New accounts may create top-level groups */
          can_create_group?: boolean;
          /** @description How many personal projects a new account may have in each organization */
          default_projects_limit?: number;
          /** @description Audit destinations and identity providers may be at any private, loopback or link-local IP address */
          allow_local_requests_from_web_hooks_and_services?: boolean;
          /** @description The local IP addresses and CIDR ranges that audit destinations and identity providers may use even while local requests are not allowed */
          outbound_local_requests_whitelist?: (string)[];
          /** @description Days for which a deleted organization, group or project can be restored */
          deletion_adjourned_period?: number;
          /**
           * @description To whom the console shows its organization pages. The API is not affected
           * @enum {string}
           */
          organization_pages_audience?: "everyone" | "listed";
          /** @description The accounts that see the organization pages when the audience is `listed`. Administrators and the Owners of organizations always see them */
          organization_pages_user_ids?: number[];
          /** @description The console invites Owners of groups in the default organization to create their own */
          organization_banner_enabled?: boolean;
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            /** @description Accounts other than administrators may create organizations */
            can_create_organization: boolean;
            /** @description Anyone may sign up. Invitations work either way */
            signup_enabled: boolean;
            /** @description Whoever signs up must create an organization, or be brought into one, before changing anything else */
            require_organization_on_signup: boolean;
            /** @description New accounts may create top-level groups */
            can_create_group: boolean;
            /** @description How many personal projects a new account may have in each organization */
            default_projects_limit: number;
            /** @description Audit destinations and identity providers may be at any private, loopback or link-local IP address */
            allow_local_requests_from_web_hooks_and_services: boolean;
            /** @description The local IP addresses and CIDR ranges that audit destinations and identity providers may use even while local requests are not allowed */
            outbound_local_requests_whitelist: (string)[];
            /** @description Days for which a deleted organization, group or project can be restored */
            deletion_adjourned_period: number;
            /**
             * @description To whom the console shows its organization pages. The API is not affected
             * @enum {string}
             */
            organization_pages_audience: "everyone" | "listed";
            /** @description The accounts that see the organization pages when the audience is `listed`. Administrators and the Owners of organizations always see them */
            organization_pages_user_ids: number[];
            /** @description The console invites Owners of groups in the default organization to create their own */
            organization_banner_enabled: boolean;
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_application_offerings: {
    parameters: {
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Offerings"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_admin_adoption: {
    parameters: {
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            /** @description The number of organizations, not counting the default one */
            organizations: number;
            /** @description The number of top-level groups in the default organization */
            groups_in_default_organization: number;
            /** @description The number of top-level groups in all other organizations */
            groups_in_other_organizations: number;
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_invitations_preview: {
    parameters: {
    };
    requestBody?: {
      content: {
        "application/json": {
          /** @description The token from the link in the invitation email */
          token: string;
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            email: string;
            organization: {
              id: number;
              name: string;
              path: string;
            };
            source: {
              /** @enum {string} */
              type: "organization" | "group" | "project";
              id: number;
              name: string;
              path: string;
            };
            access_level: number | string;
            invited_by: string;
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_invitations_accept: {
    parameters: {
    };
    requestBody?: {
      content: {
        "application/json": {
          /** @description The token from the link in the invitation email */
          token: string;
          username?: string;
          name?: string;
          password?: string;
        };
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            email: string;
            organization: {
              id: number;
              name: string;
              path: string;
            };
            source: {
              /** @enum {string} */
              type: "organization" | "group" | "project";
              id: number;
              name: string;
              path: string;
            };
            access_level: number | string;
            invited_by: string;
            user_id: number;
            username: string;
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_organizations_id_invitations_import: {
    parameters: {
      query?: {
        email_column?: string;
        role_column?: string;
        group_column?: string;
        dry_run?: boolean;
      };
      path: {
        id: string | number;
      };
    };
    requestBody?: {
      content: {
        "multipart/form-data": {
          /**
           * Format: binary
           * @description A CSV file or an .xlsx workbook with a column of email addresses, and optionally role, group and expires_at. It can also be sent as the request body
           */
          file?: string;
          /** @description The heading of the column of email addresses */
          email_column?: string;
          /** @description The heading of the column of roles */
          role_column?: string;
          /** @description The heading of the column of groups and projects */
          group_column?: string;
          /** @default false */
          dry_run?: boolean;
        };
        "text/csv": string;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            dry_run: boolean;
            /** @description The headings of the columns that were not read */
            ignored_columns: string[];
            /** @description The names of a workbook's sheets that were not read */
            ignored_sheets: string[];
            rows: {
              /** @enum {string} */
              status: "invited" | "skipped" | "error";
              message: string | null;
              line: number;
              email: string;
              /** @description The role as it was understood, or null if it was not */
              role: string | null;
              /** @description The group or project, or null for the organization */
              group: string | null;
              expires_at: string | null;
            }[];
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_organizations_id_invitations: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
        query?: string;
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Invitation"][];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_organizations_id_invitations: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          /**
           * @description One email address, or several separated by commas
           * @default []
           */
          email?: string[];
          /**
           * @description The ids of accounts to add. This applies only to a group or project
           * @default []
           */
          user_id?: number[];
          /**
           * @description A role's access level. For an organization, `default` or `owner`
           * @example 30
           */
          access_level?: string;
          expires_at?: string | null;
        };
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            /** @enum {string} */
            status: "success" | "error";
            message?: {
              [key: string]: string;
            };
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_groups_id_invitations: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
        query?: string;
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Invitation"][];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_groups_id_invitations: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          /**
           * @description One email address, or several separated by commas
           * @default []
           */
          email?: string[];
          /**
           * @description The ids of accounts to add. This applies only to a group or project
           * @default []
           */
          user_id?: number[];
          /**
           * @description A role's access level. For an organization, `default` or `owner`
           * @example 30
           */
          access_level?: string;
          expires_at?: string | null;
        };
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            /** @enum {string} */
            status: "success" | "error";
            message?: {
              [key: string]: string;
            };
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_projects_id_invitations: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
        query?: string;
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Invitation"][];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_projects_id_invitations: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          /**
           * @description One email address, or several separated by commas
           * @default []
           */
          email?: string[];
          /**
           * @description The ids of accounts to add. This applies only to a group or project
           * @default []
           */
          user_id?: number[];
          /**
           * @description A role's access level. For an organization, `default` or `owner`
           * @example 30
           */
          access_level?: string;
          expires_at?: string | null;
        };
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            /** @enum {string} */
            status: "success" | "error";
            message?: {
              [key: string]: string;
            };
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  put_organizations_id_invitations_email: {
    parameters: {
      path: {
        id: string | number;
        email: string;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          /**
           * @description A role's access level. For an organization, `default` or `owner`
           * @example 30
           */
          access_level?: string;
          expires_at?: string | null;
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Invitation"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  delete_organizations_id_invitations_email: {
    parameters: {
      path: {
        id: string | number;
        email: string;
      };
    };
    responses: {
      /** @description Done */
      204: {
        headers: {
          [name: string]: unknown;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  put_groups_id_invitations_email: {
    parameters: {
      path: {
        id: string | number;
        email: string;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          /**
           * @description A role's access level. For an organization, `default` or `owner`
           * @example 30
           */
          access_level?: string;
          expires_at?: string | null;
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Invitation"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  delete_groups_id_invitations_email: {
    parameters: {
      path: {
        id: string | number;
        email: string;
      };
    };
    responses: {
      /** @description Done */
      204: {
        headers: {
          [name: string]: unknown;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  put_projects_id_invitations_email: {
    parameters: {
      path: {
        id: string | number;
        email: string;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          /**
           * @description A role's access level. For an organization, `default` or `owner`
           * @example 30
           */
          access_level?: string;
          expires_at?: string | null;
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Invitation"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  delete_projects_id_invitations_email: {
    parameters: {
      path: {
        id: string | number;
        email: string;
      };
    };
    responses: {
      /** @description Done */
      204: {
        headers: {
          [name: string]: unknown;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_groups_id_access_requests: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["AccessRequest"][];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_groups_id_access_requests: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["AccessRequest"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_projects_id_access_requests: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["AccessRequest"][];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_projects_id_access_requests: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["AccessRequest"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_groups_id_access_requests_user_id: {
    parameters: {
      path: {
        id: string | number;
        user_id: number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["AccessRequest"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  delete_groups_id_access_requests_user_id: {
    parameters: {
      path: {
        id: string | number;
        user_id: number;
      };
    };
    responses: {
      /** @description Done */
      204: {
        headers: {
          [name: string]: unknown;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_projects_id_access_requests_user_id: {
    parameters: {
      path: {
        id: string | number;
        user_id: number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["AccessRequest"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  delete_projects_id_access_requests_user_id: {
    parameters: {
      path: {
        id: string | number;
        user_id: number;
      };
    };
    responses: {
      /** @description Done */
      204: {
        headers: {
          [name: string]: unknown;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  put_groups_id_access_requests_user_id_approve: {
    parameters: {
      path: {
        id: string | number;
        user_id: number;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          /** @default 30 */
          access_level?: number;
        };
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Member"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  put_projects_id_access_requests_user_id_approve: {
    parameters: {
      path: {
        id: string | number;
        user_id: number;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          /** @default 30 */
          access_level?: number;
        };
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Member"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_groups_id_members: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
        query?: string;
        user_ids?: number[];
        skip_users?: number[];
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Member"][];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_groups_id_members: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          access_level: number;
          expires_at?: string | null;
          /** @description One account id, or several separated by commas */
          user_id?: number[];
          username?: string[];
        };
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Member"] | {
            /** @enum {string} */
            status: "success" | "error";
            message?: string;
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_projects_id_members: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
        query?: string;
        user_ids?: number[];
        skip_users?: number[];
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Member"][];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_projects_id_members: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          access_level: number;
          expires_at?: string | null;
          /** @description One account id, or several separated by commas */
          user_id?: number[];
          username?: string[];
        };
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Member"] | {
            /** @enum {string} */
            status: "success" | "error";
            message?: string;
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_groups_id_members_all: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
        query?: string;
        user_ids?: number[];
        skip_users?: number[];
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Member"][];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_projects_id_members_all: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
        query?: string;
        user_ids?: number[];
        skip_users?: number[];
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Member"][];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_groups_id_members_user_id: {
    parameters: {
      path: {
        id: string | number;
        user_id: number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Member"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  put_groups_id_members_user_id: {
    parameters: {
      path: {
        id: string | number;
        user_id: number;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          access_level: number;
          expires_at?: string | null;
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Member"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  delete_groups_id_members_user_id: {
    parameters: {
      query?: {
        skip_subresources?: boolean;
      };
      path: {
        id: string | number;
        user_id: number;
      };
    };
    responses: {
      /** @description Done */
      204: {
        headers: {
          [name: string]: unknown;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_projects_id_members_user_id: {
    parameters: {
      path: {
        id: string | number;
        user_id: number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Member"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  put_projects_id_members_user_id: {
    parameters: {
      path: {
        id: string | number;
        user_id: number;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          access_level: number;
          expires_at?: string | null;
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Member"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  delete_projects_id_members_user_id: {
    parameters: {
      query?: {
        skip_subresources?: boolean;
      };
      path: {
        id: string | number;
        user_id: number;
      };
    };
    responses: {
      /** @description Done */
      204: {
        headers: {
          [name: string]: unknown;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_groups_id_members_all_user_id: {
    parameters: {
      path: {
        id: string | number;
        user_id: number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Member"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_projects_id_members_all_user_id: {
    parameters: {
      path: {
        id: string | number;
        user_id: number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Member"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_projects_id_users: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
        search?: string;
        skip_users?: number[];
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["BasicUser"][];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_namespaces: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
        search?: string;
        full_path_search?: boolean;
        owned_only?: boolean;
        top_level_only?: boolean;
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            id: number;
            name: string;
            path: string;
            /** @enum {string} */
            kind: "user" | "group";
            full_path: string;
            parent_id: number | null;
            avatar_url: string | null;
            web_url: string;
            organization_id: number;
            projects_count: number;
            members_count_with_descendants?: number;
            root_repository_size: number;
          }[];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_namespaces_id: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            id: number;
            name: string;
            path: string;
            /** @enum {string} */
            kind: "user" | "group";
            full_path: string;
            parent_id: number | null;
            avatar_url: string | null;
            web_url: string;
            organization_id: number;
            projects_count: number;
            members_count_with_descendants?: number;
            root_repository_size: number;
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_namespaces_path_exists: {
    parameters: {
      query?: {
        parent_id?: number;
      };
      path: {
        path: string;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Existence"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_organization_paths: {
    parameters: {
      query: {
        path: string;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            exists: boolean;
            suggests: string[];
            /** @description Why the path would be invalid even if it were free */
            problem: string | null;
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_routes: {
    parameters: {
      query: {
        path: string;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            /** @enum {string} */
            type: "group" | "project" | "user";
            id: number;
            /** @description The organization's id. For a person, the id of their home organization, if the caller may know it */
            organization_id: number | null;
            /** @description The current full path, which differs from the requested path if that is an old one */
            full_path: string;
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_groups_id_avatar: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "image/png": string;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_projects_id_avatar: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "image/png": string;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_projects_id: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Project"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  put_projects_id: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          name?: string;
          path?: string;
          description?: string;
          /** @enum {string} */
          visibility?: "private" | "internal" | "public";
          /**
           * Format: binary
           * @description A PNG, JPEG, WebP or GIF image of up to 5 MB, sent as multipart. Empty text removes the avatar
           */
          avatar?: string;
          topics?: string[];
          tag_list?: string[];
          emails_disabled?: boolean;
          public_builds?: boolean;
          request_access_enabled?: boolean;
          default_branch?: string;
          /** @enum {string} */
          issues_access_level?: "disabled" | "private" | "enabled";
          /** @enum {string} */
          repository_access_level?: "disabled" | "private" | "enabled";
          /** @enum {string} */
          merge_requests_access_level?: "disabled" | "private" | "enabled";
          /** @enum {string} */
          forking_access_level?: "disabled" | "private" | "enabled";
          /** @enum {string} */
          wiki_access_level?: "disabled" | "private" | "enabled";
          /** @enum {string} */
          builds_access_level?: "disabled" | "private" | "enabled";
          /** @enum {string} */
          snippets_access_level?: "disabled" | "private" | "enabled";
          /** @enum {string} */
          pages_access_level?: "disabled" | "private" | "enabled" | "public";
          /** @enum {string} */
          analytics_access_level?: "disabled" | "private" | "enabled";
          /** @enum {string} */
          container_registry_access_level?: "disabled" | "private" | "enabled";
          /** @enum {string} */
          security_and_compliance_access_level?: "disabled" | "private" | "enabled";
          /** @enum {string} */
          releases_access_level?: "disabled" | "private" | "enabled";
          /** @enum {string} */
          environments_access_level?: "disabled" | "private" | "enabled";
          /** @enum {string} */
          feature_flags_access_level?: "disabled" | "private" | "enabled";
          /** @enum {string} */
          infrastructure_access_level?: "disabled" | "private" | "enabled";
          /** @enum {string} */
          monitor_access_level?: "disabled" | "private" | "enabled";
          /** @enum {string} */
          model_experiments_access_level?: "disabled" | "private" | "enabled";
          /** @enum {string} */
          model_registry_access_level?: "disabled" | "private" | "enabled";
          /** @enum {string} */
          package_registry_access_level?: "disabled" | "private" | "enabled" | "public";
          issues_enabled?: boolean;
          merge_requests_enabled?: boolean;
          wiki_enabled?: boolean;
          jobs_enabled?: boolean;
          snippets_enabled?: boolean;
          container_registry_enabled?: boolean;
          packages_enabled?: boolean;
          public_jobs?: boolean;
          emails_enabled?: boolean;
          lfs_enabled?: boolean;
          shared_runners_enabled?: boolean;
          group_runners_enabled?: boolean;
          /** @enum {string} */
          merge_method?: "merge" | "rebase_merge" | "ff";
          /** @enum {string} */
          squash_option?: "default_off" | "default_on" | "always" | "never";
          only_allow_merge_if_pipeline_succeeds?: boolean;
          allow_merge_on_skipped_pipeline?: boolean;
          only_allow_merge_if_all_discussions_are_resolved?: boolean;
          remove_source_branch_after_merge?: boolean;
          printing_merge_request_link_enabled?: boolean;
          resolve_outdated_diff_discussions?: boolean;
          autoclose_referenced_issues?: boolean;
          suggestion_commit_message?: string;
          merge_commit_template?: string;
          squash_commit_template?: string;
          issue_branch_template?: string;
          auto_devops_enabled?: boolean;
          /** @enum {string} */
          auto_devops_deploy_strategy?: "continuous" | "manual" | "timed_incremental";
          /** @enum {string} */
          auto_cancel_pending_pipelines?: "enabled" | "disabled";
          /** @enum {string} */
          build_git_strategy?: "fetch" | "clone";
          build_timeout?: number;
          ci_config_path?: string;
          ci_default_git_depth?: number;
          ci_forward_deployment_enabled?: boolean;
          ci_separated_caches?: boolean;
          keep_latest_artifact?: boolean;
          restrict_user_defined_variables?: boolean;
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Project"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  delete_projects_id: {
    parameters: {
      query?: {
        permanently_remove?: boolean;
        full_path?: string;
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description Success */
      202: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            message: string;
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_organizations_id_users_user_access: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
        pagination?: "offset" | "keyset";
        cursor?: string;
        search?: string;
        with_role?: boolean;
      };
      path: {
        id: string | number;
        user: string;
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Reached"][];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_organizations_id_users: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
        pagination?: "offset" | "keyset";
        cursor?: string;
        search?: string;
        access_level?: "default" | "owner";
        banned?: boolean;
        order_by?: "id" | "name" | "username" | "created_at";
        sort?: "asc" | "desc";
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["OrganizationUser"][];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_organizations_id_users: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          user_id?: number;
          username?: string;
          /**
           * @default default
           * @enum {string}
           */
          access_level?: "default" | "owner";
        };
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["OrganizationUser"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_organizations_id_users_user: {
    parameters: {
      path: {
        id: string | number;
        user: string;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["OrganizationUser"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  put_organizations_id_users_user: {
    parameters: {
      path: {
        id: string | number;
        user: string;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          /** @enum {string} */
          access_level: "default" | "owner";
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["OrganizationUser"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  delete_organizations_id_users_user: {
    parameters: {
      path: {
        id: string | number;
        user: string;
      };
    };
    responses: {
      /** @description Done */
      204: {
        headers: {
          [name: string]: unknown;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_organizations_id_users_user_ban: {
    parameters: {
      path: {
        id: string | number;
        user: string;
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["OrganizationUser"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_organizations_id_users_user_unban: {
    parameters: {
      path: {
        id: string | number;
        user: string;
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["OrganizationUser"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_organizations: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
        pagination?: "offset" | "keyset";
        cursor?: string;
        all_available?: boolean;
        marked_for_deletion?: boolean;
        search?: string;
        visibility?: "private" | "internal" | "public";
        owned?: boolean;
        order_by?: "name" | "path" | "id" | "created_at";
        sort?: "asc" | "desc";
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Organization"][];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_organizations: {
    parameters: {
    };
    requestBody?: {
      content: {
        "application/json": {
          name: string;
          path: string;
          description?: string;
          /** @enum {string} */
          visibility?: "private" | "internal" | "public";
          /**
           * Format: binary
           * @description A PNG, JPEG, WebP or GIF image of up to 5 MB, sent as multipart. Empty text removes the avatar
           */
          avatar?: string;
          /** @description For administrators: the cell to create the organization in. By default, the open cell with the fewest organizations */
          cell?: string;
        };
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Organization"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_organizations_id: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Organization"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  put_organizations_id: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          name?: string;
          path?: string;
          description?: string;
          /** @enum {string} */
          visibility?: "private" | "internal" | "public";
          /**
           * Format: binary
           * @description A PNG, JPEG, WebP or GIF image of up to 5 MB, sent as multipart. Empty text removes the avatar
           */
          avatar?: string;
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Organization"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  delete_organizations_id: {
    parameters: {
      query?: {
        permanently_remove?: boolean;
        full_path?: string;
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description Success */
      202: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            message: string;
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_organizations_id_avatar: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "image/png": string;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_organizations_id_statistics: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            groups: number;
            projects: number;
            users: number;
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_organizations_id_restore: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Organization"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_organizations_id_users_user_profile: {
    parameters: {
      path: {
        id: string | number;
        user: string;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            display_name: string | null;
            job_title: string | null;
            badge: string | null;
            work_email: string | null;
            avatar_url: string | null;
            /** @description The profile fields that the caller may change */
            editable_fields: ("display_name" | "job_title" | "avatar" | "badge" | "work_email")[];
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  put_organizations_id_users_user_profile: {
    parameters: {
      path: {
        id: string | number;
        user: string;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          display_name?: string | null;
          job_title?: string | null;
          badge?: string | null;
          work_email?: string | null;
          /**
           * Format: binary
           * @description A PNG, JPEG, WebP or GIF image of up to 5 MB, sent as multipart. Empty text removes the avatar
           */
          avatar?: string;
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Profile"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_organizations_id_users_user_profile_avatar: {
    parameters: {
      path: {
        id: string | number;
        user: string;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "image/png": string;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_organizations_id_users_provision: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          users: {
            user_id?: number;
            username?: string;
            /** @description With `username` and `name`, creates an Enterprise User unless the organization already manages that account */
            email?: string;
            name?: string;
            memberships?: {
              /** @description The group's id or full path */
              group_id?: string;
              /** @description The project's id or full path */
              project_id?: string;
              access_level: number;
              expires_at?: string | null;
            }[];
          }[];
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            rows: {
              user_id: number | null;
              username: string | null;
              /**
               * @description After an error, what had been done for the person stays, and the request can be repeated
               * @enum {string}
               */
              status: "created" | "updated" | "unchanged" | "error";
              message: string | null;
            }[];
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_projects: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
        pagination?: "offset" | "keyset";
        cursor?: string;
        search?: string;
        owned?: boolean;
        min_access_level?: 5 | 10 | 15 | 20 | 25 | 30 | 40 | 50;
        visibility?: "private" | "internal" | "public";
        archived?: boolean;
        active?: boolean;
        marked_for_deletion_on?: string;
        sort?: "asc" | "desc";
        membership?: boolean;
        search_namespaces?: boolean;
        simple?: boolean;
        topic?: string[];
        id_after?: number;
        id_before?: number;
        last_activity_after?: string;
        last_activity_before?: string;
        updated_after?: string;
        updated_before?: string;
        with_issues_enabled?: boolean;
        with_merge_requests_enabled?: boolean;
        order_by?: "id" | "name" | "path" | "created_at" | "updated_at" | "last_activity_at" | "star_count" | "similarity";
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": (components["schemas"]["Project"] | components["schemas"]["SimpleProject"])[];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_projects: {
    parameters: {
    };
    requestBody?: {
      content: {
        "application/json": {
          name?: string;
          path?: string;
          description?: string;
          /** @enum {string} */
          visibility?: "private" | "internal" | "public";
          /**
           * Format: binary
           * @description A PNG, JPEG, WebP or GIF image of up to 5 MB, sent as multipart. Empty text removes the avatar
           */
          avatar?: string;
          topics?: string[];
          tag_list?: string[];
          emails_disabled?: boolean;
          public_builds?: boolean;
          request_access_enabled?: boolean;
          default_branch?: string;
          /** @enum {string} */
          issues_access_level?: "disabled" | "private" | "enabled";
          /** @enum {string} */
          repository_access_level?: "disabled" | "private" | "enabled";
          /** @enum {string} */
          merge_requests_access_level?: "disabled" | "private" | "enabled";
          /** @enum {string} */
          forking_access_level?: "disabled" | "private" | "enabled";
          /** @enum {string} */
          wiki_access_level?: "disabled" | "private" | "enabled";
          /** @enum {string} */
          builds_access_level?: "disabled" | "private" | "enabled";
          /** @enum {string} */
          snippets_access_level?: "disabled" | "private" | "enabled";
          /** @enum {string} */
          pages_access_level?: "disabled" | "private" | "enabled" | "public";
          /** @enum {string} */
          analytics_access_level?: "disabled" | "private" | "enabled";
          /** @enum {string} */
          container_registry_access_level?: "disabled" | "private" | "enabled";
          /** @enum {string} */
          security_and_compliance_access_level?: "disabled" | "private" | "enabled";
          /** @enum {string} */
          releases_access_level?: "disabled" | "private" | "enabled";
          /** @enum {string} */
          environments_access_level?: "disabled" | "private" | "enabled";
          /** @enum {string} */
          feature_flags_access_level?: "disabled" | "private" | "enabled";
          /** @enum {string} */
          infrastructure_access_level?: "disabled" | "private" | "enabled";
          /** @enum {string} */
          monitor_access_level?: "disabled" | "private" | "enabled";
          /** @enum {string} */
          model_experiments_access_level?: "disabled" | "private" | "enabled";
          /** @enum {string} */
          model_registry_access_level?: "disabled" | "private" | "enabled";
          /** @enum {string} */
          package_registry_access_level?: "disabled" | "private" | "enabled" | "public";
          issues_enabled?: boolean;
          merge_requests_enabled?: boolean;
          wiki_enabled?: boolean;
          jobs_enabled?: boolean;
          snippets_enabled?: boolean;
          container_registry_enabled?: boolean;
          packages_enabled?: boolean;
          public_jobs?: boolean;
          emails_enabled?: boolean;
          lfs_enabled?: boolean;
          shared_runners_enabled?: boolean;
          group_runners_enabled?: boolean;
          /** @enum {string} */
          merge_method?: "merge" | "rebase_merge" | "ff";
          /** @enum {string} */
          squash_option?: "default_off" | "default_on" | "always" | "never";
          only_allow_merge_if_pipeline_succeeds?: boolean;
          allow_merge_on_skipped_pipeline?: boolean;
          only_allow_merge_if_all_discussions_are_resolved?: boolean;
          remove_source_branch_after_merge?: boolean;
          printing_merge_request_link_enabled?: boolean;
          resolve_outdated_diff_discussions?: boolean;
          autoclose_referenced_issues?: boolean;
          suggestion_commit_message?: string;
          merge_commit_template?: string;
          squash_commit_template?: string;
          issue_branch_template?: string;
          auto_devops_enabled?: boolean;
          /** @enum {string} */
          auto_devops_deploy_strategy?: "continuous" | "manual" | "timed_incremental";
          /** @enum {string} */
          auto_cancel_pending_pipelines?: "enabled" | "disabled";
          /** @enum {string} */
          build_git_strategy?: "fetch" | "clone";
          build_timeout?: number;
          ci_config_path?: string;
          ci_default_git_depth?: number;
          ci_forward_deployment_enabled?: boolean;
          ci_separated_caches?: boolean;
          keep_latest_artifact?: boolean;
          restrict_user_defined_variables?: boolean;
          /** @description The namespace of the new project. By default, the caller's personal namespace in the current organization */
          namespace_id?: number;
        };
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Project"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_organizations_id_projects: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
        pagination?: "offset" | "keyset";
        cursor?: string;
        search?: string;
        owned?: boolean;
        min_access_level?: 5 | 10 | 15 | 20 | 25 | 30 | 40 | 50;
        visibility?: "private" | "internal" | "public";
        archived?: boolean;
        active?: boolean;
        marked_for_deletion_on?: string;
        sort?: "asc" | "desc";
        membership?: boolean;
        search_namespaces?: boolean;
        simple?: boolean;
        topic?: string[];
        id_after?: number;
        id_before?: number;
        last_activity_after?: string;
        last_activity_before?: string;
        updated_after?: string;
        updated_before?: string;
        with_issues_enabled?: boolean;
        with_merge_requests_enabled?: boolean;
        order_by?: "id" | "name" | "path" | "created_at" | "updated_at" | "last_activity_at" | "star_count" | "similarity";
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": (components["schemas"]["Project"] | components["schemas"]["SimpleProject"])[];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_users_user_id_projects: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
        pagination?: "offset" | "keyset";
        cursor?: string;
        search?: string;
        owned?: boolean;
        min_access_level?: 5 | 10 | 15 | 20 | 25 | 30 | 40 | 50;
        visibility?: "private" | "internal" | "public";
        archived?: boolean;
        active?: boolean;
        marked_for_deletion_on?: string;
        sort?: "asc" | "desc";
        membership?: boolean;
        search_namespaces?: boolean;
        simple?: boolean;
        topic?: string[];
        id_after?: number;
        id_before?: number;
        last_activity_after?: string;
        last_activity_before?: string;
        updated_after?: string;
        updated_before?: string;
        with_issues_enabled?: boolean;
        with_merge_requests_enabled?: boolean;
        order_by?: "id" | "name" | "path" | "created_at" | "updated_at" | "last_activity_at" | "star_count" | "similarity";
      };
      path: {
        user_id: string;
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": (components["schemas"]["Project"] | components["schemas"]["SimpleProject"])[];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_groups_id_projects: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
        pagination?: "offset" | "keyset";
        cursor?: string;
        search?: string;
        owned?: boolean;
        min_access_level?: 5 | 10 | 15 | 20 | 25 | 30 | 40 | 50;
        visibility?: "private" | "internal" | "public";
        archived?: boolean;
        active?: boolean;
        marked_for_deletion_on?: string;
        sort?: "asc" | "desc";
        membership?: boolean;
        search_namespaces?: boolean;
        simple?: boolean;
        topic?: string[];
        id_after?: number;
        id_before?: number;
        last_activity_after?: string;
        last_activity_before?: string;
        updated_after?: string;
        updated_before?: string;
        with_issues_enabled?: boolean;
        with_merge_requests_enabled?: boolean;
        order_by?: "id" | "name" | "path" | "created_at" | "updated_at" | "last_activity_at" | "star_count" | "similarity";
        include_subgroups?: boolean;
        include_ancestor_groups?: boolean;
        with_shared?: boolean;
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": (components["schemas"]["Project"] | components["schemas"]["SimpleProject"])[];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_groups_id_projects_shared: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
        pagination?: "offset" | "keyset";
        cursor?: string;
        search?: string;
        owned?: boolean;
        min_access_level?: 5 | 10 | 15 | 20 | 25 | 30 | 40 | 50;
        visibility?: "private" | "internal" | "public";
        archived?: boolean;
        active?: boolean;
        marked_for_deletion_on?: string;
        sort?: "asc" | "desc";
        membership?: boolean;
        search_namespaces?: boolean;
        simple?: boolean;
        topic?: string[];
        id_after?: number;
        id_before?: number;
        last_activity_after?: string;
        last_activity_before?: string;
        updated_after?: string;
        updated_before?: string;
        with_issues_enabled?: boolean;
        with_merge_requests_enabled?: boolean;
        order_by?: "id" | "name" | "path" | "created_at" | "updated_at" | "last_activity_at" | "star_count" | "similarity";
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": (components["schemas"]["Project"] | components["schemas"]["SimpleProject"])[];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_projects_user_user_id: {
    parameters: {
      path: {
        user_id: number;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          name: string;
          path?: string;
          description?: string;
          /** @enum {string} */
          visibility?: "private" | "internal" | "public";
          /**
           * Format: binary
           * @description A PNG, JPEG, WebP or GIF image of up to 5 MB, sent as multipart. Empty text removes the avatar
           */
          avatar?: string;
          topics?: string[];
          tag_list?: string[];
          emails_disabled?: boolean;
          public_builds?: boolean;
          request_access_enabled?: boolean;
          default_branch?: string;
          /** @enum {string} */
          issues_access_level?: "disabled" | "private" | "enabled";
          /** @enum {string} */
          repository_access_level?: "disabled" | "private" | "enabled";
          /** @enum {string} */
          merge_requests_access_level?: "disabled" | "private" | "enabled";
          /** @enum {string} */
          forking_access_level?: "disabled" | "private" | "enabled";
          /** @enum {string} */
          wiki_access_level?: "disabled" | "private" | "enabled";
          /** @enum {string} */
          builds_access_level?: "disabled" | "private" | "enabled";
          /** @enum {string} */
          snippets_access_level?: "disabled" | "private" | "enabled";
          /** @enum {string} */
          pages_access_level?: "disabled" | "private" | "enabled" | "public";
          /** @enum {string} */
          analytics_access_level?: "disabled" | "private" | "enabled";
          /** @enum {string} */
          container_registry_access_level?: "disabled" | "private" | "enabled";
          /** @enum {string} */
          security_and_compliance_access_level?: "disabled" | "private" | "enabled";
          /** @enum {string} */
          releases_access_level?: "disabled" | "private" | "enabled";
          /** @enum {string} */
          environments_access_level?: "disabled" | "private" | "enabled";
          /** @enum {string} */
          feature_flags_access_level?: "disabled" | "private" | "enabled";
          /** @enum {string} */
          infrastructure_access_level?: "disabled" | "private" | "enabled";
          /** @enum {string} */
          monitor_access_level?: "disabled" | "private" | "enabled";
          /** @enum {string} */
          model_experiments_access_level?: "disabled" | "private" | "enabled";
          /** @enum {string} */
          model_registry_access_level?: "disabled" | "private" | "enabled";
          /** @enum {string} */
          package_registry_access_level?: "disabled" | "private" | "enabled" | "public";
          issues_enabled?: boolean;
          merge_requests_enabled?: boolean;
          wiki_enabled?: boolean;
          jobs_enabled?: boolean;
          snippets_enabled?: boolean;
          container_registry_enabled?: boolean;
          packages_enabled?: boolean;
          public_jobs?: boolean;
          emails_enabled?: boolean;
          lfs_enabled?: boolean;
          shared_runners_enabled?: boolean;
          group_runners_enabled?: boolean;
          /** @enum {string} */
          merge_method?: "merge" | "rebase_merge" | "ff";
          /** @enum {string} */
          squash_option?: "default_off" | "default_on" | "always" | "never";
          only_allow_merge_if_pipeline_succeeds?: boolean;
          allow_merge_on_skipped_pipeline?: boolean;
          only_allow_merge_if_all_discussions_are_resolved?: boolean;
          remove_source_branch_after_merge?: boolean;
          printing_merge_request_link_enabled?: boolean;
          resolve_outdated_diff_discussions?: boolean;
          autoclose_referenced_issues?: boolean;
          suggestion_commit_message?: string;
          merge_commit_template?: string;
          squash_commit_template?: string;
          issue_branch_template?: string;
          auto_devops_enabled?: boolean;
          /** @enum {string} */
          auto_devops_deploy_strategy?: "continuous" | "manual" | "timed_incremental";
          /** @enum {string} */
          auto_cancel_pending_pipelines?: "enabled" | "disabled";
          /** @enum {string} */
          build_git_strategy?: "fetch" | "clone";
          build_timeout?: number;
          ci_config_path?: string;
          ci_default_git_depth?: number;
          ci_forward_deployment_enabled?: boolean;
          ci_separated_caches?: boolean;
          keep_latest_artifact?: boolean;
          restrict_user_defined_variables?: boolean;
          /** @description The namespace of the new project. By default, the caller's personal namespace in the current organization */
          namespace_id?: number;
        };
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Project"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_projects_id_restore: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Project"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_projects_id_archive: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Project"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_projects_id_unarchive: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Project"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  put_projects_id_transfer: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          /** @description The id or path of a group or personal namespace */
          namespace: string;
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Project"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_api_scim_v2_organizations_id_ServiceProviderConfig: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/scim+json": {
            [key: string]: unknown;
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_api_scim_v2_organizations_id_ResourceTypes: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/scim+json": {
            [key: string]: unknown;
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_api_scim_v2_organizations_id_ResourceTypes_scim_id: {
    parameters: {
      path: {
        id: string | number;
        scim_id: string;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/scim+json": {
            [key: string]: unknown;
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_api_scim_v2_organizations_id_Schemas: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/scim+json": {
            [key: string]: unknown;
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_api_scim_v2_organizations_id_Schemas_scim_id: {
    parameters: {
      path: {
        id: string | number;
        scim_id: string;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/scim+json": {
            [key: string]: unknown;
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_api_scim_v2_organizations_id_Groups: {
    parameters: {
      query?: {
        attributes?: string[];
        excludedAttributes?: string[];
        filter?: string;
        startIndex?: number;
        count?: number;
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/scim+json": {
            [key: string]: unknown;
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_api_scim_v2_organizations_id_Groups: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          /** @description Returns only these attributes */
          attributes?: string[];
          /** @description Leaves these attributes out. Leave out `members` to read large groups quickly */
          excludedAttributes?: string[];
        };
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/scim+json": {
            [key: string]: unknown;
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_api_scim_v2_organizations_id_Groups_scim_id: {
    parameters: {
      query?: {
        attributes?: string[];
        excludedAttributes?: string[];
      };
      path: {
        id: string | number;
        scim_id: string;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/scim+json": {
            [key: string]: unknown;
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  put_api_scim_v2_organizations_id_Groups_scim_id: {
    parameters: {
      path: {
        id: string | number;
        scim_id: string;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          /** @description Returns only these attributes */
          attributes?: string[];
          /** @description Leaves these attributes out. Leave out `members` to read large groups quickly */
          excludedAttributes?: string[];
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/scim+json": {
            [key: string]: unknown;
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  delete_api_scim_v2_organizations_id_Groups_scim_id: {
    parameters: {
      path: {
        id: string | number;
        scim_id: string;
      };
    };
    responses: {
      /** @description Done */
      204: {
        headers: {
          [name: string]: unknown;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  patch_api_scim_v2_organizations_id_Groups_scim_id: {
    parameters: {
      path: {
        id: string | number;
        scim_id: string;
      };
    };
    responses: {
      /** @description Done */
      204: {
        headers: {
          [name: string]: unknown;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_organizations_id_scim_tokens: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["ScimToken"][];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_organizations_id_scim_tokens: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          name: string;
        };
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            id: number;
            name: string;
            /** @description The base URL of the organization's SCIM service */
            url: string;
            created_by_id: number;
            /** Format: date-time */
            created_at: string;
            last_used_at: string | null;
            /** @description Canopy does not show the token again */
            token: string;
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  delete_organizations_id_scim_tokens_token_id: {
    parameters: {
      path: {
        id: string | number;
        token_id: number;
      };
    };
    responses: {
      /** @description Done */
      204: {
        headers: {
          [name: string]: unknown;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_api_scim_v2_organizations_id_Users: {
    parameters: {
      query?: {
        attributes?: string[];
        excludedAttributes?: string[];
        filter?: string;
        startIndex?: number;
        count?: number;
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/scim+json": {
            [key: string]: unknown;
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_api_scim_v2_organizations_id_Users: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          /** @description Returns only these attributes */
          attributes?: string[];
          /** @description Leaves these attributes out. Leave out `members` to read large groups quickly */
          excludedAttributes?: string[];
        };
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/scim+json": {
            [key: string]: unknown;
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_api_scim_v2_organizations_id_Users_scim_id: {
    parameters: {
      query?: {
        attributes?: string[];
        excludedAttributes?: string[];
      };
      path: {
        id: string | number;
        scim_id: string;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/scim+json": {
            [key: string]: unknown;
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  put_api_scim_v2_organizations_id_Users_scim_id: {
    parameters: {
      path: {
        id: string | number;
        scim_id: string;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          /** @description Returns only these attributes */
          attributes?: string[];
          /** @description Leaves these attributes out. Leave out `members` to read large groups quickly */
          excludedAttributes?: string[];
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/scim+json": {
            [key: string]: unknown;
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  delete_api_scim_v2_organizations_id_Users_scim_id: {
    parameters: {
      path: {
        id: string | number;
        scim_id: string;
      };
    };
    responses: {
      /** @description Done */
      204: {
        headers: {
          [name: string]: unknown;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  patch_api_scim_v2_organizations_id_Users_scim_id: {
    parameters: {
      path: {
        id: string | number;
        scim_id: string;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          /** @description Returns only these attributes */
          attributes?: string[];
          /** @description Leaves these attributes out. Leave out `members` to read large groups quickly */
          excludedAttributes?: string[];
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/scim+json": {
            [key: string]: unknown;
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_auth_sign_up: {
    parameters: {
    };
    requestBody?: {
      content: {
        "application/json": {
          username: string;
          name: string;
          email: string;
          password: string;
        };
      };
    };
    responses: {
      /** @description Success */
      202: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            message: string;
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_auth_confirm: {
    parameters: {
    };
    requestBody?: {
      content: {
        "application/json": {
          /** @description The token from the link in the email */
          token: string;
          /** @description The account's password. The holder may leave it out while signed in, unless someone else proposed the email address */
          password?: string;
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            id: number;
            username: string;
            email: string;
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_auth_forgot_password: {
    parameters: {
    };
    requestBody?: {
      content: {
        "application/json": {
          email: string;
        };
      };
    };
    responses: {
      /** @description Success */
      202: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            message: string;
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_auth_reset_password: {
    parameters: {
    };
    requestBody?: {
      content: {
        "application/json": {
          /** @description The token from the link in the email */
          token: string;
          password: string;
        };
      };
    };
    responses: {
      /** @description Done */
      204: {
        headers: {
          [name: string]: unknown;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  put_user_password: {
    parameters: {
    };
    requestBody?: {
      content: {
        "application/json": {
          password: string;
          /** @description A TOTP code or a recovery code. A token needs it if the account has two-factor authentication */
          otp?: string;
          current_password: string;
        };
      };
    };
    responses: {
      /** @description Done */
      204: {
        headers: {
          [name: string]: unknown;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  put_user_email: {
    parameters: {
    };
    requestBody?: {
      content: {
        "application/json": {
          /** @description The account's password */
          password: string;
          /** @description A TOTP code or a recovery code. A token needs it if the account has two-factor authentication */
          otp?: string;
          email: string;
        };
      };
    };
    responses: {
      /** @description Success */
      202: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            message: string;
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_session: {
    parameters: {
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            user: components["schemas"]["BasicUser"];
            organization_required: boolean;
            /** @description The only organization that the session reaches, if its provider began the session */
            organization_id: number | null;
            /** @description Send this token in the header X-CSRF-Token with every request that is not a GET */
            csrf_token: string;
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_session: {
    parameters: {
    };
    requestBody?: {
      content: {
        "application/json": {
          /** @description A username, or a confirmed email address */
          login: string;
          password: string;
          /** @description A TOTP code or a recovery code, for an account that has two-factor authentication */
          otp?: string;
        };
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            user: components["schemas"]["BasicUser"];
            organization_required: boolean;
            /** @description The only organization that the session reaches, if its provider began the session */
            organization_id: number | null;
            /** @description Send this token in the header X-CSRF-Token with every request that is not a GET */
            csrf_token: string;
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  delete_session: {
    parameters: {
      query?: {
        everywhere?: boolean;
      };
    };
    responses: {
      /** @description Done */
      204: {
        headers: {
          [name: string]: unknown;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_session_passkey_options: {
    parameters: {
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            [key: string]: unknown;
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_session_passkey: {
    parameters: {
    };
    requestBody?: {
      content: {
        "application/json": {
          /** @description The result of `navigator.credentials.get`, as JSON */
          credential: {
            [key: string]: unknown;
          };
        };
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            user: components["schemas"]["BasicUser"];
            organization_required: boolean;
            /** @description The only organization that the session reaches, if its provider began the session */
            organization_id: number | null;
            /** @description Send this token in the header X-CSRF-Token with every request that is not a GET */
            csrf_token: string;
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_organizations_id_settings: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Settings"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_groups_id_settings: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Settings"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_projects_id_settings: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Settings"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_organizations_id_own_settings: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": string[];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_groups_id_own_settings: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": string[];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_projects_id_own_settings: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": string[];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_organizations_id_visibility_limits: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            /** @enum {string} */
            max: "private" | "internal" | "public";
            /** @enum {string} */
            group: "private" | "internal" | "public";
            /** @enum {string} */
            project: "private" | "internal" | "public";
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_groups_id_visibility_limits: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            /** @enum {string} */
            max: "private" | "internal" | "public";
            /** @enum {string} */
            group: "private" | "internal" | "public";
            /** @enum {string} */
            project: "private" | "internal" | "public";
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_organizations_id_settings_key: {
    parameters: {
      path: {
        id: string | number;
        key: "can_create_group" | "allow_personal_projects" | "members_can_add_outsiders" | "members_can_transfer_groups_out" | "allowed_email_domains" | "editable_profile_fields" | "work_email_on_verified_domain" | "require_sso" | "require_two_factor_authentication" | "two_factor_grace_period" | "subgroup_creation_level" | "project_creation_level" | "default_group_visibility" | "default_project_visibility" | "max_visibility" | "request_access_enabled" | "share_with_group_lock" | "membership_lock" | "default_branch" | "protected_branches" | "report_level" | "protected_report_level" | "enforced_scans";
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Setting"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  put_organizations_id_settings_key: {
    parameters: {
      path: {
        id: string | number;
        key: "can_create_group" | "allow_personal_projects" | "members_can_add_outsiders" | "members_can_transfer_groups_out" | "allowed_email_domains" | "editable_profile_fields" | "work_email_on_verified_domain" | "require_sso" | "require_two_factor_authentication" | "two_factor_grace_period" | "subgroup_creation_level" | "project_creation_level" | "default_group_visibility" | "default_project_visibility" | "max_visibility" | "request_access_enabled" | "share_with_group_lock" | "membership_lock" | "default_branch" | "protected_branches" | "report_level" | "protected_report_level" | "enforced_scans";
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          /** @description The new value. By default, the value that is currently in effect */
          value?: unknown;
          /** @description Stops every level below from changing the setting */
          locked?: boolean;
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Setting"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  delete_organizations_id_settings_key: {
    parameters: {
      path: {
        id: string | number;
        key: "can_create_group" | "allow_personal_projects" | "members_can_add_outsiders" | "members_can_transfer_groups_out" | "allowed_email_domains" | "editable_profile_fields" | "work_email_on_verified_domain" | "require_sso" | "require_two_factor_authentication" | "two_factor_grace_period" | "subgroup_creation_level" | "project_creation_level" | "default_group_visibility" | "default_project_visibility" | "max_visibility" | "request_access_enabled" | "share_with_group_lock" | "membership_lock" | "default_branch" | "protected_branches" | "report_level" | "protected_report_level" | "enforced_scans";
      };
    };
    responses: {
      /** @description Done */
      204: {
        headers: {
          [name: string]: unknown;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_groups_id_settings_key: {
    parameters: {
      path: {
        id: string | number;
        key: "can_create_group" | "allow_personal_projects" | "members_can_add_outsiders" | "members_can_transfer_groups_out" | "allowed_email_domains" | "editable_profile_fields" | "work_email_on_verified_domain" | "require_sso" | "require_two_factor_authentication" | "two_factor_grace_period" | "subgroup_creation_level" | "project_creation_level" | "default_group_visibility" | "default_project_visibility" | "max_visibility" | "request_access_enabled" | "share_with_group_lock" | "membership_lock" | "default_branch" | "protected_branches" | "report_level" | "protected_report_level" | "enforced_scans";
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Setting"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  put_groups_id_settings_key: {
    parameters: {
      path: {
        id: string | number;
        key: "can_create_group" | "allow_personal_projects" | "members_can_add_outsiders" | "members_can_transfer_groups_out" | "allowed_email_domains" | "editable_profile_fields" | "work_email_on_verified_domain" | "require_sso" | "require_two_factor_authentication" | "two_factor_grace_period" | "subgroup_creation_level" | "project_creation_level" | "default_group_visibility" | "default_project_visibility" | "max_visibility" | "request_access_enabled" | "share_with_group_lock" | "membership_lock" | "default_branch" | "protected_branches" | "report_level" | "protected_report_level" | "enforced_scans";
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          /** @description The new value. By default, the value that is currently in effect */
          value?: unknown;
          /** @description Stops every level below from changing the setting */
          locked?: boolean;
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Setting"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  delete_groups_id_settings_key: {
    parameters: {
      path: {
        id: string | number;
        key: "can_create_group" | "allow_personal_projects" | "members_can_add_outsiders" | "members_can_transfer_groups_out" | "allowed_email_domains" | "editable_profile_fields" | "work_email_on_verified_domain" | "require_sso" | "require_two_factor_authentication" | "two_factor_grace_period" | "subgroup_creation_level" | "project_creation_level" | "default_group_visibility" | "default_project_visibility" | "max_visibility" | "request_access_enabled" | "share_with_group_lock" | "membership_lock" | "default_branch" | "protected_branches" | "report_level" | "protected_report_level" | "enforced_scans";
      };
    };
    responses: {
      /** @description Done */
      204: {
        headers: {
          [name: string]: unknown;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_projects_id_settings_key: {
    parameters: {
      path: {
        id: string | number;
        key: "can_create_group" | "allow_personal_projects" | "members_can_add_outsiders" | "members_can_transfer_groups_out" | "allowed_email_domains" | "editable_profile_fields" | "work_email_on_verified_domain" | "require_sso" | "require_two_factor_authentication" | "two_factor_grace_period" | "subgroup_creation_level" | "project_creation_level" | "default_group_visibility" | "default_project_visibility" | "max_visibility" | "request_access_enabled" | "share_with_group_lock" | "membership_lock" | "default_branch" | "protected_branches" | "report_level" | "protected_report_level" | "enforced_scans";
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Setting"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  put_projects_id_settings_key: {
    parameters: {
      path: {
        id: string | number;
        key: "can_create_group" | "allow_personal_projects" | "members_can_add_outsiders" | "members_can_transfer_groups_out" | "allowed_email_domains" | "editable_profile_fields" | "work_email_on_verified_domain" | "require_sso" | "require_two_factor_authentication" | "two_factor_grace_period" | "subgroup_creation_level" | "project_creation_level" | "default_group_visibility" | "default_project_visibility" | "max_visibility" | "request_access_enabled" | "share_with_group_lock" | "membership_lock" | "default_branch" | "protected_branches" | "report_level" | "protected_report_level" | "enforced_scans";
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          /** @description The new value. By default, the value that is currently in effect */
          value?: unknown;
          /** @description Stops every level below from changing the setting */
          locked?: boolean;
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Setting"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  delete_projects_id_settings_key: {
    parameters: {
      path: {
        id: string | number;
        key: "can_create_group" | "allow_personal_projects" | "members_can_add_outsiders" | "members_can_transfer_groups_out" | "allowed_email_domains" | "editable_profile_fields" | "work_email_on_verified_domain" | "require_sso" | "require_two_factor_authentication" | "two_factor_grace_period" | "subgroup_creation_level" | "project_creation_level" | "default_group_visibility" | "default_project_visibility" | "max_visibility" | "request_access_enabled" | "share_with_group_lock" | "membership_lock" | "default_branch" | "protected_branches" | "report_level" | "protected_report_level" | "enforced_scans";
      };
    };
    responses: {
      /** @description Done */
      204: {
        headers: {
          [name: string]: unknown;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_groups_id_share: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          group_id: number;
          /** @enum {number} */
          group_access: 10 | 15 | 20 | 25 | 30 | 40 | 50;
          expires_at?: string | null;
        };
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["GroupDetail"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_projects_id_share: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          group_id: number;
          /** @enum {number} */
          group_access: 10 | 15 | 20 | 25 | 30 | 40 | 50;
          expires_at?: string | null;
        };
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            id: number;
            project_id: number;
            group_id: number;
            group_access: number;
            expires_at: string | null;
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  delete_groups_id_share_group_id: {
    parameters: {
      path: {
        id: string | number;
        group_id: number;
      };
    };
    responses: {
      /** @description Done */
      204: {
        headers: {
          [name: string]: unknown;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  delete_projects_id_share_group_id: {
    parameters: {
      path: {
        id: string | number;
        group_id: number;
      };
    };
    responses: {
      /** @description Done */
      204: {
        headers: {
          [name: string]: unknown;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  delete_groups_id_shared_projects_project_id: {
    parameters: {
      path: {
        id: string | number;
        project_id: number;
      };
    };
    responses: {
      /** @description Done */
      204: {
        headers: {
          [name: string]: unknown;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_organizations_id_sso_connections: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["SsoConnection"][];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_organizations_id_sso_connections: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          name: string;
          /** @description On unless set. A disabled connection may lack its provider, and only a test can use it */
          enabled?: boolean;
          /** @description Admits newcomers at verified domains. On unless set */
          create_accounts?: boolean;
          /** @description The verified domains that this provider speaks for. By default, all of the organization's */
          domains?: string[];
          /** @description The claim or attribute with the email address, if it has no usual name */
          email_attribute?: string | null;
          name_attribute?: string | null;
          groups_attribute?: string | null;
          /** @description For `oidc` */
          issuer?: string;
          /** @description For `oidc` */
          client_id?: string;
          /** @description For `oidc`. It is stored encrypted, and never returned */
          client_secret?: string;
          /** @description For `oidc`, besides `openid`. By default `email`, `profile` and, if the provider offers it, `groups` */
          scopes?: string[];
          /** @description For `saml`: the provider's metadata, as XML */
          idp_metadata?: string;
          /** @description For `saml`. Canopy reads it again, and so follows new certificates */
          idp_metadata_url?: string;
          /** @enum {string} */
          protocol: "oidc" | "saml";
        };
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["SsoConnection"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_organizations_id_sso_connections_connection_id: {
    parameters: {
      path: {
        id: string | number;
        connection_id: number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["SsoConnection"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  put_organizations_id_sso_connections_connection_id: {
    parameters: {
      path: {
        id: string | number;
        connection_id: number;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          name?: string;
          /** @description On unless set. A disabled connection may lack its provider, and only a test can use it */
          enabled?: boolean;
          /** @description Admits newcomers at verified domains. On unless set */
          create_accounts?: boolean;
          /** @description The verified domains that this provider speaks for. By default, all of the organization's */
          domains?: string[];
          /** @description The claim or attribute with the email address, if it has no usual name */
          email_attribute?: string | null;
          name_attribute?: string | null;
          groups_attribute?: string | null;
          /** @description For `oidc` */
          issuer?: string;
          /** @description For `oidc` */
          client_id?: string;
          /** @description For `oidc`. It is stored encrypted, and never returned */
          client_secret?: string;
          /** @description For `oidc`, besides `openid`. By default `email`, `profile` and, if the provider offers it, `groups` */
          scopes?: string[];
          /** @description For `saml`: the provider's metadata, as XML */
          idp_metadata?: string;
          /** @description For `saml`. Canopy reads it again, and so follows new certificates */
          idp_metadata_url?: string;
          /**
           * @description It cannot be changed
           * @enum {string}
           */
          protocol?: "oidc" | "saml";
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["SsoConnection"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  delete_organizations_id_sso_connections_connection_id: {
    parameters: {
      path: {
        id: string | number;
        connection_id: number;
      };
    };
    responses: {
      /** @description Done */
      204: {
        headers: {
          [name: string]: unknown;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_organizations_id_sso_connections_connection_id_tests: {
    parameters: {
      path: {
        id: string | number;
        connection_id: number;
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            id: string;
            /** @description Open this in a browser within an hour. It works once */
            url: string;
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_organizations_id_sso_connections_connection_id_tests_test_id: {
    parameters: {
      path: {
        id: string | number;
        connection_id: number;
        test_id: string;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["SsoTest"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_organizations_id_directory_failures: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
        kind?: "sign_in" | "scim" | "group_link";
      };
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["DirectoryFailure"][];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_organizations_id_sso_connections_connection_id_identities: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
      };
      path: {
        id: string | number;
        connection_id: number;
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["SsoIdentity"][];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  delete_organizations_id_sso_connections_connection_id_identities_user_id: {
    parameters: {
      path: {
        id: string | number;
        connection_id: number;
        user_id: number;
      };
    };
    responses: {
      /** @description Done */
      204: {
        headers: {
          [name: string]: unknown;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_user_sso_identities: {
    parameters: {
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["OwnSsoIdentity"][];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_user_sso_identities: {
    parameters: {
    };
    requestBody?: {
      content: {
        "application/json": {
          organization_id: number;
          /** @description The random part of a connection's URLs */
          handle: string;
          ticket: string;
          /** @description The account's password */
          password: string;
          /** @description A TOTP code or a recovery code. A token needs it if the account has two-factor authentication */
          otp?: string;
        };
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            /** @description The local path to open */
            next: string;
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  delete_user_sso_identities_connection_id: {
    parameters: {
      path: {
        connection_id: number;
      };
    };
    responses: {
      /** @description Done */
      204: {
        headers: {
          [name: string]: unknown;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_auth_sso_offer: {
    parameters: {
      query: {
        organization_id: number;
        handle: string;
        ticket: string;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            organization_name: string;
            organization_path: string;
            connection_name: string;
            extern_uid: string;
            email: string | null;
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_sso_organization_id_handle_metadata: {
    parameters: {
      path: {
        organization_id: number;
        handle: string;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/samlmetadata+xml": string;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_sso_organization_id_handle_sign_in: {
    parameters: {
      query?: {
        next?: string;
        login_hint?: string;
        test?: string;
      };
      path: {
        organization_id: number;
        handle: string;
      };
    };
    responses: {
      /** @description Done */
      303: {
        headers: {
          [name: string]: unknown;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_sso_organization_id_handle_callback: {
    parameters: {
      path: {
        organization_id: number;
        handle: string;
      };
    };
    responses: {
      /** @description Done */
      303: {
        headers: {
          [name: string]: unknown;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_sso_organization_id_handle_callback: {
    parameters: {
      path: {
        organization_id: number;
        handle: string;
      };
    };
    responses: {
      /** @description Done */
      303: {
        headers: {
          [name: string]: unknown;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_sso_organization_id_handle_finish: {
    parameters: {
      query: {
        ticket: string;
      };
      path: {
        organization_id: number;
        handle: string;
      };
    };
    responses: {
      /** @description Done */
      303: {
        headers: {
          [name: string]: unknown;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_auth_sso_options: {
    parameters: {
    };
    requestBody?: {
      content: {
        "application/json": {
          email: string;
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["SignInOption"][];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_organizations_id_sign_in_requirements: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["SignInRequirements"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_organizations_id_sso_bypass: {
    parameters: {
      path: {
        id: string | number;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          /** @description The account's password */
          password: string;
          /** @description A TOTP code or a recovery code. A token needs it if the account has two-factor authentication */
          otp?: string;
          /** @description The audit log and the mail to all Owners give this reason */
          reason: string;
        };
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            /** Format: date-time */
            expires_at: string;
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_users_user_id_impersonation_tokens: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
        state?: "all" | "active" | "inactive";
      };
      path: {
        user_id: number;
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Token"][];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_users_user_id_impersonation_tokens: {
    parameters: {
      path: {
        user_id: number;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          name: string;
          /**
           * @default [
           *       "api"
           *     ]
           */
          scopes?: ("api" | "read_api" | "read_user" | "sudo" | "self_rotate" | "authorize" | "admin_mode" | "read_repository" | "write_repository" | "read_registry" | "write_registry" | "read_virtual_registry" | "write_virtual_registry" | "create_runner" | "manage_runner" | "ai_features" | "k8s_proxy" | "read_service_ping")[];
          description?: string;
          /**
           * Format: date
           * @description The expiry date. The default, and the latest allowed, is 365 days from today
           */
          expires_at?: string;
          /** @description The id or path of the only organization that the token may reach */
          organization_id?: string;
        };
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Token"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_users_user_id_impersonation_tokens_token_id: {
    parameters: {
      path: {
        user_id: number;
        token_id: number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Token"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  delete_users_user_id_impersonation_tokens_token_id: {
    parameters: {
      path: {
        user_id: number;
        token_id: number;
      };
    };
    responses: {
      /** @description Done */
      204: {
        headers: {
          [name: string]: unknown;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_user_personal_access_tokens: {
    parameters: {
    };
    requestBody?: {
      content: {
        "application/json": {
          name: string;
          scopes: ("api" | "read_api" | "read_user" | "sudo" | "self_rotate" | "authorize" | "admin_mode" | "read_repository" | "write_repository" | "read_registry" | "write_registry" | "read_virtual_registry" | "write_virtual_registry" | "create_runner" | "manage_runner" | "ai_features" | "k8s_proxy" | "read_service_ping")[];
          description?: string;
          /**
           * Format: date
           * @description The expiry date. The default, and the latest allowed, is 365 days from today
           */
          expires_at?: string;
          /** @description The id or path of the only organization that the token may reach */
          organization_id?: string;
        };
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Token"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_users_user_id_personal_access_tokens: {
    parameters: {
      path: {
        user_id: number;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          name: string;
          scopes: ("api" | "read_api" | "read_user" | "sudo" | "self_rotate" | "authorize" | "admin_mode" | "read_repository" | "write_repository" | "read_registry" | "write_registry" | "read_virtual_registry" | "write_virtual_registry" | "create_runner" | "manage_runner" | "ai_features" | "k8s_proxy" | "read_service_ping")[];
          description?: string;
          /**
           * Format: date
           * @description The expiry date. The default, and the latest allowed, is 365 days from today
           */
          expires_at?: string;
          /** @description The id or path of the only organization that the token may reach */
          organization_id?: string;
        };
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Token"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_personal_access_tokens: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
        user_id?: number;
        bound_to?: number;
        state?: "all" | "active" | "inactive";
        revoked?: boolean;
        search?: string;
        created_after?: string;
        created_before?: string;
        last_used_after?: string;
        last_used_before?: string;
        expires_after?: string;
        expires_before?: string;
        sort?: "id_asc" | "id_desc" | "created_asc" | "created_desc" | "expires_asc" | "expires_desc" | "last_used_asc" | "last_used_desc" | "name_asc" | "name_desc";
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Token"][];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_personal_access_tokens_self: {
    parameters: {
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Token"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  delete_personal_access_tokens_self: {
    parameters: {
    };
    responses: {
      /** @description Done */
      204: {
        headers: {
          [name: string]: unknown;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_personal_access_tokens_self_rotate: {
    parameters: {
    };
    requestBody?: {
      content: {
        "application/json": {
          /**
           * Format: date
           * @description The expiry date of the new token. By default, one week from today
           */
          expires_at?: string;
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Token"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_personal_access_tokens_token_id: {
    parameters: {
      path: {
        token_id: number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Token"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  delete_personal_access_tokens_token_id: {
    parameters: {
      path: {
        token_id: number;
      };
    };
    responses: {
      /** @description Done */
      204: {
        headers: {
          [name: string]: unknown;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_personal_access_tokens_token_id_rotate: {
    parameters: {
      path: {
        token_id: number;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          /**
           * Format: date
           * @description The expiry date of the new token. By default, one week from today
           */
          expires_at?: string;
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Token"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_user: {
    parameters: {
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["User"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  put_user: {
    parameters: {
    };
    requestBody?: {
      content: {
        "application/json": {
          name?: string;
          username?: string;
          /** @description The account's present password, which a new username needs */
          password?: string;
          /** @description A TOTP code or a recovery code. A token needs it if the account has two-factor authentication */
          otp?: string;
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["User"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  delete_user: {
    parameters: {
    };
    requestBody?: {
      content: {
        "application/json": {
          /** @description The account's password */
          password: string;
          /** @description A TOTP code or a recovery code. A token needs it if the account has two-factor authentication */
          otp?: string;
        };
      };
    };
    responses: {
      /** @description Done */
      204: {
        headers: {
          [name: string]: unknown;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_users: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
        pagination?: "offset" | "keyset";
        cursor?: string;
        username?: string;
        search?: string;
        public_email?: string;
        two_factor?: "enabled" | "disabled";
        auditors?: boolean;
        without_project_bots?: boolean;
        exclude_active?: boolean;
        exclude_humans?: boolean;
        active?: boolean;
        blocked?: boolean;
        external?: boolean;
        exclude_external?: boolean;
        exclude_internal?: boolean;
        humans?: boolean;
        admins?: boolean;
        provider?: string;
        extern_uid?: string;
        created_after?: string;
        created_before?: string;
        order_by?: "id" | "name" | "username" | "created_at" | "updated_at";
        sort?: "asc" | "desc";
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["User"][];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_users: {
    parameters: {
    };
    requestBody?: {
      content: {
        "application/json": {
          username: string;
          name: string;
          email: string;
          password?: string;
          public_email?: string;
          admin?: boolean;
          external?: boolean;
          can_create_group?: boolean;
          projects_limit?: number;
          private_profile?: boolean;
          note?: string;
          /**
           * Format: binary
           * @description A PNG, JPEG, WebP or GIF image of up to 5 MB, sent as multipart. Empty text removes the avatar
           */
          avatar?: string;
          /** @description The name of an outside provider, such as `ldapmain`. Only administrators may send it, together with `extern_uid` */
          provider?: string;
          /** @description The id by which `provider` knows the person. Its case does not matter */
          extern_uid?: string;
          bio?: string;
          location?: string;
          linkedin?: string;
          twitter?: string;
          discord?: string;
          github?: string;
          website_url?: string;
          organization?: string;
          job_title?: string;
          pronouns?: string;
          theme_id?: number;
          color_scheme_id?: number;
          reset_password?: boolean;
          force_random_password?: boolean;
          skip_confirmation?: boolean;
        };
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["User"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_users_user_id: {
    parameters: {
      path: {
        user_id: number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["User"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  put_users_user_id: {
    parameters: {
      path: {
        user_id: number;
      };
    };
    requestBody?: {
      content: {
        "application/json": {
          username?: string;
          name?: string;
          email?: string;
          password?: string;
          public_email?: string;
          admin?: boolean;
          external?: boolean;
          can_create_group?: boolean;
          projects_limit?: number;
          private_profile?: boolean;
          note?: string;
          /**
           * Format: binary
           * @description A PNG, JPEG, WebP or GIF image of up to 5 MB, sent as multipart. Empty text removes the avatar
           */
          avatar?: string;
          /** @description The name of an outside provider, such as `ldapmain`. Only administrators may send it, together with `extern_uid` */
          provider?: string;
          /** @description The id by which `provider` knows the person. Its case does not matter */
          extern_uid?: string;
          bio?: string;
          location?: string;
          linkedin?: string;
          twitter?: string;
          discord?: string;
          github?: string;
          website_url?: string;
          organization?: string;
          job_title?: string;
          pronouns?: string;
          theme_id?: number;
          color_scheme_id?: number;
          skip_reconfirmation?: boolean;
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["User"];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  delete_users_user_id: {
    parameters: {
      query?: {
        hard_delete?: boolean;
      };
      path: {
        user_id: number;
      };
    };
    responses: {
      /** @description Done */
      204: {
        headers: {
          [name: string]: unknown;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  delete_users_user_id_identities_provider: {
    parameters: {
      path: {
        user_id: number;
        provider: string;
      };
    };
    responses: {
      /** @description Done */
      204: {
        headers: {
          [name: string]: unknown;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_users_user_id_block: {
    parameters: {
      path: {
        user_id: number;
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": boolean | null;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_users_user_id_unblock: {
    parameters: {
      path: {
        user_id: number;
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": boolean | null;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_users_user_id_ban: {
    parameters: {
      path: {
        user_id: number;
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": boolean | null;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_users_user_id_unban: {
    parameters: {
      path: {
        user_id: number;
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": boolean | null;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_users_user_id_deactivate: {
    parameters: {
      path: {
        user_id: number;
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": boolean | null;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  post_users_user_id_activate: {
    parameters: {
      path: {
        user_id: number;
      };
    };
    responses: {
      /** @description Success */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": boolean | null;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_users_user_id_memberships: {
    parameters: {
      query?: {
        page?: number;
        per_page?: number;
        type?: "Project" | "Namespace";
      };
      path: {
        user_id: number;
      };
    };
    responses: {
      /** @description One page. The `Link` header leads to the next */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            source_id: number;
            source_name: string;
            /** @enum {string} */
            source_type: "Project" | "Namespace";
            access_level: number;
          }[];
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  put_user_avatar: {
    parameters: {
    };
    requestBody?: {
      content: {
        "application/json": {
          /**
           * Format: binary
           * @description A PNG, JPEG, WebP or GIF image of up to 5 MB, sent as multipart. Empty text removes the avatar
           */
          avatar?: string;
        };
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            avatar_url: string | null;
          };
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
  get_users_user_id_avatar: {
    parameters: {
      path: {
        user_id: number;
      };
    };
    responses: {
      /** @description Success */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "image/png": string;
        };
      };
      default: components["responses"]["Refusal"];
    };
  };
}
