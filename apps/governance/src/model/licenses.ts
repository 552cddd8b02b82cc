import type { License } from '@canopy/contracts';
import { LRUCache } from 'lru-cache';
import parseExpression from 'spdx-expression-parse';
import {
  bareName,
  meaningOf,
  mentionedIn,
  plain,
  spdxLicense,
  type Meaning,
} from './license-names';

/** One of the licences that a component names. */
export interface Term {
  readonly name: string;
  /**
   * The normalized names by which a policy or a filter matches the licence. A licence that cannot
   * be identified in SPDX's list also has the key `unknown`.
   */
  readonly keys: string[];
  /** The keys of the licences that an imprecise name, such as "GPL", may stand for. */
  readonly candidates: string[];
  /** False if the name could stand for any licence. */
  readonly isRecognized: boolean;
}

type Tree = Term | { readonly choice: boolean; readonly parts: Tree[] };

const MISSING: Term = { name: 'unknown', keys: ['unknown'], candidates: [], isRecognized: true };
const MAX_NESTING = 8;

const STATES_NO_LICENSE = /^(unknown|noassertion|none|n\/a)$/i;
/** Matches a category of licences or a pointer to a file, which adds nothing to a named licence. */
const ONLY_DESCRIBES =
  /^(OSI Approved|DFSG approved|Freely Distributable|Dual Licen[cs]e|declared license (of|file)\b.*)$/i;

const keysOf = (licenses: License[]): string[] => [
  ...new Set(licenses.map(({ name }) => plain(name))),
];

export function isKnownLicense(text: string): boolean {
  return text === 'unknown' || parsed.memo(text).license !== undefined;
}

export function licenseKey(text: string): string {
  return plain(parsed.memo(text).license?.name ?? text);
}

function termOf(text: string, meaning: Meaning | undefined): Term {
  const license = meaning?.license;
  return {
    name: license?.name ?? text,
    keys: license
      ? keysOf([license])
      : [...new Set([plain(text), plain(bareName(text)), 'unknown'])],
    candidates: keysOf(meaning?.candidates ?? mentionedIn(text)),
    isRecognized: meaning !== undefined,
  };
}

function termsIn(tree: Tree): Term[] {
  return 'parts' in tree ? tree.parts.flatMap(termsIn) : [tree];
}

/**
 * Combines licences that all apply. An imprecise name is left out if another part states precisely
 * which licence it means, as the id Apache-2.0 does for "Apache Software License".
 */
function allOf(parts: Tree[]): Tree {
  const precise = new Set(
    parts.flatMap(termsIn).flatMap(({ keys, candidates }) => (candidates.length > 0 ? [] : keys)),
  );
  const isExplained = (part: Tree): boolean =>
    !('parts' in part) && part.isRecognized && part.candidates.some((key) => precise.has(key));
  return { choice: false, parts: parts.filter((part) => !isExplained(part)) };
}

function fromSpdx(node: ReturnType<typeof parseExpression>): Tree {
  if ('conjunction' in node)
    return { choice: node.conjunction === 'or', parts: [node.left, node.right].map(fromSpdx) };
  const later = `${node.license}-or-later`;
  const id = node.plus && spdxLicense(later) ? later : node.license;
  return STATES_NO_LICENSE.test(bareName(id)) ? MISSING : termOf(id, meaningOf(id));
}

function expressionIn(text: string): Tree | null {
  try {
    return fromSpdx(parseExpression(text));
  } catch {
    return null;
  }
}

/** Splits text at each separator that is outside all parentheses. */
function split(text: string, separator: RegExp): string[] {
  const pieces: string[] = [];
  let [depth, from] = [0, 0];
  for (const { 0: token, index } of text.matchAll(new RegExp(`[()]|${separator.source}`, 'gi'))) {
    if (token === '(' || token === ')') depth += token === '(' ? 1 : -1;
    else if (depth === 0) {
      pieces.push(text.slice(from, index));
      from = index + token.length;
    }
  }
  return [...pieces, text.slice(from)].map((piece) => piece.trim()).filter(Boolean);
}

/**
 * Parses text that is not a valid SPDX expression but may still name known licences. For example,
 * "GPL-3.0-only AND Foo" must still count as the GPL. The text is split at "and" before "or", which
 * is the stricter of the two ways to read it.
 */
