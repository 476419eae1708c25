/** The layout of whole clauses: the head, then one goal a line. */
import type { Doc } from 'prettier';
import { builders } from 'prettier/doc';
import { directiveOf } from '../../syntax/prolog/nodes';
import type { OperatorTable } from '../../syntax/prolog/operators';
import type { CompoundNode, Node } from '../../syntax/prolog/tree';
import type { ClauseText } from './clause-text';
import { withoutMarks } from './columns';
import type { Spot } from './term-layout';
import { chainOf, isBranching, isConjunction, isInfix, nameOf, printed, TermLayout } from './term-layout';

const { align, group, hardline, line } = builders;

/** After these comes a body of goals. After other necks, such as CHR's, a bar ends a guard. */
const PROLOG_NECKS = [':-', '-->', '=>'];
const LOWEST_NECK = 1180;
const DIRECTIVE_MARGIN = ':- '.length;

export function layOutClause(text: ClauseText, node: Node, operators: OperatorTable, indent: number): string {
  const terms = new TermLayout(text, operators, indent);
  const end = text.after(node.end);
  const apart = text.gap(node.end, end.start).spaced && /[-+*/\\^<>=~:.?@#&$]|[^\0-\x7f]/.test(text.text[node.end - 1]);
  const tail = [apart ? ' ' : '', text.token(end)];
  const isNeck = (each: Node): boolean => isInfix(each) && terms.priorityOf(each) >= LOWEST_NECK;

  const body = (goals: Node, spot: Spot, separator: Doc): Doc =>
    isBranching(goals)
      ? terms.branches(goals, ['(', ')'], spot, { broken: true, spaced: true })
      : terms.goals(goals, spot, separator);

  const rule = (whole: CompoundNode): Doc => {
    const [left, right] = whole.args;
    const head = terms.term(left, { column: 0, role: 'goal', tail: [' ', text.token(nameOf(whole))] });
    // The name of a CHR rule.
    if (isNeck(right))
      return [head, text.gap(left.end, right.start).broken ? hardline : ' ', rule(right as CompoundNode)];
    // Grammar rules, and clauses with one goal, may stay on the line that they were written on.
    const oneLine = !text.gap(left.end, right.start).broken && text.isOneLine(right);
    const isShort = oneLine && ((whole.name !== ':-' && whole.name !== '=>') || isSimple(right));
    const spot: Spot = { column: indent, tail, role: isShort ? 'goal' : 'body' };
    const asWritten = isBranching(right) && (isShort || !PROLOG_NECKS.includes(whole.name));
    const goals = asWritten ? terms.term(right, spot) : body(right, spot, line);
    return [head, group(align(indent, [line, goals]), { shouldBreak: !isShort })];
  };

  const directive = (whole: CompoundNode): Doc => {
    const [goal] = whole.args;
    const spot: Spot = { column: DIRECTIVE_MARGIN, tail, role: 'body' };
    const isDeclaration = goal.kind === 'compound' && goal.form === 'prefix';
    const goals = isDeclaration ? terms.prefix(goal, spot, DIRECTIVE_MARGIN) : body(goal, spot, hardline);
    return [text.token(nameOf(whole)), ' ', align(DIRECTIVE_MARGIN, goals)];
  };

  const isDirective = node.kind === 'compound' && node.form === 'prefix' && directiveOf(node);
  const doc = isDirective
    ? directive(node)
    : isNeck(node)
      ? rule(node as CompoundNode)
      : terms.term(node, { column: 0, tail });
  return withoutMarks(printed(doc));
}

function isSimple(goals: Node): boolean {
  const inner = goals.kind === 'parens' ? goals.args[0] : goals;
  return chainOf(inner, (node) => isConjunction(node) || isBranching(node)).operators.length === 0;
}
