/** A program loaded in SWI-Prolog, whose predicates the solver calls as if they were built in. */
import type { Answers, Builtin } from '../logic/solver/database';
import { OutOfSteps, Thrown } from '../logic/solver/errors';
import type { Atom, Compound, Term } from '../logic/term';
import { atom, callable, clauseTerm, compound, indicatorOf, integer, isCompound, list, listItems } from '../logic/term';
import { copy, isGround, variantKey } from '../logic/walk';
import { quoteAtom } from '../logic/write';
import { Overlay } from '../text/files';
import type { Problem } from '../text/problem';
import { InputError } from '../text/problem';
import { linesOf } from '../text/source';
import backgroundText from './background.pl';
import type { Program, ProgramFile } from './program';
import type { SwiplMessage } from './swipl';
import { canonical, Swipl } from './swipl';

/** The first answers to a goal, and what came after them: `all`, `more`, `loop` or `threw(Ball, Text)`. */
interface Memo {
  readonly answers: readonly Term[];
  readonly ending: Term;
  readonly steps: number;
}

const MAIN = 'hornwork:/background/main.pl';
const LOADING_STEPS = 20_000_000;
const STEPS_PER_CHARACTER = 500;
/** SWI-Prolog counts the inferences inside built-ins, and of loading a library on first use. */
const STEPS_FACTOR = 4;
const LEAST_STEPS = 1_000_000;
const LOOPER_PENALTY = 20;
const MAX_MEMO_CHARACTERS = 50_000_000;

export class Delegate {
  /** What went wrong in loading. */
  readonly problems: Problem[];
  /** The steps allowed to the goal now being solved. */
  steps = LEAST_STEPS;
  private readonly memos = new Map<string, Memo>();
  private memoCharacters = 0;
  private readonly looped = new Set<string>();

  static async start(program: Program): Promise<Delegate> {
    const files = new Overlay(program.options.files, [...program.files.values()].map(withoutHidden));
    const swipl = await Swipl.start({ files });
    files.buffers.set(MAIN, { uri: MAIN, text: mainText(program, swipl) });
    return new Delegate(swipl, program);
  }

  private constructor(
    private readonly swipl: Swipl,
    program: Program,
  ) {
    swipl.loadOwn('background', backgroundText);
    const size = [...program.files.values()].reduce((sum, { source }) => sum + source.text.length, 0);
    const steps = LOADING_STEPS + STEPS_PER_CHARACTER * size;
    const messages = swipl.capture(`hornwork_background:load_background(${swipl.fileName(MAIN)}, ${steps})`);
    this.problems = messages.flatMap((message) => loadingProblem(message, program));
  }

  defines(name: string, arity: number): boolean {
    return this.swipl.call(`hornwork_background:is_defined(${quoteAtom(name)}, ${arity})`);
  }

  predicate(name: string): Builtin {
    return (args) => this.answers(callable(name, listItems(copy(list(args)))!));
  }

  /** Fetches ever more answers, since a goal may have no end of them and the caller may want only one. */
  private *answers(goal: Atom | Compound): Answers {
    const key = variantKey(goal);
    let memo = this.memos.get(key);
    if (!memo || (memo.ending === atom('loop') && memo.steps < this.steps)) memo = this.fetch(goal, key, 1);
    for (let i = 0; ; i++) {
      if (i === memo.answers.length && memo.ending === atom('more')) memo = this.fetch(goal, key, i * 64);
      if (i >= memo.answers.length) break;
      yield listItems(isGround(memo.answers[i]) ? memo.answers[i] : copy(memo.answers[i]))!;
    }
    if (isCompound(memo.ending, 'threw', 2)) throw new Thrown(memo.ending.args[0]);
    if (memo.ending === atom('loop')) throw new OutOfSteps();
  }

  private fetch(goal: Atom | Compound, key: string, most: number): Memo {
    const allowed = Math.min(Math.max(this.steps * STEPS_FACTOR, LEAST_STEPS), Number.MAX_SAFE_INTEGER);
    // A predicate that has looped once will most likely do so for every example.
    const steps = this.looped.has(indicatorOf(goal)) ? Math.ceil(allowed / LOOPER_PENALTY) : allowed;
    let result: Term | undefined;
    try {
      result = this.swipl.ask(`hornwork_background:answers(${canonical(goal)}, ${most}, ${steps}, Result)`);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
    if (!result || !isCompound(result, '-', 2)) throw new Thrown(compound('error', atom('unreadable_answer'), goal));
    const memo = { ending: result.args[0], answers: listItems(result.args[1])!, steps: this.steps };
    if (memo.ending === atom('loop')) this.looped.add(indicatorOf(goal));
    this.memoCharacters += key.length * (memo.answers.length + 1);
    if (this.memoCharacters > MAX_MEMO_CHARACTERS) {
      this.memos.clear();
      this.memoCharacters = 0;
    }
    this.memos.set(key, memo);
    return memo;
  }
}

/** Blanks keep the lines of the rest where they were. */
function withoutHidden({ source, hidden }: ProgramFile): { uri: string; text: string } {
  let text = '';
  let done = 0;
  for (const { start, end } of hidden) {
    text += source.text.slice(done, start) + source.text.slice(start, end).replace(/[^\r\n]+/g, ' ');
    done = end;
  }
  return { uri: source.uri, text: text + source.text.slice(done) };
}

/** The sources are included, not consulted, so that clauses of one predicate in several of them add up. */
function mainText(program: Program, swipl: Swipl): string {
  const directives = [
    ...(program.options.operators ?? []).map((op) =>
      compound('op', integer(op.priority), atom(op.type), atom(op.name)),
    ),
    ...[...program.files.values()]
      .filter((file) => !file.isLoaded)
      .map(({ source, isModule }) =>
        compound(isModule ? 'use_module' : 'include', atom(swipl.mount.pathOf(source.uri))),
      ),
  ];
  const terms = [...directives.map((goal) => compound(':-', goal)), ...(program.options.clauses ?? []).map(clauseTerm)];
  return terms.map((term) => `${canonical(term)} .\n`).join('');
}

function loadingProblem({ severity, uri, line, text }: SwiplMessage, program: Program): Problem[] {
  // Our own reader has reported syntax errors, and warnings of style are the checker's business.
  if (/Syntax error/.test(text) || (severity === 'warning' && !/\(directive\)|inference_limit/.test(text))) return [];
  const own = program.files.get(uri ?? '')?.source;
  const source = own ?? program.options.sources?.[0];
  if (!source) return [];
  const lines = linesOf(source);
  const span = own && line > 0 ? lines.span(Math.min(line, lines.count) - 1) : { start: 0, end: 0 };
  const message = `Loading this in SWI-Prolog went wrong: ${text.replace(/\s+/g, ' ')}`;
  return [{ uri: source.uri, ...span, severity: 'warning', code: 'background-load', message }];
}
