/**
 * A category that can be built from itself without a word, which gives endlessly many trees:
 *
 *     A -> B
 *     B -> A Empty
 *
 * Names only show where to look, since `X[BAR=2] -> X[BAR=1]` is no cycle. The parser decides, on a grammar of
 * the suspect rules and one made-up word.
 */
import type { Rule } from '../../../grammar/model';
import { categoriesOf } from '../../../grammar/model';
import { constant, NO_CATEGORY } from '../../../grammar/notations/values';
import { parserFor } from '../../../grammar/parser';
import { within } from '../../../jobs/budget';
import { groupBy } from '../../../logic/groups';
import { ruleSpan } from '../describe';
import { kinOf } from '../names';
import { derivable } from './categories';
import type { Check, Finding } from './check';
import { removal } from './check';

const PROBE = 'probe';
const SECONDS = 1;

export const cycles: Check = ({ grammar }) => {
  const wordless = grammar.rules.filter(
    (rule) => !rule.procedural && rule.daughters.every(({ kind }) => kind === 'structure'),
  );
  const nullable = derivable(grammar, wordless, () => false);
  const solidDaughters = (rule: Rule): string[] =>
    categoriesOf(rule)
      .map(({ name }) => name)
      .filter((name) => !kinOf(grammar, name).some((kin) => nullable.has(kin)));
  // A step leads from a mother to a daughter whose sisters can all be empty.
  let steps = wordless.flatMap((rule) => {
    const solid = solidDaughters(rule);
    const targets = solid.length === 0 ? categoriesOf(rule).map(({ name }) => name) : solid.length === 1 ? solid : [];
    return targets.flatMap((name) => kinOf(grammar, name)).map((to) => ({ rule, from: rule.mother.name, to }));
  });
  steps = withoutDeadEnds(withoutDeadEnds(steps, 'from', 'to'), 'to', 'from');

  const suspects = new Set([
    ...steps.map(({ rule }) => rule),
    ...wordless.filter((rule) => solidDaughters(rule).length === 0),
  ]);
  const budget = within(SECONDS);
  const findings = new Map<string, Finding>();
  for (const name of new Set(steps.map(({ from }) => from))) {
    if (budget.stopped()) break;
    const start = { ...NO_CATEGORY, name };
    const rules = [...suspects, { mother: start, daughters: [{ kind: 'word' as const, value: constant(PROBE) }] }];
    const { source, notation, types } = grammar;
    const probe = { source, notation, types, rules, start, startIsImplicit: false, definitions: [], problems: [] };
    for (const { code, message, start, end } of parserFor(probe).parse([PROBE], budget).problems) {
      if (code !== 'derivation-cycle') continue;
      const rule = steps.find((step) => ruleSpan(step.rule).start <= start && start < ruleSpan(step.rule).end)?.rule;
      // The same cycle is met from each of its categories, with its rules in another order.
      const key = message
        .split(/[\s,]+/)
        .sort()
        .join(' ');
      if (!findings.has(key))
        findings.set(key, { start, end, code, message, fixes: () => [rule && removal(grammar, rule)] });
    }
  }
  return [...findings.values()];
};

/** Drops, again and again, the steps whose `head` is no other step's `tail`. */
function withoutDeadEnds<Step extends Record<'from' | 'to', string>>(
  steps: readonly Step[],
  tail: 'from' | 'to',
  head: 'from' | 'to',
): Step[] {
  const left = new Map([...groupBy(steps, (step) => step[tail])].map(([name, own]) => [name, own.length]));
  const byHead = groupBy(steps, (step) => step[head]);
  const dead = new Set([...byHead.keys()].filter((name) => !left.has(name)));
  for (const name of dead)
    for (const step of byHead.get(name) ?? []) {
      left.set(step[tail], left.get(step[tail])! - 1);
      if (left.get(step[tail]) === 0) dead.add(step[tail]);
    }
  return steps.filter((step) => !dead.has(step[head]));
}
