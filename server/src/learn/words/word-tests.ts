/** The conditions that a rule can have. helpers.pl defines the same in Prolog. */
import type { Word } from './alphabet';
import { mirror } from './alphabet';
import type { Letters } from './letters';
import { T } from './tune';

export type TestKind =
  'has_tag' | 'lacks_tag' | 'has_only_tags' | 'ends_with' | 'begins_with' | 'last_vowel' | 'syllables' | 'has_letter';

export interface Test {
  readonly kind: TestKind;
  /** A tag, a cell, a pattern of letters and classes, or a number. */
  readonly value: string;
}

/** A cell of a paradigm: its tags, sorted and joined by `;`. */
export type Cell = string;

export function cellOf(tags: readonly string[]): Cell {
  return [...new Set(tags)].sort().join(';');
}

export function tagsOf(cell: Cell): string[] {
  return cell ? cell.split(';') : [];
}

export const TAG_TESTS: readonly TestKind[] = ['has_tag', 'lacks_tag', 'has_only_tags'];
export const WORD_TESTS: readonly TestKind[] = ['ends_with', 'begins_with', 'last_vowel', 'syllables', 'has_letter'];

export function passes({ kind, value }: Test, word: Word, cell: Cell, letters: Letters): boolean {
  const matchesAt = (at: number): boolean =>
    value.length <= word.length && value.split('').every((unit, i) => letters.matches(unit, word[at + i]));
  switch (kind) {
    case 'has_tag':
      return `;${cell};`.includes(`;${value};`);
    case 'lacks_tag':
      return !`;${cell};`.includes(`;${value};`);
    case 'has_only_tags':
      return cell === value;
    case 'ends_with':
      return matchesAt(word.length - value.length);
    case 'begins_with':
      return matchesAt(0);
    case 'last_vowel':
      return letters.lastVowel(word) === value;
    case 'syllables':
      return letters.syllables(word) === Number(value);
    case 'has_letter':
      return word.includes(value);
  }
}

/** The theory constants of one decision list. */
export interface Vocabulary {
  readonly letters: Letters;
  readonly tags: readonly string[];
  /** The invented classes that its patterns may use. */
  readonly classes: readonly string[];
  readonly longestEnding: number;
  readonly longestBeginning: number;
}

/** The values with which a test passes for a word, or for a cell if it is a test of tags. */
export function passingValues(kind: TestKind, subject: string, vocabulary: Vocabulary): string[] {
  const { letters } = vocabulary;
  switch (kind) {
    case 'has_tag':
      return tagsOf(subject);
    case 'lacks_tag': {
      const present = new Set(tagsOf(subject));
      return T('lacks', 1) ? vocabulary.tags.filter((tag) => !present.has(tag)) : [];
    }
    case 'has_only_tags':
      return [subject];
    case 'ends_with':
      return endings(subject, vocabulary.longestEnding, T('shaped', 3), vocabulary.classes, letters);
    case 'begins_with':
      return endings(mirror(subject), vocabulary.longestBeginning, 0, [], letters).map(mirror);
    case 'last_vowel':
      return [...(letters.lastVowel(subject) ?? '')];
    case 'syllables':
      return [String(letters.syllables(subject))];
    case 'has_letter':
      return [...new Set(subject)].filter((letter) => letter === ' ' || (T('hasv', 0) && letters.vowels.has(letter)));
  }
}

/** The word's last letters; before up to `shaped` of them may stand an invented class, and vowels and consonants. */
function endings(word: Word, longest: number, shaped: number, classes: readonly string[], letters: Letters): Word[] {
  const found: Word[] = [];
  const addShapes = (pattern: Word, most: number): void => {
    for (let at = word.length - pattern.length - 1; at >= 0 && most-- > 0; at--)
      found.push((pattern = letters.kindOf(word[at]) + pattern));
  };
  for (let length = 0; length <= Math.min(longest, word.length); length++) {
    const ending = word.slice(word.length - length);
    if (length > 0) found.push(ending);
    if (length > shaped || length === word.length) continue;
    addShapes(ending, length === 0 ? 3 : 2);
    for (const unit of classes) {
      if (!letters.matches(unit, word[word.length - length - 1])) continue;
      found.push(unit + ending);
      if (length === 0) addShapes(unit, 2);
    }
  }
  return found;
}
