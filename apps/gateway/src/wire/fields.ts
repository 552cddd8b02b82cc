import { Id, keyFrom } from '@canopy/contracts';
import { MAX_DESCRIPTION_LENGTH } from '@canopy/policy';
import { z } from 'zod';
import { omittable } from './coerce';

/* This file defines the parameter types that many routes share. */

/**
 * A short text parameter, such as a name, a path or a search term. The service that owns the value
 * checks any stricter rules.
 */
export const Text = z.string().max(1_024);

export const Description = z.string().max(MAX_DESCRIPTION_LENGTH);

/** The most people whom one request may add as members or invite. */
export const MAX_PEOPLE_PER_REQUEST = 100;

/** A parameter that names a resource by its id or path, or an account by its id or username. */
export const KeyParam = Text.transform(keyFrom);

/** The forms in which clients send a number that they have not set. */
export const UNSET_NUMBER = ['', 0, '0'];

/* These optional parameters are for routes that create or edit. A filter must not ignore 0. */
export const OmittableText = omittable(Text);
export const OmittableId = omittable(Id, UNSET_NUMBER);
export const OmittableKey = omittable(KeyParam, UNSET_NUMBER);

export const IdList = z.array(Id).max(1_000);

export const Flag = z.boolean().optional();

/** Returns the value if the flag is set, and otherwise undefined, which switches a filter off. */
export function onlyIf<T>(flag: boolean | undefined, value: T): T | undefined {
  return flag ? value : undefined;
}

/**
 * Removes empty text and empty lists from a filter. HTML forms send a filter that is not set as
 * empty text, which must not be read as "match nothing".
 */
export function withoutBlanks<Filter extends object>(filter: Filter): Filter {
  const isBlank = (value: unknown): boolean =>
    value === '' || (Array.isArray(value) && value.length === 0);
  return Object.fromEntries(
    Object.entries(filter).filter(([, value]) => !isBlank(value)),
  ) as Filter;
}

export function exactlyOneOf(...names: string[]): z.core.CheckFn<Record<string, unknown>> {
  return ({ value, issues }) => {
    const given = names.filter((name) => value[name] !== undefined).length;
    const problem =
      given === 0
        ? 'are missing, exactly one parameter must be provided'
        : 'are mutually exclusive';
    if (given !== 1)
      issues.push({ code: 'custom', input: value, message: `${names.join(', ')} ${problem}` });
  };
}

const CalendarDay = z.iso.date();
const ISO_TIME =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)\s?(Z|UTC|[+-]?\d\d:?\d\d)?)?$/i;

/**
 * Parses an ISO 8601 timestamp or date. A time with no zone is UTC. Returns null for other text.
 */
function parseTime(text: string): { day: string; instant: string } | null {
  const [, day = '', time = '00:00', zone = 'Z'] = ISO_TIME.exec(text.trim()) ?? [];
  // An unescaped + in a query arrives as a space, so an offset with no sign is positive.
  const offset = /^\d/.test(zone) ? `+${zone}` : zone.toUpperCase().replace('UTC', 'Z');
  const date = new Date(`${day}T${time}${offset}`);
  const year = date.getUTCFullYear();
  return CalendarDay.safeParse(day).success && year >= 1_000 && year <= 9_999
    ? { day, instant: date.toISOString() }
    : null;
}

function timeParam(part: 'day' | 'instant', format: string): z.ZodType<string, string> {
  return z
    .string()
    .max(64)
    .meta({ format })
    .transform((text, context) => {
      const time = parseTime(text);
      if (!time) context.addIssue({ code: 'custom', message: 'is invalid' });
      return time?.[part] ?? z.NEVER;
    });
}

/** A date parameter. Some clients send a whole timestamp, of which only the date is kept. */
export const DayParam = timeParam('day', 'date');
export const TimeParam = timeParam('instant', 'date-time');

/** Go writes a time that has not been set as the first day of the year 1. */
const UNSET_TIME = ['0001-01-01', '0001-01-01T00:00:00Z'];

export const OmittableDay = omittable(DayParam, UNSET_TIME);

/** An expiry date parameter, in which null or empty text means that there is no expiry. */
export const Expiry = omittable(DayParam.nullable(), UNSET_TIME);
