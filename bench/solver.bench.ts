import { readTerm } from '../server/src/logic/read';
import { atom, compound, Var } from '../server/src/logic/term';
import { Engine } from '../server/src/runtime/engine';
import type { Benchmark, Figure } from './benchmark';

const REVERSE = `
nrev([], []).
nrev([X|Xs], Reversed) :- nrev(Xs, Rest), app(Rest, [X], Reversed).
app([], Ys, Ys).
app([X|Xs], Ys, [X|Zs]) :- app(Xs, Ys, Zs).
reverse_often(Times) :- numlist(1, 30, List), forall(between(1, Times, _), nrev(List, _)).`;
const INFERENCES_PER_REVERSAL = 496;

/** Of processor time. */
function microseconds(work: () => void): number {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return user + system;
}

/** Conditional compilation sends the whole program to SWI-Prolog. */
async function engineFor(text: string, inSwipl: boolean, predicate: string): Promise<Engine> {
  const engine = new Engine({
    sources: [{ uri: 'file:///bench.pl', text: inSwipl ? `:- if(true). :- endif.\n${text}` : text }],
  });
  await engine.prepare([predicate]);
  return engine;
}

async function reversals(inSwipl: boolean): Promise<string> {
  const engine = await engineFor(REVERSE, inSwipl, 'reverse_often/1');
  const times = 20_000;
  const spent = microseconds(() => {
    if (!engine.succeeds(readTerm(`reverse_often(${times})`), 1e9)) throw new Error('The reversals failed.');
  });
  return `${((times * INFERENCES_PER_REVERSAL) / spent).toFixed(1)} million calls a second`;
}

async function lookUps(size: number, inSwipl: boolean): Promise<string> {
  const facts = Array.from({ length: size }, (_, i) => `edge(n${i % 100}, m${i}).`).join('\n');
  const engine = await engineFor(facts, inSwipl, 'edge/2');
  const spent = microseconds(() => {
    for (let i = 0; i < size; i++)
      if (!engine.succeeds(compound('edge', new Var(), atom(`m${i}`)))) throw new Error(`Fact ${i} was not found.`);
  });
  return `${(spent / size).toFixed(1)} µs a goal`;
}

const benchmark: Benchmark = {
  name: 'solver',
  title: 'The solver',
  method: `Processor time of the solver that runs background knowledge for the learners, beside the same program in the
bundled SWI-Prolog. Each fact is looked up once, by its second argument, so the time includes building the index.`,
  async run(): Promise<Figure[]> {
    return [
      { what: 'naive reverse', measured: await reversals(false), baseline: await reversals(true) },
      { what: 'a goal on 10,000 facts', measured: await lookUps(10_000, false), baseline: await lookUps(10_000, true) },
      { what: 'a goal on 100,000 facts', measured: await lookUps(100_000, false) },
    ];
  },
};

export default benchmark;
