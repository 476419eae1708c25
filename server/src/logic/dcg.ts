/** Grammar rules as the clauses that SWI-Prolog makes of them. */
import type { Atom, Term } from './term';
import {
  argumentsOf,
  Compound,
  compound,
  conjunction,
  CONS,
  deref,
  integer,
  isCompound,
  list,
  listItems,
  NIL,
  operands,
  Var,
} from './term';

/** The clause for `Head --> Body`. Undefined if the term is no well-formed grammar rule. */
export function translateDcg(rule: Term): Term | undefined {
  if (!isCompound(rule, '-->', 2)) return undefined;
  const left = deref(rule.args[0]);
  const [head, pushback] = isCompound(left, ',', 2) ? left.args.map(deref) : [left];
  if ((head.kind !== 'atom' && head.kind !== 'compound') || head === NIL || head.name === CONS) return undefined;
  const [before, after] = [new Var('S0'), new Var('S')];
  const middle = pushback ? new Var('S1') : after;
  const body = translateBody(rule.args[1], before, middle);
  const restore = pushback && terminals(pushback, after, middle);
  if (!body || (pushback && !restore)) return undefined;
  return compound(':-', extended(head, before, after), restore ? compound(',', body, restore) : body);
}

/** The goal that parses `body` from the list `before`, leaving `after`. */
export function translateBody(body: Term, before: Term, after: Term): Term | undefined {
  const parts = operands(body);
  const goals: Term[] = [];
  for (const [i, part] of parts.entries()) {
    const next = i === parts.length - 1 ? after : new Var();
    const goal = translatePart(part, before, next);
    if (!goal) return undefined;
    goals.push(goal);
    before = next;
  }
  return conjunction(goals);
}

function translatePart(part: Term, before: Term, after: Term): Term | undefined {
  const same = compound('=', before, after);
  if (part.kind === 'var') return compound('phrase', part, before, after);
  if (part.kind === 'number') return undefined;
  if (part.kind === 'string' || part === NIL || isCompound(part, CONS, 2)) return terminals(part, before, after);
  if (part.kind === 'atom' && part.name === '!') return compound(',', part, same);
  if (part.kind === 'atom' && part.name === '{}') return same;
  if (isCompound(part, '{}', 1)) return compound(',', part.args[0], same);
  if (isCompound(part, '\\+', 1)) {
    const negated = translateBody(part.args[0], before, new Var());
    return negated && compound(',', compound('\\+', negated), same);
  }
  if (isCompound(part, ';', 2) || isCompound(part, '|', 2)) return alternatives(part, before, after);
  if (isCompound(part, '->', 2) || isCompound(part, '*->', 2)) {
    const middle = new Var();
    const condition = translateBody(part.args[0], before, middle);
    const then = translateBody(part.args[1], middle, after);
    return condition && then && compound(part.name, condition, then);
  }
  return extended(part, before, after);
}

function alternatives(choice: Term, before: Term, after: Term): Term | undefined {
  const parts: Term[] = [];
  for (; isCompound(choice, ';', 2) || isCompound(choice, '|', 2); choice = deref(choice.args[1]))
    parts.push(choice.args[0]);
  const goals = [...parts, choice].map((part) => translateBody(part, before, after));
  return goals.every((goal) => goal !== undefined) ? goals.reduceRight((b, a) => compound(';', a, b)) : undefined;
}

function terminals(words: Term, before: Term, after: Term): Term | undefined {
  const items = words.kind === 'string' ? [...words.value].map((c) => integer(c.codePointAt(0)!)) : listItems(words);
  return items && compound('=', before, list(items, after));
}

function extended(nonterminal: Atom | Compound, before: Term, after: Term): Term {
  if (!isCompound(nonterminal, ':', 2))
    return new Compound(nonterminal.name, [...argumentsOf(nonterminal), before, after]);
  const inner = deref(nonterminal.args[1]);
  if (inner.kind !== 'atom' && inner.kind !== 'compound') return compound('phrase', nonterminal, before, after);
  return compound(':', nonterminal.args[0], extended(inner, before, after));
}
