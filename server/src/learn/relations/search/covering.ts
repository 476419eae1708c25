/**
 * FOIL's covering loop, run in rounds of growing breadth. Each round adds its clauses to a pool, and the program is
 * chosen from the pool. A strict round accepts only clauses that cover no negatives; a tolerant one allows for noise.
 */
import { BitSet } from '../../foil/bit-set';
import type { Covering, GroundProblem } from '../ground/problem';
import { Allowance, coverage } from '../ground/problem';
import type { Breadth, Worth } from './beam';
import { findClauses } from './beam';
import { prune } from './prune';
import type { Theory } from './select';
import { errorsOf, select, theoryOf } from './select';

const ROUNDS: readonly Breadth[] = [
  { width: 3, lookAhead: 2 },
  { width: 8, lookAhead: 3 },
  { width: 32, lookAhead: 3 },
  { width: 128, lookAhead: 4 },
  { width: 1024, lookAhead: 4 },
];

/** In table look-ups, of which some fifty million take a second. */
const FIRST_ROUND_WORK = 60e6;
const POLISHING_WORK = 15e6;
const SEARCH_WORK = 120e6;
const LAST_RESORT_WORK = 600e6;

/** What an error costs in literals, where labels may be wrong and where they are trusted. */
export const NOISY_ERROR = 1;
const STRICT_ERROR = 1000;

export class ClauseSearch {
  private readonly pool = new Map<string, Covering>();
  private strict: Theory;
  private tolerant: Theory;
  private strictRounds = 0;
  private tolerantRounds = 0;
  private readonly scale: number;

  constructor(private readonly problem: GroundProblem) {
    this.strict = this.tolerant = theoryOf(problem, []);
    this.scale = Math.max(1, (problem.positives.length + problem.negatives.length) / 1000);
  }

  /** The best program so far: one that is right on every example, unless it only gets there by fitting noise. */
  get theory(): Theory {
    const { strict, tolerant } = this;
    if (this.problem.limits.noise === 0 || this.tolerantRounds === 0) return strict;
    if (this.isExact) return strict;
    const cost = (theory: Theory): number => theory.length + 2 * NOISY_ERROR * errorsOf(theory);
    return tolerant.clauses.length === 0 || cost(strict) <= cost(tolerant) ? strict : tolerant;
  }

  /** Noise shows as a tail of clauses that each explain an example or two. */
  get isExact(): boolean {
    const { strict, tolerant } = this;
    if (errorsOf(strict) > 0) return false;
    if (this.tolerantRounds === 0) return true;
    const excess = strict.length - tolerant.length - 1.5 * errorsOf(tolerant);
    // Wrong labels go both ways, while a rare case of the true rule leaves errors of one kind.
    return tolerant.missed > 0 && tolerant.admitted > 0 ? excess <= 3 : excess <= 10 || this.rareClauses() <= 2;
  }

  /** A quick first answer. */
  begin(): this {
    this.strictRound(new Allowance(this.problem, FIRST_ROUND_WORK * this.scale));
    if (this.isExact && this.isWellSupported()) return this;
    this.tolerantRound(new Allowance(this.problem, FIRST_ROUND_WORK * this.scale));
    return this;
  }

  /** Wider searches, for a shorter program or a better one. */
  deepen(): this {
    const allowance = new Allowance(this.problem, SEARCH_WORK * this.scale);
    const lastResort = new Allowance(this.problem, LAST_RESORT_WORK);
    while (!this.isExact) {
      const current = this.explainsLittle() ? lastResort : allowance;
      if (current.spent() || this.strictRounds >= ROUNDS.length) break;
      const noisy = this.looksNoisy();
      if (noisy && this.tolerantRounds >= ROUNDS.length) break;
      if (noisy && this.tolerantRounds <= this.strictRounds + 1) this.tolerantRound(current);
      else if (this.tolerantRounds < this.strictRounds - 1 && this.problem.limits.noise !== 0)
        this.tolerantRound(current);
      else this.strictRound(current);
    }
    const polishing = new Allowance(this.problem, POLISHING_WORK);
    while (this.isExact && !this.isWellSupported() && this.strictRounds < ROUNDS.length && !polishing.spent())
      this.strictRound(polishing);
    return this;
  }

