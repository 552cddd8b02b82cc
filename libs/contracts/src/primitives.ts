import { z } from 'zod';

export const Id = z.int().positive();

/** A numeric id, or a path. */
export const Key = z.union([Id, z.string()]);
export type Key = z.infer<typeof Key>;

/** Text is an id only if Canopy would write that id the same way. So `01` is a name, and not the id 1. */
export function keyFrom(text: string): Key {
  return /^[1-9]\d*$/.test(text) && Number.isSafeInteger(Number(text)) ? Number(text) : text;
}

/** ISO 8601 in UTC, to the millisecond. */
export const Timestamp = z.string().meta({ format: 'date-time' });

/** `YYYY-MM-DD`. What ends on a day ends at its 00:00 UTC. */
export const Day = z.string().meta({ format: 'date' });

export const VISIBILITIES = ['private', 'internal', 'public'] as const;
export const Visibility = z.enum(VISIBILITIES);
export type Visibility = z.infer<typeof Visibility>;

/** Values that are stored and echoed under the names clients gave them. */
export const Attributes = z.record(z.string(), z.unknown());
export type Attributes = z.infer<typeof Attributes>;

/** A picture that the gateway has re-encoded as PNG. The digest versions its URL. */
export const Avatar = z.object({ digest: z.string(), base64: z.string() });
export type Avatar = z.infer<typeof Avatar>;

/** In an edit: a new picture, null to remove it, or absent to leave it. */
export const AvatarChange = Avatar.nullable().optional();

/** Names one attempt at work that spans services, so that undoing it touches no other. */
export const Ticket = z.uuid();

/** An object with every one of these keys. Unlike a record, it names them in OpenAPI. */
export function keyed<Key extends string, Value extends z.ZodType>(
  keys: readonly Key[],
  value: Value,
): z.ZodObject<Record<Key, Value>> {
  return z.object(Object.fromEntries(keys.map((key) => [key, value])) as Record<Key, Value>);
}

export const Nothing = z.null();
