// Written by `npm run generate`. Do not edit.
import { Levels } from './access/levels';
import { AgentAccessHandlers } from './agents/access.handlers';
import { AgentsHandlers } from './agents/agents.handlers';
import { ApprovalRulesHandlers } from './approvals/rules.handlers';
import { ApprovalSettingsHandlers } from './approvals/settings.handlers';
import { FrameworksHandlers } from './compliance/frameworks.handlers';
import { ComplianceHandlers } from './compliance/status.handlers';
import { DeletionsHandlers } from './deletions/deletions.handlers';
import { DependenciesHandlers } from './dependencies/dependencies.handlers';
import { EvaluationHandlers } from './merge-requests/evaluation.handlers';
import { PoliciesHandlers } from './policies/policies.handlers';
import { ReportReader } from './reports/reader';
import { ReportsHandlers } from './reports/reports.handlers';
import { TransfersHandlers } from './transfers/transfers.handlers';
import { VulnerabilitiesHandlers } from './vulnerabilities/vulnerabilities.handlers';

export const controllers = [
  AgentAccessHandlers,
  AgentsHandlers,
  ApprovalRulesHandlers,
  ApprovalSettingsHandlers,
  FrameworksHandlers,
  ComplianceHandlers,
  DeletionsHandlers,
  DependenciesHandlers,
  EvaluationHandlers,
  PoliciesHandlers,
  ReportsHandlers,
  TransfersHandlers,
  VulnerabilitiesHandlers,
];

export const providers = [Levels, ReportReader];
