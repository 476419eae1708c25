import type { Span } from './span';

/**
 * Moves spans from one version of a text to a later one, taking the difference as one edit. A span that the edit
 * touches is lost. It keeps results of slow work in place until fresh ones arrive.
 */
export function carrier(before: string, after: string): <T extends Span>(span: T) => T | undefined {
  if (before === after) return (span) => span;
  const shortest = Math.min(before.length, after.length);
  let head = 0;
  while (head < shortest && before.charCodeAt(head) === after.charCodeAt(head)) head++;
  let tail = 0;
  while (
    head + tail < shortest &&
    before.charCodeAt(before.length - 1 - tail) === after.charCodeAt(after.length - 1 - tail)
  )
    tail++;
  const shift = after.length - before.length;
  return (span) => {
    if (span.end <= head) return span;
    return span.start >= before.length - tail
      ? { ...span, start: span.start + shift, end: span.end + shift }
      : undefined;
  };
}
