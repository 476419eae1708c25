import type { Clause, Term } from '../../logic/term';
import { atom, compound, Var } from '../../logic/term';
import { count, listing } from '../../text/wording';
import type { Program } from '../task';
import { ClauseWriter } from './clauses';
import type { StageName } from './decompose';
import type { Alternation } from './harmony';
import type { Inflector } from './inflector';
import type { Reader } from './readings';
import type { WordRule } from './word-list';
import type { Exception, WordList } from './word-program';
import { WordProgram } from './word-program';
import type { Cell } from './word-tests';

/** Each list's predicate, what its result is called, and what it is for. */
const LISTS: Readonly<Record<StageName, readonly [string, string, string]>> = {
  stem: ['change_stem', 'Stem', 'Changes inside the stem.'],
  beginning: ['change_beginning', 'Begun', 'Changes at the beginning of the word.'],
  ending: ['change_ending', 'Base', 'Changes at the end of the word.'],
  suffix: ['add_suffix', 'Suffixed', 'The suffixes of the tags.'],
  prefix: ['add_prefix', 'Prefixed', 'The prefixes of the tags.'],
  particle: ['move_particle', 'Moved', 'Beginnings that part from the word.'],
};

export interface Learned {
  readonly words: WordList;
  readonly examples: number;
  readonly inflector: Inflector;
  readonly covers: ReadonlyMap<WordRule, readonly number[]>;
  readonly exceptions: readonly Exception[];
  readonly typos: readonly Exception[];
  readonly reader: Reader;
  writtenTags(cell: Cell): readonly string[];
}

export function writeInflector(learned: Learned): Program {
  const { inflector, covers, reader } = learned;
  const { stages, alternations, letters } = inflector;
  const isSingle = stages[0]?.name === 'form';
  const how = isSingle
    ? 'The first clause that applies wins.'
    : `It applies ${count(stages.length, 'list')} of rules in turn. In each, the first clause that applies wins.`;
  const program = new WordProgram(learned.words, learned.exceptions, learned.examples, how);
  const writer = new ClauseWriter(letters, program.goal.bind(program), learned.writtenTags);
  if (!isSingle) program.code('Every other word goes through each list.', pipeline(inflector, program));
  for (const { name, rules } of stages) {
    if (name !== 'form') program.heading(`---- ${LISTS[name][2]}`);
    for (const rule of rules) {
      const clause = writer.clause(name === 'form' ? program.main : LISTS[name][0], rule, rule === rules.at(-1));
      program.rule([clause], reader.read(rule), covers.get(rule) ?? []);
    }
  }
  if (alternations.length > 0) program.heading('---- Harmony: letters that agree with an earlier one.');
  for (const alternation of alternations) {
    const agreeing = [...covers].flatMap(([{ change }, examples]) =>
      change?.to.includes(alternation.unit) ? examples : [],
    );
    const { clauses, reading } = agreement(alternation, inflector, writer);
    program.rule(
      clauses,
      reading,
      [...new Set(agreeing)].sort((a, b) => a - b),
    );
  }
  const vowels = [...letters.vowels].map((unit) => letters.alphabet.symbolOf(unit));
  return program.finish(vowels.sort(), learned.typos);
}

function pipeline({ stages, alternations, beforeHarmony }: Inflector, program: WordProgram): Clause {
  const [word, tags] = [new Var('Word'), new Var('Tags')];
  const steps = stages.map(({ name }) => LISTS[name as StageName]);
  if (alternations.length > 0) steps.splice(beforeHarmony, 0, ['harmonise', 'Agreed', '']);
  let current = word;
  const body = steps.map(([name, result], i) => {
    const before = current;
    current = new Var(i === steps.length - 1 ? 'Form' : result);
    return name === 'harmonise' ? compound(name, before, current) : program.goal(name, before, tags, current);
  });
  return { head: program.goal(program.main, word, tags, current), body };
}

function agreement(
  { unit, triggers, fallback }: Alternation,
  { letters: { alphabet } }: Inflector,
  writer: ClauseWriter,
): { clauses: Clause[]; reading: string } {
  const fact = (when: Term, letter: string): Clause => ({
    head: compound('agrees', writer.letter(unit), when, writer.letter(letter)),
    body: [],
  });
  const cases = [...new Set(triggers.values())].sort().map((letter) => ({
    letter,
    after: [...triggers.keys()]
      .filter((trigger) => triggers.get(trigger) === letter)
      .sort()
      .join(''),
  }));
  const readings = cases.map(
    ({ letter, after }) => `${alphabet.symbolOf(letter)} after ${listing(alphabet.symbolsOf(after), 'or')}`,
  );
  return {
    clauses: [
      ...cases.map(({ letter, after }) => fact(compound('after', writer.pattern(after)), letter)),
      fact(atom('otherwise'), fallback),
    ],
    reading: `{${alphabet.symbolOf(unit)}} is ${readings.join('; ')}`,
  };
}
