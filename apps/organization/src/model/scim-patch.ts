import { DomainError, invalid, MAX_SCIM_OPERATIONS, type Attributes } from '@canopy/contracts';
import { parsePath, type Filter, type Path } from './scim-filter';
import { isObject } from './text';

export interface Operation {
  readonly op: 'add' | 'replace' | 'remove';
  readonly path: Path;
  readonly value: unknown;
}

/** Returns the key under which an object has an attribute, whose name ignores case. */
function keyIn(object: Attributes, name: string): string {
  if (name === '__proto__') throw invalid('path', 'is not valid: it names no attribute');
  const wanted = name.toLowerCase();
  return Object.keys(object).find((key) => key.toLowerCase() === wanted) ?? name;
}

export function valueIn(object: unknown, name: string): unknown {
  if (!isObject(object)) return undefined;
  const key = keyIn(object, name);
  return Object.hasOwn(object, key) ? object[key] : undefined;
}

/**
 * Reads a `PatchOp` in Okta's dialect or either of Entra's. An operation with no path becomes one
 * operation for each attribute in its value.
 */
export function operationsOf(body: Attributes): Operation[] {
  const list = valueIn(body, 'Operations');
  if (!Array.isArray(list))
    throw new DomainError('malformed_request', 'A PATCH needs a list named Operations');
  const operations = list.flatMap((each: unknown): Operation[] => {
    const [name, path, value] = ['op', 'path', 'value'].map((field) => valueIn(each, field));
    const op = typeof name === 'string' && name.toLowerCase();
    if (op !== 'add' && op !== 'replace' && op !== 'remove')
      throw new DomainError('malformed_request', 'Each op must be add, replace or remove');
    if (op !== 'remove' && value === undefined)
      throw invalid('value', `is missing from an ${op} operation`);
    if (typeof path === 'string' && path !== '') return [{ op, path: parsePath(path), value }];
    if (op === 'remove') throw invalid('target', 'is missing: a remove operation needs a path');
    if (!isObject(value)) throw invalid('value', 'must be an object in an operation with no path');
    return Object.entries(value).map(([key, inner]) => ({
      op,
      path: parsePath(key),
      value: inner,
    }));
  });
  if (operations.length > MAX_SCIM_OPERATIONS)
    throw new DomainError('too_large', `A PATCH may have ${MAX_SCIM_OPERATIONS} operations`);
  return operations;
}

/** Entra writes booleans as "True", so values are compared as text and without case. */
function folded(value: unknown): string {
  return (typeof value === 'string' ? value : JSON.stringify(value ?? null)).toLowerCase();
}

function matches(entry: unknown, filter: Filter): boolean {
  if ('filters' in filter)
    return filter.filters[filter.op === 'and' ? 'every' : 'some']((each) => matches(entry, each));
  if (filter.op === 'not') return !matches(entry, filter.filter);
  if (filter.op === 'some')
    throw invalid('path', 'is not valid: a filter in brackets cannot have another');
  const value = valueIn(entry, filter.attribute);
  if (filter.op === 'pr') return value !== undefined && value !== null && value !== '';
  const [have, want] = [folded(value), folded(filter.value)];
  return {
    eq: have === want,
    ne: have !== want,
    co: have.includes(want),
    sw: have.startsWith(want),
    ew: have.endsWith(want),
    gt: have > want,
    ge: have >= want,
    lt: have < want,
    le: have <= want,
  }[filter.op];
}

/** Entra patches `emails[type eq "work"].value` even where there is no such entry, which is then made. */
function entryFor(filter: Filter): Attributes {
  if (filter.op === 'eq') return { [filter.attribute]: filter.value };
  if (filter.op === 'and') return Object.assign({}, ...filter.filters.map(entryFor)) as Attributes;
  throw invalid('target', 'was not found: the filter in the path matches no entry');
}

const MAX_ENTRIES = 200;

function assertFew(count: number): void {
  if (count > MAX_ENTRIES)
    throw invalid('value', `would give an attribute more than ${MAX_ENTRIES} entries`);
}

/** Returns a text that equal entries share, in whatever order their fields come. */
function fingerprint(entry: unknown): string {
  return JSON.stringify(
    isObject(entry) ? Object.entries(entry).sort(([a], [b]) => (a < b ? -1 : 1)) : entry,
  );
}

