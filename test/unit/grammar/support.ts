import { readFileSync } from 'node:fs';
import type { Grammar } from '../../../server/src/grammar/model';
import { shortName } from '../../../server/src/grammar/model';
import { readGrammar } from '../../../server/src/grammar/notations';
import type { Leaf, Tree } from '../../../server/src/grammar/results';

/** The text tells the notation. */
export function grammarOf(text: string): Grammar {
  const extension = text.includes('-->')
    ? 'pl'
    : / lex |==>/.test(text)
      ? 'fg'
      : /\[[\d.]+\]/.test(text)
        ? 'pcfg'
        : 'fcfg';
  return readGrammar({ uri: `file:///grammar.${extension}`, text });
}

export function example(path: string): string {
  return readFileSync(`examples/${path}`, 'utf8');
}

export function words(sentence: string): string[] {
  return sentence.split(' ').filter(Boolean);
}

export function bracketed(tree: Tree | Leaf): string {
  return 'word' in tree ? tree.word : `(${[shortName(tree.category.name), ...tree.children.map(bracketed)].join(' ')})`;
}
