/** Every name in a grammar with its place: what navigation, completion and the checks of spelling work from. */
import type { Category, Rule, Value } from '../../grammar/model';
import { SLASH } from '../../grammar/model';
import { NAME_FEATURE } from '../../grammar/notations/nltk-read';
import { isEmptyList, partsOf } from '../../grammar/notations/values';
import type { Mention, WrittenGrammar } from '../../grammar/notations/written';
import { groupBy } from '../../logic/groups';
import { touches } from '../../text/span';

const indexes = new WeakMap<WrittenGrammar, Names>();

export function namesOf(grammar: WrittenGrammar): Names {
  let names = indexes.get(grammar);
  if (!names) indexes.set(grammar, (names = new Names(grammar)));
  return names;
}

/** The owner of a variable is the offset of its clause. In a DCG, a feature is named like `np//2:1`. */
export class Names {
  /** Those in rules and definitions. The grammar has those in directives. */
  readonly used: Mention[] = [];
  readonly rulesByMother: ReadonlyMap<string, readonly Rule[]>;
  /** Features that share a variable pass values to each other. Each points towards one that stands for them all. */
  private readonly linked = new Map<string, string>();
  private readonly variableFeatures = new Map<string, string>();
  private readonly seen = new Set<object>();
  private clause = '';

  constructor(private readonly grammar: WrittenGrammar) {
    this.rulesByMother = groupBy(grammar.rules, (rule) => rule.mother.name);
    for (const rule of grammar.rules) {
      this.enter(rule.span!.start);
      const label = rule.name && /^\S+/.exec(grammar.source.text.slice(rule.span!.start, rule.mother.span!.start))![0];
      if (label)
        this.add(
          'rule',
          rule.name!,
          { start: rule.span!.start, end: rule.span!.start + label.length },
          undefined,
          true,
        );
      for (const part of [rule.mother, ...rule.daughters]) {
        // The alternatives of a clause share their mother, and in a DCG some daughters.
        if (rule.alternative && this.seen.size === this.seen.add(part).size) continue;
        if (part.kind === 'structure') this.category(part, part === rule.mother);
        else if (part.kind === 'word' && part.value.kind === 'constant')
          this.add('word', part.value.name, part.span, undefined, true);
        else this.value(part.value, undefined);
      }
    }
    for (const { head, body, span } of grammar.notation.name === 'fg' ? grammar.definitions : []) {
      this.enter(span!.start);
      for (const goal of [head, ...body]) this.value(goal, undefined);
    }
    this.enter(-1);
    if (!grammar.startIsImplicit && grammar.start.nameSpan) this.category(grammar.start, false);
  }

  get all(): Mention[] {
    return this.used.concat(this.grammar.mentions);
  }

  at(offset: number): Mention | undefined {
    const here = this.all.filter((mention) => touches(mention, offset));
    return here.find(({ end }) => offset < end) ?? here[0];
  }

  /** The mentions of the same thing, in the order of the file. */
  sameAs({ role, name, owner }: Mention): Mention[] {
    const scope = (it: string | undefined): string | undefined =>
      role === 'variable' ? it : role === 'value' ? this.domainOf(it!) : undefined;
    const wanted = scope(owner);
    return this.all
      .filter((other) => other.role === role && other.name === name && scope(other.owner) === wanted)
      .sort((a, b) => a.start - b.start);
  }

  /** The same for all features that can pass values to each other. */
  domainOf(feature: string): string {
    for (let next; (next = this.linked.get(feature)) !== undefined;) feature = next;
    return feature;
  }

  private enter(clause: number): void {
    if (this.clause === String(clause)) return;
    this.clause = String(clause);
    this.variableFeatures.clear();
    this.seen.clear();
  }

  private add(role: Mention['role'], name: string, span: Value['span'], owner?: string, defines = false): void {
    if (span) this.used.push({ role, name, owner, defines, start: span.start, end: span.end });
  }

  private category(category: Category, defines: boolean): void {
    this.add('category', category.name, category.nameSpan, undefined, defines);
    const positional = this.grammar.notation.name === 'dcg';
    for (const { name, value, span } of category.features) {
      if (!positional && name !== SLASH && name !== NAME_FEATURE) this.add('feature', name, span, category.name);
      this.value(value, positional ? `${category.name}:${name}` : name);
    }
  }

  private value(root: Value, feature: string | undefined): void {
    for (let pending: Value[] | undefined, value: Value | undefined = root; value; value = pending?.pop()) {
      if (value.kind === 'variable') this.variable(value.name, value.span, feature);
      else if (value.kind === 'constant') {
        if (feature !== undefined && !isEmptyList(value)) this.add('value', value.name, value.span, feature);
      } else {
        if (value.kind !== 'application' && value.tag) this.tag(value.tag, value.span!.start, feature);
        if (value.kind !== 'structure') for (const part of partsOf(value)) (pending ??= []).push(part);
        else if (feature !== undefined && this.isBareValue(value))
          this.add('value', value.name, value.nameSpan, feature);
        else this.category(value, false);
      }
    }
  }

  /** `.fg` takes `ng:[]` for the value `ng`. */
  private isBareValue({ name, features }: Category): boolean {
    return this.grammar.notation.name === 'fg' && features.length === 0 && !this.rulesByMother.has(name);
  }

  private tag(name: string, start: number, feature: string | undefined): void {
    if (this.grammar.source.text.startsWith(name, start))
      this.variable(name, { start, end: start + name.length }, feature);
  }

  private variable(name: string, span: Value['span'], feature: string | undefined): void {
    // NLTK's tags are numbers, which nobody renames.
    if (name === '_' || /^\d/.test(name)) return;
    this.add('variable', name, span, this.clause);
    if (feature === undefined) return;
    const [own, other] = [this.domainOf(feature), this.domainOf(this.variableFeatures.get(name) ?? feature)];
    if (own !== other) this.linked.set(own, other);
    this.variableFeatures.set(name, feature);
  }
}

/** The features that a category may have, with those that it inherits. Undefined if it is not declared. */
export function declaredFeatures(grammar: WrittenGrammar, category: string): string[] | undefined {
  const declarations = ancestorsOf(grammar, category).flatMap((name) => [
    grammar.categories?.get(name),
    grammar.types?.get(name),
  ]);
  return declarations.some(Boolean) ? declarations.flatMap((it) => it?.members ?? []) : undefined;
}

/** The category itself, then its parent types. */
export function ancestorsOf(grammar: WrittenGrammar, category: string): string[] {
  const line = [category];
  for (const name of line) {
    const parent = grammar.types?.get(name)?.parent;
    if (parent !== undefined && !line.includes(parent)) line.push(parent);
  }
  return line;
}

/** The names that unify with this one. */
export function kinOf(grammar: WrittenGrammar, category: string): string[] {
  const below = [...(grammar.types?.keys() ?? [])].filter((name) => ancestorsOf(grammar, name).indexOf(category) > 0);
  return [...ancestorsOf(grammar, category), ...below];
}
