/**
 * The conditions of control clauses. Each joins a few tests, and is named after them: `word_next(largest, city)`.
 * parser.pl has a twin of every test.
 */
import { integer } from '../../logic/term';
import type { Symbols } from '../chill/weighted/symbols';
import type { Report, Template } from '../chill/weighted/system';
import { FITS } from './argument-types';
import type { QueryMove, Step } from './operators';
import type { Item, Phase, State, Variable } from './state';
import { bodyVariables, fitOf, lackingSlot, nextSlot, pieces, scopeOf } from './state';
import type { Offer } from './tokens';

type Value = number | readonly number[];

interface Test {
  readonly reading: string;
  value(state: State, move: QueryMove, constants: Constants): Value;
}

const CONSTANTS = ['none', 'yes', 'no', 'own', 'body', ...FITS, '<start>', '<end>'] as const;
type Constants = Record<(typeof CONSTANTS)[number], number> & { readonly counts: readonly number[] };

const test = (reading: string, value: Test['value']): Test => ({ reading, value });
const near = (state: State, offset: number, part: 'word' | 'stem', c: Constants): number =>
  state.tokens[state.at + offset]?.[part] ?? c[offset < 0 ? '<start>' : '<end>'];
const symbolOf = (item: Item | undefined, c: Constants): number => item?.offer.structure.symbol ?? c.none;
const target = (state: State, move: QueryMove): Variable => state.variables[(move as Step).rank];
const variable = (state: State, id: number | undefined): Variable | undefined =>
  id === undefined ? undefined : state.variables.find((each) => each.id === id);
const kindOf = (of: Variable | undefined, c: Constants): number => (of ? (of.kind ?? of.slots.at(-1)!.symbol) : c.none);
const upTo = (n: number, most: number, c: Constants): number => c.counts[Math.min(n, most)];
const loose = (state: State): Variable[] => state.variables.filter(({ slots }) => slots.length === 1);

function meaningAhead(state: State, skip: number, c: Constants): number {
  for (let at = state.at + 1; at < state.tokens.length; at++) {
    const { usual } = state.tokens[at];
    if (usual !== undefined && skip-- === 0) return usual;
  }
  return c['<end>'];
}

/** Goals that need no word may stand anywhere, so they do not count. */
function wordedGoalsHere({ history, here }: State): number {
  let worded = 0;
  for (let at = history, n = here; n > 0; at = at!.below, n--) if (!at!.item.offer.structure.wordless) worded++;
  return worded;
}

function introduced({ history }: State): number[] {
  const found: number[] = [];
  for (let at = history; at?.below; at = at.below) found.push(at.item.offer.structure.symbol);
  return distinct(found);
}

function distinct(values: number[]): number[] {
  return values.filter((value, i) => values.indexOf(value) === i);
}

function sharing(bits: number, own: number, body: number, c: Constants): number {
  return bits & own ? c.own : bits & body ? c.body : c.none;
}

