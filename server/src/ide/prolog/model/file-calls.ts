/** The goals of a whole file. Those of a clause are found once, and kept for as long as it is not edited. */
import { childrenOf } from '../../../syntax/prolog/nodes';
import { moveSpan } from '../../../syntax/prolog/reuse';
import type { ClauseNode } from '../../../syntax/prolog/tree';
import type { CalledArgument, MetaOf } from './calls';
import { CallFinder } from './calls';
import type { Document } from './document';
import type { Entry } from './outline';
import type { Reference } from './reference';

interface ClauseCalls extends Pick<CallFinder, 'found' | 'calledArguments'> {
  /** Where the clause started when the spans were last right. */
  start: number;
  readonly uncertain: boolean;
  /** What the walk was told about meta-arguments, which other clauses and files decide. */
  readonly answers: readonly (readonly [Reference, string | undefined])[];
}

const byClause = new WeakMap<ClauseNode, ClauseCalls>();

export function findCalls(document: Document, metaOf: MetaOf): Reference[] {
  const calls: Reference[] = [];
  const calledArguments = new Map<string, CalledArgument>();
  const take = (more: Pick<CallFinder, 'found' | 'calledArguments'>): void => {
    for (const call of more.found) calls.push(call);
    for (const each of more.calledArguments) {
      if (!calledArguments.has(`${each.key} ${each.index}`)) calledArguments.set(`${each.key} ${each.index}`, each);
    }
  };
  const callsOf = document.isEdited ? keptCalls : freshCalls;
  for (const entry of document.outline.entries) if (entry.parts.bodies.length > 0) take(callsOf(entry, metaOf));
  if (calledArguments.size === 0) return calls;

  const byKey = new Map<string, Reference[]>();
  for (const call of calls)
    if (call.role === 'call') (byKey.get(call.key) ?? byKey.set(call.key, []).get(call.key)!).push(call);
  // Walking an argument can add to the map, and a Map's iterator goes on to what is added.
  for (const { key, index, manner } of calledArguments.values()) {
    for (const call of byKey.get(key) ?? []) {
      const argument = metaOf(call) ? undefined : childrenOf(call.node)[index];
      if (!argument) continue;
      const finder = new CallFinder(document.entryAt(call.start)!, metaOf);
      take(finder.walk(argument, { ...manner, module: undefined, uncertain: true }));
    }
  }
  return calls;
}

function isUncertain({ clause, setting }: Entry): boolean {
  return setting.compiled !== 'always' || !clause.term;
}

function freshCalls(entry: Entry, metaOf: MetaOf): CallFinder {
  const { kind, bodies, bodyModule: module } = entry.parts;
  const nonterminal = kind === 'grammar-rule';
  const finder = new CallFinder(entry, metaOf);
  for (const body of bodies)
    finder.walk(body, { extra: nonterminal ? 2 : 0, nonterminal, module, uncertain: isUncertain(entry) });
  return finder;
}

function keptCalls(entry: Entry, metaOf: MetaOf): ClauseCalls {
  const { clause } = entry;
  const uncertain = isUncertain(entry);
  const known = byClause.get(clause);
  if (known?.uncertain === uncertain && known.answers.every(([call, meta]) => metaOf(call) === meta)) {
    for (const call of known.found) moveSpan(call, clause.start - known.start);
    known.start = clause.start;
    return known;
  }
  const answers: [Reference, string | undefined][] = [];
  const { found, calledArguments } = freshCalls(entry, (call) => {
    const meta = metaOf(call);
    answers.push([call, meta]);
    return meta;
  });
  const calls = { found, calledArguments, start: clause.start, uncertain, answers };
  byClause.set(clause, calls);
  return calls;
}
