/** Completion goes by the text before the cursor, since the rule being typed does not parse yet. */
import { shortName } from '../../../grammar/model';
import { DIRECTIVES } from '../../../grammar/notations/directives';
import type { Mention, Role, WrittenGrammar } from '../../../grammar/notations/written';
import { groupBy } from '../../../logic/groups';
import type { Source } from '../../../text/source';
import { linesOf } from '../../../text/source';
import { touches } from '../../../text/span';
import { listing } from '../../../text/wording';
import type { Completion, Completions } from '../../types';
import { declaredFeatures, namesOf } from '../names';

const NAME = '[\\p{L}\\p{M}\\p{N}_]';
const LOOK_BACK = 4000;
const KINDS = {
  category: 'category',
  feature: 'feature',
  value: 'value',
  variable: 'variable',
  rule: 'nonterminal',
  word: 'value',
} as const;

/** An open bracket, with the text of the statement before it and after it. */
interface Open {
  readonly bracket: string;
  readonly before: string;
  /** Without the brackets that are closed again. */
  inside: string;
}

function trailing(text: string, pattern: string): string | undefined {
  return new RegExp(pattern.replaceAll('NAME', NAME), 'u').exec(text.slice(-200))?.[1];
}

/** The open brackets of the statement at an offset, outermost first. Undefined in a comment or a quotation. */
function openBrackets(grammar: WrittenGrammar, offset: number): Open[] | undefined {
  const { text } = grammar.source;
  const lines = linesOf(grammar.source);
  const isNltk = grammar.notation.name === 'nltk';
  let line = lines.position(Math.max(0, isNltk ? offset : offset - LOOK_BACK)).line;
  while (isNltk && line > 0 && text[lines.span(line - 1).end - 1] === '\\') line--;
  const tokens = isNltk
    ? /#.*|'[^']*'?|"[^"]*"?|<(?:->|[^>])*>?|[^]/g
    : /%.*|\/\*[^]*?(?:\*\/|$)|0'.|'[^'\n]*'?|"[^"\n]*"?|\.\s|[^]/g;
  let open: Open[] = [{ bracket: '', before: '', inside: '' }];
  let last = '';
  for ([last] of text.slice(lines.span(line).start, offset).matchAll(tokens)) {
    const top = open.at(-1)!;
    if (/^\.\s/.test(last)) open = [{ bracket: '', before: '', inside: '' }];
    else if ('[({'.includes(last)) open.push({ bracket: last, before: top.inside, inside: '' });
    else if (')]}'.includes(last) && open.length > 1) open.pop();
    else if (!/^(%|\/\*)/.test(last) || isNltk) top.inside += last;
  }
  const unfinished = isNltk ? /^(#|'[^']*$|"[^"]*$|<.*(?<![^-]>)$)/ : /^(%|\/\*[^]*(?<!\*\/)$|'[^']*$|"[^"]*$)/;
  return unfinished.test(last) ? undefined : open;
}

export function completeGrammar(grammar: WrittenGrammar, offset: number): Completions | undefined {
  const { source, notation } = grammar;
  const typed = trailing(source.text.slice(Math.max(0, offset - 200), offset), '(\\??NAME*)$')!;
  const span = { start: offset - typed.length, end: offset };
  const open = openBrackets(grammar, span.start);
  if (!open) return undefined;
  const names = namesOf(grammar);
  const others = names.all.filter((mention) => !touches(mention, offset));
  /** The commonest first. */
  const named = (role: Role, fits: (mention: Mention) => boolean = () => true): string[] =>
    [
      ...groupBy(
        others.filter((it) => it.role === role && fits(it)),
        (it) => it.name,
      ),
    ]
      .sort((a, b) => b[1].length - a[1].length)
      .map(([name]) => name);
  const offer = (role: Role, found: readonly string[], detail?: string): Completion[] =>
    [...new Set(found)].map((name) => ({
      label: (/^-?\d+$/.test(name) ? name : notation.writeName(shortName(name), role)) ?? name,
      kind: KINDS[role],
      detail,
    }));
  const valuesOf = (feature: string): string[] =>
    grammar.values?.get(feature)?.members.slice() ??
    named('value', ({ owner }) => names.domainOf(owner!) === names.domainOf(feature));

  const top = open.at(-1)!;
  if (notation.name === 'dcg') {
    const nonterminal =
      top.bracket === '(' && !open.some(({ bracket }) => bracket === '{') && trailing(top.before, '(NAME+)$');
    const position = top.inside.split(',').length;
    const keys = [...names.rulesByMother.keys()].filter((name) => shortName(name) === nonterminal);
    const values = /^(\p{Ll}|$)/u.test(typed) ? keys.flatMap((name) => valuesOf(`${name}:${position}`)) : [];
    return { ...span, items: offer('value', values, `argument ${position} of ${nonterminal}`) };
  }

  const isFg = notation.name === 'fg';
  const statement = open.map(({ inside }) => inside).join(' ');
  const clause = [...grammar.broken, ...grammar.rules.map((rule) => rule.span!)].find((it) => touches(it, offset));
  const nearby = `${statement} ${clause ? source.text.slice(clause.start, span.start) + source.text.slice(offset, clause.end) : ''}`;
  const variables = offer(
    'variable',
    nearby.match(isFg ? /(?<![\p{L}\p{N}_'])\p{Lu}[\p{L}\p{N}_]*/gu : /\?\w+/g) ?? [],
  );
  const categories = (): Completion[] =>
    offer('category', named('category')).map((item) => {
      const fresh = isFg && source.text[offset] !== ':' && !/^\s*:-/.test(statement);
      return fresh ? { ...item, snippet: `${item.label.replace(/[$}\\]/g, '\\$&')}:[$1]` } : item;
    });
  if (typed.startsWith('?')) return { ...span, items: variables };
  if (isFg && open.length === 1 && /^\s*:-\s*$/.test(top.inside)) {
    const items = Object.entries(DIRECTIVES).map(([key, detail]): Completion => ({
      label: key,
      kind: 'keyword',
      detail,
      snippet: `${key.split('/')[0]}($1).`,
    }));
    return { ...span, items };
  }
  if (isFg && /^\s*:-/.test(statement))
    return {
      ...span,
      items: [...categories(), ...offer('feature', named('feature')), ...offer('value', named('value'))],
    };

  // The innermost feature structure, and the feature whose value is being typed.
  const depth = open.findLastIndex((it) => it.bracket === '[' && (isFg ? /:\s*$/.test(it.before) : true));
  if (depth < 0) {
    const keywords =
      isFg && /^\s*\S+\s+$/.test(statement)
        ? ['syn', 'lex'].map((label): Completion => ({ label, kind: 'keyword' }))
        : undefined;
    return { ...span, items: keywords ?? categories() };
  }
  const { before, inside } = open[depth];
  const feature = trailing(inside, '(NAME+)\\s*=[^,=]*$');
  if (feature) {
    const values = offer('value', valuesOf(feature), `value of ${feature}`);
    return {
      ...span,
      items: [
        ...values,
        ...variables,
        ...(isFg &&
        !grammar.values?.has(feature) &&
        (values.length === 0 || (top.bracket === '[' && top !== open[depth]))
          ? categories()
          : []),
      ],
    };
  }
  const category = trailing(before, isFg ? '(NAME+)\\s*:\\s*$' : '(NAME+)$') ?? '';
  const declared = declaredFeatures(grammar, category);
  const given = new Set(inside.match(new RegExp(`${NAME}+(?=\\s*=)|(?<=[+-])${NAME}+`, 'gu')));
  const signed = /[+-]$/.test(inside);
  const features = declared ?? [...named('feature', ({ owner }) => owner === category), ...named('feature')];
  const items = offer(
    'feature',
    features.filter((name) => !given.has(name)),
  ).map((item) => ({
    ...item,
    detail: listing(valuesOf(item.label), 'or', 6),
    snippet:
      signed || /^\s*=/.test(source.text.slice(offset, offset + 3))
        ? undefined
        : `${item.label.replace(/[$}\\]/g, '\\$&')}=`,
  }));
  return { ...span, items };
}

/** The words of the lexicon, in a suite. */
export function completeWord(grammar: WrittenGrammar, suite: Source, offset: number): Completions | undefined {
  const lines = linesOf(suite);
  const before = suite.text.slice(lines.span(lines.position(offset).line).start, offset);
  if (/(^|\s)#/.test(before)) return undefined;
  const typed = /\S*$/.exec(before.replace(/^\s*(\*|\d+\s*:)/, '').slice(-200))![0];
  const entries = grammar.rules.flatMap(({ mother, daughters }) =>
    daughters.flatMap((it) =>
      it.kind === 'word' && it.value.kind === 'constant' ? [{ word: it.value.name, mother }] : [],
    ),
  );
  const items = [...groupBy(entries, ({ word }) => word)].map(([label, uses]): Completion => ({
    label,
    kind: 'value',
    detail: [...new Set(uses.map(({ mother }) => shortName(mother.name)))].join(', '),
  }));
  return { start: offset - typed.length, end: offset, items };
}
