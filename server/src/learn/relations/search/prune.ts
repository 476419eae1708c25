import type { Body } from '../ground/literal';
import { wellModed } from '../ground/literal';
import type { Covering, GroundProblem } from '../ground/problem';
import { coverage, groundPlan } from '../ground/problem';

/** Drops each literal, with those that need its outputs, whose removal admits no more negatives. Later ones go first. */
export function prune(problem: GroundProblem, clause: Covering): Covering {
  const excluded = problem.negatives.filter((_, i) => !clause.negatives.has(i));
  let body: Body = clause.body;
  for (let changed = true; changed;) {
    changed = false;
    for (const literal of body.toReversed()) {
      if (!body.includes(literal) || problem.database.budget.stopped()) continue;
      const shorter = wellModed(
        problem.bias.head,
        body.filter((other) => other !== literal),
      );
      if (!shorter) continue;
      const plan = groundPlan(problem, shorter);
      if (excluded.some((row) => plan.run(row) || plan.faulted)) continue;
      [body, changed] = [shorter, true];
    }
  }
  if (body === clause.body) return clause;
  const pruned = coverage(problem, body);
  return clause.positives.andNot(pruned.positives).count() === 0 ? pruned : clause;
}
