/** Examples of textbook recursive definitions, made from a seed. The tests use larger inputs than any example. */
import type { Random } from '../../server/src/logic/random';

export interface RecursiveTask {
  readonly name: string;
  readonly background: string;
  readonly training: string;
  readonly test: string;
}

type Sizes = readonly [least: number, most: number];
/** The arguments of a true and of a false example. */
type Pair = readonly [positive: string, negative: string];

const LETTERS = [...'abcdefghijklmnopqrstuvwxyz'];

export function recursiveTasks(random: Random): RecursiveTask[] {
  const letters = ([least, most]: Sizes): string[] =>
    Array.from({ length: least + random.below(most - least + 1) }, () => random.pick(LETTERS.slice(0, 20)));
  const show = (items: readonly string[]): string => `[${items.join(',')}]`;
  const absent = (items: readonly string[]): string => random.pick(LETTERS.filter((letter) => !items.includes(letter)));
  const spoilt = (items: readonly string[]): string => show(items.with(random.below(items.length), absent(items)));

  const lists: Record<string, (items: string[], sizes: Sizes) => Pair> = {
    member: (items) => [`${random.pick(items)},${show(items)}`, `${absent(items)},${show(items)}`],
    append(items, sizes) {
      const rest = letters(sizes);
      const given = `${show(items)},${show(rest)}`;
      return [`${given},${show([...items, ...rest])}`, `${given},${spoilt([...items, ...rest])}`];
    },
    length: (items) => [`${show(items)},${items.length}`, `${show(items)},${items.length + random.pick([-1, 1, 2])}`],
    last: (items) => [
      `${show(items)},${items.at(-1)}`,
      `${show(items)},${items.find((item) => item !== items.at(-1)) ?? absent(items)}`,
    ],
    reverse: (items) => [`${show(items)},${show(items.toReversed())}`, `${show(items)},${spoilt(items.toReversed())}`],
  };
  const tasks = Object.entries(lists).map(([name, pair]): RecursiveTask => {
    const examples = (count: number, sizes: Sizes): string =>
      labelled(
        name,
        Array.from({ length: count }, () => pair(letters(sizes), sizes)),
      );
    return { name, background: '', training: examples(18, [1, 6]), test: examples(50, [10, 40]) };
  });

  const [small, large] = [family(random, 'p', 20, 18), family(random, 'q', 120, 50)];
  return [
    ...tasks,
    { name: 'ancestor', background: small.facts + large.facts, training: small.examples, test: large.examples },
  ];
}

function labelled(name: string, pairs: readonly Pair[]): string {
  return pairs.map(([positive, negative]) => `pos(${name}(${positive})).\nneg(${name}(${negative})).\n`).join('');
}

/** Each person but the first is the child of one of the four before. */
function family(random: Random, prefix: string, people: number, count: number): { facts: string; examples: string } {
  const parents = Array.from(
    { length: people },
    (_, child) => child - 1 - random.below(Math.max(1, Math.min(child, 4))),
  );
  const ancestors = (person: number): number[] =>
    person === 0 ? [] : [parents[person], ...ancestors(parents[person])];
  const pairs = Array.from({ length: count }, (): Pair => {
    const person = 1 + random.below(people - 1);
    const others = [...parents.keys()].filter((other) => !ancestors(person).includes(other));
    const withPerson = (other: number): string => `${prefix}${other},${prefix}${person}`;
    return [withPerson(random.pick(ancestors(person))), withPerson(random.pick(others))];
  });
  const facts = parents.slice(1).map((parent, i) => `parent(${prefix}${parent},${prefix}${i + 1}).\n`);
  return { facts: facts.join(''), examples: labelled('ancestor', pairs) };
}
