import { DomainError } from '@canopy/contracts';
import fc from 'fast-check';
import { readReport } from './read';

const read = (file: object | string) =>
  readReport(
    Buffer.isBuffer(file)
      ? file
      : Buffer.from(typeof file === 'string' ? file : JSON.stringify(file)),
    1,
  );
const componentsOf = (file: object | string) =>
  read(file).scans.flatMap(({ components }) => components);
const namesOf = (file: object | string) => componentsOf(file).map(({ name }) => name);
const bom = (fields: object) => ({ bomFormat: 'CycloneDX', specVersion: '1.5', ...fields });
const xml = (body: string) =>
  `<?xml version="1.0"?>\n<bom xmlns="http://cyclonedx.org/schema/bom/1.5">${body}</bom>`;
const escaped = (text: string) => text.replace(/[<>&]/g, (each) => `&#${each.charCodeAt(0)};`);

const XML = xml(`
  <metadata><tools><components><component><name>maker</name></component></components></tools></metadata>
  <components><component type="library" bom-ref="a"><name>año</name><version>1.0</version>
    <licenses><license><id>MIT</id></license><license><name><![CDATA[GPLv3]]></name></license></licenses>
    <pedigree><ancestors><component><name>ancestor</name></component></ancestors></pedigree>
    <components><component><name>inner</name><purl>pkg:npm/inner@2</purl></component></components>
  </component></components>
  <vulnerabilities><vulnerability><id>CVE-2030-1</id><cwes><cwe>79</cwe></cwes>
    <ratings><rating><score>9.1</score></rating></ratings><affects><target><ref>a</ref></target></affects>
  </vulnerability></vulnerabilities>`);
const SAME_AS_JSON = bom({
  metadata: { tools: [{ name: 'maker' }] },
  components: [
    {
      ...{ 'bom-ref': 'a', name: 'año', version: '1.0' },
      licenses: [{ license: { id: 'MIT' } }, { license: { name: 'GPLv3' } }],
      components: [{ name: 'inner', purl: 'pkg:npm/inner@2' }],
    },
  ],
  vulnerabilities: [
    { id: 'CVE-2030-1', cwes: [79], ratings: [{ score: 9.1 }], affects: [{ ref: 'a' }] },
  ],
});
const SPDX = {
  spdxVersion: 'SPDX-2.3',
  creationInfo: { creators: ['Tool: maker-1.2.3'] },
  packages: [
    { SPDXID: 'SPDXRef-app', name: 'shop:41' },
    {
      ...{
        SPDXID: 'SPDXRef-a',
        name: 'core',
        licenseConcluded: 'NOASSERTION',
        licenseDeclared: 'LicenseRef-1',
      },
      externalRefs: [{ referenceType: 'purl', referenceLocator: 'pkg:maven/org.example/core@1.0' }],
    },
    { SPDXID: 'SPDXRef-b', name: 'web/yarn.lock', primaryPackagePurpose: 'APPLICATION' },
  ],
  relationships: [
    {
      spdxElementId: 'SPDXRef-DOCUMENT',
      relationshipType: 'DESCRIBES',
      relatedSpdxElement: 'SPDXRef-app',
    },
  ],
  hasExtractedLicensingInfos: [{ licenseId: 'LicenseRef-1', name: 'New BSD' }],
};
const TAGS = `# Made by hand
SPDXVersion: SPDX-2.3
Creator: Tool: maker-1.3.0
Relationship: SPDXRef-DOCUMENT DESCRIBES SPDXRef-app
PackageName: shop:42
SPDXID: SPDXRef-app
FileName: main.c
SPDXID: SPDXRef-file
PackageName: core
PackageComment: <text>Not a tag:
PackageName: ghost</text>
PackageLicenseDeclared: LicenseRef-1
ExternalRef: PACKAGE-MANAGER purl pkg:maven/org.example/core@1.0
LicenseID: LicenseRef-1
LicenseName: New BSD
`;

test.each([
  ['UTF-8', XML],
  ['UTF-16', Buffer.from(`\ufeff${XML}`, 'utf16le')],
  ['Latin-1', Buffer.from(XML.replace('?>', ' encoding="ISO-8859-1"?>'), 'latin1')],
  ['a namespace prefix', XML.replace(/<(\/?)(?=\w)/g, '<$1c:').replace('xmlns', 'xmlns:c')],
])('CycloneDX as XML with %s means what the JSON means', (_, file) => {
  expect(namesOf(file)).toEqual(['año', 'inner']);
  expect(read(file)).toEqual(read(SAME_AS_JSON));
});

test('SPDX lists the dependencies without the product, in either form and from one build to the next', () => {
  expect(read(SPDX)).toMatchObject({
    format: 'spdx',
    scans: [
      {
        source: 'sbom maker shop',
        components: [
          {
            name: 'org.example/core',
            version: '1.0',
            licenses: [{ spdx_identifier: 'BSD-3-Clause' }],
          },
        ],
      },
    ],
  });
  expect(read(TAGS)).toEqual(read(SPDX));
  expect(read({ sbom: SPDX })).toEqual(read(SPDX));
});

