// :- module(shapes, [area/2]).
// perimeter(square(S), P) :- P is 4*S.      % neither exported nor called
//
// Only modules are judged: any predicate of a plain file may be what its user types at the toplevel.
import { childrenOf, eachNode } from '../../../syntax/prolog/nodes';
import type { Problem } from '../../../text/problem';
import { addItem, removeLines, startWithComments } from '../edits';
import { expandsTerms, isQualifiedElsewhere } from '../model/blind-spots';
import { CALLED_FROM_OUTSIDE } from '../model/conventions';
import { Document } from '../model/document';
import type { Predicate } from '../model/outline';
import type { Scope } from '../model/scope';
import { indicator } from '../model/signature';
import type { Lint } from './lint';
import { problem } from './lint';

const OPEN_TO_OTHERS = ['public', 'multifile', 'dynamic', 'thread_local', 'chr_constraint', 'arithmetic_function'];

export const unusedPredicates: Lint = (scope) => {
  const { document } = scope;
  if (!document.isModule || isRewritten(scope)) return [];
  const called = new Set<string>();
  for (const { key, start } of scope.calls)
    if (!called.has(key) && document.entryAt(start)?.head?.key !== key) called.add(key);
  const suspects = [...document.outline.predicates.values()].filter(
    (predicate) => isPrivate(document, predicate) && !called.has(predicate.key),
  );

  return suspects.filter((predicate) => !isMentioned(scope, predicate)).map((predicate) => report(scope, predicate));
};

function isPrivate({ outline }: Document, { key, name, module, clauses, properties }: Predicate): boolean {
  if (module !== undefined || clauses.length === 0 || outline.exports.has(key) || CALLED_FROM_OUTSIDE.has(key))
    return false;
  return (
    /^[a-z]\w*$/.test(name) &&
    !OPEN_TO_OTHERS.some((each) => properties.has(each)) &&
    clauses[0].setting.compiled === 'always'
  );
}

/** Its clauses may be input to a term expansion, or hooks of something that cannot be seen. */
function isRewritten({ members, imports }: Scope): boolean {
  return (
    members.some((member) => expandsTerms(member)) ||
    imports.some(({ from }) => !from || (from instanceof Document && expandsTerms(from, true)))
  );
}

/** A name that is written anywhere else, even as data, may end up being called. */
function isMentioned(scope: Scope, { name, clauses, declarations }: Predicate): boolean {
  const { document, members } = scope;
  let own = declarations.length;
  for (const { clause } of clauses) {
    if (!clause.term) return true;
    eachNode(clause.term, (node) => {
      if ((node.kind === 'atom' || node.kind === 'compound') && node.name === name) own++;
    });
  }
  return (
    document.names.get(name)! > own ||
    members.some((member) => member !== document && member.names.has(name)) ||
    mayBeComputed(document, name) ||
    isTested(scope, name) ||
    isQualifiedElsewhere(scope, name)
  );
}

/** As in `atom_concat(cmd_, Name, Goal)`. */
function mayBeComputed({ names }: Document, name: string): boolean {
  return [...name.matchAll(/_/g)].some(
    ({ index }) => names.has(name.slice(0, index + 1)) || names.has(name.slice(index)),
  );
}

function isTested({ project, document }: Scope, name: string): boolean {
  return !!project.documentAt(document.uri.replace(/\.pl$/, '') + '.plt')?.names.has(name);
}

function report(scope: Scope, predicate: Predicate): Problem {
  const { document } = scope;
  const shown = indicator(predicate);
  const list = childrenOf(document.outline.directives.find(({ name }) => name === 'module')!)[1];
  const removals = predicate.clauses.map(({ clause }) =>
    removeLines(document, { start: startWithComments(document, clause), end: clause.end }),
  );
  const fixes = [
    list.kind === 'list' && { title: `Export ${shown}`, edits: [addItem(document, list, shown)] },
    predicate.declarations.length === 0 && { title: `Remove ${shown}`, edits: removals },
  ];
  const message = `${shown} is neither exported nor used in this module.`;
  return {
    ...problem(scope, predicate.clauses[0].head!, 'info', 'unused-predicate', message, fixes),
    unnecessary: true,
  };
}
