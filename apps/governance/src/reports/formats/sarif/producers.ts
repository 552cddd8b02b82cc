import type { ReportType, Severity } from '@canopy/contracts';
import type { Properties } from './schema';

/** What Canopy knows about a tool that writes SARIF, which has no field for the type of a scan. */
export interface Producer {
  /**
   * The tool's names, in lower case with a hyphen between words. A name matches as whole words
   * anywhere in `tool.driver.name`.
   */
  readonly names: string[];
  /** The type of the tool's scans, and of its findings unless their rule shows another. */
  readonly type: ReportType;
  /**
   * Set for a tool that can run several types of scan. The first pattern that matches a rule's id,
   * name or one of its tags gives the rule its type, and a report covers the types of its rules.
   */
  readonly ruleTypes?: [RegExp, ReportType][];
  /** Matches a result's message if the tool scanned a container image rather than a directory. */
  readonly imageMessage?: RegExp;
  /** Patterns that find the groups `name` and `version` of a package in a result's message. */
  readonly packages?: RegExp[];
  /** The property of a result or rule that has the tool's own severity. */
  readonly severityProperty?: Exclude<keyof Properties, 'tags'>;
  /** The tool's own words for severities, in lower case, where they are not the usual ones. */
  readonly severities?: Record<string, Severity>;
  /** The severity of a result that states none. */
  readonly defaultSeverity?: Severity;
  /** Set if the tool's `rank` is not a severity from 0 to 100. */
  readonly ignoresRank?: true;
  /** Set if the tool logs errors about single files in scans that it completes. */
  readonly logsErrors?: true;
}

/** The known tools. The first entry that matches applies, so specific names come first. */
const PRODUCERS: Producer[] = [
  // These tools run several types of scan.
  {
    names: ['trivy'],
    type: 'dependency_scanning',
    ruleTypes: [
      [/^secret$/i, 'secret_detection'],
      [/^misconfiguration$/i, 'sast'],
      [/^OsPackageVulnerability$/, 'container_scanning'],
    ],
    packages: [/^Package: (?<name>.+)(\nInstalled Version: (?<version>.+))?/],
  },
  {
    names: ['grype', 'anchore'],
    type: 'dependency_scanning',
    ruleTypes: [],
    imageMessage: /found in image |installed in the container/,
    packages: [
      / reports (?<name>\S+) at version (?<version>\S+)/,
      / package: (?<name>[^\s,]+), version (?<version>\S+)/,
    ],
  },
  {
    names: ['semgrep', 'opengrep'],
    type: 'sast',
    ruleTypes: [
      [/(^|\.)secrets\./, 'secret_detection'],
      [/^ssc-/, 'dependency_scanning'],
    ],
  },
  {
    names: ['checkov', 'bridgecrew'],
    type: 'sast',
    ruleTypes: [
      [/^CKV_SECRET_/, 'secret_detection'],
      [/^(CKV|BC)_(CVE|VUL)_/, 'dependency_scanning'],
    ],
  },

  // These tools look for secrets. GitLab's own secret detection rates a leak as critical.
  {
    names: [
      ...['gitleaks', 'betterleaks', 'trufflehog', 'ggshield', 'gitguardian', 'secretlint'],
      ...['noseyparker', 'nosey-parker', 'kingfisher', 'talisman', 'credscan', 'credsweeper'],
      ...['whispers', '2ms', 'secret', 'secrets', 'secretscanner'],
    ],
    type: 'secret_detection',
    defaultSeverity: 'critical',
  },

  // These tools scan container images.
  {
    names: [
      ...['snyk-container', 'docker-scout', 'dockle', 'clair', 'twistcli', 'twistlock'],
      ...['sysdig', 'neuvector'],
    ],
    type: 'container_scanning',
  },

  // These tools scan dependencies.
  {
    names: ['osv-scanner', 'osv'],
    type: 'dependency_scanning',
    packages: [/^Package '(?<name>@?[^@']+)@(?<version>[^']+)'/],
  },
  {
    names: ['snyk-open-source'],
    type: 'dependency_scanning',
    packages: [/ a vulnerable (?<name>\S+) package/],
  },
  {
    names: [
      ...['dependency-check', 'dependencycheck', 'depscan', 'dep-scan', 'govulncheck', 'nancy'],
      ...['npm-audit', 'yarn-audit', 'pnpm-audit', 'pip-audit', 'cargo-audit', 'cargo-deny'],
      ...['bundler-audit', 'bundle-audit', 'composer-audit', 'audit-ci', 'auditjs', 'safety'],
      ...['retire-js', 'retirejs', 'xray-scanner', 'xray-sca', 'sca', 'dependabot'],
    ],
    type: 'dependency_scanning',
  },

  // These tools probe a running application.
  {
    names: [
      'zap',
      'zaproxy',
      'nuclei',
      'stackhawk',
      'hawkscan',
      'burp',
      'dastardly',
      'nikto',
      'wapiti',
      'dast',
    ],
    type: 'dast',
  },
  { names: ['mayhem-for-api', 'restler', 'schemathesis'], type: 'api_fuzzing' },

  // These tools analyse source code, binaries or infrastructure as code, which GitLab counts as SAST.
  { names: ['codeql'], type: 'sast', logsErrors: true },
  { names: ['flawfinder'], type: 'sast', ignoresRank: true },
  { names: ['bandit'], type: 'sast', severityProperty: 'issue_severity' },
  {
    names: ['qodana', 'qdjvm', 'qdjs', 'qdpy', 'qdgo', 'qdnet', 'qdphp'],
    type: 'sast',
    severityProperty: 'qodanaSeverity',
  },
  {
    names: ['devskim'],
    type: 'sast',
    severityProperty: 'DevSkimSeverity',
    severities: { bestpractice: 'low', manualreview: 'info' },
  },
  {
    names: ['pmd'],
    type: 'sast',
    severityProperty: 'priority',
    severities: { 1: 'high', 2: 'high', 3: 'medium', 4: 'low', 5: 'info' },
  },
  {
    names: ['sonarqube', 'sonarcloud'],
    type: 'sast',
    severityProperty: 'severity',
    severities: { critical: 'high', major: 'medium' },
  },
  {
    names: [
      ...['snykcode', 'snyk-code', 'snyk-iac', 'spotbugs', 'findbugs', 'findsecbugs', 'gosec'],
      ...['brakeman', 'eslint', 'njsscan', 'nodejsscan', 'mobsfscan', 'binskim', 'bearer'],
      ...['cppcheck', 'clang', 'clang-tidy', 'infer', 'prefast', 'coverity', 'fortify', 'veracode'],
      ...['checkmarx', 'pvs-studio', 'psalm', 'phpstan', 'detekt', 'ruff', 'pylint', 'rubocop'],
      ...['golangci-lint', 'staticcheck', 'clippy', 'shellcheck', 'psscriptanalyzer', 'slither'],
      ...['security-code-scan', 'visual-c-compiler', 'sobelow', 'horusec', 'zizmor', 'actionlint'],
      ...['tfsec', 'defsec', 'terrascan', 'tflint', 'kics', 'hadolint', 'kubescape', 'kube-linter'],
      ...['kubesec', 'cfn-lint', 'cfn-nag', 'ansible-lint', 'templateanalyzer', 'sast'],
    ],
    type: 'sast',
  },
];

export function findProducer(toolName: string): Producer | undefined {
  const words = `-${toolName.toLowerCase().replace(/[^a-z\d]+/g, '-')}-`;
  return PRODUCERS.find(({ names }) => names.some((name) => words.includes(`-${name}-`)));
}
