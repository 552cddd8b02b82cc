import {
  clean,
  HEADER_WITHIN,
  type Line,
  MAX_COLUMNS,
  MAX_LINES,
  MAX_ROWS,
  tooMany,
} from '../sheet';
import { damaged, expandsTooFar, MAX_EXPANDED_BYTES } from './archive';
import { walkXml } from './xml';

/** A formula without a stored result must not pass for an empty cell, which means "no group". */
const NOT_CALCULATED = '(a formula without a result)';

/** Returns true for the text of a cell, and false for the hint on how to pronounce it. */
function isCellText(parents: string[]): boolean {
  return parents.at(-1) === 't' && parents.at(-2) !== 'rPh';
}

/** Decodes the escapes, such as `_x000D_`, in which a workbook stores control characters. */
function textOf(stored: string): string {
  return clean(
    stored.replace(/_x([\dA-Fa-f]{4})_/g, (_, code: string) =>
      String.fromCharCode(parseInt(code, 16)),
    ),
  );
}

export function isTrue(attribute: string | undefined): boolean {
  return attribute === '1' || attribute === 'true';
}

/** Converts a reference such as `C7` into its column, counted from 0, and its row. */
function positionOf(reference: string): [column: number, row: number] {
  const [, letters, row] = /^([A-Z]{1,3})(\d{1,7})$/.exec(reference) ?? [];
  if (!letters) throw damaged(`"${reference.slice(0, 20)}" is not the name of a cell`);
  return [
    [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1,
    Number(row),
  ];
}

export function readSharedStrings(part: Buffer[]): string[] {
  const strings: string[] = [];
  let text = '';
  walkXml(part, {
    text(more, parents) {
      if (isCellText(parents)) text += more;
    },
    close(name) {
      if (name !== 'si') return;
      strings.push(text && textOf(text));
      text = '';
    },
  });
  return strings;
}

function valueOf(
  type: string | undefined,
  text: string,
  hasFormula: boolean,
  strings: string[],
): string {
  if (text === '') return hasFormula && type !== 'str' ? NOT_CALCULATED : '';
  if (type === 'b') return isTrue(text) ? 'TRUE' : 'FALSE';
  if (type === undefined || type === 'n') return clean(text).replace(/^(\d+)\.0+$/, '$1');
  const value = type === 's' ? strings[Number(text)] : textOf(text);
  if (value === undefined) throw damaged('a cell refers to a text that is missing');
  return value;
}

function put(cells: string[], column: number, value: string): void {
  if (column >= MAX_COLUMNS) throw tooMany('columns');
  while (cells.length < column) cells.push('');
  cells[column] = value;
}

/** Copies the value of a merged cell into each row that it spans, as a person would read it. */
function fillMerged(lines: Line[], ranges: string[]): void {
  const byRow = new Map(lines.map(({ line, cells }) => [line, cells]));
  let filled = 0;
  for (const range of ranges) {
    const [from = '', to = from] = range.split(':');
    const [[column, top], [, bottom]] = [positionOf(from), positionOf(to)];
    const value = byRow.get(top)?.[column];
    for (let row = top + 1; value && row <= Math.min(bottom, lines.at(-1)?.line ?? 0); row++) {
      if (++filled > MAX_LINES) throw damaged('it has too many merged cells');
      const cells = byRow.get(row);
      if (cells) put(cells, column, value);
    }
  }
}

/** Reads the rows of one sheet. A formula counts as the result that was saved with it. */
export function readCells(part: Buffer[], strings: string[]): Line[] {
  const lines: Line[] = [];
  const merged: string[] = [];
  let row: Line = { line: 0, cells: [] };
  let cell = { column: -1, type: undefined as string | undefined, text: '', hasFormula: false };
  let characters = 0;
  walkXml(part, {
    open(name, { r, t, hidden, ref }) {
      if (name === 'row') {
        row = {
          line: r ? positionOf(`A${r}`)[1] : row.line + 1,
          cells: [],
          hidden: isTrue(hidden),
        };
        cell.column = -1;
      } else if (name === 'c')
        cell = {
          column: r ? positionOf(r)[0] : cell.column + 1,
          type: t,
          text: '',
          hasFormula: false,
        };
      else if (name === 'f') cell.hasFormula = true;
      else if (name === 'mergeCell' && ref) merged.push(ref);
    },
    text(text, parents) {
      if (parents.at(-1) === 'v' || isCellText(parents)) cell.text += text;
    },
    close(name) {
      if (name === 'c') {
        const value = valueOf(cell.type, cell.text, cell.hasFormula, strings);
        // Many cells can refer to one long text, which is another way for a workbook to expand.
        characters += value.length;
        if (characters > MAX_EXPANDED_BYTES) throw expandsTooFar();
        if (value) put(row.cells, cell.column, value);
      } else if (
        name === 'row' &&
        row.cells.length > 0 &&
        lines.push(row) > MAX_ROWS + HEADER_WITHIN
      )
        throw tooMany('rows');
    },
  });
  fillMerged(lines, merged);
  return lines;
}
