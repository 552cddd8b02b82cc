import { invalid } from '@canopy/contracts';
import { z } from 'zod';

/*
 * Real scanners do not follow their report schemas exactly, so these field parsers are lenient. The
 * fields that identify a finding are required. Any other field with the wrong type is treated as
 * absent, and text that is too long is truncated.
 */

/**
 * Truncates text, and replaces NUL characters and lone surrogates, which PostgreSQL cannot store.
 */
export function cut(text: string, length: number): string {
  const kept = text.slice(0, length);
  // Most text contains no NUL and no surrogate, and checking for them is much faster than
  // replacing.
  if (!kept.includes('\0') && !/[\ud800-\udfff]/.test(kept)) return kept;
  return kept.replaceAll('\0', '\ufffd').replace(/\p{Surrogate}/gu, '\ufffd');
}

function asText(value: unknown, length: number): string | undefined {
  if (typeof value === 'number') return String(value);
  return typeof value === 'string' && value.trim() !== '' ? cut(value, length) : undefined;
}

function lenient<T>(
  read: (value: unknown) => T | undefined,
): z.ZodOptional<z.ZodType<T | undefined>> {
  return z.unknown().transform(read).optional();
}

export function text(length = 255): z.ZodOptional<z.ZodType<string | undefined>> {
  return lenient((value) => asText(value, length));
}

export const RequiredText = z.preprocess((value) => asText(value, 255), z.string());

export const Amount = lenient((value) => {
  const amount = Number(asText(value, 32));
  return Number.isFinite(amount) ? amount : undefined;
});

/**
 * Parses a URL in a report. Only HTTP and HTTPS URLs are kept, since the console shows them as
 * links.
 */
export const Url = lenient((value) => {
  const url = asText(value, 2_048);
  return url && /^https?:\/\/\S+$/i.test(url) ? url : undefined;
});

export function firstOf(count: number): (value: unknown) => unknown {
  return (value) => (Array.isArray(value) ? value.slice(0, count) : value);
}

export function part<Shape extends z.ZodRawShape>(
  shape: Shape,
): z.ZodType<z.output<z.ZodObject<Shape>> | undefined> {
  return z.object(shape).optional().catch(undefined);
}

export function list<Item extends z.ZodType>(item: Item): z.ZodType<z.output<Item>[]> {
  return z
    .array(item.optional().catch(undefined))
    .default([])
    .catch([])
    .transform((items) => items.filter((each) => each !== undefined));
}

/**
 * Parses one value of a report, and throws an error that names the unusable field. `at` is the path
 * of the value within the file, such as `runs[0]`.
 */
export function parseAt<Schema extends z.ZodType>(
  schema: Schema,
  value: unknown,
  at: string,
): z.output<Schema> {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const path = result.error.issues[0]?.path.map((key) =>
    typeof key === 'number' ? `[${key}]` : `.${String(key)}`,
  );
  throw invalid('file', `has no usable ${`${at}${path?.join('') ?? ''}`.replace(/^\./, '')}`);
}
