import { z } from 'zod';
import type { Attributes } from '../primitives';
import { INSTANCE } from '../scope';
import type { EventPlace, EventTarget } from '../event-envelope';

/** A change, ready to be emitted. The outbox adds who made it, where and when. */
export interface Change {
  /** `<entity>.<verb>` */
  readonly name: string;
  /** Whose event it is, if not the organization's in scope. `INSTANCE` for what belongs to none. */
  readonly organizationId?: number;
  /** Null for the organization in scope. */
  readonly place: EventPlace | null;
  readonly target: EventTarget;
  readonly before: Attributes | null;
  readonly after: Attributes | null;
}

export type States<S> = { before: S; after?: S } | { before?: S; after: S };

interface EntityDefinition<Shape extends z.ZodRawShape, Verb extends string> {
  /** The fields of `before` and `after`. Nothing else gets in, so no secret can. */
  readonly state: Shape;
  /** Each verb, in the past tense, with what it means. */
  readonly verbs: Record<Verb, string>;
  readonly instance?: true;
  readonly place?: (state: z.output<z.ZodObject<Shape>>) => EventPlace | null;
  readonly target: (state: z.output<z.ZodObject<Shape>>) => EventTarget;
}

export type EntityEvents<Shape extends z.ZodRawShape, Verb extends string> = Record<
  Verb,
  (states: States<z.output<z.ZodObject<Shape>>>) => Change
>;

interface CatalogueEntry {
  readonly entity: string;
  /** Its events belong to no organization. */
  readonly instance: boolean;
  readonly verbs: Record<string, string>;
  /** The schema of `before` and `after`, as subscribers receive them. */
  readonly state: z.ZodObject;
}

/** Every entity that has events. */
export const EVENT_CATALOGUE: CatalogueEntry[] = [];

/** Every `event_type` that the audit log can have. */
export function auditEventTypes(catalogue = EVENT_CATALOGUE): string[] {
  return catalogue.flatMap(({ entity, verbs }) =>
    Object.keys(verbs).map((verb) => `${entity}_${verb}`),
  );
}

export function snakeCase(name: string): string {
  return name.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);
}

function snakeCaseKeys<T>(record: Readonly<Record<string, T>>): Record<string, T> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [snakeCase(key), value]));
}

/** Declares the events of one kind of thing: `memberEvents.added({ after })`. */
export function entity<Shape extends z.ZodRawShape, Verb extends string>(
  name: string,
  definition: EntityDefinition<Shape, Verb>,
): EntityEvents<Shape, Verb> {
  type State = z.output<z.ZodObject<Shape>>;
  const schema = z.object(definition.state);
  const publish = (state: State | undefined): Attributes | null =>
    state ? snakeCaseKeys(schema.parse(state)) : null;

  const change = (verb: string, { before, after }: States<State>): Change => {
    const latest = (after ?? before) as State;
    return {
      name: `${name}.${verb}`,
      ...(definition.instance && { organizationId: INSTANCE }),
      place: definition.place?.(latest) ?? null,
      target: definition.target(latest),
      before: publish(before),
      after: publish(after),
    };
  };

  EVENT_CATALOGUE.push({
    entity: name,
    instance: definition.instance ?? false,
    verbs: definition.verbs,
    state: z.object(snakeCaseKeys(definition.state)),
  });
  return Object.fromEntries(
    Object.keys(definition.verbs).map((verb) => [
      verb,
      (states: States<State>) => change(verb, states),
    ]),
  ) as EntityEvents<Shape, Verb>;
}
