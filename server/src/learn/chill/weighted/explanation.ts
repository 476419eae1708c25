import { atom, callable } from '../../../logic/term';
import { writeTerm } from '../../../logic/write';
import type { Derivation, Reason, Step } from '../derivation';
import { valueInWords } from '../derivation';
import { NOTHING } from './attributes';
import type { Beam, Hypothesis } from './beam';
import { pathTo } from './beam';
import type { Move, ParsingSystem, Report } from './system';
import type { WeightedClause } from './weights';

const MOST_REASONS = 6;
const MOST_RIVALS = 3;

type Vocabulary = Pick<ParsingSystem<unknown>, 'symbols' | 'templates'>;

/** Each step of a derivation, with the heaviest clauses behind it. */
export function explain<State, M extends Move>(beam: Beam<State, M>, last: Hypothesis<State, M>): Derivation {
  const { system } = beam;
  const steps = pathTo(last).map(({ previous, move, score }): Step => {
    const { state } = previous!;
    const { moves, scores } = beam.optionsOf(previous!);
    const rivals = moves
      .map((rival, i) => ({ rival, score: scores[i] }))
      .filter(({ rival }) => rival !== move)
      .sort((a, b) => b.score - a.score)
      .slice(0, MOST_RIVALS);
    return {
      ...system.view(state),
      operator: system.symbols.text(move!.operator),
      action: system.moveAction?.(state, move!) ?? system.action(move!.operator),
      reasons: clausesBehind(beam, state, move!)
        .sort((a, b) => Math.abs(b.weight) - Math.abs(a.weight))
        .slice(0, MOST_REASONS)
        .map((clause) => reasonOf(system, clause)),
      score: score - previous!.score,
      rivals: rivals.map(({ rival, score }) => ({ operator: system.symbols.text(rival.operator), score })),
    };
  });
  return { steps, end: system.view(last.state), analysis: last.finished ? system.analysis(last.state) : undefined };
}

export function clausesBehind<State, M extends Move>(beam: Beam<State, M>, state: State, move: M): WeightedClause[] {
  const { system, weights } = beam;
  const found: WeightedClause[] = [];
  const collect =
    (operator: number): Report =>
    (template, a = 0, b = 0, c = 0, d = 0) => {
      const weight = weights.weightOf(weights.find(operator, template, a, b, c, d));
      if (weight !== 0) found.push({ operator, template, values: [a, b, c, d], weight });
    };
  system.conditions(state, collect(move.operator));
  if (move.family !== undefined) system.conditions(state, collect(move.family));
  system.moveConditions?.(state, move, collect(move.family ?? move.operator));
  return found;
}

export function reasonOf(system: Vocabulary, clause: WeightedClause): Reason {
  const { reading } = system.templates[clause.template];
  return {
    clause: clauseText(system, clause),
    reading: reading.replace(/"\$(\d)"|\$(\d)/g, (_, quoted?: string, bare?: string) => {
      const value = clause.values[Number(quoted ?? bare) - 1];
      if (bare) return system.symbols.text(value);
      return system.symbols.term(value) === atom(NOTHING) ? 'absent' : valueInWords(system.symbols.term(value));
    }),
    weight: clause.weight,
  };
}

/** The clause as it stands in the exported parser. */
export function clauseText({ symbols, templates }: Vocabulary, clause: WeightedClause): string {
  const { name, arity } = templates[clause.template];
  const values = clause.values.slice(0, arity).map((value) => symbols.term(value));
  const parts = [symbols.term(clause.operator), callable(name, values)].map((part) => writeTerm(part, ARGUMENT));
  return `control(${parts.join(', ')}, ${clause.weight}).`;
}

const ARGUMENT = { priority: 999 };
