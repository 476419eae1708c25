import { withoutModule } from '../../../syntax/prolog/directives';
import { bestTerm, bracesAsCall, directiveOf, isCall, operandNodes, withoutParens } from '../../../syntax/prolog/nodes';
import type { ClauseNode, Node } from '../../../syntax/prolog/tree';
import { qualifierOf } from './signature';

/** What a clause is made of. A directive has goals and no head. */
export interface ClauseParts {
  readonly kind: 'fact' | 'rule' | 'grammar-rule' | 'directive' | 'chr-rule' | 'other';
  /** Without its module. */
  readonly head?: Node;
  readonly module?: string;
  /** The guard, if there is one, and the body. For a CHR rule, the constraints that it matches come first. */
  readonly bodies: readonly Node[];
  /** The module of `m:(Head :- Body)`, in which the body runs too. */
  readonly bodyModule?: string;
}

const NO_BODIES: readonly Node[] = [];
const CHR_RULE = new Set(['@', '<=>', '==>', 'pragma']);
const NECKS = new Set([':-', '=>', '?=>', '-->', '==>']);

export function partsOf(clause: ClauseNode): ClauseParts {
  const term = bestTerm(clause);
  if (!term) return { kind: 'other', bodies: NO_BODIES };
  const bare = withoutModule(term);
  const directive = directiveOf(bare);
  if (directive) return { kind: 'directive', bodies: [directive] };
  const outer = qualifierOf(term);
  if (bare.kind === 'compound' && bare.args.length === 2) {
    if (CHR_RULE.has(bare.name) && clause.state.operators.infix('<=>') && clause.state.operators.infix('pragma')) {
      return { kind: 'chr-rule', bodies: chrBodies(bare) };
    }
    if (NECKS.has(bare.name)) return ruleParts(bare.name, bare.args[0], bare.args[1], outer);
  }
  if (isCall(bare, ':=', 2) || bare.kind === 'list') return { kind: 'other', bodies: NO_BODIES };
  return { kind: 'fact', head: bracesAsCall(bare), module: outer, bodies: NO_BODIES };
}

function ruleParts(neck: string, left: Node, body: Node, bodyModule: string | undefined): ClauseParts {
  const pair = withoutParens(left);
  const [qualified, second] = isCall(pair, ',', 2) ? pair.args : [pair];
  const head = bracesAsCall(withoutModule(qualified));
  const module = qualifierOf(qualified) ?? bodyModule;
  // A function on dicts, `M.f() := Value :- Body`.
  if (isCall(head, ':=', 2) && isCall(head.args[0], '.', 2)) return { kind: 'other', bodies: [body] };
  if (neck === '-->' || neck === '==>') return { kind: 'grammar-rule', head, module, bodies: [body], bodyModule };
  return { kind: 'rule', head, module, bodies: second ? [second, body] : [body], bodyModule };
}

function chrBodies(rule: Node): Node[] {
  if (isCall(rule, '@', 2)) rule = withoutParens(rule.args[1]);
  if (isCall(rule, 'pragma', 2)) rule = withoutParens(rule.args[0]);
  if (!isCall(rule, '<=>', 2) && !isCall(rule, '==>', 2)) return [];
  const constraints = operandNodes(rule.args[0], '\\').flatMap((side) => operandNodes(side));
  const [guarded] = rule.args.slice(1);
  return [...constraints.map((each) => (isCall(each, '#', 2) ? each.args[0] : each)), ...operandNodes(guarded, '|')];
}
