import { Button, VisuallyHidden } from '@mantine/core';
import { SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Rows } from '../api/reads';
import { Empty, Failure, Loaded, type EmptyProps } from './states';
import classes from './table.module.css';

interface TableProps<Row> {
  readonly label: string;
  /** The function that renders each column's cell, keyed by the column's heading. */
  readonly columns: Record<string, (row: NoInfer<Row>) => ReactNode>;
  readonly menu?: (row: NoInfer<Row>) => ReactNode;
}

export function Table<Row extends object>({
  label,
  columns,
  menu,
  rows,
  busy,
}: TableProps<Row> & { rows: Row[]; busy?: boolean }): ReactNode {
  return (
    <table className={classes['table']} aria-label={label} aria-busy={busy}>
      <thead>
        <tr>
          {Object.keys(columns).map((heading) => (
            <th key={heading} scope="col">
              {heading}
            </th>
          ))}
          {menu && (
            <th scope="col">
              <VisuallyHidden>Actions</VisuallyHidden>
            </th>
          )}
        </tr>
      </thead>
      <tbody>
        {rows.map((row, at) => (
          <tr key={'id' in row ? String(row.id) : at}>
            {Object.entries(columns).map(([heading, cell]) => (
              <td key={heading}>{cell(row)}</td>
            ))}
            {menu && <td className={classes['actions']}>{menu(row)}</td>}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function ShowMore({
  rows,
  label = 'Show more',
}: {
  rows: Rows<unknown>;
  label?: string;
}): ReactNode {
  if (rows.data && rows.error) return <Failure error={rows.error} retry={rows.refetch} />;
  return (
    rows.more && (
      <div className={classes['more']}>
        <Button variant="subtle" size="xs" loading={rows.isReadingMore} onClick={rows.more}>
          {label}
        </Button>
      </div>
    )
  );
}

export const NO_MATCH: EmptyProps = {
  icon: SearchX,
  title: 'Nothing matches',
  text: 'Try another search, or fewer filters.',
};

interface ListProps<Row> extends TableProps<Row> {
  readonly rows: Rows<Row>;
  readonly empty: EmptyProps;
  /** True if a search or filter is applied, in which case an empty list says "Nothing matches". */
  readonly narrowed?: boolean;
}

/**
 * Shows a paginated list from the API as a table, including its loading, empty and error states.
 */
export function List<Row extends object>({
  rows,
  empty,
  narrowed,
  ...table
}: ListProps<Row>): ReactNode {
  return (
    <Loaded read={rows}>
      {(data) => (
        <>
          {data.length === 0 ? (
            <Empty {...(narrowed ? NO_MATCH : empty)} />
          ) : (
            <Table {...table} rows={data} busy={rows.isOutdated} />
          )}
          <ShowMore rows={rows} />
        </>
      )}
    </Loaded>
  );
}
