/** The two generalisation operators of Cussens and Pulman. */
import type { Name, Node } from '../../grammar/features/node';
import {
  application,
  choice,
  deref,
  isOpen,
  keyOf,
  Kind,
  nodesOf,
  optionsOf,
  structure,
  valueAt,
  variable,
} from '../../grammar/features/node';

/** Least general generalisation. Atoms generalise to their disjunction, where the notation has those. */
export function lgg(left: readonly Node[], right: readonly Node[], withChoices: boolean): Node[] {
  // The same pair of values gives the same result. An open node is the same only as itself.
  const made = new Map<Node | string, Map<Node | string, Node>>();
  const identity = (node: Node): Node | string => ([...nodesOf([node])].some(isOpen) ? node : keyOf([node]));
  const meet = (a: Node, b: Node): Node => {
    const row = made.get(identity(a)) ?? made.set(identity(a), new Map()).get(identity(a))!;
    if (!row.has(identity(b))) row.set(identity(b), generalise(a, b));
    return row.get(identity(b))!;
  };
  const generalise = (a: Node, b: Node): Node => {
    const [these, those] = [optionsOf(a), optionsOf(b)];
    if (these && those) {
      const union = choice([...these, ...those]);
      return withChoices || union.kind === Kind.Constant ? union : variable();
    }
    if (a.kind !== b.kind || a.name !== b.name || a.kind === Kind.Variable) return variable();
    if (a.kind === Kind.Application)
      return a.args.length === b.args.length
        ? application(
            a.name,
            a.args.map((arg, i) => meet(deref(arg), deref(b.args[i]))),
          )
        : variable();
    const common = a.keys.filter((key) => b.keys.includes(key));
    return structure(
      a.name,
      common.map((key): [Name, Node] => [key, meet(valueAt(a, key)!, valueAt(b, key)!)]),
    );
  };
  return left.map((node, i) => meet(deref(node), deref(right[i])));
}

/**
 * Inverse self-resolution: the daughters of the rule that, resolved with itself, gives this one. `vp → vp mod mod`
 * comes from `vp → vp mod`, and `nom → adj adj nom` from `nom → adj nom`.
 */
export function selfResolvent<T>(mother: T, daughters: readonly T[]): T[] | undefined {
  const half = (daughters.length + 1) / 2;
  if (daughters.length < 3 || !Number.isInteger(half)) return undefined;
  for (let at = 0; at < half; at++) {
    const inner = daughters.slice(at, at + half);
    const resolved = inner.toSpliced(at, 1, ...inner);
    const outer = [...daughters.slice(0, at), mother, ...daughters.slice(at + half)];
    if (outer.every((symbol, i) => symbol === inner[i]) && resolved.every((symbol, i) => symbol === daughters[i]))
      return inner;
  }
  return undefined;
}
