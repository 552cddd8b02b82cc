import { invalid, type Coverage, type Identifier, type Severity } from '@canopy/contracts';
import { PackageURL } from 'packageurl-js';
import { z } from 'zod';
import { licenseKeys, toLicense } from '../../model/licenses';
import { packageKey } from '../../model/packages';
import type { Component, Content } from '../../model/report-content';
import { rankOf, severityNamed, severityScored } from '../../model/severities';
import { Amount, cut, list, parseAt, part, RequiredText, text, Url } from './fields';
import {
  assertFewEnough,
  cve,
  cwe,
  ScanBuilder,
  scannerNamed,
  type Reading,
  type ParsedFinding,
} from './findings';

const Properties = list(z.object({ name: text(), value: text(1_024) }));
type Properties = z.infer<typeof Properties>;

const Tools = list(z.object({ name: text() }));
const Entries = z.array(z.unknown()).nullish();

const Bom = z.object({
  bomFormat: z.literal('CycloneDX'),
  specVersion: RequiredText.refine((version) => /^1\.\d+$/.test(version)),
  metadata: part({
    // `metadata.tools` is a list before CycloneDX 1.5, and can be an object from 1.5 on.
    tools: z
      .preprocess(
        (tools) => (Array.isArray(tools) ? { components: tools } : tools),
        part({ components: Tools }),
      )
      .optional(),
    component: part({ type: text(), name: text(), components: Entries }),
    properties: Properties,
  }),
  components: Entries,
  vulnerabilities: Entries,
});

const Entry = z.object({
  'bom-ref': text(2_048),
  name: RequiredText,
  group: text(),
  version: text(),
  purl: text(2_048),
  licenses: list(
    z.object({ expression: text(500), license: part({ id: text(), name: text(), url: Url }) }),
  ),
  properties: Properties,
  components: Entries,
});
type Entry = z.infer<typeof Entry>;

const Advisory = z.object({
  id: RequiredText,
  source: part({ url: Url }),
  references: list(z.object({ id: text() })),
  ratings: list(z.object({ severity: text(), score: Amount })),
  cwes: list(text()),
  description: text(10_000),
  detail: text(10_000),
  recommendation: text(7_000),
  advisories: list(z.object({ url: Url })),
  analysis: part({ state: text() }),
  affects: list(z.object({ ref: text(2_048) })),
});
type Advisory = z.infer<typeof Advisory>;

/**
 * Maps the type of a package URL to GitLab's name for the package manager, where the two differ.
 */
const MANAGERS = new Map([
  ['gem', 'bundler'],
  ['golang', 'go'],
  ['pypi', 'pip'],
]);
const SYSTEM_PACKAGES = ['apk', 'deb', 'rpm'];
const NOT_AFFECTING = ['not_affected', 'false_positive', 'resolved', 'resolved_with_pedigree'];

function property(properties: Properties, ending: string): string | undefined {
  return properties.find(({ name }) => name?.startsWith('gitlab:') && name.endsWith(`:${ending}`))
    ?.value;
}

function manifestIn(properties: Properties): string | undefined {
  return (
    property(properties, 'input_file:path') ??
    property(properties, 'input_file') ??
    property(properties, 'image:name')
  );
}

function parsePurl(purl: string | undefined): PackageURL | null {
  try {
    return purl ? PackageURL.fromString(purl) : null;
  } catch {
    return null;
  }
}

function toComponent(entry: Entry, shared: Properties): Component {
  const purl = parsePurl(entry.purl);
  const namespace = purl ? !SYSTEM_PACKAGES.includes(purl.type) && purl.namespace : entry.group;
  const name = cut([namespace, purl?.name ?? entry.name].filter(Boolean).join('/'), 512);
  const properties = [...entry.properties, ...shared];
  const licenses = entry.licenses.slice(0, 20).flatMap(({ expression, license }) => {
    const named = expression ?? license?.id ?? license?.name;
    return named ? toLicense(named, license?.url ?? null) : [];
  });
  return {
    name,
    version: entry.version ?? (purl?.version ? cut(purl.version, 255) : null),
    purl: (purl && entry.purl) ?? null,
    package_key: packageKey(name),
    package_manager:
      property(properties, 'package_manager:name') ??
      (purl && (MANAGERS.get(purl.type) ?? purl.type)),
    path: manifestIn(properties) ?? null,
    licenses,
    license_keys: licenseKeys(licenses),
  };
}

function* walk(entries: unknown[] | null | undefined, at: string): Generator<Entry> {
  for (const [index, each] of (entries ?? []).entries()) {
    const entry = parseAt(Entry, each, `${at}[${index}]`);
    yield entry;
    yield* walk(entry.components, `${at}[${index}].components`);
  }
}

