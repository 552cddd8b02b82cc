import { z } from 'zod';
import type { Attributes } from '../primitives';
import { INSTANCE } from '../scope';
import type { EventPlace, EventTarget } from '../event-envelope';

/**
 * A change that is ready to be emitted as an event. The outbox adds who made it, where and when.
 */
export interface Change {
  /** The event's name, in the form `<entity>.<verb>`. */
  readonly name: string;
  /**
   * The organization that the event belongs to, if that is not the one in scope. `INSTANCE` means
   * that it belongs to no organization.
   */
  readonly organizationId?: number;
  /** Where the change happened, or null if it happened to the organization in scope. */
  readonly place: EventPlace | null;
  readonly target: EventTarget;
  readonly before: Attributes | null;
  readonly after: Attributes | null;
}

export type States<S> = { before: S; after?: S } | { before?: S; after: S };

interface EntityDefinition<Shape extends z.ZodRawShape, Verb extends string> {
  /**
   * The fields of an event's `before` and `after`. Other fields are dropped, so no secret leaks.
   */
  readonly state: Shape;
  /** The entity's event verbs in the past tense, each with a description for the docs. */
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
  /** Whether the entity's events belong to the installation and not to an organization. */
  readonly instance: boolean;
  readonly verbs: Record<string, string>;
  /** The schema of `before` and `after`, as subscribers receive them. */
  readonly state: z.ZodObject;
}

/** Every entity that has events. Each call of `entity` adds one. */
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

/**
 * Declares an entity's events, and returns a function for each: `memberEvents.added({ after })`.
 */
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
