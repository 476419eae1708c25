import type { Grammar } from '../model';
import { shortName } from '../model';
import { indicatorOf } from '../values';

export function arityOf(nonterminal: string): number {
  return Number(/\/\/(\d+)$/.exec(nonterminal)?.[1] ?? 0);
}

const surveys = new WeakMap<Grammar, { defined: Set<string>; loadsFiles: boolean }>();

/** Whether a DCG gets a nonterminal from a plain predicate with its two lists spelt out, or from a file that it loads. */
export function isBorrowed(grammar: Grammar, nonterminal: string): boolean {
  if (grammar.notation.name !== 'dcg') return false;
  let survey = surveys.get(grammar);
  if (!survey) {
    const defined = new Set([
      ...grammar.rules.map(({ mother }) => mother.name),
      ...grammar.definitions.map(({ head }) => indicatorOf(head)),
    ]);
    const loadsFiles = /^\s*:-\s*(\[|(use_module|ensure_loaded|consult|include)\()/m.test(grammar.source.text);
    surveys.set(grammar, (survey = { defined, loadsFiles }));
  }
  const spelt = `${shortName(nonterminal)}/${arityOf(nonterminal) + 2}`;
  return survey.defined.has(spelt) || (survey.loadsFiles && !survey.defined.has(nonterminal));
}
