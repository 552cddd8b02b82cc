/** A row of a table of limits. A figure that is a number is a plain count. */
export type Limit = [what: string, figure: number | string];

/** Formats a number for the manual. Throws if a constant is missing, as it is after a rename. */
export function count(value: number) {
  if (!Number.isFinite(value)) throw new Error(`A limit is ${value}, which is not a number`);
  return value >= 1e6 ? `${value / 1e6} million` : value.toLocaleString('en');
}

const plural = (value: number, unit: string) => `${count(value)} ${unit}${value === 1 ? '' : 's'}`;

export const characters = (length: number) => plural(length, 'character');
export const bytes = (size: number) =>
  size >= 1024 ** 2 ? `${count(size / 1024 ** 2)} MB` : `${count(size / 1024)} KB`;

export const milliseconds = (ms: number) => `${count(ms)} ms`;
export const seconds = (ms: number) => `${count(ms / 1_000)} s`;
export const minutes = (ms: number) => plural(ms / 60_000, 'minute');
export const hours = (wholeHours: number) => plural(wholeHours, 'hour');
export const days = (wholeDays: number) => plural(wholeDays, 'day');

/** Returns the figure of two constants that share one row, and throws if the constants differ. */
export function same(first: number, second: number) {
  if (first !== second) throw new Error(`Give the limits ${first} and ${second} a row each`);
  return first;
}
