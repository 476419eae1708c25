/** Rules as Prolog clauses over the predicates of helpers.pl. */
import type { Clause, Term } from '../../logic/term';
import { atom, compound, integer, list, Var } from '../../logic/term';
import type { Word } from './alphabet';
import { CONSONANT, isVariable, VOWEL } from './alphabet';
import type { Change } from './changes';
import type { Letters } from './letters';
import { variableName } from './readings';
import type { WordRule } from './word-list';
import type { Cell, Test } from './word-tests';

export function atoms(names: readonly string[]): Term {
  return list(names.map(atom));
}

export class ClauseWriter {
  constructor(
    private readonly letters: Letters,
    private readonly goal: (name: string, word: Term, tags: Term, form: Term) => Clause['head'],
    private readonly writtenTags: (cell: Cell) => readonly string[],
  ) {}

  clause(name: string, { tests, change }: WordRule, isLast: boolean): Clause {
    const [word, tags, form] = [new Var('Word'), new Var('Tags'), new Var('Form')];
    const wanted = tests.filter(({ kind }) => kind === 'has_tag').map(({ value }) => value);
    const body = [
      ...(wanted.length > 0 ? [compound('has_tags', tags, atoms(wanted))] : []),
      ...tests.filter(({ kind }) => kind !== 'has_tag').map((test) => this.test(test, word, tags)),
      ...(change ? [this.change(change, word, form)] : []),
      ...(isLast ? [] : [atom('!')]),
    ];
    return { head: this.goal(name, word, tags, change ? form : word), body };
  }

  private test({ kind, value }: Test, word: Var, tags: Var): Term {
    switch (kind) {
      case 'has_tag':
        return compound('has_tags', tags, atoms([value]));
      case 'lacks_tag':
        return compound('\\+', compound('memberchk', atom(value), tags));
      case 'has_only_tags':
        return compound(kind, tags, atoms(this.writtenTags(value)));
      case 'ends_with':
      case 'begins_with':
        return compound(kind, word, this.pattern(value));
      case 'last_vowel':
        return compound(kind, word, this.letter(value));
      case 'syllables':
        return compound(kind, word, integer(Number(value)));
      case 'has_letter':
        return compound('memberchk', this.letter(value), word);
    }
  }

  private change({ kind, from, to }: Change, word: Var, form: Var): Term {
    const variables = new Map<string, Var>();
    const [old, fresh] = [this.pattern(from, variables), this.pattern(to, variables)];
    if (kind === 'move_to_end') return compound(kind, word, old, form);
    if (!from && kind === 'replace_ending') return compound('append', word, fresh, form);
    if (!from && kind === 'replace_beginning') return compound('append', fresh, word, form);
    return compound(kind, word, old, fresh, form);
  }

  pattern(pattern: Word, variables = new Map<string, Var>()): Term {
    return list(
      pattern.split('').map((unit) => {
        if (unit === VOWEL || unit === CONSONANT) return atom(unit === VOWEL ? 'vowel' : 'consonant');
        const members = this.letters.classes.get(unit);
        if (members) return compound('one_of', this.pattern(members));
        if (!isVariable(unit)) return this.letter(unit);
        if (!variables.has(unit)) variables.set(unit, new Var(variableName(unit)));
        return variables.get(unit)!;
      }),
    );
  }

  letter(unit: string): Term {
    return atom(this.letters.alphabet.symbolOf(unit));
  }
}
