/** Finds where each tree begins and ends, so that a bracket too few or too many costs that tree alone. */
import { MAX_NESTING } from '../../text/limits';
import type { Span } from '../../text/span';

export interface Chunk extends Span {
  /** Why it is no tree. */
  readonly mistake?: string;
}

const COMMENT = /(?:#|%|;|\*x\*)[^\r\n]*/y;
const LABEL = /\(\s*([^\s()]*)/y;

export function splitTrees(text: string): Chunk[] {
  const chunks: Chunk[] = [];
  const closed = closedBrackets(text);
  const ink = /\S/g;
  for (let found = ink.exec(text); found; found = ink.exec(text)) {
    const start = found.index;
    COMMENT.lastIndex = start;
    if (COMMENT.test(text)) ink.lastIndex = COMMENT.lastIndex;
    else if (text[start] === '(') ink.lastIndex = chunks[chunks.push(treeAt(text, start, closed)) - 1].end;
    else {
      // After a tree that closed too early, the rest of it is part of the same mistake.
      const previous = chunks.at(-1);
      const stray = text[start] === ')';
      const end = nextStart(text, start, stray ? 0 : 80);
      let first = start;
      if (stray && previous && !previous.mistake) {
        do first = chunks.pop()!.start;
        while (chunks.length > 0 && !chunks.at(-1)!.mistake && follows(text, chunks, first));
      }
      const mistake = stray
        ? 'This tree has a closing bracket too many. Remove it, or add the opening bracket that is missing.'
        : 'This text is outside any tree. Put it in brackets with a label, or start its line with # for a comment.';
      chunks.push({ start: first, end: trimmed(text, end), mistake });
      ink.lastIndex = end;
    }
  }
  return chunks;
}

/** Whether the chunk at `start` is further in than the one before it, or on the same line. */
function follows(text: string, chunks: readonly Chunk[], start: number): boolean {
  const before = chunks.at(-1)!;
  const column = columnOf(text, start);
  return column < 0 || column > Math.max(0, columnOf(text, before.start));
}

function treeAt(text: string, start: number, closed: Uint8Array): Chunk {
  const column = Math.max(0, columnOf(text, start));
  const label = labelAt(text, start);
  let depth = 0;
  let deepest = 0;
  let restart: number | undefined;
  let indent = -1;
  let at = start;
  for (; at < text.length; at++) {
    const char = text[at];
    if (char === '(') {
      if (indent >= 0 && indent <= column) {
        // An unindented line may go on with the tree, unless it starts as the tree did.
        restart ??= at;
        if (!closed[start] || labelAt(text, at) === label) break;
      }
      deepest = Math.max(deepest, ++depth);
    } else if (char === ')' && --depth === 0) {
      const mistake = `Brackets nest to at most ${MAX_NESTING.toLocaleString('en')} levels; this tree is deeper.`;
      return { start, end: at + 1, mistake: deepest > MAX_NESTING ? mistake : undefined };
    }
    indent = char === '\n' || char === '\r' ? 0 : indent >= 0 && (char === ' ' || char === '\t') ? indent + 1 : -1;
  }
  const end = trimmed(text, restart ?? at);
  let missing = 0;
  for (let i = start; i < end; i++) missing += text[i] === '(' ? 1 : text[i] === ')' ? -1 : 0;
  const brackets = missing === 1 ? 'a closing bracket' : `${missing} closing brackets`;
  return { start, end, mistake: `This tree is never closed. Add ${brackets}.` };
}

/** 1 at each opening bracket that some later bracket closes. */
function closedBrackets(text: string): Uint8Array {
  const closed = new Uint8Array(text.length);
  for (let at = text.length - 1, waiting = 0; at >= 0; at--) {
    if (text[at] === ')') waiting++;
    else if (text[at] === '(' && waiting > 0) [closed[at], waiting] = [1, waiting - 1];
  }
  return closed;
}

function nextStart(text: string, from: number, column: number): number {
  const start = new RegExp(`[\\r\\n][ \\t]{0,${column}}\\(`, 'g');
  start.lastIndex = from;
  return start.exec(text)?.index ?? text.length;
}

function labelAt(text: string, bracket: number): string {
  LABEL.lastIndex = bracket;
  return LABEL.exec(text)![1];
}

/** The indentation of something that begins its line; else -1. */
function columnOf(text: string, offset: number): number {
  let at = offset;
  while (text[at - 1] === ' ' || text[at - 1] === '\t') at--;
  return at === 0 || text[at - 1] === '\n' || text[at - 1] === '\r' ? offset - at : -1;
}

function trimmed(text: string, end: number): number {
  while (/\s/.test(text[end - 1] ?? '')) end--;
  return end;
}