export const TESTS: Readonly<Record<string, Test>> = {
  word: test('the word is $', (s, _, c) => near(s, 0, 'word', c)),
  stem: test('the word begins with $', (s, _, c) => near(s, 0, 'stem', c)),
  previous: test('the word before is $', (s, _, c) => near(s, -1, 'stem', c)),
  earlier: test('the last word but one is $', (s, _, c) => near(s, -2, 'stem', c)),
  next: test('the next word is $', (s, _, c) => near(s, 1, 'stem', c)),
  later: test('the next word but one is $', (s, _, c) => near(s, 2, 'stem', c)),
  following: test('the next word is $', (s, _, c) => near(s, 1, 'word', c)),
  first: test('the question begins with $', (s, _, c) => s.tokens[0]?.stem ?? c.none),
  ahead: test('$ occurs ahead', (s) => distinct(s.tokens.slice(s.at + 1).map(({ stem }) => stem))),
  anywhere: test('the question has $', (s) => distinct(s.tokens.map(({ stem }) => stem))),
  usual: test('the word mostly means $', (s, _, c) => s.tokens[s.at].usual ?? c.none),
  coming: test('the next meaningful word mostly means $', (s, _, c) => meaningAhead(s, 0, c)),
  beyond: test('the meaningful word after that mostly means $', (s, _, c) => meaningAhead(s, 1, c)),
  expected: test('a word ahead mostly means $', (s) =>
    distinct(s.tokens.slice(s.at + 1).flatMap(({ usual }) => usual ?? []))),
  here: test('goals from this word so far: $', (s, _, c) => c.counts[wordedGoalsHere(s)]),
  top: test('the last goal is $', (s, _, c) => symbolOf(s.history?.item, c)),
  second: test('the last goal but one is $', (s, _, c) => symbolOf(s.history?.below?.item, c)),
  stacked: test('$ is on the stack', introduced),
  scope: test('the open meta-predicate is $', (s, _, c) => symbolOf(s.stack && scopeOf(s.stack).item, c)),
  lacking: test('the open meta-predicate lacks a goal for $', (s, _, c) =>
    (s.stack && lackingSlot(s.stack)?.symbol) ?? c.none),
  waiting: test('the latest variable that occurs only once is in $', (s, _, c) =>
    loose(s)[0]?.slots[0].symbol ?? c.none),
  loose: test('a variable occurs only in $', (s) => loose(s).map(({ slots }) => slots[0].symbol)),
  focus: test('the latest variable is a $', (s, _, c) => kindOf(s.variables[0], c)),
  asked: test('the answer is in $', (s) =>
    variable(s, 0)
      ?.slots.slice(0, -1)
      .map(({ symbol }) => symbol) ?? []),
  untyped: test('a variable of no kind is in $', (s) =>
    s.variables.flatMap(({ kind, slots }) => (kind === undefined ? slots.map(({ symbol }) => symbol) : []))),
  sibling: test('the argument before is a $', (s, _, c) => kindOf(variable(s, s.goal!.variables.at(-1)), c)),
  linked: test('the argument before co-refers: $', (s, _, c) => {
    const before = variable(s, s.goal!.variables.at(-1));
    return before ? (before.slots.length > 1 ? c.yes : c.no) : c.none;
  }),
  goal: test('the new goal is $', (s, _, c) => symbolOf(s.goal, c)),
  shares: test('what the new goal shares with the open meta-predicate is: $', (s, _, c) =>
    sharing(s.goal!.own, scopeOf(s.stack!).item.own, bodyVariables(s.stack!), c)),
  below: test('the goal below is $', (s, _, c) => (s.stack!.item.open ? c.none : symbolOf(s.stack!.item, c))),
  taken: test('the goal enclosed last is $', (s, _, c) => symbolOf(s.goal!.earlier[0], c)),
  touches: test('what the goal below shares with the new one is: $', ({ stack, goal }, _, c) =>
    stack!.item.open ? c.no : sharing(stack!.item.own | stack!.item.inside, goal!.own, goal!.inside, c)),
  cue: test('the goal below came from $', (s) => s.tokens[s.stack!.item.at].stem),
  source: test('the source of the goal is: $', (_, move) => (move as Offer).sourceSymbol),
  meaning: test('the goal means $', (_, move) => (move as Offer).meaning),
  agrees: test('the word mostly means that goal: $', (s, move, c) =>
    s.tokens[s.at].usual === (move as Offer).structure.symbol ? c.yes : c.no),
  meaningful: test('the word mostly means something: $', (s, _, c) =>
    s.tokens[s.at].usual === undefined ? c.no : c.yes),
  repeated: test('this word has introduced that goal already: $', (s, move, c) => {
    for (let at = s.history, n = s.here; n > 0; at = at!.below, n--) if (at!.item.offer === move) return c.yes;
    return c.no;
  }),
  class: test('the new goal is a $', (s) => s.goal!.offer.structure.class),
  after: test('the last goal is a $', (s, _, c) => s.history?.item.offer.structure.class ?? c.none),
  under: test('the goal below is a $', (s, _, c) =>
    s.stack!.item.open ? c.none : s.stack!.item.offer.structure.class),
  within: test('the open meta-predicate is a $', (s, _, c) =>
    s.stack ? scopeOf(s.stack).item.offer.structure.class : c.none),
  role: test('the argument is a $', (s) => nextSlot(s.goal!).role),
  past: test('the variable was last a $', (s, move) => target(s, move).slots[0].role),
  origin: test('the variable was first a $', (s, move) => target(s, move).slots.at(-1)!.role),
  spare: test('a variable occurs only as a $', (s) => loose(s).map(({ slots }) => slots[0].role)),
  pieces: test('unconnected parts of the query: $', (s, _, c) => upTo(pieces(s), 3, c)),
  typed: test('the variable has a kind: $', (s, move, c) => (target(s, move).kind === undefined ? c.no : c.yes)),
  slot: test('the argument is $', (s) => nextSlot(s.goal!).symbol),
  latest: test('the variable was last in $', (s, move) => target(s, move).slots[0].symbol),
  holder: test('the variable is in $', (s, move) => target(s, move).slots.map(({ symbol }) => symbol)),
  kind: test('the variable is a $', (s, move, c) => target(s, move).kind ?? c.none),
  neighbour: test('the variable is related to a $', (s, move, c) => kindOf(variable(s, target(s, move).neighbour), c)),
  rank: test('variables used since: $', (_, move, c) => upTo((move as Step).rank, 3, c)),
  uses: test('uses of the variable so far: $', (s, move, c) => upTo(target(s, move).slots.length, 3, c)),
  fit: test('the types go together: $', (s, move, c) => c[FITS[fitOf(nextSlot(s.goal!), target(s, move))]]),
  place: test('the place of the variable in the open meta-predicate is: $', (s, move, c) =>
    sharing(1 << target(s, move).id, scopeOf(s.stack!).item.own, bodyVariables(s.stack!), c)),
};

