import { readdirSync, readFileSync } from 'node:fs';
import { ERRORS, EVENT_CATALOGUE, InstanceSettings } from '@canopy/contracts';
import { CROSS_ORGANIZATION_FUNCTIONS } from '@canopy/database';
import { ABILITIES, ROLE_LEVELS, roleName, SETTINGS, VERDICTS, type Rule } from '@canopy/policy';
import * as runtime from '@canopy/runtime';
import { z } from 'zod';
import { gitlabParameters } from './gitlab-parameters';
import { LIMIT_SECTIONS } from './limits';
import { table } from './table';

const code = (text: unknown) => `\`${text}\``;

function notes(rule: Rule) {
  return [
    rule.writes && 'Write.',
    rule.feature && `Feature ${code(rule.feature)}.`,
    rule.onlyWhile && `Only while ${rule.onlyWhile.text}.`,
    rule.publicJobs && 'Every reader, while `public_jobs` is on.',
    rule.fromBelow && 'Also with a role in a project below.',
    rule.whileDeleted && 'Also while it is deleted.',
  ]
    .filter(Boolean)
    .join(' ');
}

function abilities(
  rules: Record<string, Rule>,
  levels = ROLE_LEVELS,
  names = levels.map(roleName),
) {
  const visitors = { anyone: 'anyone', signed_in: 'signed in' };
  return table(
    ['Ability', 'Visitors', ...names, 'Notes'],
    Object.entries(rules).map(([name, rule]) => [
      code(name),
      visitors[rule.visitors] ?? '',
      ...levels.map((level) => (rule.roles.includes(level) ? '✓' : '')),
      notes(rule),
    ]),
  );
}

function values(schema: z.ZodType) {
  const { type, enum: choices } = z.toJSONSchema(schema);
  return choices?.map(code).join(', ') ?? type;
}

const READERS: Record<string, string> = {
  ProcessVariables: 'Every process',
  BusVariables: 'The bus, for every process',
  LinkVariables: 'Gateway and identity',
  GatewayVariables: 'Gateway',
  ServiceVariables: 'Services',
  CellVariables: "A cell's services, and their migrations",
  MailVariables: 'Identity, for mail',
  FirstStartVariables: 'Identity, at the first start only',
  AuditVariables: 'Audit',
  SecretsVariables: 'Identity and organization',
  DnsVariables: 'Organization and audit',
  UpVariables: '`canopy up`',
  ImportVariables: '`canopy import`',
};

function variables() {
  const unlisted = Object.keys(runtime).filter(
    (name) => name.endsWith('Variables') && !READERS[name],
  );
  if (unlisted.length > 0) throw new Error(`Say who reads ${unlisted}`);
  const sections = Object.entries(READERS).map(([group, reader]) => {
    const rows = Object.entries<z.ZodType>(runtime[group].shape).map(([name, schema]) => {
      const { success, data } = schema.safeParse(undefined);
      return [
        code(name),
        schema.description,
        !success ? 'Required' : data === undefined ? '' : code(data),
      ];
    });
    return `## ${reader}\n\n${table(['Variable', 'Meaning', 'Default'], rows)}`;
  });
  return sections.join('\n\n');
}

/** The parts of the manual that are generated from the code, keyed by the name in their marker. */
const SECTIONS: Record<string, () => string> = {
  'organization abilities': () => abilities(ABILITIES.organization, [10, 50], ['User', 'Owner']),
  'group abilities': () => abilities(ABILITIES.group),
  'project abilities': () => abilities(ABILITIES.project),
  rules: () =>
    table(
      ['Rule', 'Decision', 'Meaning'],
      Object.entries(VERDICTS).map(([name, [allows, meaning]]) => [
        code(name),
        code(allows),
        meaning,
      ]),
    ),
  variables,
  'gitlab parameters': gitlabParameters,
  ...LIMIT_SECTIONS,
  metrics: () =>
    table(
      ['Metric', 'Labels', 'Meaning'],
      Object.entries({ ...runtime.HISTOGRAMS, ...runtime.GAUGES }).map(
        ([name, { labels, help }]) => [code(name), labels.map(code).join(', '), help],
      ),
    ),
  errors: () =>
    table(
      ['Code', 'Status', 'Meaning'],
      Object.entries(ERRORS).map(([name, [status, meaning]]) => [code(name), status, meaning]),
    ),
  crossings: () =>
    table(
      ['Function', 'Purpose'],
      Object.entries(CROSS_ORGANIZATION_FUNCTIONS).map(([name, purpose]) => [code(name), purpose]),
    ),
  settings: () =>
    table(
      ['Key', 'Meaning', 'Values', 'Default', 'Set down to'],
      Object.entries(SETTINGS).map(([key, each]) => [
        code(key),
        each.description,
        values(each.schema),
        code(JSON.stringify(each.default)),
        each.downTo,
      ]),
    ),
  'instance settings': () =>
    table(
      ['Key', 'Meaning'],
      Object.entries(InstanceSettings.shape).map(([key, { description }]) => [
        code(key),
        description,
      ]),
    ),
  events: () =>
    EVENT_CATALOGUE.map(({ entity, verbs, state }) => {
      const types = table(
        ['Type', 'When'],
        Object.entries(verbs).map(([verb, when]) => [code(`canopy.${entity}.${verb}.v1`), when]),
      );
      return `### ${code(entity)}\n\nState: ${Object.keys(state.shape).map(code).join(', ')}.\n\n${types}`;
    }).join('\n\n'),
};

/** Returns each page's current text, and its text with the generated parts brought up to date. */
export function pages() {
  return readdirSync('docs', { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md'))
    .map((name) => {
      const current = readFileSync(`docs/${name}`, 'utf8');
      const marked = /<!-- generated: (.+?) -->.*?<!-- end -->/gs;
      const wanted = current.replace(
        marked,
        (_, section) => `<!-- generated: ${section} -->\n\n${SECTIONS[section]()}\n\n<!-- end -->`,
      );
      return { path: `docs/${name}`, current, wanted };
    });
}
