/** What a parser does with a sentence, beside what the examples want of it. */
import type { Derivation, Explainer } from '../../learn/chill/derivation';
import { firstWrongStep } from '../../learn/chill/derivation';

export interface ShownDerivation extends Derivation {
  /** `parse` is for a sentence that is no example; `wanted` is an example's own derivation, which the parser missed. */
  readonly verdict: 'parse' | 'right' | 'spurious' | 'dead end' | 'wanted';
  /** The first step that no wanted derivation takes; the number of steps if it only stops short. */
  readonly wrongStep?: number;
  /** What should have happened there. */
  readonly instead?: string;
}

export interface ShownSentence {
  readonly sentence: string;
  readonly derivations: readonly ShownDerivation[];
}

/** `examples` are those that have this sentence. */
export function compare(explainer: Explainer, sentence: string, examples: readonly number[]): ShownSentence {
  const found = explainer.parse(sentence);
  const wanted = examples.flatMap((example) => explainer.wanted(example) ?? []);
  const shown = found.map((derivation): ShownDerivation => {
    const ended = derivation.analysis === undefined;
    if (examples.length === 0) return { ...derivation, verdict: ended ? 'dead end' : 'parse' };
    if (examples.some((example) => explainer.isRight(example, derivation))) return { ...derivation, verdict: 'right' };
    const wrong = wanted.length > 0 ? firstWrongStep(derivation, wanted) : undefined;
    return {
      ...derivation,
      verdict: ended ? 'dead end' : 'spurious',
      wrongStep: wrong?.index,
      instead: wrong?.wanted?.action,
    };
  });
  const right = shown.filter(({ verdict }) => verdict === 'right').length;
  const missed =
    right >= wanted.length ? [] : wanted.filter(({ analysis }) => !found.some((other) => other.analysis === analysis));
  return {
    sentence,
    derivations: [...shown, ...missed.map((derivation) => ({ ...derivation, verdict: 'wanted' as const }))],
  };
}

export function examplesWith(explainer: Explainer, count: number, sentence: string): number[] {
  const line = sentence.normalize().trim().split(/\s+/).join(' ');
  return Array.from({ length: count }, (_, example) => example).filter(
    (example) => explainer.sentenceOf(example) === line,
  );
}
