import { invalid, ReportType, type Identifier, type Scanner } from '@canopy/contracts';
import { z } from 'zod';
import type { Content } from '../../model/report-content';
import { severityNamed } from '../../model/severities';
import { Amount, firstOf, list, parseAt, part, RequiredText, text, Url } from './fields';
import {
  assertFewEnough,
  ScanBuilder,
  scannerNamed,
  type Reading,
  type ParsedFinding,
} from './findings';

const Tool = part({ id: text(), name: text() });

const Report = z.object({
  scan: part({
    type: text(),
    status: text(),
    messages: list(z.object({ level: text() })),
    scanner: Tool,
    analyzer: Tool,
  }),
  vulnerabilities: z.array(z.unknown()),
});

const Location = z.object({
  file: text(1_024),
  start_line: Amount,
  end_line: Amount,
  class: text(),
  method: text(),
  dependency: part({ package: part({ name: text() }), version: text() }),
  image: text(1_024),
  default_branch_image: text(1_024),
  operating_system: text(),
  hostname: text(),
  path: text(1_024),
  param: text(),
  crash_type: text(),
  crash_state: text(1_024),
});
type Location = z.infer<typeof Location>;

const Entry = z.object({
  name: text(),
  // `message`, `category` and `scanner` occur only in GitLab report schemas before version 15.
  message: text(),
  category: text(),
  scanner: Tool,
  description: text(10_000),
  solution: text(7_000),
  severity: text(),
  raw_source_code_extract: text(10_000),
  location: Location,
  identifiers: z.preprocess(
    firstOf(20),
    z.array(z.object({ type: RequiredText, value: RequiredText, name: text(), url: Url })).min(1),
  ),
  links: list(z.object({ url: Url })),
  flags: list(z.object({ type: text() })),
  tracking: part({
    items: list(
      z.object({ signatures: list(z.object({ algorithm: text(), value: text(2_048) })) }),
    ),
  }),
});
type Entry = z.infer<typeof Entry>;

/**
 * GitLab's algorithms for tracking a finding, in order of preference. The first is the one whose
 * signature best survives changes to the scanned code.
 */
const ALGORITHMS = ['rule_value', 'scope_offset_compressed', 'scope_offset', 'location', 'hash'];

function signatureOf({ tracking }: Entry): string | undefined {
  if (!tracking) return undefined;
  const signatures = tracking.items.flatMap((item) => item.signatures);
  return ALGORITHMS.flatMap(
    (name) => signatures.find(({ algorithm }) => algorithm === name)?.value ?? [],
  )[0];
}

/**
 * Returns a container image's name for a finding's UUID. A version tag is kept. A digest, or a
 * tag that names a commit or a branch, is dropped because it changes from build to build.
 */
function imageName(image = ''): string {
  const [, name = image, tag = ''] = /^(.*):([^:/]*)$/.exec(image.replace(/@sha\d+:.*/, '')) ?? [];
  return /^v?\d+(\.\d+)*([-+_][\w.-]+)?$/.test(tag) && !/^[\da-f]{7,}$/i.test(tag)
    ? `${name}:${tag}`
    : name.replace(/@sha\d+:.*/, '');
}

function placeOf(
  type: ReportType,
  location: Location,
): Pick<ParsedFinding, 'anchor' | 'locationText'> {
  const { file = '', start_line: start, end_line: end, method, path, param } = location;
  const name = location.dependency?.package?.name ?? '';
  const words = (...parts: (string | undefined)[]): string => parts.filter(Boolean).join(' ');
  switch (type) {
    case 'dependency_scanning':
      return { anchor: `${file}:${name}`, locationText: words(name, file && `(${file})`) };
    case 'container_scanning':
    case 'cluster_image_scanning': {
      const image = imageName(location.image);
      return { anchor: `${image}:${name}`, locationText: words(name, image && `(${image})`) };
    }
    case 'dast':
    case 'api_fuzzing':
      return { anchor: [path, param, method].join(':'), locationText: words(method, path, param) };
    case 'coverage_fuzzing':
      return {
        anchor: [location.crash_type, location.crash_state].join(':'),
        locationText: words(location.crash_type),
      };
    default:
      return {
        anchor: [file, start, end].join(':'),
        locationText: start ? `${file}:${start}` : file,
      };
  }
}

function toParsedFinding(reportType: ReportType, entry: Entry): ParsedFinding {
  const { location, description, solution } = entry;
  const place = placeOf(reportType, location);
  const identifiers = entry.identifiers.map(({ type, value, name, url }) => ({
    type,
    value,
    name: name ?? value,
    url: url ?? null,
  }));
  const signature = signatureOf(entry);
  const secret = reportType === 'secret_detection' ? entry.raw_source_code_extract : undefined;
  return {
    reportType,
    location,
    description,
    solution,
    locationText: place.locationText,
    anchor: signature ?? place.anchor,
    isTracked: signature !== undefined,
    fingerprint: secret,
    distinction: location.hostname ?? secret,
    identifiers: identifiers as [Identifier, ...Identifier[]],
    severity: severityNamed(entry.severity),
    title: entry.name ?? entry.message,
    links: entry.links.map(({ url }) => url),
    packageName: location.dependency?.package?.name,
    packageVersion: location.dependency?.version,
    falsePositive: entry.flags.some(({ type }) => type === 'flagged-as-likely-false-positive'),
  };
}

function typeAndScanner(
  scan: z.infer<typeof Report>['scan'],
  entry?: Entry,
): [ReportType, Scanner] {
  const type = ReportType.safeParse(scan?.type ?? entry?.category);
  if (!type.success)
    throw invalid('file', `needs a scan.type, one of: ${ReportType.options.join(', ')}`);
  const { id, name = id } =
    [scan?.scanner, entry?.scanner, scan?.analyzer].find((tool) => tool?.id ?? tool?.name) ?? {};
  if (!name) throw invalid('file', 'has no usable scan.scanner');
  return [type.data, id ? { id, name } : scannerNamed(name)];
}

/**
 * Parses a GitLab security report of any schema version. The fields that Canopy reads have kept
 * their meaning since version 2.
 */
export function readGitLabReport(json: object, reading: Reading): Content {
  const { scan, vulnerabilities } = parseAt(Report, json, '');
  const complete =
    (scan?.status?.trim().toLowerCase() ?? 'success') === 'success' &&
    !scan?.messages.some(({ level }) => level?.toLowerCase() === 'fatal');
  assertFewEnough(vulnerabilities.length, 'findings');

  const builders = new Map<string, ScanBuilder>();
  const builderFor = (entry?: Entry): [ReportType, ScanBuilder] => {
    const [type, scanner] = typeAndScanner(scan, entry);
    const source = `${type} ${scanner.id}`;
    const builder = builders.get(source) ?? new ScanBuilder(reading, source, scanner);
    builders.set(source, builder);
    builder.cover(type);
    return [type, builder];
  };
  for (const [at, each] of vulnerabilities.entries()) {
    const entry = parseAt(Entry, each, `vulnerabilities[${at}]`);
    const [type, builder] = builderFor(entry);
    builder.add(toParsedFinding(type, entry));
    if (builders.size > 20) throw invalid('file', 'has findings of more than 20 scanners');
  }
  if (builders.size === 0) builderFor();
  return {
    format: 'gitlab',
    scans: [...builders.values()].map((builder) => ({ ...builder.build(), complete })),
    warnings: [],
  };
}
