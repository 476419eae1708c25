/** Finds one-line clauses that were lined up in columns, which formatting would spoil. */
import { endOf, tokenize } from '../../syntax/prolog/tokens';
import type { ClauseNode, PrologFile } from '../../syntax/prolog/tree';
import { hasBlankLine, widthOf } from './columns';

/** For each token after blanks: its column with the comma or operator there, and the width of the blanks. */
type Row = ReadonlyMap<string, number>;

export function tableRows({ source: { text }, clauses }: PrologFile): Set<ClauseNode> {
  const found = new Set<ClauseNode>();
  let paragraph: ClauseNode[] = [];
  const finish = (): void => {
    const isPadded = (clause: ClauseNode): boolean => /\t| {2}/.test(text.slice(clause.start, clause.end));
    if (paragraph.length > 1 && paragraph.some(isPadded))
      for (const clause of linedUp(paragraph, text)) found.add(clause);
    paragraph = [];
  };
  clauses.forEach((clause, i) => {
    if (i > 0 && hasBlankLine(text.slice(clauses[i - 1].end, clause.start))) finish();
    const startsLine = clause.start === 0 || /[\r\n]/.test(text[clause.start - 1]);
    if (clause.term && startsLine && !/[\r\n]/.test(text.slice(clause.start, clause.end))) paragraph.push(clause);
  });
  finish();
  return found;
}

/** A column counts if the rows pad differently to reach it. A row counts if it has one, and pads to no other place. */
function linedUp(paragraph: readonly ClauseNode[], text: string): ClauseNode[] {
  let rows = paragraph.map((clause) => ({ clause, row: rowOf(text.slice(clause.start, clause.end)) }));
  for (;;) {
    const first = new Map<string, number>();
    const columns = new Set<string>();
    for (const { row } of rows)
      for (const [column, padding] of row) {
        if (!first.has(column)) first.set(column, padding);
        else if (first.get(column) !== padding) columns.add(column);
      }
    const kept = rows.filter(({ row }) => {
      const cells = [...row];
      return (
        cells.some(([column]) => columns.has(column)) &&
        cells.every(([column, padding]) => padding === 1 || columns.has(column))
      );
    });
    if (kept.length === rows.length) return kept.map(({ clause }) => clause);
    rows = kept;
  }
}

function rowOf(line: string): Row {
  const row = new Map<string, number>();
  if (line.length > 400) return row;
  const { tokens } = tokenize(line);
  for (let i = 1; i < tokens.length; i++) {
    const [from, to] = [endOf(tokens[i - 1]), tokens[i].startOffset];
    if (from === to) continue;
    const column = widthOf(line.slice(0, to));
    const sign = /^[,:=>-]+$/.test(tokens[i - 1].image) ? tokens[i - 1].image : tokens[i].image;
    row.set(`${column} ${sign}`, column - widthOf(line.slice(0, from)));
  }
  return row;
}
