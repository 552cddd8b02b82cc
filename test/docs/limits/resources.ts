import * as bus from '@canopy/bus';
import * as contracts from '@canopy/contracts';
import * as policy from '@canopy/policy';
import * as destinations from '../../../apps/audit/src/destinations/destinations.handlers';
import * as supervisor from '../../../apps/cli/src/servers/supervisor';
import * as avatars from '../../../apps/gateway/src/entities/avatars';
import * as destinationRoutes from '../../../apps/gateway/src/routes/audit-events/destinations.routes';
import * as approvalRoutes from '../../../apps/gateway/src/routes/governance/approvals.routes';
import * as complianceRoutes from '../../../apps/gateway/src/routes/governance/compliance.routes';
import * as peopleReader from '../../../apps/gateway/src/routes/invitations/people-file/reader';
import * as peopleSheet from '../../../apps/gateway/src/routes/invitations/people-file/sheet';
import * as workbook from '../../../apps/gateway/src/routes/invitations/people-file/xlsx/archive';
import * as provisioning from '../../../apps/gateway/src/routes/organizations/provisioning.params';
import * as bodies from '../../../apps/gateway/src/wire/bodies';
import * as fields from '../../../apps/gateway/src/wire/fields';
import * as agents from '../../../apps/governance/src/agents/agents.handlers';
import * as approvalRules from '../../../apps/governance/src/approvals/rules.handlers';
import * as controls from '../../../apps/governance/src/compliance/controls';
import * as frameworks from '../../../apps/governance/src/compliance/frameworks.handlers';
import * as evidence from '../../../apps/governance/src/merge-requests/evidence';
import * as policyParts from '../../../apps/governance/src/model/policies/parts';
import * as policyFile from '../../../apps/governance/src/policies/policy-file';
import * as uploads from '../../../apps/gateway/src/routes/governance/upload-queue';
import * as components from '../../../apps/governance/src/reports/formats/components';
import * as findings from '../../../apps/governance/src/reports/formats/findings';
import * as reportJson from '../../../apps/governance/src/reports/formats/read';
import * as sarif from '../../../apps/governance/src/reports/formats/sarif';
import * as xml from '../../../apps/governance/src/reports/formats/xml';
import * as vulnerabilities from '../../../apps/governance/src/vulnerabilities/vulnerabilities.handlers';
import * as yaml from '../../../apps/governance/src/yaml/yaml-file';
import * as passwords from '../../../apps/identity/src/model/passwords';
import * as move from '../../../apps/identity/src/relocations/move';
import * as relocations from '../../../apps/identity/src/stores/relocations.store';
import * as domains from '../../../apps/organization/src/domains/domains.handlers';
import { bytes, characters, count, days, minutes, same, seconds, type Limit } from './figures';
import { HAND_WRITTEN } from './hand-written';

