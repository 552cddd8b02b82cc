const DAY_MS = 86_400_000;

/** The UTC date so many days from now, as `YYYY-MM-DD`. Such dates compare as text. */
export function dayFromNow(days: number): string {
  return new Date(Date.now() + days * DAY_MS).toISOString().slice(0, 10);
}

/** Whether more than so many days have passed since a time, if there is one. */
export function isOlderThanDays(since: string | null, days: number): boolean {
  return since !== null && Date.now() - Date.parse(since) > days * DAY_MS;
}

/** Today is accepted, although what expires today has ended already. */
export function expiryProblem(day: string | null | undefined): string | null {
  return day && day < dayFromNow(0) ? 'cannot be a date in the past' : null;
}