function worstRating({ ratings }: Advisory): Severity {
  const severities = ratings.map(({ severity, score }) =>
    severity === undefined && score !== undefined ? severityScored(score) : severityNamed(severity),
  );
  return severities.sort((a, b) => rankOf(b) - rankOf(a))[0] ?? 'unknown';
}

function describeAdvisory(
  advisory: Advisory,
): (affected: Pick<Component, 'name' | 'version' | 'path'>) => ParsedFinding {
  const identify = (id: string): Identifier =>
    /^CVE-\d+-\d+$/.test(id) ? cve(id) : { type: 'advisory', name: id, value: id, url: null };
  const identifiers: ParsedFinding['identifiers'] = [
    identify(advisory.id),
    ...advisory.references
      .slice(0, 14)
      .flatMap(({ id }) => (id && id !== advisory.id ? identify(id) : [])),
    ...advisory.cwes.slice(0, 5).flatMap((id) => (id && /^\d+$/.test(id) ? cwe(id) : [])),
  ];
  const severity = worstRating(advisory);
  const links = [advisory.source?.url, ...advisory.advisories.slice(0, 20).map(({ url }) => url)];
  return ({ name, version, path }) => ({
    ...{ identifiers, severity, links, reportType: 'dependency_scanning' },
    anchor: `${path ?? ''}:${name}`,
    location: { file: path ?? undefined, dependency: { package: { name }, version } },
    locationText: path ? `${name} (${path})` : name,
    description: advisory.detail ?? advisory.description,
    solution: advisory.recommendation,
    packageName: name,
    packageVersion: version,
  });
}

export function readCycloneDx(json: object, reading: Reading): Content {
  const { metadata, components: entries, vulnerabilities } = parseAt(Bom, json, '');
  const shared = (metadata?.properties ?? [])
    .filter(({ name }) => name?.startsWith('gitlab:'))
    .slice(0, 50);
  const distinct = new Map<string, Component>();
  const byRef = new Map<string | undefined, Component>();
  let malformed = 0;
  for (const entry of [
    ...walk(entries, 'components'),
    ...walk(metadata?.component?.components, 'metadata.component.components'),
  ]) {
    const component = toComponent(entry, shared);
    const key = JSON.stringify([
      component.name,
      component.version,
      component.package_manager,
      component.path,
      component.license_keys,
    ]);
    reading.spend(JSON.stringify(component));
    if (!distinct.has(key)) distinct.set(key, component);
    for (const ref of [entry['bom-ref'], entry.purl]) if (ref) byRef.set(ref, component);
    if (entry.purl && !component.purl) malformed++;
    assertFewEnough(distinct.size, 'components');
  }
  if (!entries && !vulnerabilities && !metadata) throw invalid('file', 'has no components');

  // A project can have one SBOM for each manifest or container image. The name of the manifest or
  // image is part of the scan's source, so that these SBOMs do not replace each other.
  const { type, name = '' } = metadata?.component ?? {};
  const subject =
    manifestIn(shared) ?? (type === 'container' ? name.replace(/(:[^:/@]*)?(@.*)?$/, '') : name);
  const scanner = scannerNamed(metadata?.tools?.components[0]?.name ?? 'CycloneDX');
  // Components and vulnerabilities become two separate scans, so that uploading a file with only
  // one of the two lists does not erase the other.
  const builderOf = (coverage: Coverage): ScanBuilder => {
    const builder = new ScanBuilder(
      reading,
      `${coverage} ${scanner.id} ${cut(subject, 255)}`,
      scanner,
    );
    builder.cover(coverage);
    return builder;
  };
  const builder = builderOf('dependency_scanning');
  for (const [index, each] of (vulnerabilities ?? []).entries()) {
    const advisory = parseAt(Advisory, each, `vulnerabilities[${index}]`);
    if (NOT_AFFECTING.includes(advisory.analysis?.state ?? '')) continue;
    const findingIn = describeAdvisory(advisory);
    for (const { ref } of advisory.affects.length > 0 ? advisory.affects : [{ ref: undefined }])
      builder.add(
        findingIn(byRef.get(ref) ?? { name: cut(ref ?? subject, 512), version: null, path: null }),
      );
  }
  const warnings =
    malformed > 0
      ? [`${malformed} of the components have a malformed purl, and are listed by name`]
      : [];
  const hasComponents = Boolean(entries) || distinct.size > 0 || !vulnerabilities;
  const scans = [
    ...(hasComponents ? [builderOf('sbom').build([...distinct.values()])] : []),
    ...(vulnerabilities ? [builder.build()] : []),
  ];
  return { format: 'cyclonedx', scans, warnings };
}
