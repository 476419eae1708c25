/** The grammar of one clause. Brackets are its business; operators, which programs declare, go to an OperatorStack. */
import type { IOrAlt, IToken } from 'chevrotain';
import { EmbeddedActionsParser } from 'chevrotain';
import { nameOf, numberNode, unquote } from './literals';
import { Mistake, operatorExpected, pairExpected, spanOf, termExpected, unexpected } from './mistake';
import type { OperatorTable } from './operators';
import { STANDARD_OPERATORS } from './operators';
import { compoundNode, OperatorStack } from './precedence';
import * as t from './tokens';
import type { Node } from './tree';

/** What ends a term besides a closing bracket: nothing, a comma, or a comma or bar. */
type Context = 'term' | 'argument' | 'element';

/**
 * Chevrotain runs each rule once on dummy tokens to record the grammar; actions return early while it does. Their
 * offsets are floats, and one node made from them would have V8 box the spans of all nodes.
 */
export class ClauseParser extends EmbeddedActionsParser {
  private operators = STANDARD_OPERATORS;
  private readonly stack = new OperatorStack();
  private context: Context = 'term';
  private readonly brackets: IToken[] = [];

  constructor() {
    super(t.VOCABULARY, { maxLookahead: 1, skipValidations: true });
    this.performSelfAnalysis();
  }

  /** `tokens` finish with an End. Throws a Mistake. */
  read(tokens: IToken[], operators: OperatorTable): Node {
    this.operators = operators;
    this.stack.clear();
    if (this.brackets.length > 0) this.brackets.length = 0;
    this.input = tokens;
    const node = this.clause();
    if (node) return node;
    const { token } = this.errors[0];
    const previous = tokens[tokens.indexOf(token) - 1];
    throw new Mistake(unexpected(token, previous, this.brackets.at(-1), this.stack.afterOperand));
  }

  private readonly clause = this.RULE('clause', (): Node => {
    const node = this.SUBRULE(this.term, AS.term);
    this.CONSUME(t.End);
    return node;
  });

  private readonly term = this.RULE('term', (context: Context): Node => {
    const outerContext = this.context;
    this.context = context;
    const outer = this.stack.begin();
    this.AT_LEAST_ONE(this.items);
    this.context = outerContext;
    const node = this.stack.finish(outer);
    if (!node && !this.RECORDING_PHASE) throw new Mistake(termExpected(this.LA(0), this.LA(1)));
    return node!;
  });

  private readonly items = {
    GATE: (): boolean => {
      const next = this.LA(1).tokenType;
      return next === t.Comma ? this.context === 'term' : next !== t.Bar || this.context !== 'element';
    },
    DEF: (): void => this.OR(this.item),
  };

  private readonly item: IOrAlt<void>[] = [
    { ALT: () => this.name(this.CONSUME(t.Name)) },
    { ALT: () => this.leaf(this.CONSUME(t.Variable)) },
    { ALT: () => this.leaf(this.CONSUME(t.Numeral)) },
    { ALT: () => this.leaf(this.CONSUME(t.Text)) },
    { ALT: () => this.punctuation(this.CONSUME(t.Comma)) },
    { ALT: () => this.punctuation(this.CONSUME(t.Bar)) },
    { ALT: () => this.readAhead(this.CONSUME(t.ReadAhead)) },
    { ALT: () => this.SUBRULE(this.compound) },
    { ALT: () => this.SUBRULE(this.dict) },
    { ALT: () => this.SUBRULE(this.list) },
    { ALT: () => this.SUBRULE(this.parens) },
    { ALT: () => this.SUBRULE(this.braces) },
    { ALT: () => this.SUBRULE(this.quasiQuotation) },
  ];

