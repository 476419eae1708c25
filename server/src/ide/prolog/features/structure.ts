/** Folding and selection ranges. */
import { bestTerm, eachNode, isCall, nameSpan, pathTo, spanAt } from '../../../syntax/prolog/nodes';
import { linesOf } from '../../../text/source';
import type { Span } from '../../../text/span';
import { touches } from '../../../text/span';
import type { Fold } from '../../types';
import type { Document } from '../model/document';
import type { Entry } from '../model/outline';
import { blocksOf } from './pldoc';

const OPENS_REGION = /^(if|begin_tests|begin_bg|begin_in_pos|begin_in_neg)$/;
const CLOSES_REGION = /^(endif|end_tests|end_bg|end_in_pos|end_in_neg)$/;

/** Runs of neighbouring clauses that belong together. */
function runs(entries: readonly Entry[], groupOf: (entry: Entry) => unknown): Span[] {
  const found: { start: number; end: number }[] = [];
  let current: unknown;
  for (const entry of entries) {
    const group = groupOf(entry);
    if (group && group === current) found[found.length - 1].end = entry.clause.end;
    else if (group) found.push({ start: entry.clause.start, end: entry.clause.end });
    current = group;
  }
  return found;
}

export function folds({ source, file, outline }: Document): Fold[] {
  const lineOf = (offset: number): number => linesOf(source).position(offset).line;
  const loading = new Set(outline.loads.map(({ clause }) => clause));
  const found: Fold[] = [
    ...runs(outline.entries, ({ clause }) => loading.has(clause)).map((span): Fold => ({ ...span, kind: 'imports' })),
    ...runs(outline.entries, ({ predicate }) => predicate),
    ...blocksOf(source.text, file.comments).map(({ start, end }): Fold => ({ start, end, kind: 'comment' })),
  ];
  const opened: number[] = [];
  for (const { name, start, end } of outline.directives) {
    if (OPENS_REGION.test(name)) opened.push(start);
    else if (CLOSES_REGION.test(name) && opened.length > 0) found.push({ start: opened.pop()!, end, kind: 'region' });
  }
  for (const { start, end, term } of file.clauses) {
    if (lineOf(start) === lineOf(end)) continue;
    found.push({ start, end });
    if (term)
      eachNode(
        term,
        (node) =>
          ['list', 'parens', 'braces', 'dict'].includes(node.kind) && found.push({ start: node.start, end: node.end }),
      );
  }
  // Editors take one fold for each line, so the first, which is the widest, is kept.
  const byLine = new Map<number, Fold>();
  for (const fold of found) {
    const line = lineOf(fold.start);
    if (line < lineOf(fold.end) && !byLine.has(line)) byLine.set(line, fold);
  }
  return [...byLine.values()].sort((a, b) => a.start - b.start);
}

export function selections(document: Document, offset: number): Span[] {
  const { file, outline, source } = document;
  const entry = document.entryAt(offset);
  const term = entry && bestTerm(entry.clause);
  // The tail of a conjunction is no unit to a reader.
  const path = (term ? pathTo(term, offset) : []).filter(
    (node, i, all) => !(i > 0 && isCall(node, ',', 2) && isCall(all[i - 1], ',', 2)),
  );
  const outwards = [
    spanAt(file.comments, offset),
    path.length > 0 ? nameSpan(path[path.length - 1]) : undefined,
    ...path.reverse(),
    entry?.clause,
    spanAt(
      runs(outline.entries, ({ predicate }) => predicate),
      offset,
    ),
    { start: 0, end: source.text.length },
  ];
  const spans: Span[] = [];
  for (const span of outwards) {
    const last = spans.at(-1);
    const grows =
      span &&
      (!last || (span.start <= last.start && span.end >= last.end && span.end - span.start > last.end - last.start));
    if (grows && touches(span, offset)) spans.push({ start: span.start, end: span.end });
  }
  return spans;
}
