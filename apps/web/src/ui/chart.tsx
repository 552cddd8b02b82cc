import { Tooltip } from '@mantine/core';
import type { ReactNode } from 'react';
import classes from './chart.module.css';
import { count, day } from './format';

interface Series<Point> {
  readonly label: string;
  readonly color: string;
  readonly value: (point: Point) => number;
}

interface Props<Point> {
  /** What the chart shows, in words, for those who cannot see it. */
  readonly summary: string;
  readonly points: Point[];
  readonly series: Series<Point>[];
}

/** A round, even number that is not below the highest bar. */
function ceilingOver(highest: number): number {
  const step = 2 * 10 ** Math.max(Math.floor(Math.log10(highest)) - 1, 0);
  return Math.max(Math.ceil(highest / step) * step, 2);
}

/** One bar a day, with the series stacked. */
export function DailyChart<Point extends { date: string }>({
  summary,
  points,
  series,
}: Props<Point>): ReactNode {
  const totals = points.map((point) => series.reduce((sum, { value }) => sum + value(point), 0));
  const top = ceilingOver(Math.max(1, ...totals));
  const marks = [0, Math.floor(points.length / 2), -1].flatMap((at) => points.at(at)?.date ?? []);
  const tell = (point: Point): string =>
    `${day(point.date)}: ${series.map(({ label, value }) => `${count(value(point))} ${label}`).join(', ')}`;

  return (
    <div className={classes['chart']} role="img" aria-label={summary}>
      <div className={classes['scale']}>
        {[top, top / 2, 0].map((mark) => (
          <span key={mark}>{count(mark)}</span>
        ))}
      </div>
      <div className={classes['plot']}>
        {points.map((point) => (
          <Tooltip key={point.date} label={tell(point)} fz="xs">
            <div className={classes['column']}>
              {series
                .filter(({ value }) => value(point) > 0)
                .map(({ label, color, value }) => (
                  <div
                    key={label}
                    style={{ height: `${(100 * value(point)) / top}%`, background: color }}
                  />
                ))}
            </div>
          </Tooltip>
        ))}
      </div>
      <div className={classes['axis']}>
        {marks.map((date, at) => (
          <span key={at}>{day(date)}</span>
        ))}
      </div>
    </div>
  );
}
