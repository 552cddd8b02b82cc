const DAY_MS = 86_400_000;

/** Returns the UTC date that is `days` from now, as `YYYY-MM-DD`, which can be compared as text. */
export function dayFromNow(days: number): string {
  return new Date(Date.now() + days * DAY_MS).toISOString().slice(0, 10);
}

/** Returns whether more than `days` have passed since a timestamp, and false if it is null. */
export function isOlderThanDays(since: string | null, days: number): boolean {
  return since !== null && Date.now() - Date.parse(since) > days * DAY_MS;
}

/**
 * Returns an error message for an expiry date in the past, or null. Today's date is accepted,
 * although access that expires today has already ended.
 */
export function expiryProblem(day: string | null | undefined): string | null {
  return day && day < dayFromNow(0) ? 'cannot be a date in the past' : null;
}
