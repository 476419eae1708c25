/** The goals that do not wait: top-down, x-corner, Prolog and chart goals. */
import type { Budget } from '../../jobs/budget';
import type { Node } from '../features/node';
import { copy } from '../features/node';
import { reduce } from '../features/semantics';
import { listAt } from '../values';
import { Chart } from './chart';
import type { Unit } from './item';
import { Indices, Item } from './item';
import type { Label, Pattern, Production, State, Sym } from './production';
import type { Program } from './program';
import type { PrologGoals } from './prolog-goals';
import { MAX_SOLUTIONS, tooManySolutions } from './prolog-goals';
import { Table } from './table';
import { GoalError } from './trouble';

const MAX_STEPS = 200_000;
const MAX_CALL_DEPTH = 400;

interface Proof {
  readonly symbol: Sym;
  readonly node: Node;
  readonly from: number;
  readonly to: number;
  readonly production?: Production;
  readonly children?: readonly Proof[];
  /** The item of a chart goal. */
  readonly item?: Unit;
}

/** Returns true to stop the search. */
type Continuation = (proof: Proof) => boolean;

/** A predicate's solutions do not depend on the sentence. */
const solved = new WeakMap<Label, readonly Label[] | GoalError>();

export class Goals {
  private readonly proofs = new Map<Label, Unit[][]>();
  private readonly charts = new Map<Sym, Chart>();
  private steps = 0;
  private depth = 0;

  constructor(
    private readonly program: Program,
    private readonly prolog: PrologGoals,
    private readonly words: readonly Label[],
    private readonly indices: Indices,
    private readonly budget: Budget,
  ) {}

  /** The unit clauses that prove a state's selected goal. Throws a GoalError, or TooLarge. */
  readonly prove = (state: State, position: number): readonly Unit[] => {
    const goal = this.program.inState(state, ({ body }) => this.program.label(state.symbol, body[state.dot]));
    const byPosition = listAt(this.proofs, goal);
    if (byPosition[position]) return byPosition[position];
    if (goal.symbol.kind === 'category') {
      const whole = state.production.symbol.name === '$root';
      return (byPosition[position] = this.collect(goal, position, whole, (proof) => this.itemOf(proof)));
    }
    const index = this.indices.span(position, position);
    return (byPosition[position] = this.solutions(goal).map((label) => leaf(new Item(label, index))));
  };

  /** The distinct instances of a predicate's goal that hold. */
  solutions(goal: Label): readonly Label[] {
    let found = solved.get(goal);
    if (!found) {
      try {
        found = [...new Set(this.collect(goal, 0, false, ({ node }) => this.program.label(goal.symbol, node)))];
      } catch (error) {
        if (!(error instanceof GoalError)) throw error;
        found = error;
      }
      if (!this.budget.stopped()) solved.set(goal, found);
    }
    if (found instanceof GoalError) throw found;
    return found;
  }

  private collect<T>(goal: Label, position: number, whole: boolean, take: (proof: Proof) => T): T[] {
    const found: T[] = [];
    const { symbol } = goal;
    const [node] = copy([goal.node]);
    const { steps, depth } = this;
    this.steps = 0;
    try {
      this.program.unifier.briefly(() =>
        this.solve(symbol, node, position, (proof) => found.push(take(proof)) > MAX_SOLUTIONS, whole),
      );
    } catch (error) {
      throw error instanceof RangeError ? endless(symbol) : error;
    } finally {
      Object.assign(this, { steps, depth });
    }
    if (found.length > MAX_SOLUTIONS) throw tooManySolutions();
    return found;
  }

  private solve(symbol: Sym, node: Node, from: number, then: Continuation, whole = false): boolean {
    if (symbol.kind === 'word') {
      const word = this.words[from];
      const matches = word && (symbol === word.symbol || symbol === this.program.anyWord);
      return (
        matches &&
        this.program.unifier.briefly(
          () =>
            (symbol === word.symbol || this.program.unifier.unify(node, word.node)) &&
            then({ symbol: word.symbol, node: word.node, from, to: from + 1 }),
        )
      );
    }
    if (++this.steps > MAX_STEPS || (this.steps % 256 === 0 && this.budget.stopped())) throw endless(symbol);
    switch (symbol.type) {
      case 'prolog':
        if (symbol.kind === 'predicate') return this.prolog.call(node, () => then({ symbol, node, from, to: from }));
        return this.prolog.phrase(
          symbol.name,
          node,
          this.words.slice(from).map((word) => word.node),
          whole,
          (used) => then({ symbol, node, from, to: from + used }),
        );
      case 'chart':
        return this.fromOwnChart(symbol, node, from, then);
      case 'x_corner':
        return this.fromCorner(symbol, node, from, then);
      default:
        return symbol.productions.some((production) =>
          this.apply(
            production,
            (pattern) =>
              this.program.unifier.unify(pattern.mother, node) && this.finish(production, pattern, from, [], then),
          ),
        );
    }
  }

