/** Turns a flat run of operands and operators into a tree, by the shift-reduce rules that SWI-Prolog uses. */
import { Mistake } from './mistake';
import type { Operator, OperatorRoles } from './operators';
import { leftPriority, rightPriority } from './operators';
import type { CompoundForm, CompoundNode, Node } from './tree';

interface Waiting {
  readonly roles: OperatorRoles;
  operator: Operator;
  form: CompoundForm;
  readonly start: number;
  readonly end: number;
  /** The `[1]` of `a[1]`. */
  readonly block?: Node;
}

const ABOVE_ALL = 1201;

export function compoundNode(
  name: string,
  args: readonly Node[],
  form: CompoundForm,
  [start, end, nameStart, nameEnd]: readonly number[],
): CompoundNode {
  return { kind: 'compound', start, end, name, args, form, nameStart, nameEnd };
}

/** Whether an operator takes its operands before the next one can. A postfix one has nothing more to wait for. */
function isComplete({ operator, form }: Waiting, priority: number): boolean {
  return operator.priority <= priority || form === 'postfix' || form === 'block';
}

/** Nested terms share its stacks, so that reading an argument allocates nothing but its nodes. */
export class OperatorStack {
  private operands: Node[] = [];
  private priorities: number[] = [];
  private waiting: Waiting[] = [];
  /** Operators below this index belong to an enclosing term. */
  private floor = 0;
  /** A whole operand was just read, so an infix or postfix operator comes next, or the end. */
  afterOperand = false;

  clear(): void {
    if (this.operands.length + this.waiting.length > 0) [this.operands, this.priorities, this.waiting] = [[], [], []];
    this.floor = 0;
  }

  /** Starts a term. The result is for `finish`. */
  begin(): number {
    const outer = this.floor;
    this.floor = this.waiting.length;
    this.afterOperand = false;
    return outer;
  }

  /** Undefined if an operand is missing. */
  finish(outer: number): Node | undefined {
    if (!this.settle(ABOVE_ALL)) return undefined;
    this.reduce(ABOVE_ALL);
    this.floor = outer;
    this.priorities.pop();
    return this.operands.pop();
  }

  pushOperand(node: Node, priority = 0): void {
    this.operands.push(node);
    this.priorities.push(priority);
    this.afterOperand = true;
  }

  /** False if the name is no operator in this position. */
  pushOperator(roles: OperatorRoles, start: number, end: number, block?: Node): boolean {
    const { prefix, infix, postfix } = roles;
    if (prefix && !this.afterOperand && !block) {
      this.waiting.push({ roles, operator: prefix, form: 'prefix', start, end, block });
      return true;
    }
    const operator = infix && !block && this.settle(leftPriority(infix)) ? infix : postfix;
    if (!operator || !this.settle(leftPriority(operator))) return false;
    this.reduce(leftPriority(operator));
    const form = operator === infix ? 'infix' : block ? 'block' : 'postfix';
    this.waiting.push({ roles, operator, form, start, end, block });
    this.afterOperand = form !== 'infix';
    return true;
  }

  /** Where an operand is missing, reads the last operator as an atom, or as postfix. Says whether one is there now. */
  private settle(priority: number): boolean {
    if (this.afterOperand || this.waiting.length === this.floor) return this.afterOperand;
    const last = this.waiting[this.waiting.length - 1];
    if (priority <= last.operator.priority) return false;
    if (last.form === 'prefix') {
      this.waiting.pop();
      this.pushOperand({ kind: 'atom', start: last.start, end: last.end, name: last.operator.name });
    } else if (last.roles.postfix) {
      [last.operator, last.form] = [last.roles.postfix, 'postfix'];
      this.afterOperand = true;
    }
    return this.afterOperand;
  }

  private reduce(priority: number): void {
    while (this.waiting.length > this.floor && isComplete(this.waiting[this.waiting.length - 1], priority)) {
      const last = this.waiting.pop()!;
      const { operator, form, start, end, block } = last;
      const right = form === 'prefix' || form === 'infix' ? this.pop(last, rightPriority(operator)) : block;
      const left = form === 'prefix' ? undefined : this.pop(last, leftPriority(operator));
      const args = left && right ? [left, right] : [(left ?? right)!];
      this.operands.push(
        compoundNode(operator.name, args, form, [left?.start ?? start, right?.end ?? end, start, end]),
      );
      this.priorities.push(operator.priority);
    }
  }

  private pop({ operator, start }: Waiting, highest: number): Node {
    const operand = this.operands.pop()!;
    if (this.priorities.pop()! <= highest) return operand;
    const { name, nameStart, nameEnd } = operand as CompoundNode;
    const inner = nameStart > start ? { start: nameStart, end: nameEnd } : { start, end: start + operator.name.length };
    const message = `Expected brackets: “${name}” does not bind tightly enough to stand inside “${operator.name}”.`;
    throw new Mistake({ ...inner, message });
  }
}
