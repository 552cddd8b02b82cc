import { z } from 'zod';

export const Id = z.int().positive();

/** Identifies a resource either by its numeric id or by its path. */
export const Key = z.union([Id, z.string()]);
export type Key = z.infer<typeof Key>;

/** Parses text as an id or a path. Only an id in its canonical form counts, so `01` is a path. */
export function keyFrom(text: string): Key {
  return /^[1-9]\d*$/.test(text) && Number.isSafeInteger(Number(text)) ? Number(text) : text;
}

/** A timestamp in ISO 8601 format, in UTC and with milliseconds. */
export const Timestamp = z.string().meta({ format: 'date-time' });

/** A date as `YYYY-MM-DD`. Anything that expires on a date ends at 00:00 UTC on that date. */
export const Day = z.string().meta({ format: 'date' });

export const VISIBILITIES = ['private', 'internal', 'public'] as const;
export const Visibility = z.enum(VISIBILITIES);
export type Visibility = z.infer<typeof Visibility>;

/** Free-form values that are stored and returned under the names that clients gave them. */
export const Attributes = z.record(z.string(), z.unknown());
export type Attributes = z.infer<typeof Attributes>;

/**
 * An avatar that the gateway has re-encoded as PNG. Its digest serves as the version in its URL.
 */
export const Avatar = z.object({ digest: z.string(), base64: z.string() });
export type Avatar = z.infer<typeof Avatar>;

/** The avatar field of an edit: a new image, null to remove the avatar, or absent to keep it. */
export const AvatarChange = Avatar.nullable().optional();

/** A random id for one path claim or reservation, so that releasing it releases no other. */
export const Ticket = z.uuid();

/** Builds an object schema that has each of the keys. Unlike a record, it lists them in OpenAPI. */
export function keyed<Key extends string, Value extends z.ZodType>(
  keys: readonly Key[],
  value: Value,
): z.ZodObject<Record<Key, Value>> {
  return z.object(Object.fromEntries(keys.map((key) => [key, value])) as Record<Key, Value>);
}

export const Nothing = z.null();

/** The ids from `first` to `last`, both included. */
export const IdRange = z.object({ first: Id, last: Id });
export type IdRange = z.infer<typeof IdRange>;
