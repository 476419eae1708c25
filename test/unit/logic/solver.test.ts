import assert from 'node:assert/strict';
import fc from 'fast-check';
import { readTerm } from '../../../server/src/logic/read';
import type { Term } from '../../../server/src/logic/term';
import { variantKey } from '../../../server/src/logic/walk';
import { writeTerm } from '../../../server/src/logic/write';
import { Engine } from '../../../server/src/runtime/engine';
import { Oracle } from '../../support/oracle';
import { SEEDED } from './arbitrary-terms';

const LIMIT = 8;
const one = (...texts: string[]): fc.Arbitrary<string> => fc.constantFrom(...texts);

/** Fills each `?` of a template. */
function filled(templates: string[], part: fc.Arbitrary<string>): fc.Arbitrary<string> {
  return one(...templates).chain((template) =>
    fc
      .tuple(
        ...template
          .split('?')
          .slice(1)
          .map(() => part),
      )
      .map((parts) => template.replace(/\?/g, () => parts.shift()!)),
  );
}

describe('the solver gives the answers of SWI-Prolog', () => {
  let oracle: Oracle;
  before(async () => (oracle = await Oracle.load()));

  function check(query: string, text = ''): void {
    const goal = readTerm(query);
    const show = (terms: Term[]): string[] =>
      terms.map((term) => `${writeTerm(term, { variableName: () => '_' })} ${variantKey(term)}`);
    const engine = new Engine({ sources: [{ uri: 'file:///p.pl', text }] });
    let found = 0;
    const fault = engine.solve(goal, () => ++found >= LIMIT, 20_000);
    const ours = fault ? fault.kind : show(engine.answers(goal, { limit: LIMIT }));
    if (text) oracle.consult(text, 'p.pl');
    let theirs: string[] | string = 'throw';
    try {
      theirs = show(oracle.terms(goal, goal, LIMIT));
    } catch (error) {
      assert.match(String(error), /SWI-Prolog threw/);
    }
    assert.deepEqual(ours, theirs, query);
  }

  const GOALS = `
    member(X, [a,b|T])  ::  memberchk(f(X), [g,f(1),f(2)])  ::  memberchk(a, L)  ::  append(X, Y, [a,b])  ::  append(X, [a], Y)
    select(X, [a,b,c], R)  ::  select(a, L, [b])  ::  selectchk(a, [b,a,a], R)  ::  nextto(X, Y, [1,2,3])  ::  last([1,2], X)  ::  last(L, a)
    reverse([1,2,3], R)  ::  reverse(L, [1,2])  ::  nth0(I, [a,b], X)  ::  nth1(2, [a,b], X)  ::  nth1(0, [a], X)  ::  nth0(1, L, a)  ::  nth0(a, [a], X)
    sum_list([1,2.5], S)  ::  sumlist([], S)  ::  max_list([1,3,2], M)  ::  min_list([], M)  ::  numlist(1, 3, L)  ::  numlist(3, 1, L)
    delete([a,f(X),b], f(_), L)  ::  subtract([a,b,c], [b], L)  ::  intersection([a,b], [b,c], L)  ::  union([a,b], [b,c], L)
    include(integer, [a,1], L)  ::  exclude(==(a), [a,b], L)  ::  maplist(succ, [1,2], L)  ::  maplist(=(a), L)  ::  maplist(atom_concat, [a], [b], L)
    foldl(atom_concat, [a,b], c, R)  ::  length(L, N)  ::  length([a|T], 3)  ::  length(a, N)  ::  length([a], 2)  ::  between(1, 3, X)  ::  between(1, inf, X)
    between(1, 3, a)  ::  succ(X, 0)  ::  succ(X, 4)  ::  succ(X, Y)  ::  succ(-1, X)  ::  functor(T, f, 2)  ::  functor([a], N, A)  ::  functor(T, 1, 0)
    arg(N, f(a,b), X)  ::  arg(3, f(a), X)  ::  T =.. [f,a]  ::  f(X) =.. L  ::  T =.. L  ::  copy_term(f(X,Y,X), C)  ::  term_variables(f(X,g(Y,X)), L)
    atom_length('😀é', N)  ::  atom_length(X, N)  ::  atom_chars(X, [a,'1'])  ::  atom_chars(12, L)  ::  atom_codes(ab, L)  ::  atom_codes(X, "ab")
    atom_concat(X, Y, ab)  ::  atom_concat(X, ed, walked)  ::  atom_concat(a, 1, X)  ::  atom_concat(a, Y, Z)  ::  char_code(C, 97)  ::  char_code(a, N)
    sort([c,1,"s",f(a),1.0,c,[]], L)  ::  msort([b,a,b], L)  ::  keysort([b-1,a-2,b-0], L)  ::  sort(a, L)  ::  compare(O, 1, a)  ::  f(X) =@= f(Y)
    findall(X-Y, member(X, [1,2]), L)  ::  findall(L, (member(X, [1,2]), findall(X, true, L)), Ls, T)  ::  forall(member(X, [1]), X > 0)
    once(member(X, [1,2]))  ::  ignore(fail)  ::  not(a = b)  ::  call(member, X, [1])  ::  call(G)  ::  call((member(X, [1,2]), !))  ::  throw(up)
    phrase(([a] ; "b", {X = 1}), L)  ::  atom([])  ::  atomic("s")  ::  callable(f(x))  ::  callable([])  ::  is_list([a|_])  ::  ground(f(_))  ::  1 = 1.0`;
  it('for each built-in', () => {
    for (const goal of GOALS.trim().split(/\s*(?:::|\n)\s*/)) check(goal);
  });

  it('for arithmetic', () => {
    const number = one(
      '0',
      '1',
      '-1',
      '2',
      '7',
      '-3',
      '0.5',
      '-2.5',
      '2.0',
      '9007199254740991',
      '36893488147419103232',
    );
    const functions = [
      ...['+', '-', '*', '/', '//', 'mod', 'rem', 'div', 'gcd', 'min', 'max', '/\\', '\\/', 'xor'].map(
        (name) => `${name}(?, ?)`,
      ),
      ...['-', 'abs', 'sign', 'integer', 'round', 'truncate', 'floor', 'ceiling', 'float', 'sqrt'].map(
        (name) => `${name}(?)`,
      ),
      ...['(?) ** 2', '(?) ^ 3', '(?) ** 0', '2 ** -1', '(?)'],
    ];
    const goal = filled(['X is ?', 'X is ?', '? < ?', '? =:= ?'], filled(functions, filled(functions, number)));
    fc.assert(fc.property(goal, check), SEEDED);
  });

  it('for programs with cuts, negation and conditions', () => {
    const value = one('X', 'Y', 'Z', '_', 'a', 'b', '1', '1.0', 'f(a)', 'f(_)', '[a|_]', '[a,b]', '[]');
    const simple = fc.oneof(
      one('!', 'true', 'fail'),
      filled(['p(?, ?)', 'p(?, ?)', '? = ?', '? \\== a', 'member(?, [a,b])'], value),
    );
    const CONTROL = [
      '?',
      '?, ?',
      '(? ; ?)',
      '(? -> ? ; ?)',
      '(? *-> ? ; ?)',
      '(? -> ?)',
      '\\+ (?)',
      'call((?))',
      'findall(X, (?), [_|_])',
    ];
    const fact = filled(['p(?, ?).'], value);
    const rule = filled(['q(X, Y) :- ?.'], filled(CONTROL, filled(CONTROL, simple)));
    const program = fc.tuple(
      fc.array(fact, { minLength: 1, maxLength: 30, size: 'max' }),
      fc.array(rule, { minLength: 1, maxLength: 3 }),
    );
    const property = fc.property(program, filled(['q(?, ?)', 'p(?, ?)'], value), (clauses, goal) =>
      check(goal, clauses.flat().join('\n')),
    );
    fc.assert(property, { ...SEEDED, numRuns: 400 });
  });
});
