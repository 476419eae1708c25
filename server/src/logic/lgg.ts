import type { Term } from './term';
import { Compound, deref, Var } from './term';
import { sameLeaf } from './unify';
import { variablesOf, variantKey } from './walk';

/** Least general generalisation. Within one instance, the same pair of differing terms gives the same variable. */
export class Generaliser {
  private readonly byPair = new Map<string, Var>();
  /** The two terms that each new variable stands for. */
  readonly origins = new Map<Var, readonly [Term, Term]>();

  lgg(left: Term, right: Term): Term {
    const pending: [Term[], Compound, Compound][] = [];
    const shallow = (a: Term, b: Term): Term => {
      if (a.kind === 'compound' && b.kind === 'compound' && a.name === b.name && a.args.length === b.args.length) {
        const args: Term[] = [];
        pending.push([args, a, b]);
        return new Compound(a.name, args);
      }
      return sameLeaf(a, b) ? a : this.variableFor(a, b);
    };
    const result = shallow(deref(left), deref(right));
    while (pending.length > 0) {
      const [args, a, b] = pending.pop()!;
      for (let i = 0; i < a.args.length; i++) args.push(shallow(deref(a.args[i]), deref(b.args[i])));
    }
    return result;
  }

  private variableFor(a: Term, b: Term): Var {
    const pair = new Compound('', [a, b]);
    const key = variantKey(pair) + [...variablesOf(pair)].map((variable) => variable.id).join();
    let variable = this.byPair.get(key);
    if (!variable) {
      this.byPair.set(key, (variable = new Var()));
      this.origins.set(variable, [a, b]);
    }
    return variable;
  }
}

export function lgg(left: Term, right: Term): Term {
  return new Generaliser().lgg(left, right);
}
