/**
 * A short cut for the commonest line, `NP -> Det N | 'it'`. A grammar taken from a treebank has thousands, and
 * reading them with the full parser would take as long as parsing its test sentences.
 */
import type { Alternative, Feature, Production, Structure, Terminal } from './tree';

const SYMBOL = /[ \t]*(?:(\w+)|('[ -&(-~]*'|"[ !#-~]*")|\|)/y;
const HEAD = /(\w+)[ \t]+->/y;
const NO_FEATURES: readonly Feature[] = [];

export function plainCategory(text: string, end: number): Structure {
  const start = end - text.length;
  const name = { text, start, end };
  return {
    kind: 'structure',
    tag: undefined,
    name,
    brackets: undefined,
    features: NO_FEATURES,
    slash: undefined,
    start,
    end,
  };
}

/** The rule from `start` to `end` of the text, just as the parser would give it. Undefined for any other kind of line. */
export function plainRule(text: string, start: number, end: number): Production | undefined {
  HEAD.lastIndex = start;
  const head = HEAD.exec(text);
  if (!head) return undefined;
  const alternatives: Alternative[] = [];
  let symbols: (Structure | Terminal)[] = [];
  let at = HEAD.lastIndex;
  const close = (): void =>
    void alternatives.push({ symbols, probability: undefined, start: symbols[0]?.start ?? at, end: at });
  while (at < end) {
    SYMBOL.lastIndex = at;
    const match = SYMBOL.exec(text);
    if (!match) return undefined;
    const next = SYMBOL.lastIndex;
    if (match[1]) symbols.push(plainCategory(match[1], next));
    else if (match[2])
      symbols.push({ kind: 'terminal', text: match[2].slice(1, -1), start: next - match[2].length, end: next });
    else {
      close();
      symbols = [];
    }
    at = next;
  }
  close();
  return { kind: 'production', mother: plainCategory(head[1], start + head[1].length), alternatives, start, end };
}
