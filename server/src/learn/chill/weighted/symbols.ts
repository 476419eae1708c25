import { readTerm } from '../../../logic/read';
import type { Term } from '../../../logic/term';
import { atom } from '../../../logic/term';
import { variantKey } from '../../../logic/walk';
import { writeTerm } from '../../../logic/write';

/** Numbers the ground terms that operators and conditions are made of, so that the beam compares only integers. */
export class Symbols {
  private readonly terms: Term[] = [];
  private readonly byName = new Map<string, number>();
  private readonly byKey = new Map<string, number>();

  /** From `save`, to get the same numbers again. */
  constructor(saved: readonly string[] = []) {
    for (const text of saved) this.of(/^[a-z]\w*$/.test(text) ? atom(text) : readTerm(text));
  }

  get size(): number {
    return this.terms.length;
  }

  atom(name: string): number {
    return this.byName.get(name) ?? this.of(atom(name));
  }

  of(term: Term): number {
    const key = variantKey(term);
    let symbol = this.byKey.get(key);
    if (symbol === undefined) {
      this.byKey.set(key, (symbol = this.terms.push(term) - 1));
      if (term.kind === 'atom' && term === atom(term.name)) this.byName.set(term.name, symbol);
    }
    return symbol;
  }

  term(symbol: number): Term {
    return this.terms[symbol];
  }

  /** As Prolog text. */
  text(symbol: number): string {
    return writeTerm(this.terms[symbol]);
  }

  save(): string[] {
    return this.terms.map((term) => writeTerm(term));
  }
}