/** The tables of limits on what Canopy stores, keyed by the name in their marker. */
export const RESOURCE_LIMITS: Record<string, Limit[]> = {
  'group limits': [
    ['Groups above one group', policy.MAX_ANCESTORS],
    [
      'Length of a name, a path or a full path',
      characters(same(policy.MAX_NAME_LENGTH, policy.MAX_PATH_LENGTH)),
    ],
    ['Length of a description', characters(policy.MAX_DESCRIPTION_LENGTH)],
    [
      "Length of an external identity's `provider` or `extern_uid`",
      characters(contracts.MAX_IDENTITY_LENGTH),
    ],
    ['Topics of one project', policy.MAX_TOPICS],
    ['Length of a topic', characters(policy.MAX_TOPIC_LENGTH)],
    ['Shortest password', characters(passwords.MIN_LENGTH)],
    ['Longest password', characters(passwords.MAX_LENGTH)],
    ['Secondary email addresses of one account', contracts.MAX_SECONDARY_EMAILS],
    ['Passkeys of one account', contracts.MAX_PASSKEYS],
    ['Recovery codes of one account', contracts.RECOVERY_CODE_COUNT],
    [
      'File size of an uploaded avatar, which must be PNG, JPEG, WebP or GIF',
      bytes(bodies.MAX_FILE_BYTES),
    ],
    ['Pixels in an uploaded avatar', avatars.MAX_PIXELS],
    [
      'Pixels in an uploaded avatar that is interlaced, progressive, GIF or WebP, where 16-bit pixels count twice',
      avatars.MAX_PIXELS_DECODED_WHOLE,
    ],
    ['Width and height of an uploaded avatar', `${count(avatars.MAX_SIDE)} pixels`],
    ['Width and height of a stored avatar, which is a PNG', `${count(avatars.SIDE)} pixels`],
    ['People whom one request adds or invites', fields.MAX_PEOPLE_PER_REQUEST],
    ['People in one provisioning request', provisioning.MAX_PROVISIONED],
    ['Memberships of one person in a provisioning request', provisioning.MAX_MEMBERSHIPS_EACH],
    ['Size of a CSV or `.xlsx` file of invitations', bytes(bodies.MAX_FILE_BYTES)],
    ['Rows in a file of invitations', peopleSheet.MAX_ROWS],
    ['Columns in a file of invitations', peopleSheet.MAX_COLUMNS],
    [
      'Size of an `.xlsx` file of invitations once it is expanded',
      bytes(workbook.MAX_EXPANDED_BYTES),
    ],
    ['Parts in the ZIP archive of an `.xlsx` file', workbook.MAX_PARTS],
    ['Files of invitations that wait for one gateway to read them', peopleReader.MAX_WAITING_FILES],
    ['Domains of one organization', domains.MAX_DOMAINS],
    ['Accounts that the dry run of a domain verification lists', contracts.MAX_PREVIEWED_CLAIMS],
  ],
  'governance limits': [
    ['Approval rules at one level', approvalRules.MAX_RULES_PER_LEVEL],
    ['People whom one approval rule names by id', approvalRoutes.MAX_NAMED],
    ['People whom one approval rule names by username', approvalRoutes.MAX_NAMED],
    ['Groups that one approval rule names', approvalRoutes.MAX_NAMED],
    [
      'People in each list of approvers in the evaluation of a merge request',
      contracts.MAX_APPROVERS_LISTED,
    ],
    ['Findings or dependencies that one policy violation lists', evidence.MAX_EVIDENCE_LISTED],
    [
      "Size of a YAML file, which is a `policy.yml` or an agent's `config.yaml`",
      bytes(contracts.MAX_YAML_BYTES),
    ],
    ['Depth of nesting in a YAML file', yaml.MAX_DEPTH],
    ['Aliases in a YAML file', yaml.MAX_ALIASES],
    ['Entries in one list of a YAML file', yaml.MAX_ITEMS],
    ['Values in a YAML file', yaml.MAX_VALUES],
    ['Policies of one type in a `policy.yml`', policyFile.MAX_POLICIES_OF_A_TYPE],
    ['Rules in one policy', policyParts.MAX_RULES_PER_POLICY],
    ['Compliance frameworks of one organization', frameworks.MAX_FRAMEWORKS],
    ['Compliance frameworks of one project', complianceRoutes.MAX_FRAMEWORKS_PER_PROJECT],
    [
      'Controls in one requirement of a compliance framework',
      contracts.MAX_CONTROLS_PER_REQUIREMENT,
    ],
    [
      'Age of a report that still passes a `scanner_…_running` control',
      days(controls.SCAN_FRESH_DAYS),
    ],
    [
      'Age of an open vulnerability that still passes `vulnerabilities_slo_days_over_threshold`',
      days(controls.VULNERABILITY_SLO_DAYS),
    ],
    ['Agents for Kubernetes in one project', agents.MAX_AGENTS_PER_PROJECT],
  ],
  'security report limits': [
    ['File size of a security report', bytes(contracts.MAX_REPORT_BYTES)],
    [
      'Size above which a security report waits for its turn in the gateway',
      bytes(uploads.SMALL_UPLOAD_BYTES),
    ],
    ['Such reports that one gateway passes to a cell at a time', uploads.LARGE_UPLOADS.running],
    [
      'Such reports of one organization that one gateway passes on at a time',
      uploads.LARGE_UPLOADS.runningPerKey,
    ],
    [
      'Such reports of one organization that wait in one gateway',
      uploads.LARGE_UPLOADS.waitingPerKey,
    ],
    [
      'Time for which such a report waits before it returns 503',
      seconds(uploads.UPLOAD_PATIENCE_MS),
    ],
    [
      "Size of all security reports that wait in one cell's NATS server",
      bytes(bus.MAX_WAITING_UPLOAD_BYTES),
    ],
    ['Size of a security report after parsing', `${count(findings.MAX_CHARACTERS / 1e6)} MB`],
    ['Findings or components in a security report', findings.MAX_ENTRIES],
    ['JSON values, or XML elements and attributes, in a security report', reportJson.MAX_VALUES],
    ['Attributes of one XML element in a security report', xml.MAX_ATTRIBUTES],
    [
      'Characters that Canopy reads of one licence entry in an SBOM',
      components.MAX_LICENSE_CHARACTERS,
    ],
    ['Depth of nesting in a security report', reportJson.MAX_DEPTH],
    ['Runs in a SARIF report', sarif.MAX_RUNS],
    ['Worst affected projects in a summary of vulnerabilities', vulnerabilities.WORST_PROJECTS],
  ],
  'audit limits': [
    ['Audit destinations of one organization', destinations.MAX_DESTINATIONS],
    ['Headers of one audit destination', destinationRoutes.MAX_HEADERS],
    ['Time for which the event stream keeps an event', days(bus.EVENT_RETENTION_DAYS)],
  ],
  'relocation limits': [
    HAND_WRITTEN.cells,
    ['Groups in one transfer, besides the first group', contracts.MAX_GROUPS_PER_TRANSFER],
    HAND_WRITTEN.transferMembers,
    ['Blockers or changes of one type that the dry run of a transfer lists', contracts.MAX_LISTED],
    ['Attempts at a move or transfer', relocations.MAX_ATTEMPTS],
    [
      'Time for which one attempt at a move waits for the audit log to catch up',
      minutes(move.BACKLOG_LIMIT_MS),
    ],
    [
      "Time after a coordinator's last sign of life until another replica takes over its move or transfer",
      seconds(relocations.LEASE_SECONDS * 1_000),
    ],
    ["Read lease of a move's old cell", seconds(contracts.READ_LEASE_MS)],
  ],
  'log file limits': [
    [
      'Size above which `canopy up` rotates a log file when its process starts',
      bytes(supervisor.MAX_LOG_BYTES),
    ],
  ],
};
