/** A template and four values. */
const KEY = 5;
/** A key, then where its row starts, how many clauses it has, and how many fit. */
const SLOT = 8;
const [START, LENGTH, ROOM] = [5, 6, 7];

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
 * kept in an open hash table of integers, each with an unbroken row of the operators that it speaks of.
 */
export class Weights {
  private table = new Int32Array(1024 * SLOT);
  private mask = 1023;
  private conditions = 0;
  /** The rows: pairs of an operator and its weight, seen as integers and as floats. A row that outgrows its room moves. */
  private operators = new Int32Array(4096);
  private values = new Float32Array(this.operators.buffer);
  /** For each pair its clause, and for each clause its pair. Clauses are numbered from 1, and 0 is none. */
  private clauseAt = new Int32Array(2048);
  private readonly pairOf = [0];
  private pairs = 1;

  /** From `save`. */
  static load(saved: Int32Array): Weights {
    const weights = new Weights();
    for (let i = 0; i < saved.length; i += KEY + 2) {
      const clause = weights.ensure(saved[i + KEY], saved[i], saved[i + 1], saved[i + 2], saved[i + 3], saved[i + 4]);
      weights.add(clause, saved[i + KEY + 1]);
    }
    return weights;
  }

  static of(clauses: readonly WeightedClause[]): Weights {
    return Weights.load(flatten(clauses));
  }

  /** The number of clauses. */
  get size(): number {
    return this.pairOf.length - 1;
  }

  weightOf(clause: number): number {
    return this.values[2 * this.pairOf[clause] + 1];
  }

  add(clause: number, amount: number): void {
    this.values[2 * this.pairOf[clause] + 1] += amount;
  }

  /** Adds the weight of each clause with this condition to its operator's score. */
  addTo(scores: Float64Array, template: number, a: number, b: number, c: number, d: number): void {
    const { table, operators, values } = this;
    const at = this.slot(template, a, b, c, d);
    const end = 2 * (table[at + START] + table[at + LENGTH]);
    for (let i = 2 * table[at + START]; i < end; i += 2) scores[operators[i]] += values[i + 1];
  }

  /** The number of a clause, or 0, whose weight is 0. */
  find(operator: number, template: number, a: number, b: number, c: number, d: number): number {
    const { table, operators } = this;
    const at = this.slot(template, a, b, c, d);
    const end = table[at + START] + table[at + LENGTH];
    for (let pair = table[at + START]; pair < end; pair++)
      if (operators[2 * pair] === operator) return this.clauseAt[pair];
    return 0;
  }

  /** The number of a clause, which is made if need be. */
  ensure(operator: number, template: number, a: number, b: number, c: number, d: number): number {
    const found = this.find(operator, template, a, b, c, d);
    if (found !== 0) return found;
    if (3 * this.conditions > 2 * this.mask) this.growTable();
    const { table } = this;
    const at = this.slot(template, a, b, c, d);
    if (table[at + LENGTH] === 0) {
      this.conditions++;
      table.set([template, a, b, c, d], at);
    }
    if (table[at + LENGTH] === table[at + ROOM]) this.moveRow(at);
    const pair = table[at + START] + table[at + LENGTH]++;
    this.operators[2 * pair] = operator;
    return (this.clauseAt[pair] = this.pairOf.push(pair) - 1);
  }

  /** The clauses whose weight is not zero, in the order in which they were made. */
  clauses(weightOf: (clause: number) => number = (clause) => this.weightOf(clause)): WeightedClause[] {
    const { table } = this;
    const slots = new Int32Array(this.size + 1);
    for (let at = 0; at < table.length; at += SLOT) {
      for (let i = 0; i < table[at + LENGTH]; i++) slots[this.clauseAt[table[at + START] + i]] = at;
    }
    const found: WeightedClause[] = [];
    slots.forEach((at, clause) => {
      const weight = clause === 0 ? 0 : weightOf(clause);
      if (weight === 0) return;
      const values = [table[at + 1], table[at + 2], table[at + 3], table[at + 4]];
      found.push({ operator: this.operators[2 * this.pairOf[clause]], template: table[at], values, weight });
    });
    return found;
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
      const at = index * SLOT;
      if (table[at + LENGTH] === 0) return at;
      const same = table[at] === template && table[at + 1] === a && table[at + 2] === b;
      if (same && table[at + 3] === c && table[at + 4] === d) return at;
    }
  }

  private growTable(): void {
    const old = this.table;
    this.table = new Int32Array(2 * old.length);
    this.mask = 2 * this.mask + 1;
    for (let at = 0; at < old.length; at += SLOT) {
      if (old[at + LENGTH] === 0) continue;
      const to = this.slot(old[at], old[at + 1], old[at + 2], old[at + 3], old[at + 4]);
      for (let i = 0; i < SLOT; i++) this.table[to + i] = old[at + i];
    }
  }

  private moveRow(at: number): void {
    const { table } = this;
    const [from, to, length] = [table[at + START], this.pairs, table[at + LENGTH]];
    table[at + START] = to;
    this.pairs += table[at + ROOM] = Math.max(2, 2 * length);
    if (this.pairs > this.clauseAt.length) {
      const { operators, clauseAt } = this;
      (this.operators = new Int32Array(4 * this.pairs)).set(operators);
      (this.clauseAt = new Int32Array(2 * this.pairs)).set(clauseAt);
      this.values = new Float32Array(this.operators.buffer);
    }
    this.operators.copyWithin(2 * to, 2 * from, 2 * (from + length));
    for (let i = 0; i < length; i++) this.pairOf[(this.clauseAt[to + i] = this.clauseAt[from + i])] = to + i;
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
