/** Beam search over derivations. beam.pl does the same in the exported parser, down to the breaking of ties. */
import type { Guide, Lesson, Move, ParsingSystem, Report } from './system';
import type { Weights } from './weights';

/** Trained weights are whole numbers, so that sums are exact everywhere. This many make odds of e to 1. */
export const WEIGHT_UNIT = 100;

/** A derivation so far. */
export interface Hypothesis<State, M extends Move = Move> {
  readonly state: State;
  readonly score: number;
  readonly finished: boolean;
  readonly previous?: Hypothesis<State, M>;
  /** The move from `previous`. */
  readonly move?: M;
  /** In training: present for as long as the derivation is right. */
  readonly guide?: Guide<State, M>;
  /** The moves from here with their scores, once they are known. */
  options?: { readonly moves: readonly M[]; readonly scores: readonly number[] };
}

interface Candidate<State, M extends Move> {
  readonly from: Hypothesis<State, M>;
  /** None for a finished derivation, which stays as it is. */
  readonly move?: M;
  readonly score: number;
}

export class Beam<State, M extends Move = Move> {
  private byOperator = new Float64Array(0);
  private owner = 0;
  private sum = 0;

  constructor(
    readonly system: ParsingSystem<State, M>,
    readonly weights: Weights,
    readonly width: number,
    /** A derivation that falls further than this behind the best is given up. */
    readonly margin = Infinity,
  ) {}

  /** The finished derivations, best first. If there are none, the last ones that were tried. */
  parse(start: State): Hypothesis<State, M>[] {
    return this.search(this.root(start), false);
  }

  /** The same, among the derivations that a lesson's guide allows. */
  parseGuided(lesson: Lesson<State, M>): Hypothesis<State, M>[] {
    const found = this.search(this.root(lesson.start, lesson.guide), true);
    return found.filter(({ finished, state }) => finished && (lesson.accepts?.(state) ?? true));
  }

  root(state: State, guide?: Guide<State, M>): Hypothesis<State, M> {
    return { state, score: 0, finished: this.system.finished(state), guide };
  }

  /** The best derivations that are one move longer, best first. With `guided`, only right ones. */
  advance(beam: readonly Hypothesis<State, M>[], guided: boolean): Hypothesis<State, M>[] {
    const merging = this.system.signature !== undefined;
    const candidates: Candidate<State, M>[] = [];
    const room = merging ? Infinity : this.width;
    let best = -Infinity;
    for (const from of beam) {
      if (from.finished) {
        offer(candidates, room, { from, score: from.score });
        best = Math.max(best, from.score);
        continue;
      }
      const { moves, scores } = this.optionsOf(from);
      for (let i = 0; i < moves.length; i++) {
        const score = from.score + scores[i];
        if (score < best - this.margin || (candidates.length === room && score <= candidates[room - 1].score)) continue;
        if (guided && !from.guide?.follow(from.state, moves[i])) continue;
        offer(candidates, room, { from, move: moves[i], score });
        best = Math.max(best, score);
      }
    }
    const near = candidates.filter(({ score }) => score >= best - this.margin);
    if (!merging) return near.map((candidate) => this.extend(candidate));
    const bySignature = new Map<string | number, Hypothesis<State, M>>();
    for (const candidate of near.sort((a, b) => b.score - a.score)) {
      const next = this.extend(candidate);
      const signature = this.system.signature!(next.state);
      if (!bySignature.has(signature)) bySignature.set(signature, next);
      if (bySignature.size === this.width) break;
    }
    return [...bySignature.values()];
  }

  optionsOf(hypothesis: Hypothesis<State, M>): NonNullable<Hypothesis<State, M>['options']> {
    if (hypothesis.options) return hypothesis.options;
    const { system } = this;
    const { state } = hypothesis;
    const moves = system.moves(state);
    if (this.byOperator.length < system.symbols.size) this.byOperator = new Float64Array(2 * system.symbols.size);
    const { byOperator } = this;
    // Only the scores that are read are cleared: there may be far more symbols than moves.
    for (const { operator, family } of moves) byOperator[operator] = byOperator[family ?? operator] = 0;
    if (moves.length > 0) system.conditions(state, this.weighState);
    const scores = moves.map((move) => {
      this.sum = byOperator[move.operator] + (move.family === undefined ? 0 : byOperator[move.family]);
      this.owner = move.family ?? move.operator;
      system.moveConditions?.(state, move, this.weighMove);
      return this.sum;
    });
    return (hypothesis.options = { moves, scores });
  }

  private readonly weighState: Report = (template, a = 0, b = 0, c = 0, d = 0) => {
    this.weights.addTo(this.byOperator, template, a, b, c, d);
  };

  private readonly weighMove: Report = (template, a = 0, b = 0, c = 0, d = 0) => {
    this.sum += this.weights.weightOf(this.weights.find(this.owner, template, a, b, c, d));
  };

  private search(root: Hypothesis<State, M>, guided: boolean): Hypothesis<State, M>[] {
    let beam = [root];
    while (!beam.every(({ finished }) => finished)) {
      const next = this.advance(beam, guided);
      if (next.length === 0) break;
      beam = next;
    }
    return beam;
  }

  private extend({ from, move, score }: Candidate<State, M>): Hypothesis<State, M> {
    if (!move) return from;
    const state = this.system.perform(from.state, move);
    const guide = from.guide?.follow(from.state, move);
    return { state, score, finished: this.system.finished(state), previous: from, move, guide, options: undefined };
  }
}

/** Keeps the best `room` candidates in order, the earlier of two equals first. Without a bound it only collects. */
function offer<T extends { readonly score: number }>(best: T[], room: number, candidate: T): void {
  let at = best.push(candidate) - 1;
  if (room === Infinity) return;
  for (; at > 0 && best[at - 1].score < candidate.score; at--) best[at] = best[at - 1];
  best[at] = candidate;
  if (best.length > room) best.pop();
}

/** The hypotheses that led to this one, from the first move to the last. */
export function pathTo<State, M extends Move>(last: Hypothesis<State, M>): Hypothesis<State, M>[] {
  const path: Hypothesis<State, M>[] = [];
  for (let at = last; at.previous; at = at.previous) path.push(at);
  return path.reverse();
}

/** The probability of each hypothesis among these. */
export function shares(hypotheses: readonly { readonly score: number }[], unit = WEIGHT_UNIT): number[] {
  const best = Math.max(...hypotheses.map(({ score }) => score));
  const odds = hypotheses.map(({ score }) => Math.exp((score - best) / unit));
  const total = odds.reduce((sum, value) => sum + value, 0);
  return odds.map((value) => value / total);
}
