import type { Remark } from '@canopy/contracts';
import {
  Composer,
  CST,
  isAlias,
  isCollection,
  isMap,
  isNode,
  isPair,
  isScalar,
  Lexer,
  LineCounter,
  Parser,
  visit,
  type Document,
} from 'yaml';
import { z } from 'zod';
import { nearestKey } from './nearest-key';

export type Path = readonly PropertyKey[];

export const MAX_DEPTH = 32;
export const MAX_ALIASES = 100;
export const MAX_ITEMS = 1_000;
export const MAX_VALUES = 15_000;
const MAX_REMARKS = 50;

const IGNORED = Symbol('not enforced');

/**
 * The schema for a YAML key that GitLab supports and Canopy does not act on. The key is accepted
 * with a warning, and its value is left out of the stored result.
 */
export const NotEnforced = z
  .unknown()
  .transform(() => IGNORED)
  .optional();

/** The error for an invalid YAML file. It lists each problem with its line and field. */
export class Faults extends Error {
  constructor(readonly remarks: Remark[]) {
    super('The file has errors');
  }
}

export function asErrors(error: unknown): { errors: Remark[] } {
  if (error instanceof Faults) return { errors: error.remarks };
  throw error;
}

function fieldName(path: Path): string {
  const parts = path.map((part) =>
    typeof part === 'number' ? `[${part}]` : `.${String(part).slice(0, 100)}`,
  );
  return parts.join('').replace(/^\./, '');
}

function inWords(issue: z.core.$ZodRawIssue): string | undefined {
  switch (issue.code) {
    case 'invalid_type': {
      const kinds = {
        object: 'a mapping',
        record: 'a mapping',
        array: 'a list',
        string: 'text',
        boolean: 'true or false',
      };
      const expected = (kinds as Record<string, string>)[issue.expected] ?? 'a whole number';
      if (issue.input === null) return `must be ${expected}, but has no value`;
      if (
        typeof issue.input === 'string' &&
        /^(\d+|true|false)$/.test(issue.input) &&
        ['number', 'boolean'].includes(issue.expected)
      )
        return `must be ${expected}, without quotation marks`;
      return issue.input === undefined ? 'is missing' : `must be ${expected}`;
    }
    case 'invalid_value':
      return issue.input === undefined
        ? 'is missing'
        : `must be one of: ${issue.values.join(', ')}`;
    case 'too_big':
    case 'too_small': {
      const bound =
        issue.code === 'too_big' ? `at most ${issue.maximum}` : `at least ${issue.minimum}`;
      const units: Record<string, string> = { array: 'entries', string: 'characters' };
      return units[issue.origin] ? `must have ${bound} ${units[issue.origin]}` : `must be ${bound}`;
    }
    default:
      return undefined;
  }
}

/**
 * Finds a trace of copying from a web page or a chat that explains a syntax error, because the
 * parser's own message does not name it. Only the line on which the error starts is examined.
 */
function pastingSlip(text: string, offset: number): string | undefined {
  const [line = ''] = text.slice(text.lastIndexOf('\n', offset) + 1).split('\n', 1);
  if (line.startsWith('```')) return 'remove the ``` lines of the Markdown code block around it';
  return line.includes('\u00a0') ? 'replace the no-break spaces with ordinary spaces' : undefined;
}

function unknownKeyMessage(key: string, known: string[]): string {
  const nearest = nearestKey(key, known);
  if (nearest) return `is not a known key. The nearest known key is ${nearest}`;
  return known.length > 0
    ? `is not a known key. The keys that belong here are: ${known.join(', ')}`
    : 'is not a known key. No key belongs here';
}

/** A parsed YAML file that can report errors and warnings with the line number of each field. */
export class YamlFile {
  readonly warnings: Remark[] = [];
  private readonly lines = new LineCounter();
  private readonly document: Document;

  constructor(text: string) {
    const composer = new Composer({ merge: true, uniqueKeys: false, logLevel: 'error' });
    const [document, second] = [...composer.compose(this.tokenize(text), true, text.length)];
    if (!document) throw new Error('A document is always composed');
    this.document = document;
    const [error] = [...document.errors, ...document.warnings];
    if (error) {
      const [at] = error.pos;
      throw this.fault(at, `is not valid YAML: ${pastingSlip(text, at) ?? error.message}`);
    }
    if (second?.contents && !(isScalar(second.contents) && second.contents.value === null))
      throw this.fault(second.range[0], 'has a second document, and only one is read');
    this.refuseRepeatedKeys();
    this.measure(document.contents, new Map());
  }

  /**
   * Validates the file against a schema and returns its value. Throws `Faults` with the line and
   * field of each problem. An empty file counts as an empty mapping.
   */
  parse<Schema extends z.ZodType>(schema: Schema): z.output<Schema> {
    // Only the error callback is told which schema refused a key, so it notes that schema's keys.
    const knownBeside = new Map<string[], string[]>();
    const result = schema.safeParse(this.value() ?? {}, {
      error: (issue) => {
        if (issue.code === 'unrecognized_keys' && issue.inst instanceof z.ZodObject)
          knownBeside.set(issue.keys, Object.keys(issue.inst.shape));
        return inWords(issue);
      },
    });
    if (result.success) {
      this.warnOfIgnored(result.data, []);
      return result.data;
    }
    const remarks = result.error.issues
      .slice(0, MAX_REMARKS)
      .flatMap((issue) =>
        issue.code === 'unrecognized_keys'
          ? issue.keys
              .slice(0, MAX_REMARKS)
              .map((key) =>
                this.remark(
                  [...issue.path, key],
                  unknownKeyMessage(key, knownBeside.get(issue.keys) ?? []),
                ),
              )
          : this.remark(issue.path, issue.message),
      );
    throw new Faults(remarks.sort((a, b) => a.line - b.line).slice(0, MAX_REMARKS));
  }

