/** Finds the parses that a few clashes stand in the way of, and traces each clashing value to its source. */
import type { Budget } from '../jobs/budget';
import type { Deducer } from './deduction/deducer';
import type { Derivation } from './deduction/forest';
import { Forest } from './deduction/forest';
import type { Production } from './deduction/production';
import type { Program } from './deduction/program';
import { TolerantChart, unifyDespite } from './deduction/tolerant-chart';
import type { Node } from './features/node';
import { copy, Kind, TooLarge, valueAt } from './features/node';
import type { Value } from './model';
import type { ClashSide, Stretch } from './results';

/** A step of a near parse that does not go through. Without `sides`, a goal failed. */
export interface Obstacle extends Stretch {
  readonly production: Production;
  readonly dot: number;
  readonly path: readonly string[];
  /** What the rule wants, and what the daughter has. */
  readonly sides?: readonly [ClashSide, ClashSide];
}

const MAX_ITEMS = 60_000;
const MAX_READINGS = 60n;

/** For each near parse with the fewest obstacles, up to `tolerance`, what those are. */
export function nearParses(
  deducer: Deducer,
  words: readonly string[],
  budget: Budget,
  tolerance: number,
): Obstacle[][] {
  for (let clashes = 1; clashes <= tolerance && !deducer.contextFree; clashes++) {
    const chart = new TolerantChart({ ...deducer.setUp(words, budget, true), maxItems: MAX_ITEMS }, clashes).run();
    const solution = chart.solution(clashes);
    if (solution) {
      const forest = new Forest(deducer.program, solution);
      const readings = forest.count < MAX_READINGS ? forest.count : MAX_READINGS;
      return Array.from({ length: Number(readings) }, (_, i) =>
        obstaclesIn(deducer.program, forest.derivation((BigInt(i) * forest.count) / readings)),
      ).filter((obstacles) => obstacles.length > 0);
    }
    if (chart.stopped || chart.items.length > MAX_ITEMS / 4) break;
  }
  return [];
}

function obstaclesIn(program: Program, root: Derivation): Obstacle[] {
  const { unifier, vocabulary } = program;
  const obstacles: Obstacle[] = [];
  const sideOf = (node: Node, whole: Node, fallback: Omit<ClashSide, 'value'>): ClashSide => ({
    ...((node.origin as Omit<ClashSide, 'value'> | undefined) ?? fallback),
    value: vocabulary.valuesOf([whole], undefined, true)[0],
  });
  const replay = ({ item, production, children }: Derivation): Node => {
    if (!production) return copy([item.clause.node])[0];
    const { rule } = production;
    const { from, to } = item.index;
    const note = (node: Node, { span }: Value): void => {
      node.origin = { rule, span, from, to };
      // The value that a slash has by default was written nowhere.
      for (const inner of node.args) if (inner.kind === Kind.Constant) inner.origin ??= node.origin;
    };
    const { mother, body } = program.build(production, production.head, note)!;
    children.forEach((child, dot) => {
      const found = replay(child);
      if (child.item.clause.symbol.kind === 'predicate' && child.item.clashes > 0)
        obstacles.push({ production, dot, path: [], from, to });
      if (child.item.clause.symbol.kind !== 'category') return void unifier.unify(body[dot], found);
      unifyDespite(unifier, body[dot], found, (feature) => {
        const { path, left, right, values } = unifier.clashOf(valueAt(body[dot], feature)!, valueAt(found, feature)!)!;
        const sides = [
          sideOf(left, values[0], { rule, span: production.daughters[dot].span, from, to }),
          sideOf(right, values[1], {
            rule: child.production?.rule,
            span: child.production?.head.span,
            from: child.item.index.from,
            to: child.item.index.to,
          }),
        ] as const;
        obstacles.push({
          production,
          dot,
          path: [feature, ...path].map(({ text }) => text),
          sides,
          from: child.item.index.from,
          to: child.item.index.to,
        });
      });
    });
    return mother;
  };
  try {
    unifier.briefly(() => replay(root));
  } catch (error) {
    if (!(error instanceof TooLarge)) throw error;
  }
  return obstacles;
}
