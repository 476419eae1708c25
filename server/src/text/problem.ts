import type { Place } from './span';

export type Severity = 'error' | 'warning' | 'info' | 'hint';

/** Replaces the text at a place. */
export interface Edit extends Place {
  readonly text: string;
}

export interface Fix {
  readonly title: string;
  readonly edits: readonly Edit[];
  readonly preferred?: boolean;
}

/** Something to tell the user about a place in a file. The message is plain text: what is wrong and what to do. */
export interface Problem extends Place {
  readonly severity: Severity;
  /** Stable and kebab-case; users switch problems off by it. */
  readonly code: string;
  readonly message: string;
  readonly related?: readonly (Place & { readonly message: string })[];
  readonly fixes?: readonly Fix[];
  /** The code is unused, and editors fade it. */
  readonly unnecessary?: boolean;
}

/** Input that cannot be used at all. It reaches the user as a message, never as a stack trace. */
export class InputError extends Error {
  constructor(
    message: string,
    readonly place?: Place,
  ) {
    super(message);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Applies edits that do not overlap, all to the same text. */
export function applyEdits(text: string, edits: readonly Omit<Edit, 'uri'>[]): string {
  let result = '';
  let done = 0;
  for (const edit of [...edits].sort((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return result + text.slice(done);
}