  /** Adds advice to the warning that a top-level key already has. */
  advise(key: string, advice: string): void {
    const warning = this.warnings.find(({ field }) => field === fieldName([key]));
    if (warning) warning.message += `. ${advice}`;
  }

  warn(path: Path, message: string): void {
    if (this.warnings.length < MAX_REMARKS) this.warnings.push(this.remark(path, message));
    else if (this.warnings.length === MAX_REMARKS)
      this.warnings.push(this.remark([], 'has more warnings than these'));
  }

  /**
   * Builds an error or a warning about a field. A field that is missing from the file gets the line
   * of its nearest ancestor that is present.
   */
  private remark(path: Path, message: string): Remark {
    let node: unknown = this.document.contents;
    let offset = 0;
    for (const part of path) {
      if (!isCollection(node)) break;
      const pair = isMap(node)
        ? node.items.find(({ key }) => isScalar(key) && String(key.value) === part)
        : undefined;
      node = isMap(node) ? pair?.value : node.items[Number(part)];
      const marker = pair?.key ?? node;
      if (isNode(marker)) offset = marker.range?.[0] ?? offset;
    }
    return { line: this.lines.linePos(offset).line, field: fieldName(path), message };
  }

  private fault(offset: number, message: string): Faults {
    return new Faults([{ line: this.lines.linePos(offset).line, field: '', message }]);
  }

  /**
   * Feeds the YAML parser one token at a time, so that a file with too much nesting or too many
   * aliases is refused before any recursive code runs on it.
   */
  private tokenize(text: string): CST.Token[] {
    const parser = new Parser(this.lines.addNewLine);
    const tokens: CST.Token[] = [];
    let aliases = 0;
    let previous = '';
    this.lines.addNewLine(0);
    for (const lexeme of new Lexer().lex(text)) {
      tokens.push(...parser.next(lexeme));
      if (previous !== CST.SCALAR && CST.tokenType(lexeme) === 'alias' && ++aliases > MAX_ALIASES)
        throw this.fault(parser.offset, `has more than ${MAX_ALIASES} aliases`);
      if (parser.stack.length > MAX_DEPTH)
        throw this.fault(parser.offset, `is nested more than ${MAX_DEPTH} levels deep`);
      previous = lexeme;
    }
    return [...tokens, ...parser.end()];
  }

  /**
   * Refuses a mapping with a repeated key, and text that PostgreSQL cannot store. The `yaml`
   * library's own check for repeated keys is switched off, because it takes quadratic time.
   */
  private refuseRepeatedKeys(): void {
    visit(this.document, {
      Map: (_, { items, range }) => {
        const seen = new Set<string>();
        for (const { key } of items) {
          if (!isScalar(key)) throw this.fault(range?.[0] ?? 0, 'has a key that is not text');
          const name = String(key.value);
          if (seen.has(name))
            throw this.fault(key.range?.[0] ?? 0, `has the key ${name.slice(0, 100)} twice`);
          seen.add(name);
        }
      },
      Scalar: (_, { value, range }) => {
        // A YAML escape sequence can produce a NUL or a lone surrogate, which PostgreSQL cannot
        // store.
        if (typeof value === 'string' && (value.includes('\0') || /\p{Surrogate}/u.test(value)))
          throw this.fault(range?.[0] ?? 0, 'has a NUL, or text that is not valid Unicode');
      },
    });
  }

  /**
   * Counts the values in a YAML node with its aliases expanded, and refuses a file that has too
   * many. The `yaml` library's own limit misses a "billion laughs" file that is built on an empty
   * list.
   */
  private measure(node: unknown, anchors: Map<string, number>): number {
    if (isPair(node)) return this.measure(node.key, anchors) + this.measure(node.value, anchors);
    if (isAlias(node)) return anchors.get(node.source) ?? 1;
    if (!isScalar(node) && !isCollection(node)) return 0;
    // A YAML anchor counts as infinitely large until its node has been measured, so that an alias
    // inside the node that refers back to it is refused.
    if (node.anchor) anchors.set(node.anchor, Infinity);
    const items: unknown[] = isCollection(node) ? node.items : [];
    const size = items.reduce<number>((sum, item) => sum + this.measure(item, anchors), 1);
    const at = node.range?.[0] ?? 0;
    if (items.length > MAX_ITEMS)
      throw this.fault(at, `has a list or mapping of more than ${MAX_ITEMS} entries`);
    if (size > MAX_VALUES)
      throw this.fault(at, `has more than ${MAX_VALUES} values, with its aliases expanded`);
    if (node.anchor) anchors.set(node.anchor, size);
    return size;
  }

  private value(): unknown {
    try {
      return this.document.toJS({ maxAliasCount: -1 });
    } catch (error) {
      throw this.fault(0, `is not valid YAML: ${(error as Error).message}`);
    }
  }

  private warnOfIgnored(value: unknown, path: Path): void {
    if (value === IGNORED) this.warn(path, 'is not enforced by Canopy');
    else if (typeof value === 'object' && value !== null)
      for (const [key, inner] of Object.entries(value))
        this.warnOfIgnored(inner, [...path, Array.isArray(value) ? Number(key) : key]);
  }
}
