/** Colours that need the whole program: what is a goal and what is data, and where each predicate comes from. */
import { bestTerm, eachNode, nameSpan } from '../../../syntax/prolog/nodes';
import { STANDARD_OPERATORS } from '../../../syntax/prolog/operators';
import type { Span } from '../../../text/span';
import type { SemanticToken } from '../../types';
import type { Reference } from '../model/reference';
import type { Scope } from '../model/scope';
import { isNonterminal } from '../model/scope';

/** Past this, an editor spends longer on the tokens than they are worth. */
const LONGEST_TEXT = 2_000_000;

export function semanticTokens(scope: Scope): SemanticToken[] {
  const { outline, source } = scope.document;
  if (source.text.length > LONGEST_TEXT) return [];
  const byStart = new Map<number, SemanticToken>();
  const add = ({ start, end }: Span, type: SemanticToken['type'], modifiers?: SemanticToken['modifiers']): void => {
    if (!byStart.has(start) && end > start && !/[\r\n]/.test(source.text.slice(start, end)))
      byStart.set(start, { start, end, type, modifiers });
  };
  const addPredicate = (reference: Reference): void => {
    const target = scope.resolve(reference);
    const isDirective =
      scope.document.entryAt(reference.start)?.parts.bodies[0] === reference.node &&
      reference.clause.term?.kind === 'compound' &&
      reference.clause.term.args.length === 1;
    // Standard operators and directives already have their colours.
    if (target?.indexed && (isDirective || STANDARD_OPERATORS.roles(reference.name))) return;
    if (!target && reference.role !== 'head') return;
    const modifiers: NonNullable<SemanticToken['modifiers']>[number][] = [];
    if (reference.role === 'head') modifiers.push('definition');
    if (target?.indexed) modifiers.push('defaultLibrary');
    if (target?.predicates.some(({ properties }) => properties.has('dynamic'))) modifiers.push('modification');
    if (/^[\p{L}']/u.test(source.text[reference.start]))
      add(reference, reference.nonterminal || (target && isNonterminal(target)) ? 'method' : 'function', modifiers);
  };
  if (outline.module) add(outline.module, 'namespace', ['definition']);
  for (const { head } of outline.entries) if (head) addPredicate(head);
  outline.listed.forEach(addPredicate);
  scope.calls.forEach(addPredicate);
  for (const { clause, head } of outline.entries) {
    const term = bestTerm(clause);
    if (!term) continue;
    const parameters = new Set<string>();
    eachNode(term, (node) => {
      if (node.kind === 'variable') {
        if (head && node.start < head.node.end && node.name !== '_') parameters.add(node.name);
        add(node, parameters.has(node.name) ? 'parameter' : 'variable');
      } else if (node.kind === 'dict') {
        for (const pair of node.args.slice(1))
          if (pair.kind === 'compound' && pair.args[0].kind === 'atom') add(pair.args[0], 'property');
      } else if (
        node.kind === 'compound' &&
        node.form !== 'canonical' &&
        node.form !== 'block' &&
        !STANDARD_OPERATORS.roles(node.name)
      ) {
        add(nameSpan(node), 'operator');
      }
    });
  }
  return [...byStart.values()].sort((a, b) => a.start - b.start);
}
