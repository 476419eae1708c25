/** An implicit start symbol is shown above its first rule, where it can be declared. */
import type { Rule } from '../../grammar/model';
import { shortName } from '../../grammar/model';
import { edit } from '../../grammar/notations/placement';
import type { WrittenGrammar } from '../../grammar/notations/written';
import { linesOf } from '../../text/source';
import type { Span } from '../../text/span';
import { overlaps } from '../../text/span';
import type { CodeAction, CodeLens } from '../types';

function implicitStartRule(grammar: WrittenGrammar): Rule | undefined {
  return grammar.startIsImplicit ? grammar.rules.find(({ mother }) => mother.name === grammar.start.name) : undefined;
}

export function startLenses(grammar: WrittenGrammar): CodeLens[] {
  const start = implicitStartRule(grammar)?.span!.start;
  const title = `start symbol: ${shortName(grammar.start.name)} (implicit)`;
  return start === undefined ? [] : [{ start, end: start, command: { title, name: '' } }];
}

export function startActions(grammar: WrittenGrammar, range: Span): CodeAction[] {
  const rule = implicitStartRule(grammar);
  if (!rule || !overlaps(rule.span!, range)) return [];
  const { notation, start, source, rules } = grammar;
  const name =
    notation.name === 'nltk' ? notation.writeCategory(start) : notation.writeName(shortName(start.name), 'category');
  const directive = { nltk: `% start ${name}`, fg: `:- start(${name}).`, dcg: `% grammar: start(${name}).` }[
    notation.name
  ];
  const lines = linesOf(source);
  const at = lines.span(lines.position(rules[0].span!.start).line).start;
  const edits = [edit(grammar, { start: at, end: at }, `${directive}\n\n`)];
  return [{ title: `Declare ${name} as the start symbol`, kind: 'refactor.rewrite', edits }];
}
