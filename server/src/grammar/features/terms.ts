/** Feature graphs as Prolog terms, and back. */
import type { Term } from '../../logic/term';
import * as prolog from '../../logic/term';
import type { Value } from '../model';
import type { Name, Node } from './node';
import { application, constant, deref, Kind, MAX_DEPTH, nameOf, TooLarge, variable } from './node';

function leafTerm({ text, type }: Omit<Name, 'id'>): Term {
  if (type === 'string') return new prolog.Str(text);
  if (type !== 'number') return text === '[]' ? prolog.NIL : prolog.atom(text);
  return /^-?\d+$/.test(text) ? prolog.integer(BigInt(text)) : prolog.float(Number(text));
}

/** Structures and choices go as variables, which `open` records, so that what Prolog binds them to is unified here. */
export function termOf(start: Node, open: Map<Node, prolog.Var>): Term {
  const node = deref(start);
  if (node.kind === Kind.Constant) return leafTerm(node.name);
  if (node.kind === Kind.Application)
    return new prolog.Compound(
      node.name.text,
      node.args.map((arg) => termOf(arg, open)),
    );
  if (!open.has(node)) open.set(node, new prolog.Var());
  return open.get(node)!;
}

/** Throws TooLarge. */
export function nodeOf(start: Term, variables: Map<prolog.Var, Node>, depth = 0): Node {
  const term = prolog.deref(start);
  if (depth > MAX_DEPTH) throw new TooLarge();
  switch (term.kind) {
    case 'atom':
      return constant(nameOf(term.name));
    case 'string':
      return constant(nameOf(term.value, 'string'));
    case 'number': {
      const text = String(
        Number(term.denominator ?? 1) === 1 ? term.value : Number(term.value) / Number(term.denominator),
      );
      return constant(nameOf(term.isFloat && /^-?\d+$/.test(text) ? `${text}.0` : text, 'number'));
    }
    case 'compound':
      return application(
        nameOf(term.name),
        term.args.map((arg) => nodeOf(arg, variables, depth + 1)),
      );
    case 'var':
      if (!variables.has(term)) variables.set(term, variable());
      return variables.get(term)!;
  }
}

/** A value as `.fg` spells it: `np:[num=or(sg,pl)]`. */
export function plainTerm(value: Value, variables: Map<string, prolog.Var>): Term {
  const inner = (part: Value): Term => plainTerm(part, variables);
  switch (value.kind) {
    case 'constant':
      return leafTerm({ text: value.name, type: value.type });
    case 'application':
      return new prolog.Compound(value.name, value.args.map(inner));
    case 'choice':
      return value.options.map(inner).reduceRight((rest, option) => prolog.compound('or', option, rest));
    case 'structure': {
      const features = value.features.map(({ name, value }) => prolog.compound('=', prolog.atom(name), inner(value)));
      return prolog.compound(':', prolog.atom(value.name), prolog.list(features));
    }
    case 'variable':
      if (value.name === '_' || !variables.has(value.name)) variables.set(value.name, new prolog.Var());
      return variables.get(value.name)!;
  }
}
