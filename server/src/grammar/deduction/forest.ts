import TinyQueue from 'tinyqueue';
import { copy, keyOf } from '../features/node';
import { listAt } from '../values';
import type { Item, Link, Unit } from './item';
import { preferenceOf } from './preference';
import type { Production } from './production';
import { Label } from './production';
import type { Program } from './program';

/** A rule with an item for each of its goals. A word, or what Prolog or lookup supplied, has no children. */
export interface LocalTree {
  readonly production: Production | undefined;
  readonly children: readonly Unit[];
}

export interface Derivation {
  readonly item: Unit;
  readonly production: Production | undefined;
  readonly children: readonly Derivation[];
  readonly preference?: number;
}

interface Candidate {
  readonly tree: LocalTree;
  readonly ranks: readonly number[];
  readonly derivation: Derivation;
  readonly order: number;
}

/** The derivations of one item, packed as the chart left them. */
export class Forest {
  /** The productions of each cycle. */
  readonly cycles: Production[][] = [];
  /** Children come before their parents. */
  readonly items: Item[] = [];
  private readonly counts = new Map<Item, bigint>();
  /** Where a cycle was cut, the links that remain. */
  private readonly acyclic = new Map<Item, Link[]>();
  private readonly unpacked = new Map<Item, LocalTree[]>();
  private readonly ranked = new Map<Item, { best: Derivation[]; queue: TinyQueue<Candidate>; last?: Candidate }>();
  private candidates = 0;

  constructor(
    private readonly program: Program,
    readonly root: Unit,
  ) {
    eachComponent(root, (component) => {
      if (component.length > 1 || linksOf(component[0]).some(({ right }) => right === component[0]))
        this.cut(component);
      for (const item of component) {
        this.items.push(item);
        this.counts.set(item, this.countOf(item));
      }
    });
  }

  get count(): bigint {
    return this.counts.get(this.root)!;
  }

  links(item: Item): readonly Link[] {
    return this.acyclic.get(item) ?? linksOf(item);
  }

  /** Where two rules give the very same tree, as a general rule and its instance do, it is listed once. */
  localTrees(item: Unit): LocalTree[] {
    let trees = this.unpacked.get(item);
    if (trees) return trees;
    const rivals = new Map<string, LocalTree[]>();
    trees = this.unpack(item).filter((tree) => {
      if (!tree.production) return true;
      const key = tree.children.map(({ id }) => id).join();
      const same = listAt(rivals, key);
      if (
        same.some(
          (other) =>
            areTwins(other.production!, tree.production!) && this.instanceKey(other) === this.instanceKey(tree),
        )
      )
        return false;
      same.push(tree);
      return true;
    });
    this.unpacked.set(item, trees);
    return trees;
  }

  /** The derivation with this number, below the item's count. */
  derivation(rank: bigint, item: Unit = this.root): Derivation {
    for (const { production, children } of this.localTrees(item)) {
      const size = this.product(children);
      if (rank >= size) {
        rank -= size;
        continue;
      }
      const parts = children.map((child) => {
        const part = this.derivation(rank % this.counts.get(child)!, child);
        rank /= this.counts.get(child)!;
        return part;
      });
      return { item, production, children: parts };
    }
    throw new RangeError('There is no such derivation.');
  }

  /** The derivations in order of preference, found lazily (Huang and Chiang 2005). */
  preferred(rank: number, item: Unit = this.root): Derivation | undefined {
    let list = this.ranked.get(item);
    if (!list) {
      const first = this.localTrees(item).map((tree) =>
        this.candidate(
          item,
          tree,
          tree.children.map(() => 0),
        )!,
      );
      const queue = new TinyQueue(
        first,
        (a, b) => b.derivation.preference! - a.derivation.preference! || a.order - b.order,
      );
      this.ranked.set(item, (list = { best: [], queue }));
    }
    while (list.best.length <= rank) {
      const { tree, ranks = [] } = list.last ?? {};
      // Raising only the ranks up to the first that is above 0 reaches each combination once.
      for (let i = 0; i < ranks.length && (i === 0 || ranks[i - 1] === 0); i++) {
        const next = this.candidate(item, tree!, ranks.with(i, ranks[i] + 1));
        if (next) list.queue.push(next);
      }
      list.last = list.queue.pop();
      if (!list.last) return undefined;
      list.best.push(list.last.derivation);
    }
    return list.best[rank];
  }

