/** PlDoc comments: mode lines such as `%! area(+Shape, -Area) is det.`, and the text under them. */
import type { Comment } from '../../../syntax/prolog/tree';
import { codeBlock, inlineCode, plain } from '../../../text/markdown';
import type { Span } from '../../../text/span';
import type { Document } from '../model/document';
import type { Predicate } from '../model/outline';
import { keyOf } from '../model/signature';

export interface Mode {
  /** `area(+Shape, -Area) is det` */
  readonly text: string;
  readonly nameAt: Span;
}

export interface Documentation {
  readonly modes: readonly Mode[];
  /** Without comment marks. */
  readonly body: string;
}

const MODE_START = /^(?:%[!%]|\/\*\*)[ \t]+(?:[a-z]\w*:)?(?=[a-z\p{Ll}])([\p{L}\p{N}_]+)(?=\(|\/\/|\.|\s+is\s|\s*$)/u;
const MOST_LINES = 60;
const structured = new WeakMap<Document, Map<string, Documentation>>();

/** A PlDoc comment anywhere in the file, or else any comment directly above the first clause. */
export function documentationOf(document: Document, predicate: Predicate): Documentation | undefined {
  if (!structured.has(document)) structured.set(document, structuredComments(document));
  const found = structured.get(document)!.get(predicate.key);
  const clause = predicate.clauses[0]?.clause ?? predicate.declarations[0]?.clause;
  if (found || !clause) return found;
  const { text } = document.source;
  const block = blocksOf(
    text,
    clause.comments.filter(({ start }) => start < clause.start),
  ).at(-1);
  if (!block || /[^\s]/.test(text.slice(text.lastIndexOf('\n', block.start) + 1, block.start))) return undefined;
  const written = text.slice(block.start, block.end);
  const gap = text.slice(block.end, clause.start).split(/\r\n?|\n/).length - 1;
  return gap <= (written.startsWith('%!') ? 2 : 1)
    ? { modes: [], body: withoutMarks(written.split(/\r\n?|\n/)) }
    : undefined;
}

/** The text of `/** <module> Title`. */
export function moduleDocumentation({ source: { text }, file }: Document): string | undefined {
  const comment = file.comments.find(({ start }) => /^\/\*\*\s*<module>/.test(text.slice(start, start + 20)));
  return (
    comment &&
    withoutMarks(
      text
        .slice(comment.start, comment.end)
        .replace('<module>', '')
        .split(/\r\n?|\n/),
    )
  );
}

/** Line comments on consecutive lines are one block. */
export function blocksOf(text: string, comments: readonly Comment[]): Span[] {
  const blocks: { start: number; end: number; kind: string }[] = [];
  for (const { start, end, kind } of comments) {
    const last = blocks.at(-1);
    if (
      kind === 'line' &&
      last?.kind === 'line' &&
      start - last.end < 80 &&
      /^(\r\n?|\n)[ \t]*$/.test(text.slice(last.end, start))
    )
      last.end = end;
    else blocks.push({ start, end, kind });
  }
  return blocks;
}

function structuredComments({ source: { text }, file }: Document): Map<string, Documentation> {
  const found = new Map<string, Documentation>();
  for (const block of blocksOf(text, file.comments)) {
    if (!MODE_START.test(/.*/.exec(text.slice(block.start, block.start + 200))![0])) continue;
    const lines = [...text.slice(block.start, block.end).matchAll(/^.*/gm)].filter(
      ({ 0: line, index }) =>
        line !== '' || text[block.start + index] !== '\n' || text[block.start + index - 1] !== '\r',
    );
    const modes: { text: string; nameAt: Span; name: string }[] = [];
    let header = 0;
    for (; header < lines.length && (header === 0 || /^%[!%]/.test(lines[header][0])); header++) {
      const [line] = lines[header];
      const [opening, name] = MODE_START.exec(line) ?? [];
      const last = modes.at(-1);
      if (last && (!name || last.text.split('(').length > last.text.split(')').length))
        last.text += ` ${line.slice(2).trim()}`;
      else if (opening && name) {
        const end = block.start + lines[header].index + opening.length;
        modes.push({
          name,
          text: line.slice(opening.length - name.length).trim(),
          nameAt: { start: end - name.length, end },
        });
      }
    }
    const body = withoutMarks(lines.slice(header).map(([line]) => line));
    for (const { name, text: mode, nameAt } of modes) {
      const key = keyOf(name, parametersOf(mode).length + (/^[^(]*(\(.*\))?\/\//.test(mode) ? 2 : 0));
      found.set(key, {
        modes: [...(found.get(key)?.modes ?? []), { text: mode.replace(/\.?\s*(\*\/)?$/, ''), nameAt }],
        body,
      });
    }
  }
  return found;
}

/** Where each argument stands in `name(A, f(B, C)) is det`. */
export function parametersOf(mode: string): Span[] {
  const parameters: Span[] = [];
  let start = /^(?:'.*?'|[^\s(]+)\(/.exec(mode)?.[0].length ?? mode.length;
  for (let i = start, depth = 1; i < mode.length && depth > 0; i++) {
    if ('([{'.includes(mode[i])) depth++;
    else if (')]}'.includes(mode[i])) depth--;
    if (depth > 1 || (depth === 1 && mode[i] !== ',')) continue;
    parameters.push({ start: start + mode.slice(start).search(/\S/), end: i });
    start = i + 1;
  }
  return parameters;
}

function withoutMarks(lines: string[]): string {
  const bare = lines.map((line) =>
    line
      .replace(/\*+\/\s*$/, '')
      .replace(/^\s*(?:%[!%]*|\/\*+|\*(?=\s|$))/, '')
      .replaceAll('\t', '    '),
  );
  const indent = bare.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity);
  return bare
    .map((line) => line.slice(indent).trimEnd())
    .join('\n')
    .trim();
}

/** Keeps paragraphs, lists, tags and code. All else is escaped, so that a comment cannot make links or images. */
export function documentationMarkdown(body: string): string {
  const lines = body.split('\n');
  const pieces = lines
    .slice(0, MOST_LINES)
    .join('\n')
    .split(/^[ \t]*(?:==|```|~~~)[\w{}.]*$/m);
  const prose = (line: string): string => {
    const [, bullet, tag, rest] = /^\s*([-*] )?(@\w+ )?(.*)/s.exec(line)!;
    const text = rest
      .split(/(`[^`]+`|=\|.+?\|=)/)
      .map((part, i) => (i % 2 ? inlineCode(part.replace(/^(`|=\|)|(`|\|=)$/g, '')) : plain(part)));
    return `${tag ? `\n*${tag.slice(1, -1)}* ` : bullet ? '- ' : ''}${text.join('')}`;
  };
  const markdown = pieces
    .map((piece, i) => (i % 2 ? codeBlock(piece.replace(/^\n/, '')) : piece.split('\n').map(prose).join('\n')))
    .join('\n');
  return markdown.trim() + (lines.length > MOST_LINES ? '\n\n…' : '');
}
