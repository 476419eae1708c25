/** Abduction: the phrases that, if they were in the chart, would complete a parse. */
import type { Chart } from '../../grammar/deduction/chart';
import type { Label, Production } from '../../grammar/deduction/production';
import { State } from '../../grammar/deduction/production';
import type { Node } from '../../grammar/features/node';
import { copy, TooLarge } from '../../grammar/features/node';
import type { Stretch } from '../../grammar/results';

export interface Need extends Stretch {
  readonly label: Label;
  /** Another phrase is missing too, so this one alone is not enough. */
  readonly partial: boolean;
}

const MAX_NEEDS = 4000;
const MAX_STEPS = 600_000;

/** Breadth first from the start category. With `twice`, one rule on the way down may lack two daughters. */
export function needsOf(chart: Chart, twice = false): Need[] {
  const { program, root, length, budget } = chart.options;
  const { unifier } = program;
  const needs: Need[] = [];
  const seen = new Map<Label, Set<number>>();
  let steps = 0;

  const expand = (production: Production, need: Omit<Need, 'label'>, mother: Node | undefined): void => {
    if (!(program.start(production) instanceof State)) return;
    const { steps: symbols, chartPattern: pattern } = production;
    const missing: (Stretch & { dot: number })[] = [];
    const inUse = new Set<Label>();
    const emit = (): void => {
      for (const { dot, from, to } of missing) {
        const label = program.label(symbols[dot], pattern!.body[dot]);
        const spans = seen.get(label) ?? seen.set(label, new Set()).get(label)!;
        const partial = need.partial || missing.length > 1;
        const key = 2 * (from * (length + 1) + to);
        if (spans.has(key) || spans.has(key + Number(partial))) continue;
        spans.add(key + Number(partial));
        const found = (): boolean =>
          chart
            .unitsAt(from, label.symbol)
            .some(({ index, clause }) => index.to === to && unifier.unifiable(clause.node, label.node));
        if (!partial || !found()) needs.push({ label, from, to, partial });
      }
    };
    const walk = (dot: number, from: number): void => {
      if (dot === symbols.length) return void (from === need.to && emit());
      const symbol = symbols[dot];
      if (symbol.kind === 'predicate') return walk(dot + 1, from);
      const isLast = dot === symbols.length - 1;
      for (const { clause, index } of isLast && missing.length === 0 ? [] : chart.unitsAt(from, symbol)) {
        if (index.from !== from || index.to > need.to || (isLast && index.to < need.to) || ++steps > MAX_STEPS)
          continue;
        const mark = unifier.mark;
        const again = inUse.has(clause);
        if (symbol.kind !== 'word' && !unifier.unify(pattern!.body[dot], again ? copy([clause.node])[0] : clause.node))
          continue;
        inUse.add(clause);
        walk(dot + 1, index.to);
        if (!again) inUse.delete(clause);
        unifier.undo(mark);
      }
      if (symbol.kind !== 'category' || symbol.type !== 'waiting' || missing.length >= (twice && !need.partial ? 2 : 1))
        return;
      for (let to = isLast ? need.to : from; to <= need.to; to++) {
        if (missing.length > 0 && (to === from || missing[0].from === missing[0].to)) continue;
        missing.push({ dot, from, to });
        walk(dot + 1, to);
        missing.pop();
      }
    };
    try {
      steps++;
      unifier.briefly(() => (!mother || unifier.unify(pattern!.mother, mother)) && walk(0, need.from));
    } catch (error) {
      if (!(error instanceof TooLarge)) throw error;
    }
  };

  expand(root!, { from: 0, to: length, partial: false }, undefined);
  for (let i = 0; i < needs.length && needs.length < MAX_NEEDS && steps < MAX_STEPS && !budget.stopped(); i++) {
    const need = needs[i];
    if (need.from === need.to) continue;
    const [mother] = copy([need.label.node]);
    for (const production of need.label.symbol.productions)
      if (production.steps.some(({ kind }) => kind === 'category')) expand(production, need, mother);
  }
  return needs;
}