  private candidate(item: Unit, tree: LocalTree, ranks: readonly number[]): Candidate | undefined {
    const { production } = tree;
    const children = tree.children.map((child, i) => this.preferred(ranks[i], child)!);
    if (children.some((child) => !child)) return undefined;
    const known = children
      .filter((child) => child.item.clause.symbol.kind !== 'predicate')
      .map((child) => child.preference!);
    const preference = preferenceOf(production?.rule, known) * (children.length === 0 ? item.given : 1);
    return { tree, ranks, derivation: { item, production, children, preference }, order: this.candidates++ };
  }

  private unpack(item: Item): LocalTree[] {
    return this.links(item).flatMap(({ production, left, right }) =>
      (left ? this.unpack(left) : [{ children: [] }]).map(({ children }) => ({
        production,
        children: right ? [...children, right as Unit] : children,
      })),
    );
  }

  /** The rule as written, with its variables as these children bind them. */
  private instanceKey({ production, children }: LocalTree): string {
    const { unifier } = this.program;
    const { mother, body } = this.program.instantiate(production!)!;
    return unifier.briefly(() => {
      const shells = [mother, ...body].map((node) => ({ keys: node.keys, args: node.args }));
      children.forEach((child, i) => unifier.unify(body[i], copy([child.clause.node])[0]));
      return (
        JSON.stringify(shells.map(({ keys }) => keys.map(({ id }) => id))) + keyOf(shells.flatMap(({ args }) => args))
      );
    });
  }

  private product(items: readonly Item[]): bigint {
    return items.reduce((product, item) => product * this.counts.get(item)!, 1n);
  }

  private countOf(item: Item): bigint {
    const links = this.links(item);
    if (item.clause instanceof Label && hasTwins(links))
      return this.localTrees(item as Unit).reduce((sum, { children }) => sum + this.product(children), 0n);
    let sum = 0n;
    for (const { left, right } of links)
      sum += (left ? this.counts.get(left)! : 1n) * (right ? this.counts.get(right)! : 1n);
    return sum;
  }

  /** Keeps the links that lead to older items, among which is each item's first. */
  private cut(component: Item[]): void {
    const members = new Set<Item | undefined>(component.sort((a, b) => a.id - b.id));
    const productions = new Set<Production>();
    for (const item of component) {
      const inside = linksOf(item).filter(({ left, right }) => members.has(left) || members.has(right));
      for (const { production } of inside) productions.add(production!);
      const isLater = (child: Item | undefined): boolean => members.has(child) && child!.id >= item.id;
      this.acyclic.set(
        item,
        linksOf(item).filter(({ left, right }) => !isLater(left) && !isLater(right)),
      );
    }
    this.cycles.push([...productions]);
  }
}

/** Oldest first. */
export function linksOf(item: Item): Link[] {
  const links: Link[] = [];
  for (let link = item.link; link; link = link.next) links.push(link);
  return links.reverse();
}

/** Whether two rules differ only in their features. */
function areTwins(a: Production, b: Production): boolean {
  return a !== b && a.steps.length === b.steps.length && a.steps.every((step, i) => step === b.steps[i]);
}

function hasTwins(links: readonly Link[]): boolean {
  if (links.length < 2) return false;
  const seen = new Map<Item | undefined, Production[]>();
  return links.some(({ production, right }) => {
    const others = listAt(seen, right);
    if (!production || others.includes(production)) return false;
    others.push(production);
    return others.some((other) => areTwins(other, production));
  });
}

/** Tarjan's strongly connected components, children first, with a stack of its own. */
function eachComponent(root: Item, visit: (component: Item[]) => void): void {
  const numbers = new Map<Item, number>();
  const open: Item[] = [];
  const frames: { item: Item; link: Link | undefined; onRight: boolean; low: number }[] = [];
  const enter = (item: Item): void => {
    frames.push({ item, link: item.link, onRight: false, low: numbers.size });
    numbers.set(item, numbers.size);
    open.push(item);
  };
  enter(root);
  while (frames.length > 0) {
    const frame = frames[frames.length - 1];
    if (frame.link) {
      const child = frame.onRight ? frame.link.right : frame.link.left;
      if (frame.onRight) frame.link = frame.link.next;
      frame.onRight = !frame.onRight;
      const number = child && numbers.get(child);
      if (number !== undefined) frame.low = Math.min(frame.low, number);
      else if (child) enter(child);
      continue;
    }
    frames.pop();
    if (frame.low === numbers.get(frame.item)) {
      const component = open.splice(open.lastIndexOf(frame.item));
      for (const item of component) numbers.set(item, Infinity);
      visit(component);
    } else frames[frames.length - 1].low = Math.min(frames[frames.length - 1].low, frame.low);
  }
}