function change(holder: Attributes, name: string, { op, value }: Omit<Operation, 'path'>): void {
  const key = keyIn(holder, name);
  const present = valueIn(holder, name);
  const given = [value].flat();
  assertFew(given.length);
  if (op === 'remove' && Array.isArray(present) && value) {
    const unwanted = new Set(given.map((each) => folded(valueIn(each, 'value') ?? each)));
    holder[key] = present.filter((each) => !unwanted.has(folded(valueIn(each, 'value') ?? each)));
  } else if (op === 'remove' || value === null) {
    delete holder[key];
  } else if (op === 'add' && Array.isArray(present)) {
    const known = new Set(present.map(fingerprint));
    present.push(...given.filter((each) => !known.has(fingerprint(each))));
    assertFew(present.length);
  } else if (isObject(present) && isObject(value)) {
    assertFew(Object.keys(value).length);
    for (const [inner, each] of Object.entries(value)) change(present, inner, { op, value: each });
  } else {
    holder[key] = structuredClone(value);
  }
  assertFew(Object.keys(holder).length);
}

/** Returns the object that an attribute holds, which is made if there is none. */
function objectAt(holder: Attributes, name: string): Attributes {
  const present = valueIn(holder, name);
  return isObject(present) ? present : (holder[keyIn(holder, name)] = {});
}

function apply(resource: Attributes, operation: Operation): void {
  const { op, path, value } = operation;
  const { extension, attribute, filter, subAttribute } = path;
  if (op === 'remove' && extension && !valueIn(resource, extension)) return;
  const holder = extension ? objectAt(resource, extension) : resource;
  const present = valueIn(holder, attribute);
  if (op === 'remove' && present === undefined) return;
  if (!filter && !subAttribute) return change(holder, attribute, operation);
  if (!filter && !Array.isArray(present))
    return change(objectAt(holder, attribute), subAttribute ?? '', operation);

  const entries = (Array.isArray(present) ? present : []).filter(isObject);
  const chosen = entries.filter((entry) => !filter || matches(entry, filter));
  if (chosen.length === 0 && op !== 'remove') {
    chosen.push(filter ? entryFor(filter) : {});
    assertFew(entries.push(...chosen));
  }
  holder[keyIn(holder, attribute)] =
    op === 'remove' && !subAttribute ? entries.filter((entry) => !chosen.includes(entry)) : entries;
  const whole = [value].flat()[0];
  if (!subAttribute && op !== 'remove' && !isObject(whole))
    throw invalid('value', 'must be an object for this path');
  for (const entry of chosen) {
    if (subAttribute) change(entry, subAttribute, operation);
    else if (op !== 'remove') change({ entry }, 'entry', { op, value: whole });
  }
}

/** The most characters that the operations of one request may read and copy. */
const MAX_WORK = 500_000;

function termsIn(filter: Filter | undefined): number {
  if (!filter) return 1;
  if ('filters' in filter) return filter.filters.reduce((sum, each) => sum + termsIn(each), 0);
  return 'filter' in filter ? termsIn(filter.filter) : 1;
}

/**
 * Estimates the work of an operation before it is done. Its value may be copied into every entry of
 * a list, and each term of its filter reads every entry, so a small request can ask for a lot.
 */
function workOf(resource: Attributes, { path, value }: Operation): number {
  const holder = path.extension ? valueIn(resource, path.extension) : resource;
  const present = valueIn(holder, path.attribute);
  const reachesEntries = Array.isArray(present) && (path.filter || path.subAttribute);
  const copies = reachesEntries ? Math.max(present.length, 1) : 1;
  const sizeOf = (each: unknown): number => JSON.stringify(each ?? null).length;
  return copies * sizeOf([path, value]) + termsIn(path.filter) * sizeOf(present);
}

/** Returns a resource with the operations applied in order. The given resource is not changed. */
export function patched(resource: Attributes, operations: Operation[]): Attributes {
  const copy = structuredClone(resource);
  let work = 0;
  for (const operation of operations) {
    work += workOf(copy, operation);
    if (work > MAX_WORK)
      throw new DomainError('too_large', 'This PATCH changes too much at once. Send it in parts');
    apply(copy, operation);
  }
  return copy;
}
