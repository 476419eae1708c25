/** Hands a task to the learners that work on terms: FOIDL, IFOIL and CHILL's compaction. */
import type { JobContext } from '../../jobs/job';
import type { Atom, Clause, Compound, Term } from '../../logic/term';
import { argumentsOf, callable, Var } from '../../logic/term';
import { copy, isGround } from '../../logic/walk';
import { induceByCompaction } from '../chill/induction/compaction';
import { foidl } from '../foil/foidl';
import { ifoil } from '../foil/ifoil';
import type { Mode } from '../foil/modes';
import { goalOf } from '../foil/modes';
import type { Induction, Settings } from '../foil/problem';
import type { Examples } from './ground-learner';
import type { Hypothesis } from './hypothesis';
import type { RelationTask } from './input/read-task';
import type { BackgroundProver } from './prover';

const MOST_ANSWERS = 1000;

/** These learners know only `name(arguments)`, so a mode with a template goes by a name of its own. */
class PlainModes {
  readonly modes: Mode[];
  private readonly templates = new Map<string, Mode>();

  constructor(
    body: readonly Mode[],
    private readonly prover: BackgroundProver,
  ) {
    // They have equality built in, and cannot choose a threshold.
    const isBuiltIn = ({ name, args, template }: Mode): boolean =>
      !template && (name === '=' || (/^(<|>|=<|>=)$/.test(name) && args.some(({ role }) => role === 'constant')));
    // The inferred ways to build terms serve recursion, and would swamp these searches.
    const builds = ({ template, place, args }: Mode): boolean =>
      template !== undefined && !place && args.filter(({ role }) => role === 'input').length > 1;
    this.modes = body
      .filter((mode) => !isBuiltIn(mode) && !builds(mode))
      .map((mode, i) => {
        if (!mode.template) return mode;
        this.templates.set(`$mode${i}`, mode);
        return { ...mode, name: `$mode${i}`, template: undefined };
      });
  }

  answers(goal: Atom | Compound, limit: number): Term[] {
    const found: Term[] = [];
    // These learners also call goals with unbound outputs, where a fault is to be expected.
    const mode = this.modes.find(({ name, args }) => name === goal.name && args.length === argumentsOf(goal).length);
    const trial = argumentsOf(goal).some((argument, i) => mode?.args[i].role !== 'output' && !isGround(argument));
    this.prover.solve(this.unwrapped(goal) as Compound, () => found.push(copy(goal)) >= limit, trial);
    return found;
  }

  restored({ head, body }: Clause): Clause {
    return { head, body: body.map((goal) => this.unwrapped(goal)) };
  }

  private unwrapped(goal: Term): Term {
    if (goal.kind !== 'compound') return goal;
    if (goal.name === '\\+')
      return callable(
        '\\+',
        goal.args.map((inner) => this.unwrapped(inner)),
      );
    const mode = this.templates.get(goal.name);
    return mode ? goalOf(mode, goal.args) : goal;
  }
}

export function learnByOutputs(
  method: 'foidl' | 'ifoil',
  task: RelationTask,
  prover: BackgroundProver,
  examples: Examples,
  context: JobContext,
): Hypothesis {
  const plain = new PlainModes(task.bias.body, prover);
  const { maxBody, minCoverage, minAccuracy, weakLiterals } = task.settings;
  const given: Partial<Settings> = { maxLiterals: maxBody, minCoverage, minAccuracy, weakLiterals };
  const { head } = task.bias;
  const induction: Induction = {
    bias: {
      head: {
        ...head,
        args: head.args.map(({ role, type }) => ({ type, role: role === 'constant' ? 'output' : role })),
      },
      body: plain.modes,
      constants: task.bias.constants,
    },
    background: plain,
    positives: examples.positives,
    negatives: examples.negatives,
    settings: Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)),
    budget: context.budget,
    progress: (done) => context.progress('Learning clauses', done),
  };
  const clauses = (method === 'foidl' ? foidl : ifoil)(induction).map((learned) => ({
    ...learned,
    clause: plain.restored(learned.clause),
  }));
  return { method, clauses, invented: [], ordered: method === 'foidl' };
}

export function learnByCompaction(
  task: RelationTask,
  prover: BackgroundProver,
  positives: readonly Compound[],
  negatives: readonly (readonly Term[])[],
  context: JobContext,
): Hypothesis {
  const plain = new PlainModes(task.bias.body, prover);
  const { head } = task.bias;
  const answers = (mode: Mode, inputs: readonly Term[]): (readonly Term[])[] => {
    let next = 0;
    const args = mode.args.map(({ role }) => (role === 'input' ? inputs[next++] : new Var()));
    return plain.answers(callable(mode.name, args), MOST_ANSWERS).filter(isGround).map(argumentsOf);
  };
  const definition = induceByCompaction({
    name: head.name,
    positives: positives.map(({ args }) => args),
    negatives,
    types: head.args.map(({ type }) => type),
    background: { modes: plain.modes, answers },
    seed: task.seed,
    budget: context.budget,
  });
  return {
    method: 'compaction',
    clauses: definition.clauses.map(({ clause, covers }) => ({
      clause: plain.restored(clause),
      covers: [...covers],
      memorised: clause.body.length === 0 && isGround(clause.head),
    })),
    invented: definition.invented.map(({ clauses }) => clauses.map((clause) => plain.restored(clause))),
  };
}
