/** A naive rule has a need as its mother, and a chain of edges over the same words as its daughters. */
import type { Chart } from '../../grammar/deduction/chart';
import type { Sym } from '../../grammar/deduction/production';
import { Label } from '../../grammar/deduction/production';
import { copy } from '../../grammar/features/node';
import { listAt } from '../../grammar/values';
import type { Instance, Observation } from './corpus';
import { selfResolvent } from './generalise';
import type { Need } from './needs';
import type { SkeletonPrior } from './skeleton-prior';
import { keyOf } from './skeleton-prior';

/** The edges, or needs, of one category over one stretch. */
interface Piece {
  readonly symbol: Sym;
  readonly from: number;
  readonly to: number;
  readonly labels: Label[];
  readonly isNeed: boolean;
}

/** Naive rules are kept packed, by the categories that they have in common. */
export interface Skeleton {
  readonly mother: Sym;
  readonly daughters: readonly Sym[];
  /** By sentence. None where the skeleton was only suggested, because one use of it is not enough. */
  readonly placements: Map<number, { needs: readonly Label[]; pieces: readonly Piece[] }[]>;
}

export interface ChainOptions {
  readonly maxDaughters: number;
  /** Only the chains in which one daughter is a need. */
  readonly withNeeds: boolean;
}

const MAX_CHAINS = 250;
const MAX_INSTANCES = 120;

export class NaiveRules {
  readonly skeletons = new Map<string, Skeleton>();

  constructor(private readonly prior: SkeletonPrior) {}

  add(sentence: number, chart: Chart, needs: readonly Need[], options: ChainOptions): void {
    const pieces = this.piecesOf(chart, options.withNeeds ? needs : []);
    const bySpan = new Map<number, Need[]>();
    for (const need of needs) listAt(bySpan, need.from * 1000 + need.to).push(need);
    for (const here of bySpan.values()) {
      const mothers = new Map<Sym, Label[]>();
      for (const { label, partial } of here) listAt(mothers, label.symbol).push(...(partial ? [] : [label]));
      for (const chain of chainsOver(pieces, here[0].from, here[0].to, options.maxDaughters)) {
        const daughters = chain.map(({ symbol }) => symbol);
        const suffices = !chain.some(({ isNeed }) => isNeed);
        if ((daughters.length > 0 && daughters.every(({ kind }) => kind === 'word')) || (suffices && options.withNeeds))
          continue;
        for (const [mother, labels] of mothers) {
          const placements = this.placements(mother, daughters, sentence);
          if (suffices && labels.length > 0) placements.push({ needs: labels, pieces: chain });
          const halved = selfResolvent(mother, daughters);
          if (halved) this.placements(mother, halved, sentence);
        }
      }
    }
  }

  private placements(
    mother: Sym,
    daughters: readonly Sym[],
    sentence: number,
  ): NonNullable<ReturnType<Skeleton['placements']['get']>> {
    const key = mother.id + keyOf(daughters);
    let skeleton = this.skeletons.get(key);
    if (!skeleton) this.skeletons.set(key, (skeleton = { mother, daughters, placements: new Map() }));
    return listAt(skeleton.placements, sentence);
  }

  /** By their start, the likeliest first. A word is a piece only if no entry gives it a category. */
  private piecesOf(chart: Chart, needs: readonly Need[]): Piece[][] {
    const pieces = Array.from({ length: chart.options.length + 1 }, (): Piece[] => []);
    const note = (label: Label, from: number, to: number, isNeed: boolean): void => {
      let piece = pieces[from].find((other) => other.symbol === label.symbol && other.to === to);
      if (!piece) pieces[from].push((piece = { symbol: label.symbol, from, to, labels: [], isNeed }));
      if (!isNeed) piece.labels.push(label);
    };
    for (const { clause, index } of chart.items)
      if (clause instanceof Label && this.prior.canBeDaughter(clause.symbol)) note(clause, index.from, index.to, false);
    for (const { label, from, to } of needs) if (to - from > 1) note(label, from, to, true);
    for (const list of pieces) list.sort((a, b) => this.prior.asDaughter(b.symbol) - this.prior.asDaughter(a.symbol));
    return pieces;
  }
}

/** Shortest first, with at most one empty edge and one need. */
function chainsOver(pieces: readonly Piece[][], from: number, to: number, maxLength: number): Piece[][] {
  if (from === to) return [[]];
  const fewest: number[] = [];
  fewest[to] = 0;
  for (let at = to - 1; at >= from; at--)
    fewest[at] =
      1 + Math.min(...pieces[at].map((piece) => (piece.to > at && piece.to <= to ? fewest[piece.to] : Infinity)));
  const chains: Piece[][] = [];
  const chain: Piece[] = [];
  const extend = (at: number, left: number, hasEmpty: boolean, hasNeed: boolean): void => {
    if (left === 0) return void chains.push([...chain]);
    for (const piece of pieces[at]) {
      if (piece.to > to || fewest[piece.to] >= left || chains.length >= MAX_CHAINS) continue;
      if ((piece.to === at && hasEmpty) || (piece.isNeed && (hasNeed || piece.to - at === to - from))) continue;
      chain.push(piece);
      extend(piece.to, left - 1, hasEmpty || piece.to === at, hasNeed || piece.isNeed);
      chain.pop();
    }
  };
  for (let length = fewest[from]; length <= maxLength; length++) extend(from, length, false, false);
  return chains;
}

/** Unpacks a skeleton's naive rules. `fits` leaves out those that cannot matter before they count against the limit. */
export function observationsOf({ placements }: Skeleton, fits: (instance: Instance) => boolean): Observation[] {
  return [...placements].flatMap(([sentence, list]) => {
    const instances: Instance[] = [];
    let tried = 0;
    for (const { needs, pieces } of list) {
      const choices = [needs, ...pieces.map(({ labels }) => labels)];
      const chosen: Label[] = [];
      const choose = (): void => {
        if (chosen.length === choices.length) {
          const instance = chosen.map((label, i) => (chosen.indexOf(label) < i ? copy([label.node])[0] : label.node));
          return void (tried++, fits(instance) && instances.push(instance));
        }
        for (const label of choices[chosen.length]) {
          if (instances.length >= MAX_INSTANCES || tried >= 20 * MAX_INSTANCES) return;
          chosen.push(label);
          choose();
          chosen.pop();
        }
      };
      choose();
    }
    return instances.length > 0 ? [{ sentence, readings: instances.map((instance) => [instance]) }] : [];
  });
}

export function hasIdleDaughter({ placements }: Skeleton): boolean {
  const all = [...placements.values()].flat();
  return all.length > 0 && all.every(({ pieces }) => pieces.some(({ from, to }) => from === to));
}
