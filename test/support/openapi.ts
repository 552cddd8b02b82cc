import { ok, type Client, type Json } from './client';

export interface Operation {
  method: string;
  path: string;
  spec: Json;
  /** The schema of each parameter that is not in the path or a header, by name. */
  fields: Record<string, Json>;
  required: string[];
}

/** Every route that the gateway describes, so that a new one falls under the tests by itself. */
export async function operations(client: Client): Promise<Operation[]> {
  const { paths } = await ok(client.get('/api/openapi.json'));
  return Object.entries<Json>(paths).flatMap(([path, methods]) =>
    Object.entries<Json>(methods).map(([method, spec]) => {
      const query = spec.parameters.filter((parameter) => parameter.in === 'query');
      const body = spec.requestBody?.content['application/json']?.schema;
      return {
        method: method.toUpperCase(),
        path,
        spec,
        fields:
          body?.properties ?? Object.fromEntries(query.map(({ name, schema }) => [name, schema])),
        required:
          body?.required ?? query.filter((parameter) => parameter.required).map(({ name }) => name),
      };
    }),
  );
}

/** A value that the schema accepts. */
export function sample(schema: Json): Json {
  if (schema.anyOf) return sample(schema.anyOf[0]);
  if (schema.enum) return schema.enum[0];
  if (schema.format === 'date' || schema.format === 'date-time') return '2999-01-01';
  if (schema.type === 'array') return [sample(schema.items)];
  if (schema.type === 'object') {
    return Object.fromEntries(
      (schema.required ?? []).map((name) => [name, sample(schema.properties[name])]),
    );
  }
  return { integer: 30, number: 30, boolean: true }[schema.type as string] ?? 'sample';
}

export function requiredFields({ fields, required }: Operation) {
  return Object.fromEntries(required.map((name) => [name, sample(fields[name])]));
}

export function call(
  client: Client,
  { method, path }: Operation,
  inPath: Record<string, unknown>,
  fields: Record<string, unknown>,
) {
  const filled = path.replace(/\{(\w+)\}/g, (_, name) =>
    encodeURIComponent(String(inPath[name] ?? 1)),
  );
  if (method !== 'GET') return client.send(method, filled, fields);
  const query = Object.entries(fields).map(([name, value]) => [
    name,
    typeof value === 'object' ? JSON.stringify(value) : String(value),
  ]);
  return client.send(method, `${filled}?${new URLSearchParams(query as [string, string][])}`);
}
