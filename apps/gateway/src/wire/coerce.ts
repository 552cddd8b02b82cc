import { z } from 'zod';
import { isFields } from './bodies';

const BOOLEANS: Record<string, boolean> = {
  ...Object.fromEntries(['true', 't', '1', 'yes', 'y', 'on'].map((word) => [word, true])),
  ...Object.fromEntries(['false', 'f', '0', 'no', 'n', 'off'].map((word) => [word, false])),
};

function asList(value: unknown): unknown[] {
  if (Array.isArray(value)) return value;
  if (typeof value !== 'string') return [value];
  return value.split(',').flatMap((item) => item.trim() || []);
}

/**
 * Queries and forms carry only text, and clients send null for "not set". This bends a value
 * towards the type that its schema wants, so that schemas can be plain. What does not fit is left
 * as it is, for the schema to refuse.
 */
export function coerce(schema: z.core.$ZodType, value: unknown): unknown {
  if (value === undefined) return undefined;
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault)
    return coerce(schema.unwrap(), value);
  // A pipe parses its text into something else, such as a date, which empty text cannot be.
  if (schema instanceof z.ZodPipe) return value === '' ? undefined : coerce(schema.in, value);
  if (schema instanceof z.ZodNullable)
    return value === null ? null : (coerce(schema.unwrap(), value) ?? null);
  if (value === null) return undefined;

  if (schema instanceof z.ZodString) return typeof value === 'number' ? String(value) : value;
  if (schema instanceof z.ZodArray)
    return asList(value).map((item) => coerce(schema.element, item));
  if (value === '' && !(schema instanceof z.ZodUnknown)) return undefined;

  if (schema instanceof z.ZodObject && isFields(value)) {
    const fields: Record<string, unknown> = {};
    for (const [name, field] of Object.entries<z.core.$ZodType>(schema.shape)) {
      const coerced = coerce(field, value[name]);
      if (coerced !== undefined) fields[name] = coerced;
    }
    return fields;
  }
  if (typeof value !== 'string' && typeof value !== 'number') return value;

  const text = String(value).trim().toLowerCase();
  if (schema instanceof z.ZodBoolean) return Object.hasOwn(BOOLEANS, text) ? BOOLEANS[text] : value;
  const numeric = schema instanceof z.ZodNumber || schema instanceof z.ZodLiteral;
  return numeric && /^-?\d+$/.test(text) ? Number(text) : value;
}
