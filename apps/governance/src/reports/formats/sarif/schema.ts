import { z } from 'zod';
import { Amount, list, part, RequiredText, text, Url } from '../fields';

/* The parts of SARIF 2.1.0 that Canopy reads. */

export const MAX_MESSAGE_LENGTH = 10_000;

/** An object whose keys the tool chooses. A value of the wrong type is treated as absent. */
function dictionary<Value extends z.ZodType>(
  value: Value,
): z.ZodType<Record<string, z.output<Value>> | undefined> {
  return z.record(z.string(), value).optional().catch(undefined);
}

const Text = part({ text: text(MAX_MESSAGE_LENGTH) });

const Properties = part({
  'security-severity': text(32),
  severity: text(32),
  issue_severity: text(32),
  qodanaSeverity: text(32),
  DevSkimSeverity: text(32),
  priority: text(32),
  tags: list(text()),
});
export type Properties = NonNullable<z.infer<typeof Properties>>;

const Rule = z.object({
  id: text(),
  name: text(),
  shortDescription: Text,
  fullDescription: Text,
  messageStrings: dictionary(Text),
  helpUri: Url,
  defaultConfiguration: part({ level: text() }),
  properties: Properties,
  relationships: list(
    z.object({ target: part({ id: text(), toolComponent: part({ name: text() }) }) }),
  ),
});
export type Rule = z.infer<typeof Rule>;

const Notifications = list(z.object({ level: text() }));

export const Run = z.object({
  tool: z.object({
    driver: z.object({
      name: RequiredText,
      rules: list(Rule),
      globalMessageStrings: dictionary(Text),
    }),
    extensions: list(z.object({ rules: list(Rule) })),
  }),
  invocations: list(
    z.object({
      executionSuccessful: z.unknown().optional(),
      toolExecutionNotifications: Notifications,
      toolConfigurationNotifications: Notifications,
    }),
  ),
  artifacts: list(z.object({ location: part({ uri: text(1_024) }) })),
  automationDetails: part({ id: text() }),
  externalPropertyFileReferences: part({ results: list(z.object({})) }),
  properties: part({ imageName: text(1_024) }),
  results: z.array(z.unknown()).nullish(),
});
export type Run = z.infer<typeof Run>;

export const Result = z.object({
  ruleId: text(),
  ruleIndex: Amount,
  rule: part({ id: text(), index: Amount, toolComponent: part({ index: Amount }) }),
  kind: text(),
  baselineState: text(),
  level: text(),
  rank: Amount,
  message: part({
    text: text(MAX_MESSAGE_LENGTH),
    markdown: text(MAX_MESSAGE_LENGTH),
    id: text(),
    arguments: z
      .array(text(1_024).transform((value) => value ?? ''))
      .optional()
      .catch(undefined),
  }),
  properties: Properties,
  fingerprints: dictionary(text()),
  partialFingerprints: dictionary(text()),
  suppressions: list(z.object({ status: text(), state: text() })),
  locations: list(
    z.object({
      physicalLocation: part({
        artifactLocation: part({ uri: text(1_024), index: Amount }),
        region: part({ startLine: Amount, endLine: Amount, startColumn: Amount, snippet: Text }),
      }),
      logicalLocations: list(z.object({ fullyQualifiedName: text(1_024), name: text(1_024) })),
    }),
  ),
});
export type Result = z.infer<typeof Result>;
