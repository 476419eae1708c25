import { loadsOf, operatorsOf } from '../syntax/prolog/directives';
import { directiveOf, eachNode, operandNodes } from '../syntax/prolog/nodes';
import type { Operator } from '../syntax/prolog/operators';
import { libraryOperators, parseProlog } from '../syntax/prolog/parse';
import type { Source } from '../text/source';

/** Every operator that these files, and those that they load, declare or import. */
export function operatorsDeclaredIn(
  roots: readonly Source[],
  find: (path: string, from: Source) => Source | undefined,
): Operator[] {
  const found: Operator[] = [];
  const sources = new Map(roots.map((source) => [source.uri, source]));
  for (const source of sources.values()) {
    for (const { term } of parseProlog(source).clauses) {
      const directive = term && directiveOf(term);
      if (!directive) continue;
      eachNode(directive, (node) => found.push(...operatorsOf(node)));
      for (const load of operandNodes(directive).flatMap(loadsOf)) {
        found.push(...libraryOperators(load));
        const loaded = load.alias ? undefined : find(load.path, source);
        if (loaded && !sources.has(loaded.uri)) sources.set(loaded.uri, loaded);
      }
    }
  }
  return found;
}
