/** Goals that only unify are run once, when their rule is compiled. */
import type { Node } from '../features/node';
import { deref } from '../features/node';
import type { Vocabulary } from '../features/vocabulary';
import type { Definition, Grammar, Value } from '../model';
import { indicatorOf, listAt } from '../values';

export class PartialEvaluator {
  private readonly definitions = new Map<string, Definition[]>();
  private readonly verdicts = new Map<string, boolean>([
    ['=/2', true],
    ['true/0', true],
  ]);

  constructor(
    private readonly grammar: Grammar,
    private readonly vocabulary: Vocabulary,
  ) {
    for (const definition of grammar.definitions) {
      const key = indicatorOf(definition.head);
      listAt(this.definitions, key).push(definition);
    }
  }

  /** True of `=`, and of a predicate whose one clause has only such goals. */
  onlyUnifies(goal: Value): boolean {
    const key = indicatorOf(goal);
    if (!this.verdicts.has(key)) {
      this.verdicts.set(key, false);
      const clauses = this.definitions.get(key);
      const single = clauses?.length === 1 && !this.grammar.goalTypes?.has(key);
      this.verdicts.set(key, single && clauses[0].body.every((inner) => this.onlyUnifies(inner)));
    }
    return this.verdicts.get(key)!;
  }

  /** Runs a goal that only unifies. `node` is its graph. */
  run(goal: Value, node: Node): boolean {
    const key = indicatorOf(goal);
    const { unifier } = this.vocabulary;
    if (key === 'true/0') return true;
    if (key === '=/2') return unifier.unify(deref(node).args[0], deref(node).args[1]);
    const [{ head, body }] = this.definitions.get(key)!;
    const nodes = this.vocabulary.nodesOf([head, ...body]);
    return !!nodes && unifier.unify(nodes[0], node) && body.every((inner, i) => this.run(inner, nodes[i + 1]));
  }
}
