import type { ClientBase, Connection, FieldDef, Submittable } from 'pg';
import { prepareValue } from 'pg/lib/utils.js';
import { rowParserFor } from './rows';

export interface Statement {
  readonly text: string;
  readonly values: readonly unknown[];
  /** The name under which the statement is prepared once for each connection, if it has one. */
  readonly name?: string;
}

export interface Result {
  readonly fields: readonly FieldDef[];
  readonly rows: unknown[][];
  readonly rowCount: number | null;
}

interface Columns {
  readonly fields: readonly FieldDef[];
  readonly parse: (cells: (string | null)[]) => unknown[];
}

const NO_COLUMNS: Columns = { fields: [], parse: () => [] };

/** The columns of each statement that a connection has prepared, by the statement's name. */
const preparedOn = new WeakMap<ClientBase, Map<string, Columns>>();

/**
 * Runs statements in one round trip, and returns their results in order. PostgreSQL stops at the
 * first failure. Outside a transaction block, the statements form one transaction by themselves.
 */
export function runBatch(client: ClientBase, statements: readonly Statement[]): Promise<Result[]> {
  const prepared = preparedOn.get(client) ?? new Map<string, Columns>();
  preparedOn.set(client, prepared);
  return new Promise((resolve, reject) => {
    client.query(new Batch(statements, prepared, resolve, reject));
  });
}

/**
 * A custom query for pg. pg itself ends each statement with a `Sync` message, which costs a network
 * write and a commit for each. This class sends one `Sync` after the last statement. pg calls the
 * `handle` methods as PostgreSQL's messages arrive.
 */
class Batch implements Submittable {
  private readonly results: Result[] = [];
  private rows: unknown[][] = [];
  private columns: Columns | undefined;

  constructor(
    private readonly statements: readonly Statement[],
    private readonly prepared: Map<string, Columns>,
    private readonly resolve: (results: Result[]) => void,
    readonly handleError: (error: Error) => void,
  ) {}

  submit(connection: Connection): void {
    connection.stream.cork();
    for (const { text, values, name = '' } of this.statements) {
      const isPrepared = this.prepared.has(name);
      // An earlier batch may have prepared the statement and then failed to run it.
      if (name && !isPrepared) connection.close({ type: 'S', name }, true);
      if (!isPrepared) connection.parse({ name, text, types: [] }, true);
      connection.bind({ statement: name, values: values.map((each) => prepareValue(each)) }, true);
      if (!isPrepared) connection.describe({ type: 'P' }, true);
      connection.execute({}, true);
    }
    connection.sync();
    connection.stream.uncork();
  }

  handleRowDescription({ fields }: { fields: FieldDef[] }): void {
    this.columns = { fields, parse: rowParserFor(fields) };
  }

  handleDataRow({ fields: cells }: { fields: (string | null)[] }): void {
    this.rows.push(this.currentColumns().parse(cells));
  }

  handleCommandComplete({ text }: { text: string }): void {
    const columns = this.currentColumns();
    const name = this.statements[this.results.length]?.name;
    if (name) this.prepared.set(name, columns);
    const count = /\d+$/.exec(text);
    this.results.push({
      fields: columns.fields,
      rows: this.rows,
      rowCount: count && Number(count[0]),
    });
    this.rows = [];
    this.columns = undefined;
  }

  handleReadyForQuery(): void {
    this.resolve(this.results);
  }

  private currentColumns(): Columns {
    const name = this.statements[this.results.length]?.name ?? '';
    return (this.columns ??= this.prepared.get(name) ?? NO_COLUMNS);
  }
}
