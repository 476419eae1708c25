/** Terms and clauses as text that SWI-Prolog reads back the same. */
import type { Clause, Term, Var } from './term';
import { clauseTerm, deref, isCompound, operands } from './term';
import { someSubterm } from './walk';
import type { WriteOptions } from './write-term';
import { letterName, writeTerm } from './write-term';

export { quoteAtom } from './quote';
export { letterName, writeTerm, type WriteOptions } from './write-term';

export interface ClauseOptions extends Pick<WriteOptions, 'operators'> {
  /** Names for the variables that occur more than once. By default they keep their own, or are lettered. */
  readonly variableName?: (variable: Var) => string | undefined;
}

const INDENT = '    ';
const BRANCHES = [';', '->', '*->'];

/** Like `portray_clause/1`: a goal a line, `_` for a variable that occurs once, a full stop and no line end. */
export function writeClause(clause: Clause | Term, options: ClauseOptions = {}): string {
  const term = deref('kind' in clause ? clause : clauseTerm(clause));
  const names = nameVariables(term, options.variableName);
  const write = (part: Term, priority: number): string =>
    writeTerm(part, { operators: options.operators, variableName: (v) => names.get(v)!, spacing: true, priority });

  const body = (goals: Term, indent: string): string =>
    operands(goals)
      .map((goal) => (isBranching(goal) ? `(   ${branches(goal, indent)}\n${indent})` : write(goal, 998)))
      .join(`,\n${indent}`);

  const branches = (goal: Term, indent: string): string => {
    const parts: string[] = [];
    let rest = goal;
    for (; isCompound(rest, ';', 2); rest = deref(rest.args[1])) parts.push(branch(deref(rest.args[0]), indent));
    return [...parts, branch(rest, indent)].join(`\n${indent};   `);
  };

  const branch = (goal: Term, indent: string): string => {
    if (!isCompound(goal, '->', 2) && !isCompound(goal, '*->', 2)) return body(goal, indent + INDENT);
    const [condition, then] = goal.args.map((part) => body(part, indent + INDENT));
    return `${condition}\n${indent}${goal.name.padEnd(INDENT.length)}${then}`;
  };

  const text =
    isCompound(term, ':-', 2) || isCompound(term, '-->', 2)
      ? `${write(term.args[0], 998)} ${term.name}\n${INDENT}${body(term.args[1], INDENT)}`
      : write(term, term.kind === 'atom' ? 0 : 1200);
  return /[-+*/\\^<>=~:.?@#&$]$/.test(text) ? `${text} .` : `${text}.`;
}

function isBranching(goal: Term): boolean {
  return BRANCHES.some((name) => isCompound(goal, name, 2));
}

function nameVariables(term: Term, preferred: ClauseOptions['variableName']): Map<Var, string> {
  const counts = new Map<Var, number>();
  someSubterm(term, (subterm) => {
    if (subterm.kind === 'var') counts.set(subterm, (counts.get(subterm) ?? 0) + 1);
  });
  const names = new Map<Var, string>();
  const taken = new Set<string>();
  for (const [variable, count] of counts) {
    const name = count === 1 ? '_' : (preferred?.(variable) ?? variable.name);
    if (count > 1 && (!name || !/^\p{Lu}/u.test(name) || taken.has(name))) continue;
    names.set(variable, name!);
    taken.add(name!);
  }
  let letter = 0;
  for (const variable of counts.keys()) {
    if (names.has(variable)) continue;
    while (taken.has(letterName(letter))) letter++;
    names.set(variable, letterName(letter++));
  }
  return names;
}
