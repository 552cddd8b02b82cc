import { host } from '@canopy/host';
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
import { migrations } from './migrations';
import { PoliciesHandlers } from './policies/policies.handlers';
import { ReportReader } from './reports/reader';
import { ReportsHandlers } from './reports/reports.handlers';
import { TransfersHandlers } from './transfers/transfers.handlers';
import { VulnerabilitiesHandlers } from './vulnerabilities/vulnerabilities.handlers';

host({
  name: 'governance',
  migrations,
  handlers: [
    ApprovalRulesHandlers,
    ApprovalSettingsHandlers,
    PoliciesHandlers,
    EvaluationHandlers,
    ReportsHandlers,
    VulnerabilitiesHandlers,
    DependenciesHandlers,
    FrameworksHandlers,
    ComplianceHandlers,
    AgentsHandlers,
    AgentAccessHandlers,
    DeletionsHandlers,
    TransfersHandlers,
  ],
  providers: () => [Levels, ReportReader],
});
