import type { Attributes } from '@canopy/contracts';
import { z } from 'zod';

type Definitions = Record<string, readonly [schema: z.ZodType, initial: unknown]>;
type Shape<D extends Definitions> = { [Name in keyof D]: D[Name][0] };

/** Fields that Canopy accepts, stores and echoes, and that only other services would act on. */
export class StoredFields<D extends Definitions> {
  /** For an entity's schema. */
  readonly shape: Shape<D>;
  /** For a route's parameters. */
  readonly params: { [Name in keyof D]: z.ZodOptional<D[Name][0]> };

  private readonly initial: Attributes;

  constructor(private readonly definitions: D) {
    this.initial = this.map(([, initial]) => initial);
    this.shape = this.map(([schema]) => schema) as Shape<D>;
    this.params = this.map(([schema]) => schema.optional()) as typeof this.params;
  }

  /** Those of a request's parameters that are stored fields. */
  pick(params: Attributes): Attributes {
    return Object.fromEntries(
      Object.entries(params).filter(
        ([name, value]) => name in this.definitions && value !== undefined,
      ),
    );
  }

  /** Every field, with its initial value where none was stored. */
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

/** The first choice is the initial one. */
export function choice(...choices: [string, ...string[]]): readonly [z.ZodType<string>, unknown] {
  return [z.enum(choices), choices[0]];
}
