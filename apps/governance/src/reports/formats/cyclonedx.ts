import { invalid, type Coverage } from '@canopy/contracts';
import { z } from 'zod';
import { packageType } from '../../model/packages';
import type { Content } from '../../model/report-content';
import { ComponentList, MAX_LICENSE_CHARACTERS, type Listed } from './components';
import {
  Advisory,
  describeAdvisory,
  statementsIn,
  verdictOf,
  type Package,
} from './cyclonedx-advisories';
import { cut, list, parseAt, part, RequiredText, text, Url } from './fields';
import { assertFewEnough, Reading, ScanBuilder, scannerNamed } from './findings';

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
    component: part({ 'bom-ref': text(2_048), type: text(), name: text(), components: Entries }),
    properties: Properties,
  }),
  components: Entries,
  vulnerabilities: Entries,
});

/** One character more than is kept shows that the text was too long. */
const LicenseText = text(MAX_LICENSE_CHARACTERS + 1);

/**
 * Some tools write a licence as a bare name, or leave out the list or the object around it. Such a
 * licence is still read, because a dependency without one would pass a list of forbidden licences.
 */
const Licenses = z.preprocess(
  (given) =>
    [given ?? []].flat().map((each: unknown) => {
      if (typeof each !== 'object' || each === null) return { expression: each };
      if (!('license' in each)) return { ...each, license: each };
      return typeof each.license === 'string' ? { expression: each.license } : each;
    }),
  list(
    z.object({
      expression: LicenseText,
      license: part({ id: text(), name: LicenseText, url: Url }),
    }),
  ),
);

const Entry = z.object({
  'bom-ref': text(2_048),
  type: text(),
  name: RequiredText,
  group: text(),
  version: text(),
  purl: text(2_048),
  licenses: Licenses.optional(),
  properties: Properties,
  components: Entries,
});
type Entry = z.infer<typeof Entry>;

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

function toListed(entry: Entry, shared: Properties): Listed {
  const properties = [...entry.properties, ...shared];
  const { type: kind, name, group, version, purl, 'bom-ref': ref } = entry;
  return {
    ...{ kind, name, group, version, purl, ref },
    manager: property(properties, 'package_manager:name'),
    path: manifestIn(properties),
    licenses: (entry.licenses ?? []).flatMap(({ expression, license }) => {
      const named = expression ?? license?.id ?? license?.name ?? license?.url;
      return named ? { text: named, url: license?.url } : [];
    }),
  };
}

function* walk(entries: unknown[] | null | undefined, at: string): Generator<Entry> {
  for (const [index, each] of (entries ?? []).entries()) {
    const entry = parseAt(Entry, each, `${at}[${index}]`);
    yield entry;
    yield* walk(entry.components, `${at}[${index}].components`);
  }
}

/**
 * Adds one finding for each package that an advisory affects. Packages of one name in several
 * ecosystems share a finding, which names all of those ecosystems.
 */
function addFindings(
  builder: ScanBuilder,
  advisories: Advisory[],
  packageAt: (ref: string | undefined) => Package,
): void {
  const packagesOf = ({ affects }: Advisory): Package[] =>
    affects.length > 0 ? affects.map(({ ref }) => packageAt(ref)) : [packageAt(undefined)];
  const keyOf = ({ id }: Advisory, { path, name }: Package): string => `${id}\0${path}\0${name}`;
  const types = new Map<string, Set<string | undefined>>();
  // Each finding repeats its advisory's text. Adding up that text first refuses a file that expands
  // past the limit before any finding is built.
  const forecast = new Reading(0);
  for (const advisory of advisories)
    for (const affected of packagesOf(advisory)) {
      const key = keyOf(advisory, affected);
      if (!types.has(key))
        for (const each of [advisory.detail ?? advisory.description, advisory.recommendation])
          forecast.spend(each ?? '');
      types.set(
        key,
        (types.get(key) ?? new Set<string | undefined>()).add(packageType(affected.purl)),
      );
      assertFewEnough(types.size, 'findings');
    }
  for (const advisory of advisories) {
    const findingIn = describeAdvisory(advisory);
    for (const affected of packagesOf(advisory)) {
      const found = [...(types.get(keyOf(advisory, affected)) ?? [])].slice(0, 20);
      builder.add(
        findingIn(affected, found.every((type) => type !== undefined) ? found.sort() : []),
      );
    }
  }
}

export function readCycloneDx(json: object, reading: Reading): Content {
  const { metadata, components: entries, vulnerabilities } = parseAt(Bom, json, '');
  if (!entries && !vulnerabilities && !metadata) throw invalid('file', 'has no components');
  const shared = (metadata?.properties ?? [])
    .filter(({ name }) => name?.startsWith('gitlab:'))
    .slice(0, 50);
  const listed = new ComponentList(reading);
  const byRef = new Map<string | undefined, Package>();
  for (const walked of [
    walk(entries, 'components'),
    walk(metadata?.component?.components, 'metadata.component.components'),
  ])
    for (const entry of walked) {
      const component = listed.add(toListed(entry, shared));
      for (const ref of [entry['bom-ref'], entry.purl]) if (ref) byRef.set(ref, component);
    }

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

  const advisories = (vulnerabilities ?? []).map((each, index) =>
    parseAt(Advisory, each, `vulnerabilities[${index}]`),
  );
  const affecting = advisories.filter((advisory) => !verdictOf(advisory));
  const builder = builderOf('dependency_scanning');
  addFindings(
    builder,
    affecting,
    (ref) =>
      byRef.get(ref) ?? { name: cut(ref ?? subject, 512), version: null, path: null, purl: null },
  );
  const statements = advisories.flatMap((advisory) =>
    statementsIn(advisory, byRef, metadata?.component?.['bom-ref']),
  );
  assertFewEnough(statements.length, 'VEX statements');

  // A file with nothing but VEX statements is not a scan. It must neither clear the results of an
  // earlier scan nor count as a clean scan for a merge request.
  const { components, warnings } = listed;
  const isOnlyVex = components.length === 0 && statements.length > 0 && affecting.length === 0;
  const hasComponents = Boolean(entries) || components.length > 0 || !vulnerabilities;
  const scans = [
    ...(hasComponents ? [builderOf('sbom').build(components)] : []),
    ...(vulnerabilities ? [builder.build()] : []),
  ];
  return { format: 'cyclonedx', scans: isOnlyVex ? [] : scans, warnings, statements };
}