  private strictRound(allowance: Allowance): void {
    const worth: Worth = ({ positives, negatives }, cost) => (negatives === 0 ? positives - cost / 20 : undefined);
    const clauses = this.cover(ROUNDS[this.strictRounds++], worth, allowance, (found, left) => found * 40 < left);
    const consistent = [...this.pool.values()].filter(({ negatives }) => negatives.count() === 0);
    this.strict = select(
      this.problem,
      consistent,
      [clauses, this.strict.clauses],
      STRICT_ERROR,
      this.problem.limits.maxClauses,
    );
    if (this.tolerantRounds > 0) this.selectTolerant(clauses);
  }

  private tolerantRound(allowance: Allowance): void {
    const { limits, positives: all, negatives: others } = this.problem;
    if (limits.noise === 0) return;
    const prior = all.length / (all.length + others.length);
    const m = Math.min(TUNE.m, all.length / 10);
    const worth: Worth = ({ positives, negatives }, cost) => {
      if (negatives > (limits.noise ?? Infinity) || positives < limits.minAccuracy * (positives + negatives))
        return undefined;
      if (NOISY_ERROR * (positives - negatives) <= cost) return undefined;
      return (positives - TUNE.lit * cost + m * prior) / (positives + negatives + m);
    };
    this.selectTolerant(this.cover(ROUNDS[this.tolerantRounds++], worth, allowance, () => false));
  }

  private selectTolerant(start: readonly Covering[]): void {
    const { problem } = this;
    const starts = [start, this.tolerant.clauses];
    this.tolerant = select(problem, [...this.pool.values()], starts, TUNE.err, problem.limits.maxClauses);
  }

  /** Adds the best clause for the positives that are left, until there is none or `hopeless` says so. */
  private cover(
    breadth: Breadth,
    worth: Worth,
    allowance: Allowance,
    hopeless: (found: number, left: number) => boolean,
  ): Covering[] {
    const { problem } = this;
    const clauses: Covering[] = [];
    let left = BitSet.full(problem.positives.length);
    while (left.count() > 0 && !allowance.spent()) {
      const rows = left.members().map((i) => problem.positives[i]);
      const bodies = findClauses(problem, rows, {
        ...breadth,
        worth,
        allowance,
        most: Math.min(TUNE.most, 2 * breadth.width),
      });
      const found = bodies.map((body) => this.keep(prune(problem, coverage(problem, body))));
      const covered = found[0]?.positives.countAnd(left) ?? 0;
      if (covered === 0) break;
      clauses.push(found[0]);
      if (hopeless(covered, rows.length)) break;
      left = left.andNot(found[0].positives);
    }
    return clauses;
  }

  /** Of the clauses that cover the same examples, the shortest stands for all. */
  private keep(clause: Covering): Covering {
    const key = `${clause.positives.members().join()}/${clause.negatives.members().join()}`;
    const known = this.pool.get(key);
    if (known && theoryOf(this.problem, [known]).length <= theoryOf(this.problem, [clause]).length) return known;
    this.pool.set(key, clause);
    return clause;
  }

  /** For each clause of the strict program, how many positives no other covers. */
  private ownShares(): number[] {
    const { clauses } = this.strict;
    return clauses.map((clause) =>
      clauses.reduce((own, other) => (other === clause ? own : own.andNot(other.positives)), clause.positives).count(),
    );
  }

  private rareClauses(): number {
    return this.ownShares().filter((share) => share <= 2).length;
  }

  /** So many examples bear out each literal that a wider search is unlikely to find a shorter program. */
  private isWellSupported(): boolean {
    return this.strict.clauses.length === 1 && this.ownShares()[0] >= 20 * this.strict.length;
  }

  looksNoisy(): boolean {
    return this.tolerant.admitted > 0 && !this.explainsLittle();
  }

  /** The program hardly shortens the list of examples, so the rule is more likely unfound than hidden by noise. */
  private explainsLittle(): boolean {
    const { positives, negatives } = this.problem;
    const { theory } = this;
    return theory.length + errorsOf(theory) > 0.7 * Math.min(positives.length, Math.max(negatives.length, 1));
  }
}
export const TUNE = { m: 20, lit: 0.3, err: 1, most: 10 };
