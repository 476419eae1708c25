/** A stretch of a text, in UTF-16 offsets; the end is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A span in a named file. */
export interface Place extends Span {
  readonly uri: string;
}

/** True also at the end, where the cursor sits after typing a name. */
export function touches(span: Span, offset: number): boolean {
  return span.start <= offset && offset <= span.end;
}

export function overlaps(a: Span, b: Span): boolean {
  return a.start <= b.end && b.start <= a.end;
}

export function placeOf(uri: string, span: Span): Place {
  return { uri, start: span.start, end: span.end };
}