function inFreeText(text: string, depth: number): Tree {
  if (STATES_NO_LICENSE.test(text)) return MISSING;
  const meaning = meaningOf(text);
  if (meaning || depth > MAX_NESTING) return termOf(text, meaning);
  const name = bareName(text);
  const parse = (pieces: string[]): Tree[] => pieces.map((piece) => inFreeText(piece, depth + 1));

  const isNamed = (piece: string): boolean => meaningOf(piece) !== undefined;
  const [both = [], either = [], slashed = [], listed = []] = [
    / and (?!distribution|later)/,
    / or (?!(any )?later|lesser|newer|higher)/,
    /[/|]/,
    /[,;&]| \+ /,
  ].map((separator) => split(name, separator));
  const inParentheses = /^([^()]*)\((.*)\)([^()]*)$/.exec(name);
  const [, before = '', inside = '', after = ''] = inParentheses ?? [];
  const excepted = /^(.+?) (?:with|w\/) [^()]*exception[ -.\d]*$/i.exec(name)?.[1];

  let tree: Tree | undefined;
  if (both.length > 1) tree = allOf(parse(both));
  else if (either.length > 1) tree = { choice: true, parts: parse(either) };
  else if (slashed.length > 1 && slashed.every(isNamed))
    tree = { choice: true, parts: parse(slashed) };
  else if (listed.length > 1 && listed.every(isNamed)) tree = allOf(parse(listed));
  else if (inParentheses)
    tree = allOf(parse([`${before}${after}`.trim(), inside.trim()].filter(Boolean)));
  else if (excepted && !/gpl/i.test(name.slice(excepted.length)))
    tree = inFreeText(excepted, depth + 1);
  return tree && termsIn(tree).some(({ isRecognized }) => isRecognized)
    ? tree
    : termOf(text, undefined);
}

/** Adds a key to each part of a text, so that a policy that lists the whole text matches them. */
function withKey(tree: Tree, key: string): Tree {
  return 'parts' in tree
    ? { ...tree, parts: tree.parts.map((part) => withKey(part, key)) }
    : { ...tree, keys: [...tree.keys, key] };
}

interface Parsed {
  readonly tree: Tree;
  /** The one licence that the text names, if there is only one. */
  readonly license: License | undefined;
  readonly meaning: Meaning | undefined;
  readonly isExpression: boolean;
}

/** Most components of an SBOM share a few licences, so each text is parsed only once. */
const parsed = new LRUCache<string, Parsed>({
  max: 5_000,
  maxSize: 500_000,
  sizeCalculation: (_, text) => text.length + 1,
  memoMethod: (given) => {
    const text = given.replace(/\s+/g, ' ').trim();
    const meaning = meaningOf(text);
    const expression = spdxLicense(text) ? null : expressionIn(text);
    const tree = expression ?? inFreeText(text, 0);
    // A name that is followed by its abbreviation states one licence twice.
    const [only, ...others] = new Set(termsIn(tree).map(({ name }) => name));
    const license =
      meaning?.license ??
      (only && others.length === 0 && !expression ? spdxLicense(only) : undefined);
    const isWhole =
      expression !== null || license !== undefined || meaning !== undefined || !('parts' in tree);
    return {
      meaning,
      license,
      tree: isWhole ? tree : withKey(tree, plain(text).slice(0, 255)),
      isExpression: expression !== null,
    };
  },
});

/**
 * Builds a licence from an SPDX id, a name, a Python classifier, an SPDX expression or free text.
 * Ambiguous text is not guessed at: "BSD" stays "BSD", unless the URL says which one is meant.
 */
export function toLicense(text: string, url: string | null): License {
  const { license, meaning, isExpression } = parsed.memo(text);
  if (isExpression) return { name: text, spdx_identifier: text, url };
  if (meaning?.license)
    return meaning.candidates.length > 0 ? { ...meaning.license, name: text } : meaning.license;
  const linked = meaning && url ? parsed.memo(url).meaning?.license : undefined;
  if (linked && meaning?.candidates.some(({ name }) => name === linked.name)) return linked;
  return license ? { ...license, name: text } : { name: text, spdx_identifier: null, url };
}

/**
 * Combines a component's licence entries with AND, since all of them apply. A component without
 * entries has the licence `unknown`.
 */
function treeOf(licenses: License[]): Tree {
  const stated = licenses.filter(({ name }) => !STATES_NO_LICENSE.test(name));
  const named = stated.filter(({ name }) => !ONLY_DESCRIBES.test(bareName(name)));
  const parts = (named.length > 0 ? named : stated).map(({ name }) => parsed.memo(name).tree);
  return parts.length > 1 ? allOf(parts) : (parts[0] ?? MISSING);
}

export function licenseKeys(licenses: License[]): string[] {
  return [...new Set(termsIn(treeOf(licenses)).flatMap(({ keys }) => keys))];
}

/**
 * Returns the forbidden licences of a component. Returns none if the component's OR choices offer a
 * way to avoid every forbidden licence.
 */
export function offendingTerms(licenses: License[], isForbidden: (term: Term) => boolean): Term[] {
  const search = (tree: Tree): Term[] => {
    if (!('parts' in tree)) return isForbidden(tree) ? [tree] : [];
    const found = tree.parts.map(search);
    return tree.choice && found.some((terms) => terms.length === 0) ? [] : found.flat();
  };
  return search(treeOf(licenses));
}

/** Returns the names among a component's licences that could stand for any licence. */
export function unrecognizedIn(licenses: License[]): string[] {
  return termsIn(treeOf(licenses)).flatMap(({ name, isRecognized }) => (isRecognized ? [] : name));
}
