import type * as contracts from '@canopy/contracts';

/*
 * Every call that the gateway sends is of one of three kinds: a read, a write that needs no ability, or
 * a write in `every-write.spec.ts`. A call that is none of them fails that test.
 */

type Contracts = typeof contracts;

/** The name under which `@canopy/contracts` exports a call. */
export type CallName = {
  [Name in keyof Contracts]: Contracts[Name] extends contracts.Call ? Name : never;
}[keyof Contracts];

/** Calls that change nothing, apart from noting when a credential was last used. */
export const READS: CallName[] = [
  'authenticate',
  'countActivity',
  'countContents',
  'evaluateMergeRequest',
  'fetchAccessFacts',
  'findAccounts',
  'findEmailHolders',
  'findAllowedAgents',
  'findRequiredScans',
  'findTakenChildPaths',
  'findTakenPaths',
  'findUsersCreated',
  'checkAgentUser',
  'checkTransferredMembers',
  'listAccessRequests',
  'listAccounts',
  'listActivity',
  'listAgents',
  'listApprovalRules',
  'listAuditEvents',
  'listBillableMembers',
  'listCells',
  'listComplianceStatus',
  'listDependencies',
  'listDestinations',
  'listDomains',
  'listFrameworks',
  'listInvitations',
  'listMembers',
  'listMemberships',
  'listNodes',
  'listOrganizations',
  'listPlaces',
  'listRelocations',
  'listReports',
  'listTokens',
  'listUsers',
  'listVulnerabilities',
  'locateInvitation',
  'locateVulnerability',
  'lookUpNames',
  'previewVerification',
  'readAccessRequest',
  'readAccountAvatar',
  'readAdoption',
  'readAgentConfig',
  'readApprovalSettings',
  'readInstanceSettings',
  'readNode',
  'readNodeAvatar',
  'readOffer',
  'readOrganization',
  'readOrganizationAvatar',
  'readProfileAvatar',
  'readProjectFrameworks',
  'readReach',
  'readRelocation',
  'readSecurityPolicy',
  'readSettings',
  'readStatistics',
  'readSubscription',
  'readToken',
  'readTransferTerms',
  'readVulnerability',
  'resumeSession',
  'reviewAccess',
  'searchResources',
  'searchSubjects',
  'summarizeNodes',
  'summarizeVulnerabilities',
  'surveyGovernance',
  'surveyTransfer',
  'traceVulnerabilities',
  'verifyAuditLog',
];

/** Writes that no ability guards, each with what stands in for one. */
export const OPEN_WRITES: Partial<Record<CallName, string>> = {
  signUp: 'Anyone may, while the instance settings allow it',
  signIn: 'The password is the authority',
  signOut: "It ends only the caller's own sessions",
  requestPasswordReset: 'Anyone may, and the link goes to the holder',
  resetPassword: 'The mailed link is the authority',
  confirmEmail: 'The mailed link is the authority',
  changePassword: "It changes only the actor's account, and takes their password",
  changeEmail: "It changes only the actor's account, and takes their password",
  createOrganization: 'It fills the id that `placeOrganization` has just given to this actor',
  reserveMail: 'It only counts against the mail limit, for an invitation that `namespace` judges',
  acceptInvitation: 'The mailed link is the authority',
  createInvitedAccount: 'The gateway has just checked the link, which only `namespace` can do',
  confirmInvitedEmail: 'The gateway has just checked the link, which only `namespace` can do',
};
