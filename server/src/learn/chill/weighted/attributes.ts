/** For systems whose conditions are conjunctions of attributes, each of which has one value in a state. */
import type { Report, Template } from './system';

export interface Attribute {
  /** Also the Prolog predicate `name(+State, -Value)`. */
  readonly name: string;
  /** "the next word". */
  readonly reading: string;
}

export class Conjunctions {
  readonly templates: readonly Template[];
  /** The caller fills in the value of each attribute, then calls `report`. The last is always 0. */
  readonly values: Int32Array;
  private readonly indices: Int32Array;
  private readonly parts: readonly (readonly Attribute[])[];

  /** Each conjunction names up to four attributes, with spaces between. */
  constructor(attributes: readonly Attribute[], conjunctions: readonly string[]) {
    const byName = new Map(attributes.map((attribute) => [attribute.name, attribute]));
    this.parts = conjunctions.map((names) => names.match(/\S+/g)?.map((name) => byName.get(name)!) ?? []);
    this.templates = this.parts.map((parts) => ({
      name: parts.map(({ name }) => name).join('_') || 'always',
      arity: parts.length,
      reading: parts.map(({ reading }, i) => `${reading} is $${i + 1}`).join(' and ') || 'nothing else decides',
    }));
    this.values = new Int32Array(attributes.length + 1);
    this.indices = new Int32Array(4 * conjunctions.length).fill(attributes.length);
    this.parts.forEach((parts, i) => parts.forEach((part, j) => (this.indices[4 * i + j] = attributes.indexOf(part))));
  }

  report(report: Report): void {
    const { values, indices } = this;
    for (let i = 0; i < indices.length; i += 4) {
      report(i >> 2, values[indices[i]], values[indices[i + 1]], values[indices[i + 2]], values[indices[i + 3]]);
    }
  }

  /** The clauses of `state_condition/2`. */
  prolog(): string {
    const clauses = this.parts.map((parts, i) => {
      const { name } = this.templates[i];
      if (parts.length === 0) return `state_condition(_, ${name}).`;
      const body = parts.map((part, j) => `    ${part.name}(State, ${'ABCD'[j]})`).join(',\n');
      return `state_condition(State, ${name}(${[...'ABCD'].slice(0, parts.length).join(', ')})) :-\n${body}.`;
    });
    return clauses.join('\n');
  }
}
