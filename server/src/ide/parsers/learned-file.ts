/** Hovers in a saved parser that rest on its text, so they outlive a rename and the end of the session. */
import type { ReadTerm } from '../../logic/read';
import { readTerms } from '../../logic/read';
import type { Clause, Term } from '../../logic/term';
import { argumentsOf, clauseOf, indicatorOf, isCompound } from '../../logic/term';
import { isGround } from '../../logic/walk';
import { writeTerm } from '../../logic/write';
import { isCallable, nameSpan, pathTo, spanAt } from '../../syntax/prolog/nodes';
import { codeBlock, inlineCode, paragraphs, plain } from '../../text/markdown';
import type { Source } from '../../text/source';
import { linesOf } from '../../text/source';
import { touches } from '../../text/span';
import { count, listing } from '../../text/wording';
import type { Hover } from '../types';

const MOST_MEMBERS = 40;
const MOST_USES = 8;

type Placed = ReadTerm & Clause;

const read = new WeakMap<Source, Placed[]>();

function clausesOf(source: Source): Placed[] {
  if (!read.has(source)) {
    const clauses = readTerms(source).terms.flatMap((term) => {
      const clause = clauseOf(term.term);
      return clause ? [{ ...term, ...clause }] : [];
    });
    read.set(source, clauses);
  }
  return read.get(source)!;
}

function calls({ body }: Clause): string[] {
  const positive = (goal: Term): Term => (isCompound(goal, '\\+', 1) ? goal.args[0] : goal);
  return body.map(positive).flatMap((goal) => (goal.kind === 'compound' ? [indicatorOf(goal)] : []));
}

/** On the name of a predicate that control rules call: its members, and where it is used. */
export function inventedHover(source: Source, offset: number): Hover | undefined {
  const clauses = clausesOf(source);
  const here = spanAt(clauses, offset);
  const node =
    here && pathTo(here.node, offset).findLast((part) => isCallable(part) && touches(nameSpan(part), offset));
  if (node?.kind !== 'compound') return undefined;
  const indicator = `${node.name}/${node.args.length}`;
  const definitionOf = (wanted: string): Placed[] => clauses.filter(({ head }) => indicatorOf(head) === wanted);
  const reached = new Set(['op/4']);
  for (const caller of reached) for (const callee of definitionOf(caller).flatMap(calls)) reached.add(callee);
  const definition = definitionOf(indicator);
  if (indicator === 'op/4' || !reached.has(indicator) || definition.length === 0) return undefined;

  const members = definition.map(({ head }) =>
    inlineCode(
      argumentsOf(head)
        .map((arg) => writeTerm(arg))
        .join(', '),
    ),
  );
  const isList = definition.every(({ head, body }) => body.length === 0 && isGround(head));
  const users = clauses.filter((clause) => calls(clause).includes(indicator));
  const uses = users.slice(0, MOST_USES).map((user) => {
    const said = commentAbove(source, user.start) || `In ${indicatorOf(user.head)}.`;
    return `- Line ${linesOf(source).position(user.start).line + 1}: ${plain(said)}`;
  });
  const markdown = paragraphs(
    `**Invented predicate** ${inlineCode(indicator)}`,
    isList
      ? `${count(members.length, 'member')}: ${listing(members, 'and', MOST_MEMBERS)}.`
      : codeBlock(
          definition
            .slice(0, MOST_USES)
            .map(({ start, end }) => source.text.slice(start, end))
            .join('\n'),
        ),
    `Used in ${count(users.length, 'clause')}:`,
    uses.join('\n'),
  );
  return { ...nameSpan(node), markdown };
}

/** The place of the operator clause at an offset among all the operator clauses, and their number. */
export function operatorAt(source: Source, offset: number): { clause: Placed; rank: number; of: number } | undefined {
  const operators = clausesOf(source).filter(({ head }) => indicatorOf(head) === 'op/4');
  const rank = operators.findIndex((clause) => touches(clause, offset));
  return rank < 0 ? undefined : { clause: operators[rank], rank, of: operators.length };
}

function commentAbove(source: Source, offset: number): string {
  const lines = linesOf(source);
  const found: string[] = [];
  for (let line = lines.position(offset).line - 1; line >= 0; line--) {
    const { start, end } = lines.span(line);
    if (source.text[start] !== '%') break;
    found.unshift(source.text.slice(start + 1, end).trim());
  }
  return found.join(' ');
}
