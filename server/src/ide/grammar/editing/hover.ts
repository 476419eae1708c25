import type { Rule } from '../../../grammar/model';
import { isLexical, shortName } from '../../../grammar/model';
import type { Mention, WrittenGrammar } from '../../../grammar/notations/written';
import type { SuiteSentence } from '../../../syntax/suite/parse';
import { codeBlock, inlineCode, paragraphs, plain } from '../../../text/markdown';
import { touches } from '../../../text/span';
import { count, listing } from '../../../text/wording';
import { implicitStartNote, parseCount } from '../describe';
import { declaredFeatures, namesOf } from '../names';
import type { Outcome } from '../results';

const MOST_RULES = 8;
const MOST_NAMES = 15;
const LONGEST_RULE = 300;

export type Usage = ReadonlyMap<Rule, readonly SuiteSentence[]>;

function names(items: Iterable<string>): string {
  return listing(
    [...new Set(items)].map((name) => inlineCode(shortName(name))),
    'and',
    MOST_NAMES,
  );
}

function rulesBlock({ notation }: WrittenGrammar, rules: readonly Rule[]): string | undefined {
  if (rules.length === 0) return undefined;
  const lines = rules.slice(0, MOST_RULES).map((rule) => notation.writeRule(rule));
  const block = codeBlock(
    lines.map((line) => (line.length > LONGEST_RULE ? `${line.slice(0, LONGEST_RULE)}…` : line)).join('\n'),
    notation.language,
  );
  return paragraphs(block, rules.length > MOST_RULES && `and ${rules.length - MOST_RULES} more`);
}

export function entriesOf(grammar: WrittenGrammar, word: string): Rule[] {
  return grammar.rules.filter(({ daughters }) =>
    daughters.some((it) => it.kind === 'word' && it.value.kind === 'constant' && it.value.name === word),
  );
}

export function usageNote(rules: readonly Rule[], usage: Usage): string | undefined {
  if (!rules.some((rule) => usage.has(rule))) return undefined;
  const sentences = [...new Set(rules.flatMap((rule) => usage.get(rule) ?? []))];
  if (sentences.length === 0) return 'Used by no test sentence.';
  return `Used by ${count(sentences.length, 'test sentence')}, such as *${plain(sentences[0].text)}*`;
}

export function describeName(grammar: WrittenGrammar, mention: Mention, usage: Usage): string {
  const { role, name } = mention;
  const index = namesOf(grammar);
  const same = index.sameAs(mention);
  const title = `${role} ${inlineCode(name)}`;
  const own = grammar.rules.filter((rule) => touches(rule.span!, mention.start));
  switch (role) {
    case 'category': {
      const rules = index.rulesByMother.get(name) ?? [];
      const entries = rules.filter(isLexical).length;
      const sizes = [
        rules.length > entries && count(rules.length - entries, 'rule'),
        entries > 0 && count(entries, 'lexical entry', 'lexical entries'),
      ];
      const features =
        declaredFeatures(grammar, name) ??
        index.used.filter((it) => it.role === 'feature' && it.owner === name).map((it) => it.name);
      const [heads, parent] = [grammar.heads?.get(name)?.members, grammar.types?.get(name)?.parent];
      return paragraphs(
        `${title}: ${sizes.filter(Boolean).join(' and ') || 'no rules'}`,
        name === grammar.start.name && plain(implicitStartNote(grammar) ?? 'It is the start symbol.'),
        parent && `A subtype of ${inlineCode(parent)}`,
        features.length > 0 && `Features: ${names(features)}`,
        heads && `Heads: ${names(heads)}`,
        rulesBlock(grammar, rules),
        mention.defines && usageNote(own, usage),
      );
    }
    case 'feature': {
      const values =
        grammar.values?.get(name)?.members ??
        index.used.filter((it) => it.role === 'value' && it.owner === name).map((it) => it.name);
      const owners = same.flatMap(({ owner }) => owner || []);
      return paragraphs(
        owners.length > 0 ? `${title} of ${names(owners)}` : title,
        values.length > 0 && `Values: ${names(values)}`,
        grammar.headFeatures?.members.includes(name) && 'A head feature: a mother shares it with its head daughter.',
        grammar.gap?.feature === name && `It threads gaps; ${inlineCode(grammar.gap.none)} means that there is none.`,
      );
    }
    case 'value':
      return `${title} of ${names(same.map(({ owner }) => owner!))}, written ${count(same.length, 'time')}`;
    case 'variable':
      return `${title}, ${same.length === 1 ? 'which stands only here and so allows any value' : `shared by ${same.length} places in this rule`}`;
    case 'word':
      return paragraphs(
        title,
        rulesBlock(grammar, entriesOf(grammar, name)),
        usageNote(entriesOf(grammar, name), usage),
      );
    default:
      return paragraphs(
        title,
        usageNote(
          grammar.rules.filter((rule) => rule.name === name),
          usage,
        ),
      );
  }
}

/** For a word of a suite. */
export function describeWord(grammar: WrittenGrammar, word: string, outcome: Outcome | undefined): string {
  return paragraphs(
    rulesBlock(grammar, entriesOf(grammar, word)),
    outcome?.ok && `The sentence has ${parseCount(outcome.parses)}.`,
  );
}
