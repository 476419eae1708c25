/**
 * Switching a diagnostic off in the file itself:
 *
 *     % hornwork-ignore singleton-variable        for this line, or for the next if the comment stands alone
 *     % hornwork-ignore-file unused-predicate     for the whole file
 */
import { kindOf } from '../text/file-kind';
import type { Problem } from '../text/problem';
import type { Source } from '../text/source';
import { lineEndOf, linesOf } from '../text/source';
import type { CodeAction } from './types';

const COMMENT_MARKS: Readonly<Record<string, string>> = {
  prolog: '%',
  'feature-grammar': '%',
  'nltk-grammar': '#',
  suite: '#',
  treebank: '#',
};

export function withoutIgnored(source: Source, problems: readonly Problem[]): readonly Problem[] {
  if (problems.length === 0 || !source.text.includes('hornwork-ignore')) return problems;
  const lines = linesOf(source);
  const textOf = (line: number): string => source.text.slice(lines.span(line).start, lines.span(line).end);
  const ignored = new Set<string>();
  for (const match of source.text.matchAll(/[%#][ \t]*hornwork-ignore(-file)?[ \t]+([\w, \t-]+)/g)) {
    let { line } = lines.position(match.index);
    while (line + 1 < lines.count && /^\s*[%#]/.test(textOf(line))) line++;
    for (const code of match[2].split(/[,\s]+/)) ignored.add(match[1] ? code : `${code} ${line}`);
  }
  return problems.filter(
    ({ code, start }) => !ignored.has(code) && !ignored.has(`${code} ${lines.position(start).line}`),
  );
}

export function ignoreActions(source: Source, { code, start, severity }: Problem): CodeAction[] {
  const mark = COMMENT_MARKS[kindOf(source) ?? ''];
  if (!mark || code === 'syntax' || severity === 'info') return [];
  const lines = linesOf(source);
  const above = (line: number, title: string, comment: string): CodeAction => {
    const span = lines.span(line);
    const indent = /^[ \t]*/.exec(source.text.slice(span.start, span.end))![0];
    const text = `${indent}${mark} ${comment} ${code}${lineEndOf(source)}`;
    return { title, kind: 'quickfix', edits: [{ uri: source.uri, start: span.start, end: span.start, text }] };
  };
  const top = source.text.startsWith('#!') && lines.count > 1 ? 1 : 0;
  return [
    above(lines.position(start).line, `Ignore ${code} on this line`, 'hornwork-ignore'),
    above(top, `Ignore ${code} in this file`, 'hornwork-ignore-file'),
  ];
}
