/** The `.fg` notation of Cussens and Pulman. */
import type { Edit } from '../../text/problem';
import type { Category, Daughter, Grammar, Rule } from '../model';
import { categoriesOf } from '../model';
import { readFg, readFgValue } from './fg-read';
import { edit, editInPlace, nearestRelative, removeClause } from './placement';
import type { Style } from './prolog-write';
import {
  commaOf,
  insertClause,
  layoutBetween,
  PLAIN,
  styleFor,
  writeName,
  writeOperand,
  writeValue,
} from './prolog-write';
import type { WrittenNotation } from './written';

/** What stands between the parts of a rule. */
interface Layout {
  readonly syn: string;
  readonly lex: string;
  readonly arrow: string;
  readonly between: string;
  readonly close: string;
}

const ONE_LINE: Layout = { syn: ' syn ', lex: ' lex ', arrow: ' ==> [', between: ', ', close: '].' };

export const fg: WrittenNotation = {
  name: 'fg',
  language: 'feature-grammar',
  hasChoices: true,
  read: (source) => readFg(source, fg),
  readValue: readFgValue,
  writeValue: (value) => writeValue(value),
  writeCategory: (category) => writeValue(category),
  writeRule: (rule) => writeRule(rule, PLAIN, ONE_LINE),
  writeName,
  insertRule,
  replaceRule,
  removeRule: (grammar, rule) => [removeClause(grammar, rule.span!)],
};

function isEntry(rule: Rule): boolean {
  return rule.name === undefined && rule.daughters.length > 0 && rule.daughters.every(({ kind }) => kind === 'word');
}

function writeParts(rule: Rule, plain: Style): string[] {
  const style = styleFor(rule, plain);
  return [rule.mother, ...rule.daughters].map((part: Daughter) => {
    if (part.kind === 'structure') return writeValue(part, style);
    return part.kind === 'goal' ? `{${writeValue(part.value, style, 1200)}}` : `[${writeValue(part.value, style)}]`;
  });
}

function writeRule(rule: Rule, style: Style, layout: Layout): string {
  const [mother, ...daughters] = writeParts(rule, style);
  if (isEntry(rule)) {
    const words = rule.daughters.map((word) => (word.kind === 'word' ? writeValue(word.value, style, 0) : ''));
    return `${words.length === 1 ? words[0] : `[${words.join(style.comma)}]`}${layout.lex}${mother}.`;
  }
  const label = rule.name === undefined ? '' : writeOperand(rule.name) + layout.syn;
  return (
    label + mother + (daughters.length > 0 ? layout.arrow + daughters.join(layout.between) + layout.close : ' ==> [].')
  );
}

/** The layout of the first of these rules that shows each part. */
function layoutOf(grammar: Grammar, models: readonly Rule[]): Layout {
  const first = (find: (rule: Rule) => string | undefined): string | undefined => {
    for (const rule of models) {
      const found = rule.span && find(rule);
      if (found) return found;
    }
    return undefined;
  };
  const keyword = (pattern: RegExp) => (rule: Rule) =>
    pattern.exec(grammar.source.text.slice(rule.span!.start, rule.mother.span?.start))?.[0];
  const arrow = first((it) =>
    layoutBetween(grammar, it.mother.span?.end, it.daughters[0]?.span?.start, /^\s*==>\s*\[\s*$/),
  );
  const between = first(({ daughters }) =>
    layoutBetween(grammar, daughters[0]?.span?.end, daughters[1]?.span?.start, /^\s*,\s*$/),
  );
  const close = first((it) =>
    isEntry(it) ? undefined : layoutBetween(grammar, it.daughters.at(-1)?.span?.end, it.span!.end, /^\s*\]\.$/),
  );
  return {
    syn: first(keyword(/\s+syn\s+$/)) ?? ONE_LINE.syn,
    lex: first(keyword(/\s+lex\s+$/)) ?? ONE_LINE.lex,
    arrow: arrow ?? ONE_LINE.arrow,
    between: between ?? ONE_LINE.between,
    close: close ?? ONE_LINE.close,
  };
}

/** `r12` among numbered rules, else after its categories, as in `vp_vp_mod`. None among rules without names. */
function nameFor(grammar: Grammar, rule: Rule): string | undefined {
  const others = grammar.rules.filter((other) => other.span && !isEntry(other));
  const names = new Set(others.flatMap(({ name }) => name ?? []));
  if (isEntry(rule) || (names.size === 0 && others.length > 0)) return undefined;
  const numbered = [...names].map((name) => /^(\D*)(\d+)$/.exec(name));
  if (numbered.length > 0 && numbered.every((it) => it && it[1] === numbered[0]![1]))
    return numbered[0]![1] + (numbered.reduce((most, it) => Math.max(most, Number(it![2])), 0) + 1);
  const daughters = categoriesOf(rule).map(({ name }) => name);
  const stem = [rule.mother.name, ...(daughters.length > 0 ? daughters : ['empty'])].join('_');
  let name = stem;
  for (let n = 2; names.has(name); n++) name = `${stem}_${n}`;
  return name;
}

/** With its features in the file's order, and `_` for those that the file always spells out. */
function likeItsKind(grammar: Grammar, category: Category): Category {
  const uses = grammar.rules
    .flatMap((rule) => (rule.span ? [rule.mother, ...categoriesOf(rule)] : []))
    .filter(({ name }) => name === category.name);
  const fullest = uses.reduce((a, b) => (b.features.length > a.features.length ? b : a), uses[0] ?? category);
  const order = grammar.categories?.get(category.name)?.members ?? fullest.features.map(({ name }) => name);
  const features = order.flatMap((name) => {
    const given = category.features.find((feature) => feature.name === name);
    const alwaysSpelt = uses.length > 1 && uses.every((use) => use.features.some((feature) => feature.name === name));
    return given ?? (alwaysSpelt ? { name, value: { kind: 'variable' as const, name: '_' } } : []);
  });
  return { ...category, features: [...features, ...category.features.filter(({ name }) => !order.includes(name))] };
}

function styleOf(grammar: Grammar, models: readonly Rule[]): Style {
  const inList = /(?:=\[|or\()\w+(, ?)\w/.exec(grammar.source.text)?.[1];
  return { comma: commaOf(grammar, models), listComma: inList ?? PLAIN.listComma };
}

function writeLike(grammar: Grammar, rule: Rule, model: Rule | undefined): string {
  const models = model ? [model, ...grammar.rules] : [];
  return writeRule(rule, styleOf(grammar, models), layoutOf(grammar, models));
}

function insertRule(grammar: Grammar, rule: Rule): Edit[] {
  const relative = nearestRelative(grammar, rule);
  const dressed: Rule = {
    name: rule.name ?? nameFor(grammar, rule),
    mother: likeItsKind(grammar, rule.mother),
    daughters: rule.daughters.map((it) => (it.kind === 'structure' ? likeItsKind(grammar, it) : it)),
  };
  return [insertClause(grammar, relative, writeLike(grammar, dressed, relative))];
}

function replaceRule(grammar: Grammar, rule: Rule, replacement: Rule): Edit[] {
  const style = styleOf(grammar, [rule, ...grammar.rules]);
  return (
    editInPlace(grammar, rule, replacement, (it) => writeParts(it, style)) ?? [
      edit(grammar, rule.span!, writeLike(grammar, { ...replacement, name: replacement.name ?? rule.name }, rule)),
    ]
  );
}
