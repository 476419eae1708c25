/** Edits to a Prolog file that respect its layout and its line ends. */
import { quoteAtom } from '../../logic/quote';
import type { ClauseNode, ListNode, Node } from '../../syntax/prolog/tree';
import type { Edit } from '../../text/problem';
import { lineEndOf, linesOf } from '../../text/source';
import type { Span } from '../../text/span';
import { folderOf } from '../../text/uri';
import type { Library } from '../../runtime/library';
import type { Document } from './model/document';
import { importItems } from './model/outline';
import type { Scope } from './model/scope';
import type { Signature } from './model/signature';
import { indicator } from './model/signature';

export function textOf({ source }: Document, { start, end }: Span): string {
  return source.text.slice(start, end);
}

export function replace(document: Document, { start, end }: Span, text: string): Edit {
  return { uri: document.uri, start, end, text: text.replace(/\r\n?|\n/g, () => lineEndOf(document.source)) };
}

export function insert(document: Document, offset: number, text: string): Edit {
  return replace(document, { start: offset, end: offset }, text);
}

export function lineAt({ source }: Document, offset: number): Span {
  const lines = linesOf(source);
  return lines.span(lines.position(offset).line);
}

/** The end of a clause, or of its line if only a comment follows it there. */
export function endWithComment(document: Document, clause: Span): number {
  const { end } = lineAt(document, clause.end);
  return /^\s*(%.*)?$/.test(textOf(document, { start: clause.end, end })) ? end : clause.end;
}

/** The start of a clause, or of the comments directly above it. */
export function startWithComments(document: Document, clause: ClauseNode): number {
  let start = clause.start;
  for (const comment of clause.comments.toReversed()) {
    if (comment.start > start) continue;
    const isDocumentation = /^%[!%]\s/.test(textOf(document, comment)) || comment.start > 0;
    const gap = textOf(document, { start: comment.end, end: start });
    const isAttached = !/\n\s*\n|\r\s*\r/.test(gap) || (start === clause.start && hasPlDoc(document, clause));
    if (!isDocumentation || !isAttached || lineAt(document, comment.start).start !== comment.start) break;
    start = comment.start;
  }
  return start;
}

function hasPlDoc(document: Document, { comments }: ClauseNode): boolean {
  return comments.some((comment) => /^(%[!%]|\/\*\*)\s+[a-z]/.test(textOf(document, comment)));
}

/** Adds a directive after the module header and the loads that open the file. */
export function addDirective(document: Document, directive: string): Edit {
  const { entries, loads } = document.outline;
  let last: ClauseNode | undefined;
  for (const { clause, parts, setting } of entries) {
    if (parts.kind !== 'directive' || setting.compiled !== 'always') break;
    const isHeader = /^:-\s*(module|encoding)\(/.test(textOf(document, clause));
    if (!isHeader && !loads.some((load) => load.clause === clause && load.alias)) break;
    last = clause;
  }
  if (last) return insert(document, endWithComment(document, last), `\n:- ${directive}.`);
  const start = entries.length > 0 ? startWithComments(document, entries[0].clause) : 0;
  return insert(document, start, `:- ${directive}.\n${entries[0]?.parts.kind === 'directive' ? '' : '\n'}`);
}

/** Adds a declaration above the first clause of a predicate. */
export function declareAbove(document: Document, clause: ClauseNode, directive: string): Edit {
  return insert(document, startWithComments(document, clause), `:- ${directive}.\n\n`);
}

export function addItem(document: Document, list: ListNode, item: string): Edit {
  const last = list.args.at(-1);
  if (!last) return insert(document, list.start + 1, item);
  const before = textOf(document, { start: lineAt(document, last.start).start, end: last.start });
  const isOwnLine = /^\s*\[?\s*$/.test(before);
  if (!isOwnLine) return insert(document, last.end, `, ${item}`);
  // A comment after the last item stays with it.
  const end = endWithComment(document, last);
  const rest = textOf(document, { start: last.end, end });
  return replace(document, { start: last.end, end }, `,${rest}\n${before.replace('[', ' ')}${item}`);
}

export function removeItem(document: Document, items: readonly Node[], item: Node): Edit {
  const index = items.indexOf(item);
  const [previous, next] = [items[index - 1], items[index + 1]];
  return replace(document, { start: next || !previous ? item.start : previous.end, end: next?.start ?? item.end }, '');
}

/** With its lines, if it has them to itself. */
export function removeLines(document: Document, span: Span): Edit {
  const { text } = document.source;
  const end = endWithComment(document, span);
  const isAlone = lineAt(document, span.start).start === span.start && lineAt(document, end).end === end;
  const lineEnd = isAlone ? (/^(?:\r\n?|\n)/.exec(text.slice(end, end + 2))?.[0].length ?? 0) : 0;
  return replace(document, { start: span.start, end: isAlone ? end + lineEnd : span.end }, '');
}

export function librarySpec({ path }: Pick<Library, 'path'>): string {
  return `library(${path.split('/').map(quoteAtom).join('/')})`;
}

/** How one file names another in a directive. */
export function fileSpec(from: string, to: string): string {
  const [here, there] = [folderOf(from).split('/'), to.split('/')];
  let shared = 0;
  while (shared < here.length && here[shared] === there[shared]) shared++;
  const path = [...here.slice(shared).map(() => '..'), ...there.slice(shared)].join('/');
  return quoteAtom(decodeURIComponent(path).replace(/\.pl$/, ''));
}

/** Extends the import list that the file has for a module, or else imports the module. */
export function addImport(scope: Scope, from: Library | Document, wanted: Signature): Edit {
  const { document } = scope;
  const existing = scope.imports.find((each) => each.owner === document && each.from === from && each.isListed);
  if (existing && importItems(existing.load).length > 0) {
    return addItem(document, existing.load.imports as ListNode, indicator(wanted));
  }
  if ('path' in from) return addDirective(document, `use_module(${librarySpec(from)})`);
  return addDirective(
    document,
    `${from.isModule ? 'use_module' : 'ensure_loaded'}(${fileSpec(document.uri, from.uri)})`,
  );
}