test('files, lock files and the operating system are not dependencies', () => {
  const components = [
    { type: 'file', name: '/etc/passwd' },
    { type: 'operating-system', name: 'debian', version: '12' },
    { type: 'application', name: 'app/Gemfile.lock', components: [{ name: 'rack' }] },
    { type: 'application', name: 'node', version: '22.1.0' },
  ];
  expect(namesOf(bom({ components }))).toEqual(['rack', 'node']);
});

test.each([
  [
    [
      ...Array.from({ length: 30 }, () => ({ license: { id: 'MIT' } })),
      { license: { id: 'GPL-3.0-only' } },
    ],
  ],
  [['GPLv3']],
  [{ license: { url: 'https://www.gnu.org/licenses/gpl-3.0.txt' } }],
  [[{ id: 'GPL-3.0-only' }]],
])('a licence is not lost in a long or malformed list: %#', (licenses) =>
  expect(componentsOf(bom({ components: [{ name: 'a', licenses }] }))[0].license_keys).toContain(
    'gnugeneralpublic30only',
  ),
);

test.each([
  ['Alpine', 2],
  ['other', 4],
])('an advisory from %s has the severity %i', (name, severity) => {
  const ratings = [
    { source: { name: 'nvd' }, severity: 'high' },
    { source: { name: 'alpine' }, severity: 'low' },
  ];
  const [{ findings }] = read(
    bom({ vulnerabilities: [{ id: 'A-1', source: { name }, ratings }] }),
  ).scans;
  expect(JSON.parse(findings[0].row).severity).toBe(severity);
});

const many = Array.from({ length: 11_000 }, (_, at) => `<target><ref>${at}</ref></target>`).join(
  '',
);
test.each([
  ['<!DOCTYPE bom [<!ENTITY a "b">]><bom>&a;</bom>', /never resolved/],
  [xml('<components>&a;</components>'), /line 2.*entity/],
  [XML.slice(0, -30), /truncated/],
  ['<!DOCTYPE html><html><br></html>', /not a CycloneDX SBOM/],
  ['<testsuites/>', /not a CycloneDX SBOM/],
  ['<bom/>', /namespace/],
  [xml('<a>'.repeat(101)), /nested more than 100/],
  [xml(`<a ${'b="" '.repeat(101)}/>`), /more than 100 attributes/],
  [xml('<component/>'.repeat(100_001)), /more than 100,000 components/],
  [
    xml(
      `<vulnerabilities><vulnerability><id>A</id><detail>${'x'.repeat(10_000)}</detail><affects>${many}</affects></vulnerability></vulnerabilities>`,
    ),
    /more than 100 MB/,
  ],
  [{ spdxVersion: 'SPDX-2.3' }, /no usable packages/],
  [{ '@context': 'https://spdx.org/rdf/3.0.1/spdx-context.jsonld' }, /SPDX 3/],
  [`${TAGS}LicenseComment: <text>cut`, /line 16 is never closed/],
])('an unusable SBOM is refused with its cause: %#', (file, cause) =>
  expect(() => read(file)).toThrow(cause),
);

test('any list of packages is read alike from every form', () => {
  const name = fc.stringMatching(/^[a-zé][a-zé<>&"' /.-]{0,10}[a-z]$/);
  const license = fc.constantFrom('MIT', 'GPLv3', 'MIT OR ISC', 'Our own');
  fc.assert(
    fc.property(fc.array(fc.tuple(name, license), { minLength: 1 }), (rows) => {
      const expected = componentsOf(
        bom({
          components: rows.map(([name, expression]) => ({ name, licenses: [{ expression }] })),
        }),
      );
      const elements = rows.map(
        ([name, text]) =>
          `<component><name>${escaped(name)}</name><licenses><expression>${text}</expression></licenses></component>`,
      );
      const tags = rows.map(
        ([name, text]) => `PackageName: ${name}\nPackageLicenseConcluded: ${text}`,
      );
      for (const file of [
        xml(`<components>${elements.join('')}</components>`),
        {
          spdxVersion: 'SPDX-2.2',
          packages: rows.map(([name, licenseConcluded]) => ({ name, licenseConcluded })),
        },
        ['SPDXVersion: SPDX-2.2', ...tags].join('\r\n'),
      ])
        expect(componentsOf(file)).toEqual(expected);
    }),
    { seed: 16, numRuns: 100 },
  );
});

test('however an SBOM is damaged, it is read or refused, and what is read can be stored', () => {
  const odd = fc.oneof(
    fc.string({ maxLength: 3 }),
    fc.constantFrom('<', '"', '&#0;', '\\u0000', '\\ud800', '<!--', '\n', '<text>'),
  );
  fc.assert(
    fc.property(
      fc.constantFrom(XML, TAGS, JSON.stringify(SPDX)),
      fc.nat(900),
      fc.nat(20),
      odd,
      (text, at, length, inserted) => {
        try {
          const content = read(text.slice(0, at) + inserted + text.slice(at + length));
          expect(JSON.stringify(content)).not.toMatch(/(?<!\\)\\u(0000|d[89a-f])/);
        } catch (error) {
          if (!(error instanceof DomainError)) throw error;
        }
      },
    ),
    { seed: 16, numRuns: 1_500 },
  );
});
