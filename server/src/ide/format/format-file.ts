/** Formats any file that the Prolog parser reads. */
import type { ClauseNode, Comment, PrologFile } from '../../syntax/prolog/tree';
import type { Edit } from '../../text/problem';
import { lineEndOf } from '../../text/source';
import type { Span } from '../../text/span';
import type { FormatOptions } from '../types';
import { alignedColumn, lineBefore, lineEndsIn, paddedTo } from './columns';
import { formatClause } from './format-clause';
import { tableRows } from './tables';

type Item = ClauseNode | Comment;

const MAX_BLANK_LINES = 2;
const isComment = (item: Item): item is Comment => 'kind' in item;
/** Neither it nor the space around it is touched. */
const isUnread = (item: Item | undefined): boolean =>
  item !== undefined && (isComment(item) ? item.kind === 'rest' : !item.term);

export function formatFile(file: PrologFile, { range, indent = 4 }: FormatOptions = {}): Edit[] {
  const { uri, text } = file.source;
  const style = { indent: Math.max(1, Math.min(indent, 16)), lineEnd: lineEndOf(file.source) };
  const tables = tableRows(file);
  const edits: Edit[] = [];
  /** The current line as it will be. */
  let line = '';
  const put = ({ start, end }: Span, replacement: string | undefined): void => {
    const old = text.slice(start, end);
    const result = replacement ?? old;
    if (result !== old) edits.push({ uri, start, end, text: result });
    const last = lineBefore(result, result.length);
    line = last.length < result.length ? last : line + last;
  };
  const isChosen = (item: Item | undefined): boolean =>
    !range || (item !== undefined && item.start < Math.max(range.end, range.start + 1) && item.end >= range.start);

  let previous: Item | undefined;
  for (const item of [...topLevelItems(file), undefined]) {
    const space = { start: previous?.end ?? 0, end: item?.start ?? text.length };
    const old = text.slice(space.start, space.end);
    const free = !isUnread(previous) && !isUnread(item) && /^[ \t\r\n]*$/.test(old);
    if (free && isChosen(item) && isChosen(previous))
      put(space, spaceBetween(previous, item, old, line, text, style.lineEnd));
    else if (free && item && isChosen(item) && !isComment(item) && (!previous || lineEndsIn(old) > 0))
      put(space, old.replace(/[ \t]+$/, ''));
    else put(space, undefined);
    if (!item) break;
    const formats = !isComment(item) && item.term && isChosen(item) && !tables.has(item);
    put(item, formats ? formatClause(text.slice(item.start, item.end), item.state.operators, style) : undefined);
    previous = item;
  }
  return edits;
}

function spaceBetween(
  before: Item | undefined,
  after: Item | undefined,
  old: string,
  line: string,
  text: string,
  lineEnd: string,
): string {
  if (!after) return before ? lineEnd : '';
  const indentation = isComment(after) ? lineBefore(old, old.length) : '';
  if (!before) return indentation;
  const lineEnds = lineEndsIn(old);
  if (lineEnds > 0) return lineEnd.repeat(Math.min(lineEnds, MAX_BLANK_LINES + 1)) + indentation;
  if (!isComment(after)) return isComment(before) ? old : lineEnd;
  return paddedTo(line, alignedColumn(text, after.start)).slice(line.length);
}

/** The clauses, and the comments between them. */
function topLevelItems({ clauses, comments }: PrologFile): Item[] {
  const items: Item[] = [];
  let next = 0;
  for (const clause of clauses) {
    for (; next < comments.length && comments[next].start < clause.end; next++)
      if (comments[next].start < clause.start) items.push(comments[next]);
    items.push(clause);
  }
  return items.concat(comments.slice(next));
}
