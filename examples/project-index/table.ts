import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';

export interface Row {
  readonly id: number;
  readonly organizationId: number;
  readonly path: string;
}

/**
 * A JSON file that stands in for a database. Each change is written before its event is
 * acknowledged.
 */
export class ProjectTable {
  private content: Row[];

  constructor(private readonly file: string) {
    this.content = existsSync(file) ? (JSON.parse(readFileSync(file, 'utf8')) as Row[]) : [];
  }

  rows(): readonly Row[] {
    return this.content;
  }

  put(row: Row): void {
    this.replace([
      ...this.content.filter(
        ({ id, organizationId }) => id !== row.id || organizationId !== row.organizationId,
      ),
      row,
    ]);
  }

  remove(matches: (row: Row) => boolean): void {
    this.replace(this.content.filter((row) => !matches(row)));
  }

  replace(rows: Row[]): void {
    writeFileSync(`${this.file}.new`, JSON.stringify(rows));
    renameSync(`${this.file}.new`, this.file);
    this.content = rows;
  }
}
