import type { Problem } from '../../text/problem';
import { InputError } from '../../text/problem';
import type { Source } from '../../text/source';
import type { Span } from '../../text/span';
import { placeOf } from '../../text/span';
import type { Value } from '../model';
import { readText } from './prolog-read';

/** `% grammar: start(s).` and `# grammar: head(VP, [V])`, which SWI-Prolog and NLTK pass over. */
export function commentDirectives(source: Source, comments: readonly Span[], problems: Problem[]): Value[] {
  const directives: Value[] = [];
  const label = /[%#][ \t]*grammar:[ \t]*(?=[a-z_]+\()/y;
  for (const { start, end } of comments) {
    label.lastIndex = start;
    if (!label.test(source.text)) continue;
    const span = { start: label.lastIndex, end };
    try {
      directives.push(readText(source.text.slice(span.start, end), undefined, undefined, span.start));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const message = `This directive cannot be read. ${error.message}`;
      problems.push({ ...placeOf(source.uri, span), severity: 'error', code: 'grammar-directive', message });
    }
  }
  return directives;
}
