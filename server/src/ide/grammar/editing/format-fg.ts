/** Lays out the rules and entries of a `.fg` file. The Prolog formatter does the rest. */
import type { Doc } from 'prettier';
import { builders, printer } from 'prettier/doc';
import { parseFg } from '../../../grammar/notations/fg-read';
import { isCall } from '../../../syntax/prolog/nodes';
import type { Node } from '../../../syntax/prolog/tree';
import type { Edit } from '../../../text/problem';
import type { Source } from '../../../text/source';
import { lineEndOf } from '../../../text/source';
import { overlaps } from '../../../text/span';
import type { FormatOptions } from '../../types';

const { align, fill, group, hardline, indent, join, line } = builders;

const WIDTH = 80;
/** Deeper parts stay as they are written. */
const MAX_DEPTH = 30;

export function formatFg(source: Source, options: FormatOptions): Edit[] {
  const file = parseFg(source);
  const rules = file.clauses.filter(({ term }) => term && (isCall(term, '==>', 2) || isCall(term, 'lex', 2)));
  const own = rules.flatMap(({ start, end, term, comments }): Edit[] => {
    if (
      comments.some((comment) => comment.start > start) ||
      (options.range && !overlaps({ start, end }, options.range))
    )
      return [];
    const doc = new RuleLayout(source.text).rule(term!);
    const { formatted } = printer.printDocToString(doc, {
      printWidth: WIDTH,
      tabWidth: Math.min(options.indent ?? 4, 16),
    });
    const text = formatted.replace(/(?<!\r)\n/g, lineEndOf(source));
    return text === source.text.slice(start, end) ? [] : [{ uri: source.uri, start, end, text }];
  });
  return [...own].sort((a, b) => a.start - b.start || a.end - b.end);
}

class RuleLayout {
  constructor(private readonly text: string) {}

  rule(term: Node): Doc {
    if (isCall(term, 'lex', 2) && term.form === 'infix')
      return [this.value(term.args[0], 0), ' lex ', this.value(term.args[1], 0), this.stop(term)];
    if (!isCall(term, '==>', 2) || term.form !== 'infix') return [this.written(term), this.stop(term)];
    const [left, right] = term.args;
    const heading =
      isCall(left, 'syn', 2) && left.form === 'infix'
        ? group([this.written(left.args[0]), ' syn', indent([line, this.value(left.args[1], 0), ' ==>'])])
        : [this.value(left, 0), ' ==>'];
    if (right.kind !== 'list' || right.hasTail || right.args.length === 0)
      return [heading, ' ', this.value(right, 0), this.stop(term)];
    const daughters = join(
      [',', line],
      right.args.map((daughter) => this.value(daughter, 0)),
    );
    return [heading, indent([hardline, group(['[', align(1, daughters), '].'])])];
  }

  private value(node: Node, depth: number): Doc {
    if (depth > MAX_DEPTH) return this.written(node);
    const inner = (part: Node): Doc => this.value(part, depth + 1);
    if (node.kind === 'list' && !node.hasTail) return ['[', join(',', node.args.map(inner)), ']'];
    if (node.kind !== 'compound') return this.written(node);
    if (node.name === 'or' && node.form === 'canonical') return ['or(', join(',', node.args.map(inner)), ')'];
    if (node.form !== 'infix') return this.written(node);
    const [left, right] = node.args;
    if (node.name === '&') return [inner(left), ' & ', inner(right)];
    const name = this.written(left);
    if (left.kind !== 'atom' || isSymbol(name.at(-1)!)) return this.written(node);
    if (node.name === '=') return [name, isSymbol(this.text[right.start]) ? '= ' : '=', inner(right)];
    if (node.name !== ':' || right.kind !== 'list' || right.hasTail) return this.written(node);
    const last = right.args.length - 1;
    const features = right.args.flatMap((feature, i): Doc[] =>
      i < last ? [[inner(feature), ','], line] : [[inner(feature), ']']],
    );
    return [name, ':[', last < 0 ? ']' : align(name.length + 2, fill(features))];
  }

  private written({ start, end }: Node): string {
    return this.text.slice(start, end);
  }

  private stop(term: Node): string {
    return isSymbol(this.text[term.end - 1]) ? ' .' : '.';
  }
}

function isSymbol(character: string): boolean {
  return '-+*/\\^<>=~:.?@#&$'.includes(character);
}
