/** For systems whose conditions are conjunctions of attributes, each of which has one value in a state. */
import helpers from './attributes.pl';
import type { Report, Template } from './system';

export interface Attribute {
  readonly name: string;
  /** "the next word". */
  readonly reading: string;
}

/** The value of an attribute of something that is not there. */
export const NOTHING = '<none>';

export class Conjunctions {
  readonly templates: readonly Template[];
  /** The caller fills in the value of each attribute, then calls `report`. The last is always 0. */
  readonly values: Int32Array;
  private readonly indices: Int32Array;
  private readonly parts: readonly (readonly Attribute[])[];

  /** `text` has commas between conjunctions, and each names up to four attributes, with spaces between. */
  constructor(
    private readonly attributes: readonly Attribute[],
    text: string,
  ) {
    const conjunctions = text.split(',');
    const byName = new Map(attributes.map((attribute) => [attribute.name, attribute]));
    this.parts = conjunctions.map((names) => names.match(/\S+/g)?.map((name) => byName.get(name)!) ?? []);
    this.templates = this.parts.map((parts) => ({
      name: parts.map(({ name }) => name).join('_') || 'always',
      arity: parts.length,
      reading: parts.map(({ reading }, i) => `${reading} is "$${i + 1}"`).join(' and ') || 'nothing else decides',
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

  /** `conjunction(-Condition, +Values)`, where `Values` has an argument for each attribute. */
  prolog(): string {
    const clauses = this.parts.map((parts, i) => {
      const { name } = this.templates[i];
      if (parts.length === 0) return `conjunction(${name}, _).`;
      const body = parts.map((part, j) => `    arg(${this.attributes.indexOf(part) + 1}, Values, ${'ABCD'[j]})`);
      return `conjunction(${name}(${[...'ABCD'].slice(0, parts.length).join(', ')}), Values) :-\n${body.join(',\n')}.`;
    });
    const used = this.attributes.filter((attribute) => this.parts.some((parts) => parts.includes(attribute)));
    const legend = used.map(({ name, reading }) => `%   ${name}: ${reading}`);
    return [
      '% A condition is named after the attributes whose values it holds:',
      ...legend,
      ...clauses,
      '',
      helpers,
    ].join('\n');
  }
}
