import type { Feature, Grammar, Rule, Structure, Value } from '../model';
import { SLASH } from '../model';
import { constant as constantOf, eachValue, valuesOf } from '../notations/values';
import type { Name, Node } from './node';
import * as graph from './node';
import { deref, isOpen, Kind, MAX_DEPTH, nameOf, TooLarge } from './node';
import { Unifier } from './unifier';

const SLASH_NAME = nameOf(SLASH);
const NO_SLASH = nameOf('-');

/** The variables of one rule. */
export type Scope = Map<string, Node>;

/** Turns one grammar's values into feature graphs and back. */
export class Vocabulary {
  readonly unifier: Unifier;
  readonly hasSlash: boolean;
  private survey: { order: Map<string, number>; bare: Set<string> } | undefined;

  constructor(readonly grammar: Grammar) {
    const types = [...(grammar.types ?? [])];
    // A parent that is not declared itself, such as `top`, only marks a root.
    const inner = types.filter(([, { parent }]) => grammar.types!.has(parent));
    this.unifier = new Unifier(new Map(inner.map(([name, { parent }]) => [nameOf(name), nameOf(parent)])));
    const slashed = (value: Value | Rule['daughters'][number]): boolean =>
      value.kind === 'structure' && value.features.some(({ name }) => name === SLASH);
    this.hasSlash =
      grammar.notation.name === 'nltk' &&
      grammar.rules.some((rule) => slashed(rule.mother) || rule.daughters.some(slashed));
  }

  /**
   * Tags are bound on the unifier's trail, so the caller copies the result or undoes them when done. Undefined if a
   * tag's values contradict each other. Throws TooLarge.
   */
  nodesOf(
    values: readonly Value[],
    scope: Scope = new Map(),
    onNode?: (node: Node, value: Value) => void,
  ): Node[] | undefined {
    let consistent = true;
    const named = (name: string): Node => {
      let node = scope.get(name);
      if (!node) scope.set(name, (node = graph.variable()));
      return node;
    };
    const build = (value: Value, depth: number): Node => {
      if (depth > MAX_DEPTH) throw new TooLarge();
      if (value.kind === 'variable') return value.name === '_' ? graph.variable() : named(value.name);
      let node: Node;
      if (value.kind === 'constant') node = graph.constant(nameOf(value.name, value.type));
      else if (value.kind === 'choice') node = graph.choice(value.options.map(({ name, type }) => nameOf(name, type)));
      else if (value.kind === 'structure') node = buildStructure(value, depth);
      else
        node = graph.application(
          nameOf(value.name),
          value.args.map((arg) => build(arg, depth + 1)),
        );
      onNode?.(node, value);
      if ('tag' in value && value.tag !== undefined) consistent &&= this.unifier.unify(named(value.tag), node);
      return node;
    };
    const buildStructure = ({ name, features }: Structure, depth: number): Node => {
      if (depth > 0 && features.length === 0 && this.isBare(name)) return graph.constant(nameOf(name));
      const pairs: [Name, Node][] = [];
      for (const feature of features) {
        const key = nameOf(feature.name);
        const node = build(feature.value, depth + 1);
        const earlier = pairs.find((pair) => pair[0] === key);
        if (earlier) consistent &&= this.unifier.unify(earlier[1], node);
        else pairs.push([key, node]);
      }
      if (this.hasSlash && name !== '' && !pairs.some(([key]) => key === SLASH_NAME))
        pairs.push([SLASH_NAME, graph.constant(NO_SLASH)]);
      return graph.structure(nameOf(name), pairs);
    };
    const nodes = values.map((value) => build(value, 0));
    return consistent ? nodes : undefined;
  }

  /** Graphs of their own, with no bindings left behind. */
  freshNodes(values: readonly Value[]): Node[] | undefined {
    return this.unifier.briefly(() => {
      const nodes = this.nodesOf(values);
      return nodes && graph.copy(nodes);
    });
  }

