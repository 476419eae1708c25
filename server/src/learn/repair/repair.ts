/** Proposes changes of every kind, tries each on the suite, and ranks them. */
import type { Deducer } from '../../grammar/deduction/deducer';
import type { ConstraintName } from '../../grammar/results';
import type { Budget } from '../../jobs/budget';
import { UNLIMITED } from '../../jobs/budget';
import { Context } from './context';
import { Corpus } from './corpus';
import { describeNeeds, editsOf, samplesOf } from './describe';
import { loosenings } from './loosen';
import { RuleSearch } from './new-rules';
import { WordSearch } from './new-words';
import { tightenings } from './tighten';
import type { Candidate, Example, Outcome, Proposal, Rejection, Repair } from './types';
import { PER_SENTENCE, PER_STARRED } from './types';
import type { Veto } from './user-constraints';

export interface RepairOptions {
  readonly budget?: Budget;
  /** The names of the constraints that are switched off. */
  readonly disabled?: readonly string[];
  readonly veto?: Veto;
  /** Only changes that fix this sentence. */
  readonly focus?: number;
  /** How many candidates. */
  readonly limit?: number;
  /** For the sample sentences; without it there are none. */
  readonly seed?: number;
  progress?(message: string, done: number): void;
}

interface Tried {
  readonly proposal: Proposal;
  readonly outcome: Outcome;
  readonly violations: readonly ConstraintName[];
  readonly score: number;
}

/** Below this score, a change is too strange for a constraint to give way to it. */
const PLAUSIBLE = -7;
/** Below this, it is worth looking for a rule that is needed twice. */
const CONVINCING = 1;
const AMBIGUITY_COST = 1.5;

export function repair(deducer: Deducer, examples: readonly Example[], options: RepairOptions = {}): Repair {
  const { budget = UNLIMITED, disabled = [], focus, limit = 8, progress } = options;
  progress?.('Parsing the suite', 0);
  const corpus = new Corpus(deducer, examples, budget);
  const unmet = [...corpus.failing, ...corpus.spurious].sort((a, b) => a - b);
  if (unmet.length === 0) return { candidates: [], unmet, needs: [], stopped: budget.stopped() };
  const context = new Context(corpus, disabled, focus);
  const ranking = new Ranking(context, options.veto);
  const [failing] = context.focused(corpus.failing);
  if (failing !== undefined) {
    progress?.('Looking for missing rules', 0.1);
    const rules = new RuleSearch(context);
    ranking.consider(rules.proposals(false));
    progress?.('Looking for smaller changes', 0.5);
    if (!budget.stopped()) ranking.consider(new WordSearch(context).proposals());
    ranking.consider(loosenings(context));
    if ((ranking.accepted[0]?.score ?? -Infinity) < CONVINCING) ranking.consider(rules.proposals(true));
  }
  progress?.('Looking for missing constraints', 0.7);
  ranking.consider(tightenings(context));
  progress?.('Describing the candidates', 0.9);
  const candidates = ranking.accepted.slice(0, limit).map((tried) => candidateOf(context, tried, options.seed));
  const explain = candidates.length === 0;
  return {
    candidates,
    unmet,
    needs: explain && failing !== undefined ? describeNeeds(context, failing) : [],
    closest: explain ? ranking.closest : undefined,
    stopped: budget.stopped(),
  };
}

class Ranking {
  /** The best first. */
  readonly accepted: Tried[] = [];
  closest: (Rejection & { score: number }) | undefined;
  private readonly seen = new Set<string>();

  constructor(
    private readonly context: Context,
    private readonly veto: Veto | undefined,
  ) {}

  consider(proposals: Iterable<Proposal>): void {
    const { corpus, screening, focus } = this.context;
    for (const proposal of proposals) {
      const text = textOf(this.context, proposal);
      if (this.seen.has(text)) continue;
      this.seen.add(text);
      const outcome = corpus.outcome(proposal.changes);
      if (!outcome || outcome.covers.length === 0 || (focus !== undefined && !outcome.covers.includes(focus))) continue;
      const { covers, admits, breaks, growth } = outcome;
      if (proposal.kind === 'tighten' && breaks.length > 0) continue;
      const violations = [
        ...new Set(proposal.changes.flatMap(({ rule, replaces }) => screening.ofRule(rule, replaces))),
      ];
      const ambiguity = (AMBIGUITY_COST * Math.max(0, growth)) / Math.sqrt(covers.length + corpus.examples.length / 4);
      const score =
        PER_SENTENCE * (covers.length - breaks.length / 2) -
        PER_STARRED * admits.length -
        ambiguity +
        proposal.prior -
        screening.cost(violations);
      const allowance = proposal.kind === 'rule' ? 4 * (proposal.changes.length - 1) : 0;
      const constraint =
        proposal.changes.map(({ rule }) => this.veto?.(rule)).find(Boolean) ??
        (score + allowance < PLAUSIBLE ? screening.gravest(violations) : undefined) ??
        (admits.length > covers.length ? 'the starred sentences' : undefined);
      if (constraint === undefined)
        this.accepted.push({
          proposal,
          outcome: { covers, admits, breaks, ambiguity: outcome.ambiguity },
          violations,
          score,
        });
      else if (score > (this.closest?.score ?? -Infinity)) this.closest = { rule: text, constraint, score };
    }
    this.accepted.sort((a, b) => b.score - a.score);
  }
}

function textOf({ grammar }: Context, { changes }: Proposal): string {
  return changes.map(({ rule }) => grammar.notation.writeRule(rule)).join('\n');
}

function candidateOf(context: Context, { proposal, outcome, violations }: Tried, seed: number | undefined): Candidate {
  const { grammar, screening, corpus } = context;
  const { kind, title, changes } = proposal;
  const replaced = changes.flatMap(({ replaces }) => (replaces ? [grammar.notation.writeRule(replaces)] : []));
  const concerns = (name: ConstraintName): boolean =>
    kind === 'rule' || violations.includes(name) || (kind !== 'entry' && /^(head-f|gap)/.test(name));
  return {
    ...outcome,
    kind,
    title,
    rule: textOf(context, proposal),
    replaces: replaced.length > 0 ? replaced.join('\n') : undefined,
    edits: editsOf(grammar, changes),
    constraints: screening
      .applicable()
      .filter(concerns)
      .map((name) => ({ name, met: !violations.includes(name) })),
    samples: seed === undefined ? [] : samplesOf(corpus, proposal, seed),
  };
}
