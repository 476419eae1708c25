/** Tables as spreadsheets and people save them: any of three separators, quotes, a title, a header and blank rows. */
import { CsvError, parse } from 'csv-parse/sync';
import { splitHeader } from './table-header';
import type { Problem } from './problem';
import { InputError } from './problem';
import type { Source } from './source';
import { linesOf } from './source';
import type { Place, Span } from './span';
import { placeOf } from './span';
import { count, listing, nearestName } from './wording';

export interface Row extends Span {
  /** Trimmed, with composed accents and single spaces. */
  readonly cells: readonly string[];
}

export interface Table {
  readonly source: Source;
  readonly width: number;
  readonly header?: Row;
  /** Without those that have too many cells. A row may end early. */
  readonly rows: readonly Row[];
  readonly problems: readonly Problem[];
}

/** The table has columns to choose from. An editor can ask for them with these names and this sample row. */
export class ColumnsNeeded extends InputError {
  readonly columns: string[];
  readonly sample: string[];

  constructor(reason: string, table: Table) {
    const columns = columnNames(table);
    const names = table.header ? ` The columns are ${listing(columns, 'and', 12)}.` : '';
    super(
      `${reason} Name the input, the output and any tags by header or number, as in --columns 1,2.${names}`,
      placeOf(table.source.uri, table.header ?? table.rows[0]),
    );
    this.columns = columns;
    this.sample = columns.map((_, column) => table.rows[0].cells[column] ?? '');
  }
}

const SEPARATOR_NAMES: Readonly<Record<string, string>> = { '\t': 'tab', ',': 'comma', ';': 'semicolon' };
/** Enough text to tell a table's shape by. */
const GLANCE = 16_384;

/** `names` are what the caller expects in a header. Throws an InputError if there is no table. */
export function readTable(source: Source, names: readonly string[] = []): Table {
  const top = placeOf(source.uri, linesOf(source).span(0));
  if (source.text.trim() === '')
    throw new InputError('The file is empty. Write one example a line: a word, a tab and its form.', top);
  const separator = separatorOf(source.text);
  const all = separator ? withoutEmptyColumns(readRows(source, separator)) : [];
  const width = usualWidth(all);
  if (!separator || width < 2)
    throw new InputError('There is only one column. Put a tab, a comma or a semicolon between the columns.', top);
  const { header, body, guessed } = splitHeader(all, names);
  const columns = Math.max(width, header?.cells.length ?? 0);
  const problems: Problem[] = [];
  if (header && guessed) {
    const message = 'This row looks unlike the others, so it is read as a header. If it is an example, move it down.';
    problems.push({ ...placeOf(source.uri, header), severity: 'info', code: 'header-row', message });
  }
  const rows = body.filter((row) => {
    if (row.cells.length <= columns) return true;
    const message =
      `This row has ${count(row.cells.length, 'cell')} where the others have ${columns}, so it is left out. ` +
      `Remove the extra ${SEPARATOR_NAMES[separator]}, or put quotes around the cell that holds it.`;
    problems.push({ ...placeOf(source.uri, row), severity: 'error', code: 'ragged-row', message });
    return false;
  });
  if (rows.length === 0) throw new InputError('The table has a header but no rows. Write one example a line.', top);
  return { source, width: columns, header, rows, problems };
}

/** The cells of the first rows, roughly. */
export function glanceAt(text: string): string[][] {
  const separator = separatorOf(text);
  return separator ? firstLines(text).map((line) => line.split(separator).map((cell) => cell.trim())) : [];
}

export function columnNames({ header, width }: Table): string[] {
  return Array.from({ length: width }, (_, column) => header?.cells[column] || String(column + 1));
}

/** A column by its name in the header, or its number from 1. */
export function findColumn(table: Table, name: string): number {
  const names = columnNames(table);
  const wanted = name.normalize('NFC');
  const exact = names.indexOf(wanted);
  const column = exact >= 0 ? exact : names.findIndex((other) => other.toLowerCase() === wanted.toLowerCase());
  if (column >= 0) return column;
  if (/^\d+$/.test(name) && Number(name) >= 1 && Number(name) <= table.width) return Number(name) - 1;
  const near = table.header && nearestName(wanted, names);
  const advice = near ? `Did you mean ${near}?` : `The columns are ${listing(names, 'and', 12)}.`;
  throw new InputError(
    `There is no column ${name}. ${advice}`,
    placeOf(table.source.uri, table.header ?? table.rows[0]),
  );
}

