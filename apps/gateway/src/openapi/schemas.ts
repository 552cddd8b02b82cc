import { z } from 'zod';

type Schema = z.core.JSONSchema.BaseSchema;

/**
 * Converts zod schemas to JSON Schema, and collects the schemas that have an `id` as the components
 * of an OpenAPI or AsyncAPI document.
 */
export class Schemas {
  readonly components: Record<string, Schema> = {};

  convert(schema: z.ZodType, io: 'input' | 'output' = 'output'): Schema {
    // The schema is wrapped in an object, because zod turns a named schema into a reference only
    // when it is nested.
    const whole = z.toJSONSchema(z.object({ it: schema }), { io, unrepresentable: 'any' });
    const relinked = JSON.parse(
      JSON.stringify(whole).replaceAll('#/$defs/', '#/components/schemas/'),
    ) as Schema;
    for (const [name, { id: _id, ...definition }] of Object.entries(relinked.$defs ?? {}))
      this.components[name] = definition;
    return relinked.properties?.['it'] as Schema;
  }
}
