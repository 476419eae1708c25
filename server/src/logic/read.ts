/** From text to terms. */
import { childrenOf } from '../syntax/prolog/nodes';
import type { ParseOptions } from '../syntax/prolog/parse';
import { parseProlog, syntaxProblems } from '../syntax/prolog/parse';
import type { Branch, Node, PrologFile, ReadingState, TextNode } from '../syntax/prolog/tree';
import type { Problem } from '../text/problem';
import { InputError } from '../text/problem';
import type { Source } from '../text/source';
import type { Span } from '../text/span';
import type { Term } from './term';
import { atom, Compound, compound, list, NIL, Num, Str, Var } from './term';

/** The span includes the full stop. */
export interface ReadTerm extends Span {
  readonly term: Term;
  /** By name, without `_`. */
  readonly variables: ReadonlyMap<string, Var>;
  /** For the places of subterms: the `args` of a compound or list node match the term's, but for `parens` nodes. */
  readonly node: Node;
}

export interface ReadTerms {
  readonly terms: ReadTerm[];
  readonly problems: Problem[];
  readonly file: PrologFile;
}

/** Every clause and directive that can be read, and a problem for each that cannot. */
export function readTerms(source: Source, options?: ParseOptions): ReadTerms {
  return termsOf(parseProlog(source, options));
}

/** Shared, since a data file has tens of thousands of ground facts. */
const NO_VARIABLES: ReadonlyMap<string, Var> = new Map();

export function termsOf(file: PrologFile): ReadTerms {
  const terms: ReadTerm[] = [];
  let variables = new Map<string, Var>();
  for (const { term: node, start, end, state } of file.clauses) {
    if (!node || (node.kind === 'atom' && node.name === 'end_of_file')) continue;
    const term = termOf(node, variables, state);
    terms.push({ term, start, end, variables: variables.size > 0 ? variables : NO_VARIABLES, node });
    if (variables.size > 0) variables = new Map();
  }
  return { terms, problems: syntaxProblems(file), file };
}

/** One term, with or without its full stop. Throws an InputError. */
export function readTerm(text: string, options?: ParseOptions, variables = new Map<string, Var>()): Term {
  const { clauses } = parseProlog({ uri: '', text }, options);
  if (clauses.length === 0) throw new InputError('Expected a Prolog term, but there is none.');
  const [{ term, salvaged, mistake, state, end }] = clauses;
  const onlyUnended = clauses.length === 1 && mistake?.fix?.text === '.' && mistake.fix.start === end;
  const node = onlyUnended ? salvaged : term;
  if (!node) throw new InputError(mistake!.message);
  if (clauses.length > 1) throw new InputError('Expected one term, but there is more after its full stop.');
  return termOf(node, variables, state);
}

type Quotes = Pick<ReadingState, 'doubleQuotes' | 'backQuotes'>;

/** A dict becomes `dict(Tag, [Key:Value, ...])`, and a quasi-quotation `'$quasi_quotation'(Syntax)`. */
export function termOf(
  root: Node,
  variables = new Map<string, Var>(),
  quotes: Quotes = { doubleQuotes: 'string', backQuotes: 'codes' },
): Term {
  const open: { node: Branch; args: Term[]; done: number }[] = [];
  for (let node = root; ;) {
    for (let children = childrenOf(node); children.length > 0; children = childrenOf(node)) {
      open.push({ node: node as Branch, args: new Array<Term>(children.length), done: 0 });
      node = children[0];
    }
    let term = leafTerm(node, variables, quotes);
    for (;;) {
      if (open.length === 0) return term;
      const parent = open[open.length - 1];
      parent.args[parent.done++] = term;
      if (parent.done < parent.args.length) {
        node = parent.node.args[parent.done];
        break;
      }
      open.pop();
      term = branchTerm(parent.node, parent.args);
    }
  }
}

function leafTerm(node: Node, variables: Map<string, Var>, quotes: Quotes): Term {
  switch (node.kind) {
    case 'atom':
      return atom(node.name);
    case 'number':
      return new Num(node.value, node.isFloat, node.denominator);
    case 'text':
      return textTerm(node, quotes);
    case 'variable': {
      let variable = variables.get(node.name);
      if (!variable) variable = new Var(node.name);
      if (node.name !== '_') variables.set(node.name, variable);
      return variable;
    }
    default:
      return branchTerm(node, []);
  }
}

function branchTerm(node: Branch, args: Term[]): Term {
  switch (node.kind) {
    case 'compound':
      return new Compound(node.name, node.form === 'block' ? args.reverse() : args);
    case 'list': {
      const tail = node.hasTail ? args.pop() : NIL;
      return list(args, tail);
    }
    case 'parens':
      return args[0];
    case 'braces':
      return new Compound('{}', args);
    case 'dict':
      return compound('dict', args[0], list(args.slice(1)));
    case 'quasi-quotation':
      return new Compound('$quasi_quotation', args);
  }
}

function textTerm({ quote, value }: TextNode, { doubleQuotes, backQuotes }: Quotes): Term {
  const meaning = quote === '"' ? doubleQuotes : backQuotes;
  if (meaning === 'string') return new Str(value);
  if (meaning === 'atom') return atom(value);
  return list([...value].map((char) => (meaning === 'chars' ? atom(char) : new Num(char.codePointAt(0)!))));
}
