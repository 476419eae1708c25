import { childrenOf, isCallable, pathTo } from '../../../syntax/prolog/nodes';
import type { Place, Span } from '../../../text/span';
import { placeOf, touches } from '../../../text/span';
import { Library } from '../../../runtime/library';
import type { Predicate } from '../model/outline';
import type { Scope } from '../model/scope';
import { keyOf } from '../model/signature';
import { definitionsOf, occurrencesInFile, occurrencesOf, referenceAt, variableAt } from './occurrences';

/** The first clause, or else the declaration. */
function placeOfPredicate({ uri, clauses, declarations }: Predicate): Place {
  return placeOf(uri, clauses[0]?.head ?? declarations[0]);
}

export function definition(scope: Scope, offset: number): Place[] {
  const { document, project } = scope;
  const variable = variableAt(document, offset);
  if (variable) return [placeOf(document.uri, variable.all[0])];
  const load = document.outline.loads.find(({ spec }) => touches(spec, offset));
  if (load) {
    const loaded = project.loaded(document, load);
    const uri = loaded instanceof Library ? project.locator.installed(loaded.path)?.uri : loaded?.uri;
    return uri ? [{ uri, start: 0, end: 0 }] : [];
  }
  const reference = referenceAt(scope, offset);
  const predicates = reference ? definitionsOf(scope, reference) : namedByData(scope, offset);
  const withClauses = predicates.filter(({ clauses }) => clauses.length > 0);
  return (withClauses.length > 0 ? withClauses : predicates).map(placeOfPredicate);
}

/** A term that is passed around may be called in the end, perhaps with more arguments. */
function namedByData(scope: Scope, offset: number): readonly Predicate[] {
  const term = scope.document.entryAt(offset)?.clause.term;
  const node = term && pathTo(term, offset).at(-1);
  if (!node || !isCallable(node) || (node.kind === 'compound' && offset > node.nameEnd)) return [];
  for (let extra = 0; extra <= 4; extra++) {
    const predicates = scope.resolve({ key: keyOf(node.name, childrenOf(node).length + extra) })?.predicates;
    if (predicates?.length) return predicates;
  }
  return [];
}

export function references(scope: Scope, offset: number, withDefinitions: boolean): Place[] {
  const variable = variableAt(scope.document, offset);
  if (variable) return variable.all.map((node) => placeOf(scope.document.uri, node));
  const reference = referenceAt(scope, offset);
  return (reference ? occurrencesOf(scope, reference) : [])
    .filter((each) => withDefinitions || each.reference.role !== 'head')
    .map((each) => placeOf(each.document.uri, each.reference));
}

export function highlights(scope: Scope, offset: number): Span[] {
  const variable = variableAt(scope.document, offset);
  const reference = variable ? undefined : referenceAt(scope, offset);
  const found = variable?.all ?? (reference ? occurrencesInFile(scope, reference) : []);
  return found.map(({ start, end }) => ({ start, end }));
}