/** Where a cell stands, if the file spells it as it was read. */
export function placeOfCell({ uri, text }: Source, row: Row, column: number): Place | undefined {
  const line = text.slice(row.start, row.end);
  let end = 0;
  for (const cell of row.cells.slice(0, column + 1)) {
    const at = line.indexOf(cell, end);
    if (at < 0) return undefined;
    end = at + cell.length;
  }
  return { uri, start: row.start + end - row.cells[column].length, end: row.start + end };
}

function firstLines(text: string): string[] {
  const lines = text.slice(0, GLANCE).split(/\r\n|[\r\n]/);
  if (text.length > GLANCE && lines.length > 1) lines.pop();
  return lines.filter((line) => line.trim() !== '' && !isComment(line));
}

function isComment(line: string): boolean {
  return /^(#\s|#$|"?sep=)/.test(line);
}

/** Tabs if many lines have them. Of commas and semicolons, the one on more lines, or else the one that comes first. */
function separatorOf(text: string): string | undefined {
  const lines = firstLines(text).map((line) => line.replace(/"[^"\t]*"/g, ''));
  const votes = (test: (line: string) => boolean): number => lines.filter(test).length;
  const tabs = votes((line) => line.includes('\t'));
  const commas = votes((line) => /^[^;]*,/.test(line));
  const semicolons = votes((line) => /^[^,]*;/.test(line));
  if (tabs > 0 && 2 * tabs >= Math.max(commas, semicolons)) return '\t';
  if (commas + semicolons === 0) return undefined;
  const lead = votes((line) => line.includes(',')) - votes((line) => line.includes(';')) || commas - semicolons;
  return lead >= 0 ? ',' : ';';
}

function readRows(source: Source, separator: string): Row[] {
  // In tab-separated text a quote is often just a character, such as a stress mark.
  const strayQuote = /(?:^|\t)"(?!(?:[^"]|"")*" *(?:\t|$))/m;
  const quoted = separator !== '\t' || !strayQuote.test(source.text.slice(0, GLANCE));
  const bytes = Buffer.from(source.text);
  const rows: Row[] = [];
  let [done, offset] = [0, 0];
  try {
    parse(bytes, {
      delimiter: separator,
      quote: quoted ? '"' : false,
      record_delimiter: ['\r\n', '\n', '\r'],
      bom: true,
      relax_column_count: true,
      relax_quotes: true,
      on_record(record: string[], info) {
        const line = bytes.toString('utf8', done, info.bytes);
        const cells = record.map(tidyCell);
        while (cells.at(-1) === '') cells.pop();
        if (cells.length > 0 && !isComment(line))
          rows.push({ start: offset, end: offset + line.trimEnd().length, cells });
        [done, offset] = [info.bytes, offset + line.length];
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const start = Math.max(offset, source.text.indexOf('"', offset));
    const place = { uri: source.uri, start, end: start + 1 };
    throw new InputError('This quote is never closed. Close it, or write two quotes for one inside a cell.', place);
  }
  return rows;
}

function tidyCell(cell: string): string {
  const text = cell.replace(/[\u200b\ufeff]/g, '').trim();
  // A quote after a space, as in `walk, "walked"`, is left by the parser.
  const bare = /^\s+"[^"]*"\s*$|^"[^"]*"\s+$/.test(cell) ? text.slice(1, -1).trim() : text;
  return bare.replace(/\s+/g, ' ').normalize('NFC');
}

/** A table that starts in a spreadsheet's second column has an empty first one. */
function withoutEmptyColumns(rows: Row[]): Row[] {
  const first = rows.reduce((least, { cells }) => {
    const filled = cells.findIndex(Boolean);
    return filled === cells.length - 1 ? least : Math.min(least, filled);
  }, Infinity);
  if (first === 0 || first === Infinity) return rows;
  return rows.map((row) => (row.cells.length > first ? { ...row, cells: row.cells.slice(first) } : row));
}

function usualWidth(rows: readonly Row[]): number {
  const counts: number[] = [];
  for (const { cells } of rows) if (cells.length > 1) counts[cells.length] = (counts[cells.length] ?? 0) + 1;
  // A last column that is often empty still counts; one stray cell makes no column.
  const most = counts.reduce((highest, rows) => Math.max(highest, rows), 0);
  return counts.findLastIndex((rows) => rows === most || (rows > 2 && rows > most / 4));
}
