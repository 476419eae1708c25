/** A template and four values. */
const KEY = 5;

export interface Condition {
  readonly template: number;
  /** Symbols, padded with zeros to four. */
  readonly values: readonly number[];
}

/** "In a state where the condition holds, the operator gains this weight." */
export interface WeightedClause extends Condition {
  readonly operator: number;
  readonly weight: number;
}

/**
 * The weighted clauses of a parser. Looking conditions up is the inner loop of parsing and of training, so they are
 * kept in an open hash table of integers; each has a chain of clauses, one for each operator that it speaks of.
 */
export class Weights {
  /** Per slot: the key, then the first clause. Clauses are numbered from 1, and 0 is none. */
  private table = new Int32Array(1024 * (KEY + 1));
  private mask = 1023;
  private conditions = 0;
  /** Per clause: its operator, and the next clause of the same condition. */
  private links = new Int32Array(2048);
  values = new Float64Array(1024);
  /** The number of clauses. */
  size = 0;

  /** From `save`. */
  static load(saved: Int32Array): Weights {
    const weights = new Weights();
    for (let i = 0; i < saved.length; i += KEY + 2) {
      const clause = weights.ensure(saved[i + KEY], saved[i], saved[i + 1], saved[i + 2], saved[i + 3], saved[i + 4]);
      weights.values[clause] = saved[i + KEY + 1];
    }
    return weights;
  }

  static of(clauses: readonly WeightedClause[]): Weights {
    return Weights.load(flatten(clauses));
  }

  /** Adds the weight of each clause with this condition to its operator's score. */
  addTo(scores: Float64Array, template: number, a: number, b: number, c: number, d: number): void {
    const { links, values } = this;
    for (let clause = this.table[this.slot(template, a, b, c, d) + KEY]; clause !== 0; clause = links[2 * clause + 1]) {
      scores[links[2 * clause]] += values[clause];
    }
  }

  /** The number of a clause, or 0, whose value is 0. */
  find(operator: number, template: number, a: number, b: number, c: number, d: number): number {
    const { links } = this;
    let clause = this.table[this.slot(template, a, b, c, d) + KEY];
    while (clause !== 0 && links[2 * clause] !== operator) clause = links[2 * clause + 1];
    return clause;
  }

  /** The number of a clause, which is made if need be. `values` may be replaced. */
  ensure(operator: number, template: number, a: number, b: number, c: number, d: number): number {
    const found = this.find(operator, template, a, b, c, d);
    if (found !== 0) return found;
    if (2 * this.conditions > this.mask) this.growTable();
    const clause = ++this.size;
    if (clause === this.values.length) this.growClauses();
    const at = this.slot(template, a, b, c, d);
    if (this.table[at + KEY] === 0) {
      this.conditions++;
      this.table.set([template, a, b, c, d], at);
    }
    this.links[2 * clause] = operator;
    this.links[2 * clause + 1] = this.table[at + KEY];
    this.table[at + KEY] = clause;
    return clause;
  }

  /** The clauses whose weight is not zero, in the order in which they were made. */
  clauses(weightOf: (clause: number) => number = (clause) => this.values[clause]): WeightedClause[] {
    const found = new Array<WeightedClause | undefined>(this.size + 1);
    for (let at = 0; at < this.table.length; at += KEY + 1) {
      for (let clause = this.table[at + KEY]; clause !== 0; clause = this.links[2 * clause + 1]) {
        const weight = weightOf(clause);
        if (weight === 0) continue;
        const values = [this.table[at + 1], this.table[at + 2], this.table[at + 3], this.table[at + 4]];
        found[clause] = { operator: this.links[2 * clause], template: this.table[at], values, weight };
      }
    }
    return found.filter((clause) => clause !== undefined);
  }

  /** Trained weights, which are whole numbers, as data that can cross threads. */
  save(): Int32Array {
    return flatten(this.clauses());
  }

  /** Where the condition is in the table, or the free slot where it belongs. */
  private slot(template: number, a: number, b: number, c: number, d: number): number {
    const { table, mask } = this;
    let hash = Math.imul(template + 1, 0x9e3779b1) ^ Math.imul(a, 0x85ebca6b) ^ Math.imul(b, 0xc2b2ae35);
    hash = Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) ^ Math.imul(c, 0x27d4eb2f) ^ Math.imul(d, 0x165667b1);
    for (let index = (hash ^ (hash >>> 14)) & mask; ; index = (index + 1) & mask) {
      const at = index * (KEY + 1);
      if (table[at + KEY] === 0) return at;
      const same = table[at] === template && table[at + 1] === a && table[at + 2] === b;
      if (same && table[at + 3] === c && table[at + 4] === d) return at;
    }
  }

  private growTable(): void {
    const old = this.table;
    this.table = new Int32Array(2 * old.length);
    this.mask = 2 * this.mask + 1;
    for (let at = 0; at < old.length; at += KEY + 1) {
      if (old[at + KEY] === 0) continue;
      const to = this.slot(old[at], old[at + 1], old[at + 2], old[at + 3], old[at + 4]);
      for (let i = 0; i <= KEY; i++) this.table[to + i] = old[at + i];
    }
  }

  private growClauses(): void {
    const { links, values } = this;
    (this.links = new Int32Array(2 * links.length)).set(links);
    (this.values = new Float64Array(2 * values.length)).set(values);
  }
}

function flatten(clauses: readonly WeightedClause[]): Int32Array {
  const flat = new Int32Array(clauses.length * (KEY + 2));
  clauses.forEach(({ template, values, operator, weight }, i) => {
    flat.set([template, ...values], i * (KEY + 2));
    flat.set([operator, weight], i * (KEY + 2) + KEY);
  });
  return flat;
}