  /**
   * Features that say nothing are left out. Shared values get variables, named by `nameFor` from their feature.
   * With `spellOut`, a shared structure or choice is repeated instead.
   */
  valuesOf(
    roots: readonly Node[],
    nameFor: (node: Node, feature: string | undefined) => string = letters(),
    spellOut = false,
  ): Value[] {
    const uses = new Map<Node, number>();
    const count = (start: Node, depth: number): void => {
      const node = deref(start);
      if (depth > MAX_DEPTH) return;
      if (isOpen(node)) uses.set(node, (uses.get(node) ?? 0) + 1);
      if (!(uses.get(node)! > 1)) for (const arg of node.args) count(arg, depth + 1);
    };
    roots.forEach((root) => count(root, 0));
    const names = new Map<Node, string>();
    const path: Node[] = [];
    const convert = (start: Node, feature: string | undefined, depth: number): Value => {
      const node = deref(start);
      if (depth > MAX_DEPTH) return constantOf('...');
      if (node.kind === Kind.Constant) return this.constantValue(node.name);
      if (node.kind === Kind.Application)
        return {
          kind: 'application',
          name: node.name.text,
          args: node.args.map((arg) => convert(arg, feature, depth + 1)),
        };
      if (names.has(node) && depth > 0) return { kind: 'variable', name: names.get(node)! };
      if (uses.get(node)! > 1 && !names.has(node) && (!spellOut || node.kind === Kind.Variable || path.includes(node)))
        names.set(node, nameFor(node, feature));
      const tag = names.get(node);
      if (node.kind === Kind.Variable) return { kind: 'variable', name: tag ?? '_' };
      if (node.kind === Kind.Choice) {
        const options = node.keys.toSorted((a, b) => this.rank(a.text) - this.rank(b.text));
        return {
          kind: 'choice',
          options: options.map(({ text, type }) => ({ kind: 'constant', name: text, type })),
          tag,
        };
      }
      const rank = (i: number): number => this.rank(`${node.name.text}\0${node.keys[i].text}`);
      path.push(node);
      const features = [...node.keys.keys()]
        .sort((i, j) => rank(i) - rank(j) || (node.keys[i].text < node.keys[j].text ? -1 : 1))
        .map((i): Feature => ({ name: node.keys[i].text, value: convert(node.args[i], node.keys[i].text, depth + 1) }))
        .filter(({ name, value }) =>
          value.kind === 'variable' ? value.name !== '_' : !(name === SLASH && value.kind === 'constant'),
        );
      path.pop();
      return { kind: 'structure', name: node.name.text, features, tag };
    };
    return roots.map((root) => convert(root, undefined, 0));
  }

  private constantValue({ text, type }: Name): Value {
    if (type) return { kind: 'constant', name: text, type };
    return this.isBare(text) ? { kind: 'structure', name: text, features: [] } : constantOf(text);
  }

  /** `ng:[]` is the atom `ng`, provided that it never has features. */
  private isBare(name: string): boolean {
    return this.grammar.notation.name === 'fg' && this.surveyed().bare.has(name);
  }

  /** Values and features are written in the order in which the grammar declares or first uses them. */
  private rank(key: string): number {
    return this.surveyed().order.get(key) ?? Number.MAX_SAFE_INTEGER;
  }

  private surveyed(): NonNullable<Vocabulary['survey']> {
    if (this.survey) return this.survey;
    const { categories, values, types, rules, definitions } = this.grammar;
    const order = new Map<string, number>();
    const note = (key: string): unknown => order.has(key) || order.set(key, order.size);
    for (const [name, { members }] of categories ?? []) members.forEach((member) => note(`${name}\0${member}`));
    for (const { members } of values?.values() ?? []) members.forEach(note);
    for (const { mother } of rules) for (const { name } of mother.features) note(`${mother.name}\0${name}`);
    const bare = new Set<string>();
    const rich = new Set(types?.keys());
    const visit = (value: Value): void => {
      if (value.kind === 'choice') value.options.forEach(({ name }) => note(name));
      if (value.kind !== 'structure') return;
      (value.features.length > 0 ? rich : bare).add(value.name);
      for (const { name } of value.features) note(`${value.name}\0${name}`);
    };
    for (const rule of rules) {
      rich.add(rule.mother.name);
      for (const value of valuesOf(rule)) eachValue([value], visit);
    }
    for (const { head, body } of definitions) for (const value of [head, ...body]) eachValue([value], visit);
    for (const name of rich) bare.delete(name);
    return (this.survey = { order, bare });
  }
}

/** A, B, ... Z, A1, B1, ... */
export function letters(): () => string {
  let next = 0;
  return () => String.fromCharCode(65 + (next % 26)) + (Math.floor(next++ / 26) || '');
}
