import { z } from 'zod';

type Schema = z.core.JSONSchema.BaseSchema;

/** Turns zod schemas into JSON Schema, and gathers those that have an `id` as a document's components. */
export class Schemas {
  readonly components: Record<string, Schema> = {};

  convert(schema: z.ZodType, io: 'input' | 'output' = 'output'): Schema {
    // Wrapped, so that a named schema becomes a reference even at the top.
    const whole = z.toJSONSchema(z.object({ it: schema }), { io, unrepresentable: 'any' });
    const relinked = JSON.parse(
      JSON.stringify(whole).replaceAll('#/$defs/', '#/components/schemas/'),
    ) as Schema;
    for (const [name, { id: _id, ...definition }] of Object.entries(relinked.$defs ?? {}))
      this.components[name] = definition;
    return relinked.properties?.['it'] as Schema;
  }
}
