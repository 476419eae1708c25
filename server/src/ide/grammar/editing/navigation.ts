/** Definitions, references and renaming in `.fg` files and NLTK grammars. */
import { isLexical } from '../../../grammar/model';
import type { Mention, WrittenGrammar } from '../../../grammar/notations/written';
import { groupBy } from '../../../logic/groups';
import { parseNltk } from '../../../syntax/nltk/parse';
import { parseSuite } from '../../../syntax/suite/parse';
import type { Edit } from '../../../text/problem';
import { InputError } from '../../../text/problem';
import type { Source } from '../../../text/source';
import type { Place, Span } from '../../../text/span';
import { placeOf } from '../../../text/span';
import { count } from '../../../text/wording';
import type { DocumentSymbol, Fold } from '../../types';
import { ruleHeading, ruleLabel } from '../describe';
import { kinOf, namesOf } from '../names';

export function definitionsOf(grammar: WrittenGrammar, mention: Mention): Span[] {
  const names = namesOf(grammar);
  const same = names.sameAs(mention);
  const rules =
    mention.role === 'category'
      ? kinOf(grammar, mention.name).flatMap((name) => names.sameAs({ ...mention, name }))
      : same;
  const defining = rules.filter(({ defines }) => defines);
  const declaring = same.filter((it) => it.owner !== undefined && grammar.mentions.includes(it));
  const ofOwner = declaring.filter(({ owner }) => owner === mention.owner);
  return [defining, ofOwner, declaring].find((found) => found.length > 0) ?? same.slice(0, 1);
}

/** A word is referred to by the sentences that have it. */
export function referencesTo(
  grammar: WrittenGrammar,
  mention: Mention,
  suites: readonly Source[],
  withDefinitions: boolean,
): Place[] {
  const same = namesOf(grammar)
    .sameAs(mention)
    .filter(({ defines }) => withDefinitions || !defines);
  const inSuites = (mention.role === 'word' ? suites : []).flatMap((suite) =>
    parseSuite(suite).sentences.flatMap(({ words }) =>
      words.filter(({ text }) => text === mention.name).map((word) => placeOf(suite.uri, word)),
    ),
  );
  return [...same.map((span) => placeOf(grammar.source.uri, span)), ...inSuites];
}

/** Throws an InputError if there is something at the offset that cannot be renamed. */
export function renameable(grammar: WrittenGrammar, offset: number): Mention | undefined {
  const mention = namesOf(grammar).at(offset);
  if (mention?.role === 'value' && /^([+-]|-?\d+)$/.test(mention.name))
    throw new InputError('Numbers and truth values cannot be renamed.');
  return mention;
}

export function rename(grammar: WrittenGrammar, mention: Mention, typed: string, suites: readonly Source[]): Edit[] {
  const { role } = mention;
  const { notation, source } = grammar;
  const name = typed
    .trim()
    .normalize('NFC')
    .replace(/^(['"])(.*)\1$/, '$2');
  // Without features, NLTK allows more in a name.
  const plain =
    notation.name === 'nltk' && role === 'category' && !parseNltk(source).hasFeatures && /^[\w/][\w/^<>-]*$/.test(name);
  const written =
    name === '' || (role === 'word' && /\s/.test(name)) ? undefined : plain ? name : notation.writeName(name, role);
  if (written === undefined) throw new InputError(`"${typed}" cannot be the name of a ${role} in this notation.`);
  const taken = { ...mention, name: role === 'variable' ? name.replace(/^\?/, '') : name };
  if (taken.name !== mention.name && role !== 'word' && namesOf(grammar).sameAs(taken).length > 0)
    throw new InputError(`There is already a ${role} named ${name}.`);
  const unread = grammar.broken.some(({ start, end }) =>
    source.text
      .slice(start, end)
      .split(/[^\p{L}\p{N}_]+/u)
      .includes(mention.name),
  );
  if (unread && role !== 'variable')
    throw new InputError(`${mention.name} stands in a rule with a syntax error. Mend that first.`);
  return referencesTo(grammar, mention, suites, true).map((place) => ({
    ...place,
    text: place.uri === source.uri ? written : name,
  }));
}

/** Each run of rules with one mother is a symbol, so that symbols do not overlap. */
export function symbolsOf(grammar: WrittenGrammar): DocumentSymbol[] {
  let run = 0;
  const runs = groupBy(grammar.rules.entries(), ([i, rule]) =>
    rule.mother.name === grammar.rules[i - 1]?.mother.name ? run : ++run,
  );
  return [...runs.values()].map((entries) => {
    const rules = entries.map(([, rule]) => rule);
    const children = rules.map((rule): DocumentSymbol => {
      const selection = ruleHeading(grammar, rule);
      const { start, end } = rule.alternative ? selection : rule.span!;
      return { name: ruleLabel(rule), kind: isLexical(rule) ? 'value' : 'nonterminal', start, end, selection };
    });
    const { mother, span } = rules[0];
    return {
      name: mother.name,
      kind: 'category',
      detail: rules.every(isLexical) ? count(rules.length, 'entry', 'entries') : count(rules.length, 'rule'),
      start: span!.start,
      end: rules.at(-1)!.span!.end,
      selection: { start: mother.nameSpan!.start, end: mother.nameSpan!.end },
      children,
    };
  });
}

export function foldsOf(grammar: WrittenGrammar): Fold[] {
  const spans = symbolsOf(grammar).flatMap((symbol) => [symbol, ...symbol.children!.slice(1)]);
  return spans
    .filter(({ start, end }) => /[\r\n]/.test(grammar.source.text.slice(start, end)))
    .map(({ start, end }) => ({ start, end }));
}
