import type { Name } from './node';
import { choice, deref, Kind, NAMELESS, Node } from './node';

export interface Clash {
  readonly path: Name[];
  readonly left: Node;
  readonly right: Node;
  /** The whole values of the last feature on the path, which may be terms that hold `left` and `right`. */
  values: readonly [Node, Node];
}

/** Unifies feature graphs in place, and keeps a trail to undo it by. */
export class Unifier {
  private readonly trail: Node[] = [];
  private explaining = false;
  private clash: Clash | undefined;

  /** `parents` is the hierarchy of types. */
  constructor(private readonly parents: ReadonlyMap<Name, Name> = new Map()) {}

  get mark(): number {
    return this.trail.length;
  }

  bind(node: Node, value: Node): void {
    node.forward = value;
    this.trail.push(node);
  }

  undo(mark: number): void {
    while (this.trail.length > mark) this.trail.pop()!.forward = undefined;
  }

  /** Runs `work`, then undoes what it bound. */
  briefly<T>(work: () => T): T {
    const mark = this.mark;
    try {
      return work();
    } finally {
      this.undo(mark);
    }
  }

  /** A failure leaves no bindings. */
  unify(a: Node, b: Node): boolean {
    const mark = this.mark;
    if (this.merge(a, b)) return true;
    this.undo(mark);
    return false;
  }

  unifiable(a: Node, b: Node): boolean {
    const mark = this.mark;
    const result = this.merge(a, b);
    this.undo(mark);
    return result;
  }

  /** The first two values that keep `a` and `b` from unifying. */
  clashOf(a: Node, b: Node): Clash | undefined {
    this.explaining = true;
    this.clash = undefined;
    this.unifiable(a, b);
    this.explaining = false;
    return this.clash;
  }

  /** The type itself, then its ancestors. */
  lineage(type: Name): Name[] {
    const line = [type];
    for (let up = this.parents.get(type); up && !line.includes(up); up = this.parents.get(up)) line.push(up);
    return line;
  }

  private merge(left: Node, right: Node): boolean {
    const a = deref(left);
    const b = deref(right);
    if (a === b) return true;
    if (a.kind === Kind.Variable) this.bind(a, b);
    else if (b.kind === Kind.Variable) this.bind(b, a);
    else if (a.kind === Kind.Choice || b.kind === Kind.Choice) return this.intersect(a, b) || this.fail(a, b);
    else if (a.kind !== b.kind) return this.fail(a, b);
    else if (a.kind === Kind.Structure) return this.mergeStructures(a, b);
    else if (a.name !== b.name || a.args.length !== b.args.length) return this.fail(a, b);
    else if (a.kind === Kind.Application) {
      // Binding first makes the unification of cyclic values end.
      this.bind(a, b);
      for (let i = 0; i < a.args.length; i++) {
        if (this.merge(a.args[i], b.args[i])) continue;
        if (this.explaining && this.clash!.path.length === 0) this.clash!.values = [a, b];
        return false;
      }
    }
    return true;
  }

  private fail(left: Node, right: Node): false {
    if (this.explaining) this.clash = { path: [], left, right, values: [left, right] };
    return false;
  }

  private intersect(a: Node, b: Node): boolean {
    if (a.kind !== Kind.Choice) return this.intersect(b, a);
    if (b.kind === Kind.Constant && a.keys.includes(b.name)) {
      this.bind(a, b);
      return true;
    }
    const common = b.kind === Kind.Choice ? a.keys.filter((option) => b.keys.includes(option)) : [];
    if (common.length === 0) return false;
    if (common.length === b.keys.length) this.bind(a, b);
    else if (common.length === a.keys.length) this.bind(b, a);
    else this.replaceBoth(a, b, choice(common));
    return true;
  }

  private replaceBoth(a: Node, b: Node, merged: Node): void {
    merged.origin = b.origin ?? a.origin;
    this.bind(a, merged);
    this.bind(b, merged);
  }

  private subtype(a: Name, b: Name): Name | undefined {
    if (a === b || b === NAMELESS) return a;
    if (a === NAMELESS) return b;
    if (this.parents.size === 0) return undefined;
    return this.lineage(a).includes(b) ? a : this.lineage(b).includes(a) ? b : undefined;
  }

  private mergeStructures(a: Node, b: Node): boolean {
    const name = this.subtype(a.name, b.name);
    if (!name) return this.fail(a, b);
    const common = this.countCommonFeatures(a, b);
    if (common < 0) return false;
    if (common === a.keys.length && name === b.name) this.bind(a, b);
    else if (common === b.keys.length && name === a.name) this.bind(b, a);
    else this.replaceBoth(a, b, union(name, a, b));
    for (let i = 0, j = 0, left = common; left > 0;) {
      const order = a.keys[i].id - b.keys[j].id;
      if (order < 0) i++;
      else if (order > 0) j++;
      else if (this.merge(a.args[i++], b.args[j++])) left--;
      else {
        if (this.explaining) this.clash!.path.unshift(a.keys[i - 1]);
        return false;
      }
    }
    return true;
  }

  /** -1 if two of them have different constants, which is how most unifications fail. */
  private countCommonFeatures(a: Node, b: Node): number {
    let common = 0;
    for (let i = 0, j = 0; i < a.keys.length && j < b.keys.length;) {
      const order = a.keys[i].id - b.keys[j].id;
      if (order < 0) i++;
      else if (order > 0) j++;
      else {
        const x = deref(a.args[i++]);
        const y = deref(b.args[j++]);
        if (x.kind === Kind.Constant && y.kind === Kind.Constant && x.name !== y.name && !this.explaining) return -1;
        common++;
      }
    }
    return common;
  }
}

function union(name: Name, a: Node, b: Node): Node {
  const keys: Name[] = [];
  const args: Node[] = [];
  for (let i = 0, j = 0; i < a.keys.length || j < b.keys.length;) {
    const order = i === a.keys.length ? 1 : j === b.keys.length ? -1 : a.keys[i].id - b.keys[j].id;
    keys.push(order <= 0 ? a.keys[i] : b.keys[j]);
    args.push(order <= 0 ? a.args[i] : b.args[j]);
    if (order <= 0) i++;
    if (order >= 0) j++;
  }
  return new Node(Kind.Structure, name, keys, args);
}
