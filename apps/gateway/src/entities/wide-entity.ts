import type { z } from 'zod';

/**
 * Returns a function that makes an entity with all of a schema's fields, set to their defaults or
 * to undefined. V8 keeps such a copy in its compact form. An object that gets a hundred fields one
 * by one becomes a hash table, which takes several times as long to fill and to serialize.
 */
export function blankOf<Schema extends z.ZodObject, Defaults extends Partial<z.infer<Schema>>>(
  schema: Schema,
  defaults: Defaults,
): () => Defaults {
  const fields = Object.keys(schema.shape);
  const blank = JSON.parse(
    JSON.stringify(Object.fromEntries(fields.map((name) => [name, null]))),
  ) as Record<string, unknown>;
  for (const name of fields) blank[name] = defaults[name as keyof Defaults];
  return () => ({ ...blank }) as Defaults;
}
