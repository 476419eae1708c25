/** From pairs to a parser: structures, names, types, the lexicon, and then the weights of the control clauses. */
import type { JobContext } from '../../jobs/job';
import type { Term } from '../../logic/term';
import { atom, integer } from '../../logic/term';
import { variantKey } from '../../logic/walk';
import { train } from '../chill/weighted/training';
import type { Lesson } from '../chill/weighted/system';
import { WEIGHT_UNIT } from '../chill/weighted/beam';
import type { WeightedClause } from '../chill/weighted/weights';
import { Weights } from '../chill/weighted/weights';
import { inferTypes, mostPieces } from './argument-types';
import type { Language } from './language';
import { sortEntries } from './language';
import type { Candidate, FlatPair, Lexicon } from './lexicon-learning';
import { learnLexicon, senseKey } from './lexicon-learning';
import type { Pair } from './name-learning';
import { learnNames, mentioned } from './name-learning';
import type { Entry } from './names';
import type { QueryMove, State } from './operators';
import { startState } from './operators';
import { Oracle } from './oracle';
import { QueryParser } from './parser';
import { constantsOf, goalPositions, Structures } from './structures';
import { QuerySystem } from './system';
import { shapeOf, UNKNOWN } from './tokens';
import { P } from './tuning';
import { withoutFinalMarks, wordTerm } from './words';

export interface Given {
  readonly entries: readonly Entry[];
  /** The kinds of the names that are bare atoms. */
  readonly kinds: ReadonlyMap<string, string>;
  readonly leastConfidence?: number;
}

export interface Trained {
  readonly parser: QueryParser;
  readonly pairs: readonly FlatPair[];
}

type Context = Pick<JobContext, 'budget' | 'progress'>;

export function learnParser(examples: readonly Pair[], given: Given, seed: number, context: Context): Trained {
  context.progress('Learning the lexicon', 0);
  const queries = examples.map(({ query }) => query);
  const positions = goalPositions(queries);
  const spotted = learnNames(
    examples,
    given.entries.filter(({ kind }) => kind === undefined),
    given.kinds,
    positions,
  );
  const named = new Set(examples.flatMap(({ words }) => [...mentioned(spotted, words)]));
  const found = Structures.forQueries(
    queries,
    (constant) => spotted.kindOf(constant),
    (constant) => named.has(variantKey(constant)),
  );
  const pairs = examples.map(({ words, query }) => ({ words, goals: found.flatten(query) }));
  for (const { meaning } of given.entries) found.declare(meaning);
  const entries = sortEntries(given.entries, found.all, given.kinds);
  const names = learnNames(examples, entries.names, given.kinds, positions);
  const lexicon = learnLexicon(pairs, names, entries.senses, context.budget);
  const shapes = queries.flatMap((query) => constantsOf(query, positions).map(shapeOf));
  const language: Language = {
    structures: found.all,
    roots: [...new Set(pairs.map(({ goals }) => goals[0].structure))],
    wordless: lexicon.wordless,
    types: inferTypes(
      found.all,
      pairs.map(({ goals }) => goals),
    ),
    mostPieces: mostPieces(pairs.map(({ goals }) => goals)),
    leastConfidence: given.leastConfidence ?? 0,
    names,
    shapes: new Map(shapes.map((shape) => [variantKey(shape), shape])),
    senses: lexicon.senses,
    vocabulary: lexicon.vocabulary,
  };
  const senses = completed(language, lexicon, pairs);
  const system = new QuerySystem({ ...language, senses });
  const lessons = pairs.flatMap((pair) => lessonFor(system, pair) ?? []);
  const options = {
    width: P.width,
    epochs: P.epochs,
    seed,
    rate: P.rate,
    lightest: P.lightest,
    mostClauses: P.most,
    margin: P.margin * 100,
    handicap: P.cost,
    dropout: P.drop,
    initial: priors(system, senses),
  };
  const all = [...lessons, ...guessingLessons(system, pairs)];
  const weights = train(system, all, options, context);
  return { parser: new QueryParser(system, weights, P.test, P.margin * 100), pairs };
}

export function lessonFor(
  system: QuerySystem,
  pair: FlatPair,
  hidden?: ReadonlySet<string>,
): Lesson<State, QueryMove> | undefined {
  const tokens = system.tokeniser.tokens(pair.words, hidden);
  const oracle = new Oracle(pair.goals, tokens);
  return oracle.derivable ? { start: startState(tokens), guide: oracle.guide } : undefined;
}

/** Adds, for each pair that cannot be derived, the likeliest few senses that make it derivable. */
function completed(language: Language, lexicon: Lexicon, pairs: readonly FlatPair[]): Candidate[] {
  const senses = new Map(lexicon.senses.map((sense) => [senseKey(sense), sense]));
  let system = new QuerySystem(language);
  const extended = (more: readonly Candidate[]): QuerySystem =>
    new QuerySystem({ ...language, senses: [...senses.values(), ...more] }, system.symbols);
  pairs.forEach((pair, p) => {
    if (lessonFor(system, pair)) return;
    let needed = lexicon.spares(p).filter((sense) => !senses.has(senseKey(sense)));
    if (!lessonFor(extended(needed), pair)) return;
    for (const sense of needed.toReversed()) {
      const others = needed.filter((other) => other !== sense);
      if (lessonFor(extended(others), pair)) needed = others;
    }
    for (const sense of needed) senses.set(senseKey(sense), sense);
    system = extended([]);
  });
  return [...senses.values()];
}

/** Words and names seen once stand in for those that will be new. */
function guessingLessons(system: QuerySystem, pairs: readonly FlatPair[]): Lesson<State, QueryMove>[] {
  const chunks = pairs.map(({ words }) => system.language.names.chunks(withoutFinalMarks(words)));
  const counts = new Map<string, number>();
  for (const { words } of chunks.flat()) counts.set(words.join(' '), (counts.get(words.join(' ')) ?? 0) + 1);
  return pairs.flatMap(({ words, goals }, p) => {
    const rare = chunks[p].filter((chunk) => counts.get(chunk.words.join(' '))! <= P.dropout);
    // New words are commoner than new names, since the user has listed the names.
    if (rare.length === 0 || (rare.every(({ constants }) => constants.length > 0) && p % 3 !== 0)) return [];
    const names = new Set(rare.flatMap(({ constants }) => constants.map(variantKey)));
    const masked = goals.map((goal) =>
      goal.constant && names.has(variantKey(goal.constant)) ? { ...goal, constant: UNKNOWN } : goal,
    );
    return lessonFor(system, { words, goals: masked }, new Set(rare.map((chunk) => chunk.words.join(' ')))) ?? [];
  });
}

/** Training starts from the alignment: a sense weighs the log odds that its word has it. A word is better than none. */
function priors({ symbols, structures, templates }: QuerySystem, senses: readonly Candidate[]): Weights {
  const clause = (operator: number, condition: string, values: Term[], logOdds: number): WeightedClause => ({
    operator,
    template: templates.findIndex(({ name }) => name === condition),
    values: [...values.map((value) => symbols.of(value)), 0, 0, 0].slice(0, 4),
    weight: Math.round(WEIGHT_UNIT * logOdds),
  });
  const lexical = senses
    .filter(({ words }) => words.length > 0)
    .map(({ words, structure, share }) => {
      const logOdds = Math.log((share + 0.05) / (1.05 - share));
      return clause(structures.get(structure)!.operators.introduce, 'here_word', [integer(0), wordTerm(words[0])], logOdds);
    });
  return Weights.of([...lexical, clause(symbols.atom('introduce'), 'source', [atom('no_word')], -P.silent)]);
}
