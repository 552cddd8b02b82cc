const DAY_MS = 86_400_000;
const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
const NO_DATE = /^(|0|-|–|—|n\/?a|none|null|never|no expiration|no expiry)$/i;
const YEAR_LAST = /^(\d{1,2})([./-]) ?(\d{1,2})\2 ?(\d{4}|\d{2})(?:$|[ ,T])/;

export type Expiry = { day: string | null } | { problem: string };

function dayOf(year: number, month: number, day: number): string | null {
  const date = new Date(Date.UTC(year < 100 ? 2000 + year : year, month - 1, day));
  const exists = date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return exists && date.getUTCFullYear() >= 1000 ? date.toISOString().slice(0, 10) : null;
}

function dayAt(milliseconds: number): string | null {
  const date = new Date(milliseconds);
  return date.getUTCFullYear() <= 9999 ? date.toISOString().slice(0, 10) : null;
}

/** Reads a date whose order of day and month is beyond doubt. */
function plainDay(cell: string, from1904: boolean): string | null {
  const iso =
    /^(\d{4})[-/.](\d{1,2})[-/.](\d{1,2})(?:$|[T ])/.exec(cell) ??
    /^(\d{4})(\d\d)(\d\d)$/.exec(cell);
  if (iso) {
    const day = dayOf(Number(iso[1]), Number(iso[2]), Number(iso[3]));
    return day && /:\d\d(\.\d+)? ?[+-]\d\d:?\d\d$/.test(cell) ? dayAt(Date.parse(cell)) : day;
  }
  // A spreadsheet stores a date as a number of days, and Slack exports it as Unix time.
  if (/^\d{5}(\.\d+)?$/.test(cell))
    return dayAt(
      (from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30)) + Number(cell) * DAY_MS,
    );
  if (/^\d{10}$/.test(cell)) return dayAt(Number(cell) * 1_000);

  const { day, month, year } =
    (
      /^(?<day>\d{1,2})\.?[ -](?<month>[a-z]{3})[a-z]*[ ,.-]+(?<year>\d{4}|\d\d$)/i.exec(cell) ??
      /^(?<month>[a-z]{3})[a-z]*\.? (?<day>\d{1,2}),? (?<year>\d{4})/i.exec(cell)
    )?.groups ?? {};
  return month ? dayOf(Number(year), MONTHS.indexOf(month.toLowerCase()) + 1, Number(day)) : null;
}

/**
 * Returns a reader for the cells of one column of expiry dates. A date such as 01/02/2030 is read
 * only if other dates in the column show whether the day or the month comes first.
 */
export function expiryReader(column: string[], from1904: boolean): (cell: string) => Expiry {
  const dates = column.map((cell) => YEAR_LAST.exec(cell));
  const dayFirst = dates.some((date) => Number(date?.[1]) > 12);
  const monthFirst = dates.some((date) => Number(date?.[3]) > 12);

  return (cell) => {
    if (NO_DATE.test(cell)) return { day: null };
    const refuse = (reason: string): Expiry => ({
      problem: `The expiry "${cell.slice(0, 40)}" ${reason}: write it as YYYY-MM-DD`,
    });
    const [, first, separator, second, year] = YEAR_LAST.exec(cell) ?? [];
    if (!year) {
      const day = plainDay(cell, from1904);
      return day ? { day } : refuse('is not a date');
    }
    const european = dayOf(Number(year), Number(second), Number(first));
    const american = dayOf(Number(year), Number(first), Number(second));
    if (!european && !american) return refuse('is not a date');
    if (!european || !american || european === american) return { day: european ?? american };
    if (dayFirst !== monthFirst) return { day: dayFirst ? european : american };
    return separator === '.' ? { day: european } : refuse('could have its day or its month first');
  };
}
