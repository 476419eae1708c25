/** From a derivation to a tree whose features are as the whole parse resolves them. */
import type { Derivation } from './deduction/forest';
import type { Unit } from './deduction/item';
import { positionsOf } from './deduction/item';
import { linksOf } from './deduction/forest';
import type { Program } from './deduction/program';
import type { Node } from './features/node';
import { copy } from './features/node';
import { reduce } from './features/semantics';
import type { Category } from './model';
import type { Leaf, Tree } from './results';

/** Unifies fresh copies of a derivation's rules, and tells `visit` of each. The bindings stay on the trail. */
export function replay(
  program: Program,
  derivation: Derivation,
  visit?: (derivation: Derivation, mother: Node, body: readonly Node[]) => void,
): Node {
  const { unifier } = program;
  const { item, production, children } = derivation;
  if (!production) {
    const [node] = copy([item.clause.node]);
    visit?.(derivation, node, []);
    return node;
  }
  const { mother, body, computed } = program.instantiate(production)!;
  children.forEach((child, i) => unifier.unify(body[i], replay(program, child, visit)));
  for (const node of computed) reduce(node, unifier);
  // Lookup and top-down goals can give an item more than its rule does.
  if (children.length < body.length || production.symbol.type !== 'waiting')
    unifier.unify(mother, copy([item.clause.node])[0]);
  visit?.(derivation, mother, body);
  return mother;
}

/** `root` is a derivation of the goal, whose one child is the start category. */
export function treeOf(program: Program, root: Derivation, words: readonly string[]): Tree {
  const nodes = new Map<Derivation, Node>();
  const unshared = unshare(root);
  const categories = program.unifier.briefly(() => {
    replay(
      program,
      unshared,
      (derivation, mother) => derivation.item.clause.symbol.kind === 'category' && nodes.set(derivation, mother),
    );
    const values = program.vocabulary.valuesOf([...nodes.values()], undefined, true) as Category[];
    return new Map([...nodes.keys()].map((derivation, i) => [derivation, values[i]]));
  });
  const build = (derivation: Derivation): (Tree | Leaf)[] => {
    const { item, production, preference } = derivation;
    const { from, to } = item.index;
    const { kind, name } = item.clause.symbol;
    if (kind !== 'category') return kind === 'word' ? [{ word: name, from, to }] : [];
    let children = derivation.children.flatMap(build);
    if (!production) children = positionsOf(item.index).map((at) => ({ word: words[at] ?? '', from: at, to: at + 1 }));
    else if (derivation.children.length === 0)
      children = production.steps.map((step) => ({ word: step.name, from, to }));
    return [{ category: categories.get(derivation)!, rule: production?.rule, from, to, children, preference }];
  };
  return build(unshared.children[0])[0] as Tree;
}

/** An empty phrase may occur twice in one derivation. */
function unshare(derivation: Derivation): Derivation {
  return { ...derivation, children: derivation.children.map(unshare) };
}

/** The way in which an item was first found, which never goes round a cycle. */
export function firstDerivation(item: Unit): Derivation {
  let [link] = linksOf(item);
  const { production } = link;
  const children: Derivation[] = [];
  for (; link?.right; link = (link.left && linksOf(link.left)[0])!)
    children.unshift(firstDerivation(link.right as Unit));
  return { item, production, children };
}

export function wordsOf(tree: Tree | Leaf): string[] {
  return 'word' in tree ? [tree.word] : tree.children.flatMap(wordsOf);
}
