import type { Indexed } from '../../../runtime/library';
import { builtIns, exporters, Library } from '../../../runtime/library';
import type { Document } from './document';
import { isDefined } from './outline';
import type { Scope } from './scope';
import type { Signature } from './signature';

export interface Visible {
  readonly signature: Signature & { readonly key: string };
  readonly origin: Document | Indexed;
}

/** The predicates that a file can call, nearest first: its own, its program's, its imports, then SWI-Prolog's. */
export function* visiblePredicates(scope: Scope): Generator<Visible> {
  for (const member of scope.members) {
    for (const predicate of member.outline.predicates.values()) {
      if (predicate.module === undefined && isDefined(predicate)) yield { signature: predicate, origin: member };
    }
  }
  for (const each of scope.imports) {
    const { from } = each;
    if (!from || from instanceof Library) continue;
    for (const signature of from.outline.exports.values())
      if (each.original(signature.key)) yield { signature, origin: from };
  }
  for (const each of scope.imports) {
    if (!(each.from instanceof Library)) continue;
    for (const indexed of each.from.exports.values())
      if (each.original(indexed.key)) yield { signature: indexed, origin: indexed };
  }
  for (const indexed of builtIns().values()) yield { signature: indexed, origin: indexed };
  for (const all of exporters().values()) {
    const indexed = all.find(({ kind }) => kind === 'autoloaded');
    if (indexed) yield { signature: indexed, origin: indexed };
  }
}
