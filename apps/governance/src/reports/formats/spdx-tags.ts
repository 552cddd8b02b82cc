import { invalid } from '@canopy/contracts';
import { assertFewEnough } from './findings';

/* Converts SPDX's tag-value form to its JSON form, so that one reader gives both their meaning. */

type Fields = Record<string, string>;

/** Each tag of a package that has one value, with the name of its field in JSON. */
const PACKAGE_FIELDS = new Map([
  ['SPDXID', 'SPDXID'],
  ['PackageVersion', 'versionInfo'],
  ['PrimaryPackagePurpose', 'primaryPackagePurpose'],
  ['PackageLicenseConcluded', 'licenseConcluded'],
  ['PackageLicenseDeclared', 'licenseDeclared'],
]);
const LICENSE_FIELDS = new Map([
  ['LicenseName', 'name'],
  ['ExtractedText', 'extractedText'],
]);

export function isTagValue(text: string): boolean {
  return !/^\s*[{[]/.test(text) && /^[ \t]*SPDXVersion[ \t]*:/m.test(text.slice(0, 10_000));
}

/** Yields each tag with its value. A value between `<text>` and `</text>` can span lines. */
function* tagsIn(text: string): Generator<[tag: string, value: string]> {
  const lineAt = (position: number): number => text.slice(0, position).split('\n').length;
  for (let at = 0; at < text.length;) {
    let end = text.indexOf('\n', at);
    if (end < 0) end = text.length;
    const line = text.slice(at, end).trim();
    if (line !== '' && !line.startsWith('#')) {
      const [start, tag] = /^(\w+)\s*:\s*/.exec(line) ?? [];
      if (!start || !tag)
        throw invalid('file', `is not valid SPDX: line ${lineAt(at)} is not a tag with its value`);
      let value = line.slice(start.length);
      if (value.startsWith('<text>')) {
        const from = text.indexOf('<text>', at) + '<text>'.length;
        const to = text.indexOf('</text>', from);
        if (to < 0)
          throw invalid(
            'file',
            `is not valid SPDX: the <text> on line ${lineAt(at)} is never closed`,
          );
        value = text.slice(from, to).trim();
        end = to + '</text>'.length - 1;
      }
      yield [tag, value];
    }
    at = end + 1;
  }
}

export function spdxFromTags(text: string): object {
  const document: Fields = {};
  const creators: string[] = [];
  const relationships: Fields[] = [];
  const licenses: Fields[] = [];
  const packages: { fields: Fields; externalRefs: Fields[]; licenseInfoFromFiles: string[] }[] = [];
  // A file or a snippet has an SPDXID too, so either ends the package before it.
  let current: (typeof packages)[number] | undefined;

  for (const [tag, value] of tagsIn(text)) {
    const [packageField, licenseField] = [PACKAGE_FIELDS.get(tag), LICENSE_FIELDS.get(tag)];
    if (tag === 'SPDXVersion') document.spdxVersion = value;
    else if (tag === 'DocumentName') document.name = value;
    else if (tag === 'Creator') creators.push(value);
    else if (tag === 'FileName' || tag === 'SnippetSPDXID') current = undefined;
    else if (tag === 'LicenseID') licenses.push({ licenseId: value });
    else if (licenseField) Object.assign(licenses.at(-1) ?? {}, { [licenseField]: value });
    else if (tag === 'PackageName') {
      current = { fields: { name: value }, externalRefs: [], licenseInfoFromFiles: [] };
      assertFewEnough(packages.push(current), 'components');
    } else if (packageField) {
      // Only the SPDXID can belong to something other than the latest package.
      const owner = tag === 'SPDXID' ? current : packages.at(-1);
      if (owner) owner.fields[packageField] = value;
    } else if (tag === 'PackageLicenseInfoFromFiles')
      packages.at(-1)?.licenseInfoFromFiles.push(value);
    else if (tag === 'ExternalRef' || tag === 'Relationship') {
      const [first = '', second = '', third = ''] = value.split(/\s+/, 3);
      if (tag === 'ExternalRef')
        packages.at(-1)?.externalRefs.push({ referenceType: second, referenceLocator: third });
      else
        relationships.push({
          spdxElementId: first,
          relationshipType: second,
          relatedSpdxElement: third,
        });
    }
  }
  if (packages.length === 0) throw invalid('file', 'is SPDX, but has no PackageName');
  return {
    ...{
      ...document,
      relationships,
      creationInfo: { creators },
      hasExtractedLicensingInfos: licenses,
    },
    packages: packages.map(({ fields, ...lists }) => ({ ...fields, ...lists })),
  };
}
