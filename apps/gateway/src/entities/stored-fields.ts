import type { Attributes } from '@canopy/contracts';
import { z } from 'zod';

type Definitions = Record<string, readonly [schema: z.ZodType, initial: unknown]>;
type Shape<D extends Definitions> = { [Name in keyof D]: D[Name][0] };

/**
 * Describes GitLab fields that Canopy accepts, stores and returns, but that only other services of
 * the platform would act on.
 */
export class StoredFields<D extends Definitions> {
  /** The schemas of the stored fields, to spread into the schema of a response. */
  readonly shape: Shape<D>;
  /** The schemas of the stored fields, each made optional, to spread into a route's parameters. */
  readonly params: { [Name in keyof D]: z.ZodOptional<D[Name][0]> };

  private readonly initial: Attributes;

  constructor(private readonly definitions: D) {
    this.initial = this.map(([, initial]) => initial);
    this.shape = this.map(([schema]) => schema) as Shape<D>;
    this.params = this.map(([schema]) => schema.optional()) as typeof this.params;
  }

  /** Returns only those parameters of a request that are stored fields. */
  pick(params: Attributes): Attributes {
    return Object.fromEntries(
      Object.entries(params).filter(
        ([name, value]) => name in this.definitions && value !== undefined,
      ),
    );
  }

  /** Returns every stored field, using the field's initial value if nothing was stored for it. */
  read(stored: Attributes): Readonly<z.output<z.ZodObject<Shape<D>>>> {
    const isUntouched = Object.keys(stored).length === 0;
    const fields = isUntouched
      ? this.initial
      : this.map(([, initial], name) => (name in stored ? stored[name] : initial));
    return fields as z.output<z.ZodObject<Shape<D>>>;
  }

  private map(each: (definition: D[string], name: string) => unknown): Record<string, unknown> {
    return Object.fromEntries(
      Object.entries(this.definitions).map(([name, definition]) => [
        name,
        each(definition as D[string], name),
      ]),
    );
  }
}

export function flag(initial: boolean | null): readonly [z.ZodBoolean, unknown] {
  return [z.boolean(), initial];
}

export function text(initial: string | null, maxLength = 255): readonly [z.ZodString, unknown] {
  return [z.string().max(maxLength), initial];
}

export function count(initial: number | null): readonly [z.ZodType<number>, unknown] {
  return [z.int32().min(0), initial];
}

/** Defines a stored field with a fixed set of values, of which the first is the initial value. */
export function choice(...choices: [string, ...string[]]): readonly [z.ZodType<string>, unknown] {
  return [z.enum(choices), choices[0]];
}
