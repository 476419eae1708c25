/** What the grammar jobs answer with, and what the views show. All of it is plain data. */
import type { StopReason } from '../../jobs/budget';
import type { Problem } from '../../text/problem';
import type { Span } from '../../text/span';

/** Positions lie between words. */
export interface Stretch {
  readonly from: number;
  readonly to: number;
}

/** A remark on a place in the grammar. */
export interface Link extends Span {
  readonly message: string;
}

/** Why a sentence has no parse, or where its readings part. */
export interface Explanation extends Stretch {
  readonly code: 'unknown-word' | 'no-parse' | 'too-many-parses';
  readonly message: string;
  readonly links: readonly Link[];
  /** The word that was probably meant. */
  readonly suggestion?: string;
}

export interface Blame {
  /** An index into the grammar's rules. */
  readonly rule: number;
  /** Completes "The rule ...". */
  readonly reason: string;
}

/** What became of one sentence. */
export interface Outcome {
  readonly parses: bigint;
  readonly ok: boolean;
  /** The rules of all readings, as indices. */
  readonly rules: readonly number[];
  readonly stopped?: StopReason;
  /** In the grammar: cycles, unbounded growth, goals that loop or throw. */
  readonly problems: readonly Problem[];
  /** Only for a sentence that is not `ok`. */
  readonly explanation?: Explanation;
  readonly blamed?: readonly Blame[];
}

export interface DrawnTree extends Stretch {
  /** A category's name, or a word. */
  readonly label: string;
  /** Absent for a word. */
  readonly category?: string;
  /** Each as the notation writes it. */
  readonly features: readonly string[];
  readonly rule?: Link;
  readonly preference?: number;
  readonly children: readonly DrawnTree[];
}

export interface DrawnEdge extends Stretch {
  readonly label: string;
  readonly category: string;
  readonly rule?: Link;
}

export interface ShownParse {
  readonly grammar: string;
  readonly words: readonly string[];
  /** "3 parses". */
  readonly summary: string;
  /** How many readings can be stepped through. */
  readonly readings: number;
  /** From 0. */
  readonly reading: number;
  readonly tree?: DrawnTree;
  readonly explanation?: Explanation;
  /** Of a sentence without a parse; the longest phrases if there are too many. */
  readonly chart?: readonly DrawnEdge[];
  /** An implicit start symbol, a limit that was reached, a cycle. */
  readonly notes: readonly (Partial<Span> & { readonly message: string })[];
}

export interface SentenceStatus extends Span {
  readonly text: string;
  readonly line: number;
  /** Absent until the sentence has been parsed. */
  readonly ok?: boolean;
  /** "2 parses". */
  readonly summary?: string;
  /** The summary before the last edit of the grammar, if that changed it. */
  readonly was?: string;
  readonly message?: string;
}

/** The data of the event `suite`. */
export interface SuiteStatus {
  readonly uri: string;
  readonly sentences: readonly SentenceStatus[];
  /** Why it cannot be run. */
  readonly error?: string;
}

/** What "Show Parse" and "Generate Sentences" start from. */
export interface GrammarContext {
  readonly grammar: string;
  /** The sentence at the cursor, in a suite. */
  readonly sentence?: string;
  /** From the grammar's suites; only those that use the rule at the cursor, if any do. */
  readonly sentences: readonly Pick<SentenceStatus, 'text' | 'summary' | 'ok'>[];
}
