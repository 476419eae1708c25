/** Reads bracketed trees as in the Penn Treebank: `(S (NP (PRP It)) (VP (VBZ works)))`. */
import type { IToken } from 'chevrotain';
import { createToken, EmbeddedActionsParser, Lexer } from 'chevrotain';
import type { Problem } from '../../text/problem';
import type { Source } from '../../text/source';
import type { Span } from '../../text/span';
import { splitTrees } from './split';

export interface Tree {
  readonly label: string;
  /** Never empty. A string is a word. */
  readonly children: readonly (Tree | string)[];
}

export interface PlacedTree extends Span {
  readonly tree: Tree;
}

export interface Treebank {
  readonly trees: readonly PlacedTree[];
  readonly problems: readonly Problem[];
}

const Open = createToken({ name: 'Open', pattern: '(' });
const Close = createToken({ name: 'Close', pattern: ')' });
const Space = createToken({ name: 'Space', pattern: /\s+/, group: Lexer.SKIPPED, line_breaks: false });
const Word = createToken({ name: 'Word', pattern: /[^\s()]+/, line_breaks: false });
const TOKENS = [Open, Close, Space, Word];

class TreeParser extends EmbeddedActionsParser {
  mistakes: (Span & { message: string })[] = [];

  constructor() {
    super(TOKENS);
    this.performSelfAnalysis();
  }

  /** Open brackets wait on a list, not on the call stack, so that depth costs nothing. */
  readonly tree = this.RULE('tree', (): Tree => {
    const open: { bracket: IToken; label?: string; children: (Tree | string)[] }[] = [];
    let whole!: Tree;
    const opening = (): void => {
      const bracket = this.CONSUME(Open);
      const label = this.OPTION(() => this.CONSUME(Word));
      this.ACTION(() => open.push({ bracket, label: label?.image.normalize(), children: [] }));
    };
    const word = (): void => {
      const { image } = this.CONSUME2(Word);
      this.ACTION(() => open.at(-1)!.children.push(image.normalize()));
    };
    const closing = (): void => {
      const close = this.CONSUME(Close);
      this.ACTION(() => {
        const { bracket, label, children } = open.pop()!;
        const wrapper = open.length === 0 && children.length === 1 && typeof children[0] !== 'string';
        const span = { start: bracket.startOffset, end: close.startOffset + 1 };
        if (children.length === 0) {
          this.mistakes.push({ ...span, message: 'These brackets need a label and at least one word or subtree.' });
        } else if (label === undefined && open.length > 0) {
          this.mistakes.push({ ...span, message: 'This subtree has no label. Write one after its opening bracket.' });
        }
        whole = label === undefined && wrapper ? (children[0] as Tree) : { label: label ?? UNLABELLED_ROOT, children };
        open.at(-1)?.children.push(whole);
      });
    };
    const alternatives = [{ ALT: opening }, { ALT: word }, { ALT: closing }];
    this.AT_LEAST_ONE(() => this.OR(alternatives));
    return whole;
  });
}

/** Outer brackets without a label usually hold one tree, and are dropped. Where they hold more, they get this label. */
const UNLABELLED_ROOT = 'ROOT';

let tools: { lexer: Lexer; parser: TreeParser } | undefined;
const parsed = new WeakMap<Source, Treebank>();

export function parseTreebank(source: Source): Treebank {
  if (parsed.has(source)) return parsed.get(source)!;
  const { lexer, parser } = (tools ??= {
    lexer: new Lexer(TOKENS, { positionTracking: 'onlyOffset', safeMode: true }),
    parser: new TreeParser(),
  });
  const trees: PlacedTree[] = [];
  const problems: Problem[] = [];
  const report = (start: number, end: number, message: string): void =>
    void problems.push({ uri: source.uri, start, end, severity: 'error', code: 'syntax', message });
  for (const { start, end, mistake } of splitTrees(source.text)) {
    if (mistake) {
      report(start, end, mistake);
      continue;
    }
    parser.input = lexer.tokenize(source.text.slice(start, end)).tokens;
    parser.mistakes = [];
    const tree = parser.tree();
    const [first] = parser.mistakes;
    if (first) report(start + first.start, start + first.end, first.message);
    else trees.push({ tree, start, end });
  }
  parsed.set(source, { trees, problems });
  return { trees, problems };
}

export function writeTree(tree: Tree | string): string {
  return typeof tree === 'string' ? tree : `(${tree.label} ${tree.children.map(writeTree).join(' ')})`;
}
