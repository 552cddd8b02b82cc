import type { components } from './api.generated';

type Events = components['schemas']['Events'];

/** An event's name in the form `<entity>.<verb>`, such as `project.created`. */
export type EventName = keyof Events;

type EntityOf<Name> = Name extends `${infer Entity}.${string}` ? Entity : never;

/** Selects an event by its name or its CloudEvents type, or selects all events of one entity. */
export type EventPattern = EventName | Events[EventName]['type'] | `${EntityOf<EventName>}.*`;

type Matching<Pattern> = Pattern extends `${infer Entity}.*`
  ? Extract<EventName, `${Entity}.${string}`>
  : Extract<EventName, Pattern extends `canopy.${infer Name}.v1` ? Name : Pattern>;

export type CanopyEvent<Pattern extends EventPattern = EventName> = Events[Matching<Pattern>];

export function matches(patterns: readonly string[] | undefined, type: string): boolean {
  const [, entity, verb] = type.split('.');
  return (
    patterns?.some((pattern) => [type, `${entity}.${verb}`, `${entity}.*`].includes(pattern)) ??
    true
  );
}

/** Parses a message as a CloudEvent, and returns null if it is not one. */
export function parseEvent(text: string): CanopyEvent | null {
  try {
    const event = JSON.parse(text) as CanopyEvent | null;
    return event?.specversion === '1.0' ? event : null;
  } catch {
    return null;
  }
}