  private readonly compound = this.RULE('compound', (): void => {
    const name = this.CONSUME(t.Functor);
    // In `a-(b,c)` the name is an infix operator, and the brackets are its operand.
    if (!this.RECORDING_PHASE && this.stack.afterOperand) return this.name(name);
    this.brackets.push(this.CONSUME(t.Open));
    const args = this.terms(AS.argument);
    const end = this.close(this.CONSUME(t.Close));
    if (this.RECORDING_PHASE) return;
    const start = name.startOffset;
    this.stack.pushOperand(compoundNode(nameOf(name), args, 'canonical', [start, end, start, t.endOf(name)]));
  });

  private readonly dict = this.RULE('dict', (): void => {
    const name = this.CONSUME(t.Tag);
    if (!this.RECORDING_PHASE && this.stack.afterOperand) return this.name(name);
    this.brackets.push(this.CONSUME(t.OpenBrace));
    const args: Node[] = [];
    this.stack.afterOperand = true;
    this.MANY_SEP({ SEP: t.Comma, DEF: () => args.push(this.SUBRULE(this.pair, { ARGS: [name] })) });
    const end = this.close(this.CONSUME(t.CloseBrace));
    if (this.RECORDING_PHASE) return;
    this.stack.pushOperand({ kind: 'dict', start: name.startOffset, end, args: [wordNode(name), ...args] });
  });

  /** The colon binds loosest here, and a key is never an operator. */
  private readonly pair = this.RULE('pair', (tag: IToken): Node => {
    if (!this.RECORDING_PHASE && this.LA(2).image !== ':') throw new Mistake(pairExpected(tag, this.LA(1)));
    const key = this.OR([t.Name, t.Numeral, t.Variable].map((type) => ({ ALT: () => this.CONSUME(type) })));
    const colon = this.OR1([t.Name, t.Functor, t.Tag].map((type) => ({ ALT: () => this.CONSUME1(type) })));
    const value = this.SUBRULE(this.term, AS.argument);
    return this.ACTION(() => {
      const args = [key.tokenType === t.Numeral ? numberNode(key, key.startOffset) : wordNode(key), value];
      return compoundNode(':', args, 'infix', [key.startOffset, value.end, colon.startOffset, t.endOf(colon)]);
    });
  });

  private readonly list = this.RULE('list', (): void => {
    const isBlock = this.stack.afterOperand;
    const start = this.open(this.CONSUME(t.OpenList), '[]');
    const args = this.terms(AS.element);
    const items = args.length;
    this.OPTION1({
      GATE: () => items > 0,
      DEF: () => {
        this.CONSUME(t.Bar);
        args.push(this.SUBRULE1(this.term, AS.element));
      },
    });
    const end = this.close(this.CONSUME(t.CloseList));
    this.bracketed({ kind: 'list', start, end, args, hasTail: args.length > items }, '[]', isBlock);
  });

  private readonly braces = this.RULE('braces', (): void => {
    const isBlock = this.stack.afterOperand;
    const start = this.open(this.CONSUME(t.OpenBrace), '{}');
    const inner = this.OPTION(() => this.SUBRULE(this.term, AS.term));
    const end = this.close(this.CONSUME(t.CloseBrace));
    const node: Node = inner ? { kind: 'braces', start, end, args: [inner] } : { kind: 'atom', start, end, name: '{}' };
    this.bracketed(node, '{}', isBlock);
  });

  private readonly parens = this.RULE('parens', (): void => {
    const start = this.open(this.CONSUME(t.Open));
    const inner = this.SUBRULE(this.term, AS.term);
    this.stack.pushOperand({ kind: 'parens', start, end: this.close(this.CONSUME(t.Close)), args: [inner] });
  });

  private readonly quasiQuotation = this.RULE('quasiQuotation', (): void => {
    const start = this.open(this.CONSUME(t.OpenQuasi));
    const args = [this.SUBRULE(this.term, AS.term)];
    const text = this.CONSUME(t.QuasiText);
    if (this.RECORDING_PHASE) return;
    this.stack.pushOperand({
      kind: 'quasi-quotation',
      start,
      end: this.close(text),
      args,
      textStart: text.startOffset + 2,
    });
  });

