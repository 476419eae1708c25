/** The bundled SWI-Prolog as a judge: what it says of a program, and what it answers. */
import type { Term } from '../../server/src/logic/term';
import { compound, isCompound, listItems } from '../../server/src/logic/term';
import { quoteAtom } from '../../server/src/logic/write';
import { canonical, Swipl, textOf } from '../../server/src/runtime/swipl';
import { Overlay } from '../../server/src/text/files';

export class Oracle {
  /** The errors and warnings of loading, as `line: text`. */
  readonly warnings: string[] = [];

  /** A fresh system that has consulted these texts in order. Starting one takes about half a second. */
  static async load(...texts: string[]): Promise<Oracle> {
    const files = new Overlay();
    const oracle = new Oracle(await Swipl.start({ files }), files);
    for (const text of texts) oracle.warnings.push(...oracle.consult(text));
    return oracle;
  }

  private constructor(
    private readonly swipl: Swipl,
    private readonly files: Overlay,
  ) {}

  /** Gives the errors and warnings. A text of the same name as an earlier one replaces it. */
  consult(text: string, name = `file${this.files.buffers.size + 1}.pl`): string[] {
    const uri = `file:///oracle/${name}`;
    this.files.buffers.set(uri, { uri, text });
    this.swipl.mount.refresh(this.files);
    const file = this.swipl.fileName(uri);
    return this.swipl.capture(`unload_file(${file}), consult(${file})`).map(({ line, text }) => `${line}: ${text}`);
  }

  /** `answers('member(X, [a, b])', 'X')` is `['a', 'b']`, as `writeq/1` writes them. Throws if the goal does. */
  answers(goal: string, template: string, limit = 10_000): string[] {
    const pair = quoteAtom(`(${template})-(${goal})`);
    const written = 'copy_term_nat(T, C), numbervars(C, 0, _), format(string(S), "~q", [C])';
    return this.all(`term_to_atom(T-G, ${pair}), findall(S, (limit(${limit}, G), ${written}), Found)`).map(textOf);
  }

  /** The same, with terms in and out. */
  terms(goal: Term, template: Term = goal, limit = 10_000): Term[] {
    return this.all(`-(T, G) = ${canonical(compound('-', template, goal))}, findall(T, limit(${limit}, G), Found)`);
  }

  succeeds(goal: string): boolean {
    return this.answers(goal, 'yes', 1).length > 0;
  }

  private all(goal: string): Term[] {
    const result = this.swipl.ask(
      `catch((${goal}, Result = Found), E, (hornwork_host:message_text(E, M), Result = threw(M)))`,
    )!;
    if (isCompound(result, 'threw', 1)) throw new Error(`SWI-Prolog threw: ${textOf(result.args[0])}`);
    return listItems(result)!;
  }
}