/** By the phase of the state, or for conditions on a move, by its kind. Only the last test may have several values. */
export const CONDITIONS: Readonly<Partial<Record<Phase | QueryMove['kind'], readonly string[]>>> = {
  start: ['first', 'anywhere'],
  word: [
    'here',
    'here_word',
    'here_stem',
    'here_usual',
    'here_meaningful',
    'here_stem_next',
    'here_previous_stem',
    'here_stem_coming',
    'here_previous',
    'here_following',
    'here_top',
    'here_top_stem',
    'top_second',
    'waiting',
    'here_waiting_usual',
    'lacking',
    'focus_coming',
    'here_top_coming',
    'here_first',
    'here_earlier',
    'here_later',
    'here_pieces_usual',
    'here_after',
  ],
  introduce: ['source', 'meaning', 'repeated', 'source_here_agrees'],
  argument: [
    'stem',
    'top',
    'linked',
    'linked_sibling',
    'linked_waiting',
    'coming',
    'previous',
    'next',
    'linked_lacking',
    'linked_top_coming',
    'role_after',
    'role_linked_pieces',
  ],
  corefer: [
    'slot_holder',
    'slot_kind',
    'slot_rank',
    'rank_uses',
    'fit',
    'slot_latest_neighbour',
    'slot_kind_sibling',
    'slot_uses',
    'slot_kind_coming',
    'slot_kind_stem',
    'place_uses',
    'slot_latest_rank',
    'role_past_rank',
    'role_origin_typed',
    'role_within_place',
  ],
  conjoin: ['scope', 'shares', 'shares_scope', 'top', 'stem', 'previous', 'goal', 'class_within_shares'],
  enclose: [
    'below',
    'touches',
    'taken_below',
    'touches_coming',
    'taken_coming',
    'below_coming',
    'taken_cue',
    'taken_earlier',
    'taken_touches',
    'class_under_touches',
  ],
  end: ['loose', 'untyped', 'first_asked', 'top', 'pieces', 'spare'],
};
for (const edit of (process.env.F ?? '').split(' ').filter(Boolean)) {
  const [group, name] = edit.slice(1).split(':') as [Phase, string];
  (CONDITIONS as Record<string, string[]>)[group] =
    edit[0] === '+' ? [...(CONDITIONS[group] ?? []), name] : CONDITIONS[group]!.filter((each) => each !== name);
}

const NAMES = [...new Set(Object.values(CONDITIONS).flat())];

export const TEMPLATES: readonly Template[] = NAMES.map((name) => {
  const readings = name.split('_').map((each, i) => TESTS[each].reading.replace('$', () => `$${i + 1}`));
  return { name, arity: readings.length, reading: readings.join(' and ') };
});

/** The conditions of one phase or kind of move. Each test is made once, however many conditions it is in. */
export class ConditionGroup {
  private readonly tests: Test[];
  private readonly conditions: { readonly template: number; readonly parts: readonly number[] }[];
  private readonly values: Value[];
  private readonly constants: Constants;

  constructor(names: readonly string[], symbols: Symbols) {
    const tests = [...new Set(names.flatMap((name) => name.split('_')))];
    this.tests = tests.map((name) => TESTS[name]);
    this.values = [...tests.map(() => 0), 0];
    this.conditions = names.map((name) => ({
      template: NAMES.indexOf(name),
      parts: name.split('_').map((each) => tests.indexOf(each)),
    }));
    const counts = [0, 1, 2, 3].map((n) => symbols.of(integer(n)));
    const named = Object.fromEntries(CONSTANTS.map((name) => [name, symbols.atom(name)]));
    this.constants = { ...(named as Record<(typeof CONSTANTS)[number], number>), counts };
  }

  report(state: State, move: QueryMove | undefined, report: Report): void {
    const { tests, values } = this;
    for (let i = 0; i < tests.length; i++) values[i] = tests[i].value(state, move!, this.constants);
    for (const { template, parts } of this.conditions) {
      const last = values[parts[parts.length - 1]];
      if (typeof last === 'number') this.one(template, parts, last, report);
      else for (const value of last) this.one(template, parts, value, report);
    }
  }

  private one(template: number, parts: readonly number[], last: number, report: Report): void {
    const values = this.values as number[];
    if (parts.length === 1) report(template, last, 0, 0, 0);
    else if (parts.length === 2) report(template, values[parts[0]], last, 0, 0);
    else if (parts.length === 3) report(template, values[parts[0]], values[parts[1]], last, 0);
    else report(template, values[parts[0]], values[parts[1]], values[parts[2]], last);
  }
}
