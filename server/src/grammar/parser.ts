/** The way into the engine. */
import type { Budget } from '../jobs/budget';
import { UNLIMITED } from '../jobs/budget';
import type { Engine } from '../runtime/engine';
import type { Files } from '../text/files';
import { MAX_SENTENCE_WORDS } from '../text/limits';
import { InputError } from '../text/problem';
import { Deducer } from './deduction/deducer';
import { isBorrowed } from './deduction/nonterminals';
import { Program } from './deduction/program';
import { startProlog } from './deduction/prolog-goals';
import { generate } from './generate';
import type { Grammar, Value } from './model';
import { ChartParse } from './parse';
import { realise } from './realise';
import type { GenerateOptions, Parser } from './results';
import { indicatorOf } from './values';

export class ChartParser implements Parser {
  readonly grammar: Grammar;
  readonly deducer: Deducer;

  constructor(program: Program, engine?: Engine) {
    this.grammar = program.grammar;
    this.deducer = new Deducer(program, engine);
  }

  parse(words: readonly string[], budget: Budget = UNLIMITED): ChartParse {
    return new ChartParse(this.deducer, normalWords(words), budget);
  }

  best(words: readonly string[], budget: Budget = UNLIMITED): ChartParse {
    return new ChartParse(this.deducer, normalWords(words), budget, true);
  }

  generate(options: GenerateOptions): string[][] {
    return generate(this.deducer, options);
  }

  realise(meaning: Value, { count, budget = UNLIMITED }: Pick<GenerateOptions, 'count' | 'budget'>): string[][] {
    return realise(new Deducer(new Program(this.grammar, true), this.deducer.engine), meaning, count, budget);
  }
}

export function normalWords(words: readonly string[]): string[] {
  if (words.length > MAX_SENTENCE_WORDS)
    throw new InputError(`This sentence has ${words.length} words, and the limit is ${MAX_SENTENCE_WORDS}. Split it.`);
  return words.map((word) => word.normalize());
}

const parsers = new WeakMap<Grammar, ChartParser>();

/** Runs none of the user's Prolog: a goal that needs it ends in a problem. */
export function parserFor(grammar: Grammar): ChartParser {
  let parser = parsers.get(grammar);
  if (!parser) parsers.set(grammar, (parser = new ChartParser(new Program(grammar))));
  return parser;
}

/** Whether parsing runs the user's code, so that it belongs in a job, in a trusted workspace, with `openParser`. */
export function runsCode(grammar: Grammar): boolean {
  const { rules, definitions, goalTypes, notation } = grammar;
  const isCall = (goal: Value): boolean => !['=/2', 'true/0'].includes(indicatorOf(goal));
  return (
    definitions.some(({ head }) => indicatorOf(head) === 'lookup/2') ||
    (notation.name === 'dcg' && [...(goalTypes?.values() ?? [])].includes('prolog')) ||
    rules.some(
      ({ procedural, daughters }) =>
        procedural ||
        daughters.some((daughter) =>
          daughter.kind === 'goal'
            ? isCall(daughter.value)
            : daughter.kind === 'structure' && isBorrowed(grammar, daughter.name),
        ),
    )
  );
}

/** A parser for any grammar. If the grammar runs code, this loads it, which may run its directives. */
export async function openParser(grammar: Grammar, files?: Files): Promise<ChartParser> {
  if (!runsCode(grammar)) return parserFor(grammar);
  const program = new Program(grammar);
  return new ChartParser(program, await startProlog(program, files));
}
