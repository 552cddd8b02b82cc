import { invalid } from '@canopy/contracts';
import { z } from 'zod';
import { isKnownLicense } from '../../model/licenses';
import type { Content } from '../../model/report-content';
import { ComponentList, MAX_LICENSE_CHARACTERS } from './components';
import { cut, list, parseAt, part, RequiredText, text } from './fields';
import { ScanBuilder, scannerNamed, type Reading } from './findings';

const Id = text(1_024);
const LicenseText = text(MAX_LICENSE_CHARACTERS + 1);

const Document = z.object({
  spdxVersion: RequiredText,
  name: text(),
  creationInfo: part({ creators: list(text()) }),
  documentDescribes: list(Id),
  packages: z.array(z.unknown()),
  relationships: list(
    z.object({ spdxElementId: Id, relationshipType: text(), relatedSpdxElement: Id }),
  ),
  hasExtractedLicensingInfos: list(
    z.object({ licenseId: Id, name: text(), extractedText: text() }),
  ),
});
type Document = z.infer<typeof Document>;

const Package = z.object({
  SPDXID: Id,
  name: RequiredText,
  versionInfo: text(),
  primaryPackagePurpose: text(),
  licenseConcluded: LicenseText,
  licenseDeclared: LicenseText,
  licenseInfoFromFiles: list(LicenseText),
  externalRefs: list(z.object({ referenceType: text(), referenceLocator: text(2_048) })),
});
type Package = z.infer<typeof Package>;

/** SPDX has two words for a field without a value. */
function stated(value: string | undefined): string | undefined {
  return /^\s*(NOASSERTION|NONE)\s*$/i.test(value ?? '') ? undefined : value?.trim();
}

/**
 * Returns the packages that are the product itself, and not its dependencies. Some tools say that
 * the document describes every package, so one of several described packages counts as the product
 * only if it contains or depends on another package.
 */
function productsIn(document: Document, packages: Package[]): Set<Package> {
  const ids = new Set(packages.map(({ SPDXID }) => SPDXID));
  const described = new Set<string | undefined>(document.documentDescribes);
  const parents = new Set<string | undefined>();
  for (const relationship of document.relationships) {
    const { spdxElementId: from, relatedSpdxElement: to } = relationship;
    const type = relationship.relationshipType?.toUpperCase() ?? '';
    if (type === 'DESCRIBES') described.add(to);
    else if (type === 'DESCRIBED_BY') described.add(from);
    else if (/^(CONTAINS|DEPENDS_ON)$/.test(type) && ids.has(to)) parents.add(from);
    else if (/DEPENDENCY_OF$|^CONTAINED_BY$/.test(type)) parents.add(to);
  }
  const candidates = packages.filter(({ SPDXID }) => SPDXID && described.has(SPDXID));
  if (candidates.length === packages.length && packages.length > 1) return new Set();
  return new Set(
    candidates.filter(
      ({ SPDXID, versionInfo }) =>
        parents.has(SPDXID) ||
        (candidates.length === 1 && (packages.length > 1 || !stated(versionInfo))),
    ),
  );
}

/**
 * Returns a function that gives a package's licences. The concluded licence comes first, then the
 * declared one, then those of the package's files. A `LicenseRef-` is replaced with the name that
 * the document gives it, if that is the name of an SPDX licence.
 */
function licenseReader({ hasExtractedLicensingInfos: infos }: Document): (of: Package) => string[] {
  const names = new Map(
    infos.map(({ licenseId, name, extractedText }) => [
      licenseId,
      [name, extractedText].find((each) => each && each !== 'unknown' && isKnownLicense(each)),
    ]),
  );
  const withNames = (expression: string): string =>
    names.get(expression) ??
    expression.replace(/LicenseRef-[\w.-]+/g, (ref) =>
      names.get(ref) ? `(${names.get(ref)})` : ref,
    );
  return ({ licenseConcluded, licenseDeclared, licenseInfoFromFiles }) => {
    const license = stated(licenseConcluded) ?? stated(licenseDeclared);
    return (license ? [license] : licenseInfoFromFiles.map(stated)).flatMap((each) =>
      each ? withNames(each) : [],
    );
  };
}

/** Removes a version, an image's tag or a digest, which change from one build to the next. */
function withoutVersion(name: string): string {
  return name.replace(/(?<=.)@.*$/, '').replace(/:[^:/\\]*$|[-_ ]v?\d+\.\d[^/]*$/, '');
}

export function readSpdx(json: object, reading: Reading): Content {
  const document = parseAt(Document, json, '');
  if (!/^SPDX-2\./i.test(document.spdxVersion.trim()))
    throw invalid('file', 'has an spdxVersion other than SPDX-2.x, which is the only one read');
  const packages = document.packages.map((each, at) => parseAt(Package, each, `packages[${at}]`));
  const products = productsIn(document, packages);
  const licensesOf = licenseReader(document);

  const listed = new ComponentList(reading);
  for (const each of packages.filter((candidate) => !products.has(candidate)))
    listed.add({
      kind: each.primaryPackagePurpose,
      name: each.name,
      version: stated(each.versionInfo),
      purl: each.externalRefs.find(({ referenceType }) => /\bpurl$/i.test(referenceType ?? ''))
        ?.referenceLocator,
      licenses: licensesOf(each).map((license) => ({ text: license })),
    });

  const tool = document.creationInfo?.creators.find((creator) =>
    /^Tool:\s*\S/i.test(creator ?? ''),
  );
  const scanner = scannerNamed(
    tool?.replace(/^Tool:\s*/i, '').replace(/(?<=.)[-@ ]+(v?\d|dev$|\[).*$/, '') ?? 'SPDX',
  );
  // A project can have one SBOM for each product or image, so its name is part of the scan's source.
  // The colon in a Maven name does not begin a tag.
  const [product] = products;
  const isPackage = product?.externalRefs.some((ref) =>
    ref.referenceLocator?.startsWith('pkg:maven/'),
  );
  const name = product?.name ?? document.name ?? '';
  const subject = cut(isPackage ? name : withoutVersion(name), 255);
  const builder = new ScanBuilder(reading, `sbom ${scanner.id} ${subject}`, scanner);
  builder.cover('sbom');
  return { format: 'spdx', scans: [builder.build(listed.components)], warnings: listed.warnings };
}
