/** Feature graphs: the form in which the engine unifies the model's values. */
import { InputError } from '../../text/problem';

/** Made by `nameOf`, so equal names are the same object. */
export interface Name {
  readonly id: number;
  readonly text: string;
  readonly type?: 'number' | 'string';
}

const names = new Map<string, Name>();

export function nameOf(text: string, type?: Name['type']): Name {
  const key = type ? `\0${type}${text}` : text;
  let name = names.get(key);
  if (!name) names.set(key, (name = { id: names.size, text, type }));
  return name;
}

export const NAMELESS = nameOf('');

export enum Kind {
  Variable,
  Constant,
  Choice,
  Application,
  Structure,
}

const NONE: readonly never[] = [];

export class Node {
  /** What unification has turned this into. Only a Unifier sets it. */
  forward: Node | undefined = undefined;
  /** Where the value was written, when a parse is replayed to explain a clash. */
  origin: object | undefined = undefined;
  /** Scratch space of the walk whose stamp this is. */
  stamp = 0;
  image: Node | undefined = undefined;
  serial = 0;

  /** `keys` are a structure's features or a choice's options, in the order of their ids. */
  constructor(
    readonly kind: Kind,
    readonly name: Name = NAMELESS,
    readonly keys: readonly Name[] = NONE,
    readonly args: readonly Node[] = NONE,
  ) {}
}

export function deref(node: Node): Node {
  while (node.forward !== undefined) node = node.forward;
  return node;
}

export function variable(): Node {
  return new Node(Kind.Variable);
}

export function constant(name: Name): Node {
  return new Node(Kind.Constant, name);
}

export function choice(options: Iterable<Name>): Node {
  const keys = [...new Set(options)].sort((a, b) => a.id - b.id);
  return keys.length === 1 ? constant(keys[0]) : new Node(Kind.Choice, NAMELESS, keys);
}

export function application(name: Name, args: readonly Node[]): Node {
  return new Node(Kind.Application, name, NONE, args);
}

export function structure(name: Name, features: readonly (readonly [Name, Node])[]): Node {
  if (features.length === 0) return new Node(Kind.Structure, name);
  const keys: Name[] = [];
  const args: Node[] = [];
  for (const [key, value] of features) {
    let at = keys.length;
    for (; at > 0 && keys[at - 1].id > key.id; at--) {
      keys[at] = keys[at - 1];
      args[at] = args[at - 1];
    }
    keys[at] = key;
    args[at] = value;
  }
  return new Node(Kind.Structure, name, keys, args);
}

export function valueAt(node: Node, feature: Name): Node | undefined {
  const { kind, keys, args } = deref(node);
  const at = kind === Kind.Structure ? keys.indexOf(feature) : -1;
  return at < 0 ? undefined : deref(args[at]);
}

/** The atoms that a constant or a choice allows. */
export function optionsOf(node: Node): readonly Name[] | undefined {
  return node.kind === Kind.Constant ? [node.name] : node.kind === Kind.Choice ? node.keys : undefined;
}

/** Whether unification can make it more specific in place, so that it matters who shares it. */
export function isOpen({ kind }: Node): boolean {
  return kind !== Kind.Constant && kind !== Kind.Application;
}

/** Every node that can be reached, once. */
export function nodesOf(roots: readonly Node[]): Set<Node> {
  const found = new Set(roots.map(deref));
  for (const node of found) for (const arg of node.args) found.add(deref(arg));
  return found;
}

export const MAX_DEPTH = 600;
const MAX_KEY_LENGTH = 30_000;

/** A value is cyclic, or past the bound on depth or size. */
export class TooLarge extends InputError {
  constructor() {
    super(`A category is cyclic or too large: values may nest ${MAX_DEPTH} deep, and a list counts as nested.`);
  }
}

let stamp = 0;
let serial = 0;
let length = 0;
const units = new Uint16Array(MAX_KEY_LENGTH + 2);

function emit(code: number): void {
  if (length >= MAX_KEY_LENGTH) throw new TooLarge();
  if (code >= 0x8000) units[length++] = 0x8000 | (code >>> 15);
  units[length++] = code & 0x7fff;
}

function encode(start: Node, depth: number): void {
  const node = deref(start);
  if (node.kind === Kind.Constant) return emit(node.name.id * 8 + Kind.Constant);
  if (depth > MAX_DEPTH) throw new TooLarge();
  if (node.kind !== Kind.Application) {
    if (node.stamp === stamp) return emit(node.serial * 8 + 7);
    node.stamp = stamp;
    node.serial = serial++;
  }
  emit(node.name.id * 8 + node.kind);
  if (node.kind === Kind.Variable) return;
  const { keys, args } = node;
  emit(Math.max(keys.length, args.length));
  for (let i = 0; i < keys.length; i++) emit(keys[i].id);
  for (let i = 0; i < args.length; i++) encode(args[i], depth + 1);
}

/** Equal for graphs that differ only in the identity of their variables. Throws TooLarge. */
export function keyOf(roots: readonly Node[]): string {
  if (roots.length === 0) return '';
  stamp++;
  serial = length = 0;
  for (const root of roots) encode(root, 0);
  return String.fromCharCode.apply(null, units.subarray(0, length) as unknown as number[]);
}

function copyNode(start: Node, depth: number): Node {
  const node = deref(start);
  if (node.kind === Kind.Constant) return node;
  if (node.stamp === stamp) return node.image!;
  if (depth > MAX_DEPTH) throw new TooLarge();
  const args = node.args.length > 0 ? node.args.slice() : undefined;
  const image = new Node(node.kind, node.name, node.keys, args);
  node.stamp = stamp;
  node.image = image;
  if (args) for (let i = 0; i < args.length; i++) args[i] = copyNode(args[i], depth + 1);
  return image;
}

/** The graphs as they stand, safe from the undoing of their bindings. They keep what they share. Throws TooLarge. */
export function copy(roots: readonly Node[]): Node[] {
  stamp++;
  return roots.map((root) => copyNode(root, 0));
}
