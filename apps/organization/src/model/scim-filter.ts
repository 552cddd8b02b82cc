import { invalid, type DomainError } from '@canopy/contracts';

/*
 * Parses the filters and the PATCH paths of SCIM (RFC 7644, sections 3.4.2.2 and 3.5.2). The
 * published parsers leave escapes in strings undecoded, and have no limit on nesting.
 */

export const MAX_FILTER_LENGTH = 4_096;
export const MAX_FILTER_DEPTH = 10;

const COMPARISONS = ['eq', 'ne', 'co', 'sw', 'ew', 'gt', 'ge', 'lt', 'le'] as const;
export type Comparison = (typeof COMPARISONS)[number];
export type Literal = string | number | boolean | null;

/** Attribute names ignore case, so each `attribute` is in lower case. */
export type Filter =
  | { readonly op: 'and' | 'or'; readonly filters: Filter[] }
  | { readonly op: 'not'; readonly filter: Filter }
  | { readonly op: 'pr'; readonly attribute: string }
  | { readonly op: Comparison; readonly attribute: string; readonly value: Literal }
  // Some entry of a list, such as `emails`, matches the inner filter.
  | { readonly op: 'some'; readonly attribute: string; readonly filter: Filter };

export interface Path {
  /** The URN of the extension that has the attribute, or null for the core schema. */
  readonly extension: string | null;
  readonly attribute: string;
  readonly filter?: Filter;
  readonly subAttribute?: string;
}

const CORE = /^urn:ietf:params:scim:schemas:core:2\.0:(user|group):/i;
const TOKEN = /\s*("(?:[^"\\]|\\.)*"|[()[\]]|[^\s"()[\]]+)/y;

class Parser {
  private readonly tokens: string[] = [];
  private at = 0;

  /** `field` names the text in an error: `filter` or `path`. */
  constructor(
    text: string,
    private readonly field: string,
  ) {
    if (text.length > MAX_FILTER_LENGTH)
      throw this.fault(`it has more than ${MAX_FILTER_LENGTH} characters`);
    const trimmed = text.trim();
    for (TOKEN.lastIndex = 0; TOKEN.lastIndex < trimmed.length;) {
      const token = TOKEN.exec(trimmed)?.[1];
      if (token === undefined) throw this.fault('a string has no closing quote');
      this.tokens.push(token);
    }
  }

  fault(problem: string): DomainError {
    return invalid(this.field, `is not valid: ${problem}`);
  }

  /** Takes the next token if it is the given word, in any case. */
  takes(word: string): boolean {
    const isNext = this.tokens[this.at]?.toLowerCase() === word;
    if (isNext) this.at++;
    return isNext;
  }

  expect(word: string): void {
    if (!this.takes(word)) throw this.fault(`${word} is missing`);
  }

  end(): void {
    const rest = this.tokens[this.at];
    if (rest !== undefined) throw this.fault(`${rest.slice(0, 50)} is unexpected`);
  }

  name(): string {
    const token = this.tokens[this.at++] ?? '';
    if (!/^[a-z$][\w$.:-]*$/i.test(token)) throw this.fault('an attribute name is missing');
    return token.replace(CORE, '');
  }

  /** Takes the `.value` that may follow the brackets in `emails[type eq "work"].value`. */
  subAttribute(): string | undefined {
    const name = /^\.([a-z$][\w$-]*)$/i.exec(this.tokens[this.at] ?? '')?.[1];
    if (name) this.at++;
    return name;
  }

  or(depth: number): Filter {
    if (depth > MAX_FILTER_DEPTH)
      throw this.fault(`it is nested more than ${MAX_FILTER_DEPTH} levels deep`);
    return this.joined('or', () => this.joined('and', () => this.term(depth)));
  }

  private joined(op: 'and' | 'or', next: () => Filter): Filter {
    const first = next();
    const filters = [first];
    while (this.takes(op)) filters.push(next());
    return filters.length === 1 ? first : { op, filters };
  }

  private term(depth: number): Filter {
    const isNegated = this.takes('not');
    if (isNegated) this.expect('(');
    if (isNegated || this.takes('(')) {
      const filter = this.or(depth + 1);
      this.expect(')');
      return isNegated ? { op: 'not', filter } : filter;
    }
    const attribute = this.name().toLowerCase();
    if (!this.takes('[')) return this.comparison(attribute);
    const inner = this.or(depth + 1);
    this.expect(']');
    const sub = this.subAttribute()?.toLowerCase();
    return {
      op: 'some',
      attribute,
      filter: sub ? { op: 'and', filters: [inner, this.comparison(sub)] } : inner,
    };
  }

  private comparison(attribute: string): Filter {
    if (this.takes('pr')) return { op: 'pr', attribute };
    const op = COMPARISONS.find((each) => this.takes(each));
    if (!op) throw this.fault(`an operator is missing after ${attribute.slice(0, 50)}`);
    return { op, attribute, value: this.literal() };
  }

  private literal(): Literal {
    const token = this.tokens[this.at++] ?? '';
    try {
      const value: unknown = JSON.parse(token.startsWith('"') ? token : token.toLowerCase());
      const isStorable =
        typeof value !== 'string' || (value.isWellFormed() && !value.includes('\0'));
      if (isStorable && (value === null || typeof value !== 'object')) return value as Literal;
    } catch {
      // The error below says what is expected.
    }
    throw this.fault('a value must be a quoted string, a number, true, false or null');
  }
}

export function parseFilter(text: string): Filter {
  const parser = new Parser(text, 'filter');
  const filter = parser.or(0);
  parser.end();
  return filter;
}

/** Parses a PATCH path. Its names keep their case, because a new attribute is stored as it was sent. */
export function parsePath(text: string): Path {
  const parser = new Parser(text, 'path');
  const full = parser.name();
  // The URN of an extension by itself is the name of the attribute that holds the extension.
  const isWholeExtension = /^urn:.*:(user|group)$/i.test(full);
  const colon = isWholeExtension ? -1 : full.lastIndexOf(':');
  const [attribute = '', dotted, deeper] = isWholeExtension
    ? [full]
    : full.slice(colon + 1).split('.');
  const filter = dotted === undefined && parser.takes('[') ? parser.or(1) : undefined;
  if (filter) parser.expect(']');
  const subAttribute = filter ? parser.subAttribute() : dotted;
  parser.end();
  if (!attribute || subAttribute === '' || deeper !== undefined)
    throw parser.fault('it names no attribute');
  return { extension: colon < 0 ? null : full.slice(0, colon), attribute, filter, subAttribute };
}
