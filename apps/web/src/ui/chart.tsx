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
  /** A description of the chart in words, for people who use a screen reader. */
  readonly summary: string;
  readonly points: Point[];
  readonly series: Series<Point>[];
}

/**
 * Returns the top of a chart's scale: a round number that is at least as high as the highest bar.
 * The number is even, so that the mark halfway up is a whole number.
 */
function ceilingOver(highest: number): number {
  const step = 2 * 10 ** Math.max(Math.floor(Math.log10(highest)) - 1, 0);
  return Math.max(Math.ceil(highest / step) * step, 2);
}

/** A bar chart with one bar for each day, in which the values of the series are stacked. */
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
