import { Id } from '@canopy/contracts';
import { z } from 'zod';
import { isFields } from './bodies';

type Coercion = (value: unknown) => unknown;

const BOOLEANS = new Map([
  ...['true', 't', '1', 'yes', 'y', 'on'].map((word) => [word, true] as const),
  ...['false', 'f', '0', 'no', 'n', 'off'].map((word) => [word, false] as const),
]);

function wordOf(value: unknown): string {
  return typeof value === 'string' || typeof value === 'number'
    ? String(value).trim().toLowerCase()
    : '';
}

function asList(value: unknown): unknown[] {
  if (Array.isArray(value)) return value;
  return typeof value === 'string'
    ? value.split(',').flatMap((item) => item.trim() || [])
    : [value];
}

const unsetValues = new WeakMap<z.core.$ZodTypeDef, readonly unknown[]>();

/**
 * Makes a parameter optional, and makes the given values count as leaving it out. Clients written in
 * Go send a type's zero value for what is unset. Use this function only where that value has no
 * meaning of its own, so not for a description, which empty text clears.
 */
export function omittable<Schema extends z.ZodType>(
  schema: Schema,
  unset: readonly unknown[] = [''],
): z.ZodOptional<Schema> {
  const optional = schema.optional();
  // The definition is the key, because `describe()` returns a new schema with the same definition.
  unsetValues.set(optional.def, unset);
  return optional;
}

function ofFields({ shape }: z.ZodObject): Coercion {
  const coercions = Object.entries<z.core.$ZodType>(shape).map(
    ([name, field]) => [name, coercionFor(field)] as const,
  );
  return (value) => {
    if (!isFields(value)) return value;
    const fields: Record<string, unknown> = {};
    for (const [name, coercion] of coercions) {
      const coerced = coercion(value[name]);
      if (coerced !== undefined) fields[name] = coerced;
    }
    return fields;
  };
}

function unlessNull(coercion: Coercion): Coercion {
  return (value) => (value === undefined || value === null ? undefined : coercion(value));
}

/** Treats empty text as a missing parameter, for types in which empty text is not a valid value. */
function unlessEmpty(coercion: Coercion): Coercion {
  return unlessNull((value) => (value === '' ? undefined : coercion(value)));
}

function coercionFor(schema: z.core.$ZodType): Coercion {
  const unset = unsetValues.get(schema._zod.def);
  if (unset && schema instanceof z.ZodOptional) {
    const inner = coercionFor(schema.unwrap());
    return (value) => (unset.includes(value) ? undefined : inner(value));
  }
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault)
    return coercionFor(schema.unwrap());
  if (schema instanceof z.ZodNullable) {
    const inner = coercionFor(schema.unwrap());
    return (value) => (value === undefined ? undefined : (inner(value) ?? null));
  }
  if (schema instanceof z.ZodArray) {
    const ofItem = coercionFor(schema.element);
    return unlessNull((value) => asList(value).map(ofItem));
  }
  if (schema instanceof z.ZodString)
    return unlessNull((value) => (typeof value === 'number' ? String(value) : value));
  if (schema instanceof z.ZodUnknown) return unlessNull((value) => value);
  if (schema instanceof z.ZodPipe) return unlessEmpty(coercionFor(schema.in));
  if (schema instanceof z.ZodObject) return unlessEmpty(ofFields(schema));
  if (schema instanceof z.ZodBoolean)
    return unlessEmpty((value) => BOOLEANS.get(wordOf(value)) ?? value);
  if (schema instanceof z.ZodNumber || schema instanceof z.ZodLiteral) {
    // Digits with a leading zero are never an id. Definitions are compared instead of schemas,
    // because `Id.describe()` returns a new schema that shares the definition of `Id`.
    const digits = schema._zod.def === Id.def ? /^(?!0\d)-?\d+$/ : /^-?\d+$/;
    return unlessEmpty((value) => (digits.test(wordOf(value)) ? Number(value) : value));
  }
  return unlessEmpty((value) => value);
}

const known = new WeakMap<z.core.$ZodType, Coercion>();

/**
 * Converts a parameter towards the type that its schema expects, so that the schemas can stay
 * plain. This is needed because queries and forms carry only text, and clients send null for "not
 * set". A value that cannot be converted is left unchanged, for the schema to refuse.
 */
export function coerce(schema: z.core.$ZodType, value: unknown): unknown {
  const coercion = known.get(schema) ?? coercionFor(schema);
  known.set(schema, coercion);
  return coercion(value);
}