  private apply(production: Production, use: (pattern: Pattern) => boolean): boolean {
    const pattern = this.program.instantiate(production);
    if (!pattern) return false;
    if (++this.depth > MAX_CALL_DEPTH) throw endless(production.symbol);
    const stop = this.program.unifier.briefly(() => use(pattern));
    this.depth--;
    return stop;
  }

  /** Proves the goals of a production that come after `done`. */
  private finish(
    production: Production,
    pattern: Pattern,
    from: number,
    done: readonly Proof[],
    then: Continuation,
  ): boolean {
    const to = done.at(-1)?.to ?? from;
    const { steps, symbol } = production;
    if (done.length < steps.length)
      return this.solve(steps[done.length], pattern.body[done.length], to, (proof) =>
        this.finish(production, pattern, from, [...done, proof], then),
      );
    for (const node of pattern.computed) reduce(node, this.program.unifier);
    return then({ symbol, node: pattern.mother, from, to, production, children: done });
  }

  /** Left-corner resolution: proves a base case first, then climbs from it to the goal, so left recursion ends. */
  private fromCorner(goal: Sym, node: Node, from: number, then: Continuation): boolean {
    const { unifier } = this.program;
    const corners = new Set([goal]);
    const climbs = ({ steps: [first] }: Production): boolean =>
      first?.kind === goal.kind && first.type !== 'prolog' && first.type !== 'chart';
    for (const { productions } of corners)
      for (const production of productions) if (climbs(production)) corners.add(production.steps[0]);
    const productions = [...corners].flatMap((corner) => corner.productions);
    const climb: Continuation = (corner) =>
      (corner.symbol === goal && unifier.briefly(() => unifier.unify(corner.node, node) && then(corner))) ||
      productions.some(
        (production) =>
          production.steps[0] === corner.symbol &&
          this.apply(
            production,
            (pattern) =>
              unifier.unify(pattern.body[0], corner.node) && this.finish(production, pattern, from, [corner], climb),
          ),
      );
    return productions.some(
      (base) => !climbs(base) && this.apply(base, (pattern) => this.finish(base, pattern, from, [], climb)),
    );
  }

  private fromOwnChart(symbol: Sym, node: Node, from: number, then: Continuation): boolean {
    const { program, budget } = this;
    const isPhrase = symbol.kind === 'category';
    let chart = this.charts.get(symbol);
    if (!chart) {
      const indices = new Indices(true);
      const words = isPhrase ? this.words : [];
      const seeds = words.map((label, i) => ({ label, index: indices.span(i, i + 1) }));
      const { prove } = new Goals(program, this.prolog, words, indices, budget);
      chart = new Chart({
        program,
        table: new Table(program, symbol),
        indices,
        budget,
        length: words.length,
        seeds,
        prove,
      }).run();
      this.charts.set(symbol, chart);
    }
    if (chart.problems.length > 0) throw new GoalError(chart.problems[0].message);
    return chart
      .unitsAt(isPhrase ? from : 0, symbol)
      .some((item) =>
        program.unifier.briefly(
          () =>
            program.unifier.unify(node, copy([item.clause.node])[0]) &&
            then({ symbol, node, from, to: isPhrase ? item.index.to : from, item }),
        ),
      );
  }

  /** A proof as the chain of items that the chart would have made. */
  private itemOf({ symbol, node, from, to, production, children = [], item }: Proof): Unit {
    const label = this.program.label(symbol, node);
    const index = this.indices.span(from, to);
    let last = new Item(label, index);
    if (item && symbol.kind === 'category') return Object.assign(last, { link: item.link });
    if (!production || symbol.kind === 'predicate') return leaf(last);
    last.link = { production, left: undefined, right: undefined, next: undefined };
    for (const child of children) {
      const link = { production, left: last, right: this.itemOf(child), next: undefined };
      last = Object.assign(new Item(label, index), { link });
    }
    return last;
  }
}

function leaf(item: Unit): Unit {
  item.link = { production: undefined, left: undefined, right: undefined, next: undefined };
  return item;
}

function endless({ name }: Sym): GoalError {
  return new GoalError(
    `The proof of ${name} does not end. Look for left recursion, or make it a chart or x_corner goal.`,
  );
}
