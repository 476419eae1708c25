/** The places in a rule where a value can be shared or restricted. */
import type { Name, Node } from '../../grammar/features/node';
import { deref, Kind, valueAt } from '../../grammar/features/node';
import type { Instance } from './corpus';

export interface Slot {
  readonly node: Node;
  /** 0 for the mother, then the daughters. */
  readonly position: number;
  /** Features, and indices of arguments, from the category down. */
  readonly path: readonly (Name | number)[];
  readonly category: string;
  /** The structure that has the feature: the category itself, or one inside a value. */
  readonly owner: string;
  readonly feature: string;
  /** The same for the like place in any rule. */
  readonly key: string;
}

const MAX_PATH = 5;

export function slotsOf(nodes: Instance, skip: (category: string, feature: string) => boolean): Slot[] {
  const slots: Slot[] = [];
  nodes.forEach((root, position) => {
    if (deref(root).kind !== Kind.Structure) return;
    const category = deref(root).name.text;
    const prefix = `${position === 0 ? 'mother' : 'daughter'} ${category}`;
    const visit = (node: Node, path: Slot['path'], owner: string, feature: string, key: string): void => {
      if (path.length > 0) slots.push({ node, position, path, category, owner, feature, key });
      if (path.length >= MAX_PATH) return;
      node.args.forEach((arg, i) => {
        if (node.kind !== Kind.Structure) return visit(deref(arg), [...path, i], owner, feature, `${key}.${i}`);
        const { text } = node.keys[i];
        if (skip(node.name.text, text)) return;
        // Where in a list a category stands makes no difference to how its features are treated.
        const inner =
          path.length === 0 ? `${prefix} ${text}` : `${prefix} ${(path[0] as Name).text} ${node.name.text} ${text}`;
        visit(deref(arg), [...path, node.keys[i]], node.name.text, text, inner);
      });
    };
    visit(deref(root), [], category, '', prefix);
  });
  return slots;
}

/** Undefined if the value there is open. */
export function valueAlong(root: Node, path: Slot['path']): Node | undefined {
  let node: Node | undefined = deref(root);
  for (const step of path) {
    if (!node) return undefined;
    node =
      typeof step === 'number'
        ? node.kind === Kind.Application && node.args[step]
          ? deref(node.args[step])
          : undefined
        : valueAt(node, step);
  }
  return node?.kind === Kind.Variable ? undefined : node;
}

export function isNested({ path }: Slot): boolean {
  return path.length > 1 && typeof path.at(-1) !== 'number';
}
