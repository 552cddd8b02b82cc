import { Id, keyFrom } from '@canopy/contracts';
import { z } from 'zod';

/* Parameter types that many routes share. */

/** A name, a path or a search term. Its own rules, where it has any, are checked by its service. */
export const Text = z.string().max(1_024);

export const Description = z.string().max(2_000);

/** An id or a path, or an id or a username. */
export const KeyParam = Text.transform(keyFrom);

export const IdList = z.array(Id).max(1_000);

export const Flag = z.boolean().optional();

/** For filters that do nothing when false. */
export function onlyIf<T>(flag: boolean | undefined, value: T): T | undefined {
  return flag ? value : undefined;
}

/** Forms send a filter that is not set as empty text, which must not mean "none of them". */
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

/** ISO 8601, or just its date. With no zone it is UTC. Answers with null for anything else. */
function parseTime(text: string): { day: string; instant: string } | null {
  const [, day = '', time = '00:00', zone = 'Z'] = ISO_TIME.exec(text.trim()) ?? [];
  // An unescaped + in a query arrives as a space.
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

/** Takes a whole timestamp too, as some clients send one, and keeps its date. */
export const DayParam = timeParam('day', 'date');
export const TimeParam = timeParam('instant', 'date-time');

/** Null or empty text means that it never expires. */
export const Expiry = DayParam.nullable().optional();
