/** Trees and charts as plain data, in the notation of their grammar. */
import type { Category, Grammar } from '../../grammar/model';
import { shortName, SLASH } from '../../grammar/model';
import { NAME_FEATURE } from '../../grammar/notations/nltk-read';
import { isAnonymous } from '../../grammar/notations/values';
import type { Leaf, Parse, Tree } from '../../grammar/results';
import { explainDivergence, explainMiss, implicitStartNote, parseCount, ruleLink } from './describe';
import type { DrawnEdge, DrawnTree, ShownParse } from './results';

const MOST_EDGES = 300;

function labelOf({ notation }: Grammar, category: Category): string {
  if (notation.name !== 'nltk') return shortName(category.name);
  return notation.writeCategory({ ...category, features: category.features.filter(({ name }) => name === SLASH) });
}

function featuresOf({ notation }: Grammar, category: Category): string[] {
  if (notation.name === 'dcg') return category.features.map(({ value }) => notation.writeValue(value));
  return category.features
    .filter(({ name, value }) => name !== SLASH && name !== NAME_FEATURE && !isAnonymous(value))
    .map(({ name, value }) => {
      const text = notation.writeValue(value);
      return notation.name === 'nltk' && (text === '+' || text === '-') ? text + name : `${name}=${text}`;
    });
}

export function drawTree(grammar: Grammar, tree: Tree | Leaf): DrawnTree {
  const { from, to } = tree;
  if ('word' in tree) return { from, to, label: tree.word, features: [], children: [] };
  return {
    from,
    to,
    label: labelOf(grammar, tree.category),
    category: grammar.notation.writeCategory(tree.category),
    features: featuresOf(grammar, tree.category),
    rule: ruleLink(tree.rule),
    preference: tree.preference,
    children: tree.children.map((child) => drawTree(grammar, child)),
  };
}

export function showParse(grammar: Grammar, parse: Parse, wanted: number): ShownParse {
  const { words } = parse;
  const readings = Math.min(Number(parse.count), Number.MAX_SAFE_INTEGER);
  const reading = Math.max(0, Math.min(wanted, readings - 1));
  const tree = parse.tree(reading);
  const miss = parse.nearestMiss();
  const divergence = readings > 1 ? parse.divergence() : undefined;
  const edges = tree ? [] : parse.edges().toSorted((a, b) => b.to - b.from - (a.to - a.from));
  const chart = edges.slice(0, MOST_EDGES).map(({ from, to, category, rules }): DrawnEdge => ({
    from,
    to,
    label: labelOf(grammar, category),
    category: grammar.notation.writeCategory(category),
    rule: ruleLink(rules[0]),
  }));
  const remarks = [
    implicitStartNote(grammar),
    parse.stopped && `Parsing stopped at the ${parse.stopped}, so there may be more parses.`,
    edges.length > MOST_EDGES && `The chart shows the ${MOST_EDGES} longest of ${edges.length} phrases.`,
  ];
  const problems = [...grammar.problems.slice(0, 3), ...parse.problems];
  return {
    grammar: grammar.source.uri,
    words,
    summary: parseCount(parse.count),
    readings,
    reading,
    tree: tree && drawTree(grammar, tree),
    explanation: miss ? explainMiss(grammar, words, miss) : divergence && explainDivergence(words, divergence),
    chart: tree ? undefined : chart,
    notes: [
      ...remarks.flatMap((message) => (message ? [{ message }] : [])),
      ...problems.map(({ message, start, end }) => ({ message, start, end })),
    ],
  };
}

/** In brackets, on one line where it fits. */
export function treeText(tree: DrawnTree, withFeatures: boolean, indent = ''): string {
  if (tree.category === undefined) return tree.label;
  const label = withFeatures && tree.features.length > 0 ? tree.category : tree.label;
  const inner = `${indent}  `;
  const children = tree.children.map((child) => treeText(child, withFeatures, inner));
  const line = `(${[label, ...children].join(' ')})`;
  const fits = indent.length + line.length <= 80 && !line.includes('\n');
  const onlyWords = tree.children.every((child) => child.category === undefined);
  return fits || onlyWords ? line : `(${[label, ...children].join(`\n${inner}`)})`;
}