  /** Part of the rule that calls it. */
  private terms(how: { ARGS: [Context] }): Node[] {
    const found: Node[] = [];
    this.stack.afterOperand = false;
    this.OPTION(() => {
      found.push(this.SUBRULE2(this.term, how));
      this.MANY(() => {
        this.CONSUME(t.Comma);
        found.push(this.SUBRULE3(this.term, how));
      });
    });
    // A pushed-to array has spare room, which a copy gives back.
    return found.slice();
  }

  private name(token: IToken): void {
    if (this.RECORDING_PHASE) return;
    const { image, startOffset: start } = token;
    const end = start + image.length;
    if (image === '-' && !this.stack.afterOperand) {
      const next = this.LA(1);
      if (next.tokenType === t.Numeral && next.startOffset === end) {
        this.SKIP_TOKEN();
        return this.stack.pushOperand(numberNode(next, start));
      }
    }
    // Quotes make an operator an ordinary atom, except for the two that are punctuation without them.
    const roles = this.operators.roles(image === "','" || image === "'|'" ? image[1] : image);
    if (roles && this.stack.pushOperator(roles, start, end)) return;
    this.expectOperand(token);
    this.stack.pushOperand({ kind: 'atom', start, end, name: nameOf(token) });
  }

  private leaf(token: IToken): void {
    if (this.RECORDING_PHASE) return;
    this.expectOperand(token);
    const { image, startOffset: start, tokenType: type } = token;
    const end = start + image.length;
    if (type === t.Variable) this.stack.pushOperand({ kind: 'variable', start, end, name: image });
    else if (type === t.Numeral) this.stack.pushOperand(numberNode(token, start));
    else this.stack.pushOperand({ kind: 'text', start, end, quote: image[0] as '"' | '`', value: unquote(token) });
  }

  private punctuation(token: IToken): void {
    if (this.RECORDING_PHASE) return;
    const roles = this.operators.roles(token.image);
    const mayFollow = token.tokenType === t.Comma || this.stack.afterOperand;
    if (roles && mayFollow && this.stack.pushOperator(roles, token.startOffset, token.startOffset + 1)) return;
    throw new Mistake(termExpected(this.previous(), token));
  }

  private readAhead(token: IToken): void {
    if (this.RECORDING_PHASE) return;
    this.expectOperand(token);
    this.stack.pushOperand(token.payload as Node);
  }

  /** A list or braces: an operand, or the postfix operator of `a[1]`. */
  private bracketed(node: Node, name: string, isBlock: boolean): void {
    if (isBlock && !this.RECORDING_PHASE) {
      this.stack.pushOperator(this.operators.roles(name)!, node.start, node.end, node);
    } else this.stack.pushOperand(node);
  }

  private open(token: IToken, block?: string): number {
    if (this.RECORDING_PHASE) return 0;
    if (!(block && this.operators.postfix(block))) this.expectOperand(token);
    this.brackets.push(token);
    return token.startOffset;
  }

  private close(token: IToken): number {
    if (this.RECORDING_PHASE) return 0;
    this.brackets.pop();
    this.stack.afterOperand = true;
    return t.endOf(token);
  }

  private expectOperand(token: IToken): void {
    if (this.stack.afterOperand)
      throw new Mistake(operatorExpected(this.previous()!, token, this.LA(1), this.brackets.at(-1)));
  }

  /** The token before the one just consumed. */
  private previous(): IToken | undefined {
    const token = this.LA(-1);
    return Number.isNaN(token.startOffset) ? undefined : token;
  }
}

const AS: Record<Context, { ARGS: [Context] }> = {
  term: { ARGS: ['term'] },
  argument: { ARGS: ['argument'] },
  element: { ARGS: ['element'] },
};

/** The tag or a key of a dict. */
function wordNode(token: IToken): Node {
  return { kind: /^[\p{Lu}\p{Lt}_]/u.test(token.image) ? 'variable' : 'atom', ...spanOf(token), name: nameOf(token) };
}
