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
 * Returns an error message for an expiry date that has been reached, or null. Access ends at 00:00
 * UTC on its expiry date, so access that expires today would never begin.
 */
export function expiryProblem(day: string | null | undefined): string | null {
  const today = dayFromNow(0);
  if (!day || day > today) return null;
  return day < today
    ? 'cannot be a date in the past'
    : `must be a later date, because ${today} has already begun in UTC`;
}
