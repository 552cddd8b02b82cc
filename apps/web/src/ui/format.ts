const numbers = new Intl.NumberFormat('en');
const days = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeZone: 'UTC' });
const moments = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'medium' });
const distances = new Intl.RelativeTimeFormat('en', { numeric: 'auto' });

const DAY_SECONDS = 86_400;
const UNITS = [
  ['day', DAY_SECONDS],
  ['hour', 3_600],
  ['minute', 60],
] as const;

export function count(value: number, one?: string, many = `${one}s`): string {
  return one ? `${numbers.format(value)} ${value === 1 ? one : many}` : numbers.format(value);
}

/** Formats a date in UTC, because memberships and shares expire at midnight UTC. */
export function day(date: string): string {
  return days.format(new Date(date));
}

export function dayFrom(start: string | Date, offset: number): string {
  return new Date(new Date(start).getTime() + offset * DAY_SECONDS * 1_000)
    .toISOString()
    .slice(0, 10);
}

export function moment(timestamp: string): string {
  return moments.format(new Date(timestamp));
}

export function ago(timestamp: string): string {
  const seconds = (Date.now() - Date.parse(timestamp)) / 1_000;
  if (seconds > 30 * DAY_SECONDS) return day(timestamp);
  const [unit, length] = UNITS.find(([, size]) => seconds >= size) ?? [];
  return unit ? distances.format(-Math.floor(seconds / length), unit) : 'just now';
}

/** Turns an API name into a label: for example, `security_manager` becomes "Security manager". */
export function words(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1).replaceAll('_', ' ');
}
