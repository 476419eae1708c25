/** Compares our reading of files with native SWI-Prolog's, term by term. */
import { termsOf } from '../../server/src/logic/read';
import type { Compound, Term } from '../../server/src/logic/term';
import { isCompound, list, listItems, NIL, Var } from '../../server/src/logic/term';
import { someSubterm } from '../../server/src/logic/walk';
import type { PrologFile } from '../../server/src/syntax/prolog/tree';
import { timed } from '../benchmark';

export const PEER = 'bench/peers/read-terms.pl';

/** By path; undefined for a file in which SWI-Prolog meets an error. */
export function termsBySwi(paths: readonly string[]): Map<string, string[] | undefined> {
  const { stdout } = timed('swipl', [PEER, '--', ...paths]);
  const files = stdout
    .split(/^file /m)
    .slice(1)
    .map((block) => block.trimEnd().split('\n'));
  return new Map(files.map(([path, ...terms]) => [path, terms.includes('error') ? undefined : terms.map(normalised)]));
}

/** Floats as JavaScript writes them, and variables numbered as they come. */
function normalised(line: string): string {
  const numbers = new Map<string, number>();
  const float = (text: string): number => Number(text.replace(/1\.0Inf/, 'Infinity'));
  return line.trim().replace(/\bv\d+|\bf\S+/g, (word) => {
    if (word[0] === 'f') return `f${float(word.slice(1))}`;
    if (!numbers.has(word)) numbers.set(word, numbers.size);
    return `v${numbers.get(word)}`;
  });
}

export function termsByUs(file: PrologFile): string[] {
  return termsOf(file).terms.map(({ term }) => notation(term));
}

/** Prefix notation, with text as character codes, so that no writer's choices come into it. */
function notation(root: Term): string {
  const words: string[] = [];
  const variables = new Map<Var, number>();
  const codes = (text: string): string => `[${[...text].map((char) => char.codePointAt(0))}]`;
  someSubterm(root, (term) => {
    if (isCompound(term, 'dict', 2)) sortPairs(term);
    if (term.kind === 'compound')
      term.args.forEach((each, i) => isCompound(each, '$quasi_quotation', 1) && (term.args[i] = new Var()));
    if (term.kind === 'var') words.push(`v${variables.get(term) ?? variables.set(term, variables.size).size - 1}`);
    else if (term.kind === 'compound') words.push(`c${term.args.length}${codes(term.name)}`);
    else if (term.kind === 'string') words.push(`s${codes(term.value)}`);
    else if (term.kind === 'atom') words.push(term === NIL ? 'n' : `a${codes(term.name)}`);
    else words.push(`${term.isFloat ? 'f' : 'i'}${term.value}${term.denominator ? `r${term.denominator}` : ''}`);
  });
  return words.join(' ');
}

function sortPairs(dict: Compound): void {
  const pairs = listItems(dict.args[1]);
  const key = (pair: Term): string =>
    notation((pair as Compound).args[0])
      .replace(/\d+/g, (code) => code.padStart(7, '0'))
      .replace(']', ' ');
  if (pairs?.every((pair) => isCompound(pair, ':', 2)))
    dict.args[1] = list(pairs.sort((a, b) => (key(a) < key(b) ? -1 : 1)));
}
