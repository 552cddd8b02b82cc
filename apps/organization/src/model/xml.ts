import { SaxesParser } from 'saxes';
import { ProviderError } from './claims';

export const MAX_XML_ELEMENTS = 6_000;
export const MAX_XML_DEPTH = 30;
const MAX_XML_ATTRIBUTES = 20_000;

export interface XmlElement {
  /** The element's name without its namespace prefix. */
  readonly name: string;
  readonly attributes: Record<string, string | undefined>;
  readonly children: XmlElement[];
  text: string;
}

/**
 * Parses a SAML document within limits, which also bound the time that checking its signature takes.
 * `what` names the document in an error.
 */
export function parseXml(text: string, what: string): XmlElement {
  const parser = new SaxesParser();
  const open: XmlElement[] = [];
  const roots: XmlElement[] = [];
  const count = { elements: 0, attributes: 0 };
  const refuse = (problem: string): never => {
    throw new ProviderError(`${what} ${problem}`);
  };
  const append = (part: string): void => {
    const element = open.at(-1);
    if (element) element.text += part;
  };
  const countNode = (): void => {
    if (++count.elements > MAX_XML_ELEMENTS) refuse(`has more than ${MAX_XML_ELEMENTS} elements`);
  };
  parser.on('error', () => refuse(`is not valid XML (line ${parser.line})`));
  parser.on('doctype', () => refuse('has a DOCTYPE, which SAML does not allow'));
  parser.on('comment', countNode);
  parser.on('processinginstruction', countNode);
  parser.on(
    'attribute',
    () => ++count.attributes > MAX_XML_ATTRIBUTES && refuse('has too many attributes'),
  );
  parser.on('opentag', ({ name, attributes }) => {
    countNode();
    const element = { name: name.replace(/^.*:/, ''), attributes, children: [], text: '' };
    (open.at(-1)?.children ?? roots).push(element);
    if (open.push(element) > MAX_XML_DEPTH)
      refuse(`is nested more than ${MAX_XML_DEPTH} levels deep`);
  });
  parser.on('closetag', () => open.pop());
  parser.on('text', append);
  parser.on('cdata', (part) => {
    countNode();
    append(part);
  });
  parser.write(text.replace(/^[\s\ufeff]+/, '')).close();
  return roots[0] ?? refuse('is empty');
}

/** Returns the elements that are reached from `from` through children with the given names. */
export function at(from: XmlElement, ...names: string[]): XmlElement[] {
  return names.reduce(
    (found, name) => found.flatMap(({ children }) => children.filter((each) => each.name === name)),
    [from],
  );
}

/** Returns every element with a name, at any depth, `from` included. */
export function everywhere(from: XmlElement, name: string): XmlElement[] {
  const below = from.children.flatMap((child) => everywhere(child, name));
  return from.name === name ? [from, ...below] : below;
}
