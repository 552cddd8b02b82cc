import { invalid } from '@canopy/contracts';
import type { Content } from '../../model/report-content';
import { readCycloneDx } from './cyclonedx';
import type { Reading } from './findings';
import { readXml, startOf, type XmlElement, type XmlLimits } from './xml';

/* Converts CycloneDX's XML form to its JSON form, so that one reader gives both their meaning. */

type Convert = (element: XmlElement) => unknown;

const NAMESPACE = /^https?:\/\/cyclonedx\.org\/schema\/bom\/(1\.\d+)$/;
const NOT_CYCLONEDX = 'is XML or HTML, but not a CycloneDX SBOM: send the JSON form of the report';

/** The names of the elements that the conversions below read. The parser skips all others. */
const wanted = new Set<string>();

const text: Convert = (element) => element.text.trim();

function named(converters: Record<string, Convert>): Map<string, Convert> {
  for (const name of Object.keys(converters)) wanted.add(name);
  return new Map(Object.entries(converters));
}

/** Converts an element to an object of its attributes and the given children. */
function object(fields: Record<string, Convert>): Convert {
  const converters = named(fields);
  return ({ attributes, children }) => {
    const result: Record<string, unknown> = { ...attributes };
    for (const child of children) {
      const value = converters.get(child.name)?.(child);
      const earlier = result[child.name];
      // A list that is given twice is joined, so that no licence or component is lost.
      if (Array.isArray(earlier) && Array.isArray(value))
        for (const item of value) earlier.push(item);
      else if (value !== undefined) result[child.name] = value;
    }
    return result;
  };
}

function list(items: Record<string, Convert>): Convert {
  const converters = named(items);
  return ({ children }) => children.flatMap((child) => converters.get(child.name)?.(child) ?? []);
}

const properties = list({
  property: (element) => ({ name: element.attributes.name, value: text(element) }),
});
const license = object({ id: text, name: text, url: text });
const components: Convert = list({ component: (element) => component(element) });
const component = object({
  ...{ name: text, group: text, version: text, purl: text, properties, components },
  licenses: list({
    license: (element) => ({
      license: element.children.length > 0 ? license(element) : text(element),
    }),
    expression: (element) => ({ expression: text(element) }),
  }),
});
const source = object({ name: text, url: text });
const vulnerability = object({
  ...{ id: text, source, description: text, detail: text, recommendation: text },
  references: list({ reference: object({ id: text }) }),
  ratings: list({ rating: object({ source, severity: text, score: text }) }),
  cwes: list({ cwe: text }),
  advisories: list({ advisory: object({ url: text }) }),
  analysis: object({ state: text, justification: text, detail: text }),
  affects: list({
    target: object({ ref: text, versions: list({ version: object({ version: text }) }) }),
  }),
});
const bom = object({
  metadata: object({
    tools: list({ tool: object({ name: text }), components }),
    component,
    properties,
  }),
  components,
  vulnerabilities: list({ vulnerability }),
});

export function readCycloneDxXml(bytes: Buffer, reading: Reading, limits: XmlLimits): Content {
  if (/^(<\?[^>]*>\s*)?<(!doctype )?html/i.test(startOf(bytes)))
    throw invalid('file', NOT_CYCLONEDX);
  const entries = { component: 'components', vulnerability: 'findings' };
  const { root, warnings } = readXml(bytes, limits, { wanted, entries });
  const specVersion = Object.entries(root.attributes)
    .map(([name, value]) => name.startsWith('xmlns') && NAMESPACE.exec(value)?.[1])
    .find(Boolean);
  if (root.name !== 'bom') throw invalid('file', NOT_CYCLONEDX);
  if (!specVersion)
    throw invalid('file', 'has a bom element without the namespace of a CycloneDX 1.x schema');
  const json = Object.assign({}, bom(root), { bomFormat: 'CycloneDX', specVersion });
  const content = readCycloneDx(json, reading);
  return { ...content, warnings: [...content.warnings, ...warnings] };
}
