/** Many Prolog files hold a DCG without being a grammar. Their text alone tells most of them apart, without reading them. */
import { notationOf, readGrammar } from '../../grammar/notations';
import type { WrittenGrammar } from '../../grammar/notations/written';
import type { Source } from '../../text/source';
import { extensionOf } from '../../text/uri';
import type { Workspace } from '../provider';
import { suitesOf } from './suites';

const DIRECTIVE = /^(?:%[ \t]*grammar:[ \t]*[a-z_]+|:-[ \t]*(?:start|goal_type|head_features))\(/m;
/** A clause with a body, or a directive by which rules may come from elsewhere. */
const PROGRAM = /^[a-z][^%\r\n]*:-|^:-\s*(?:module|multifile|dynamic|include|consult|ensure_loaded|\[)/m;

/** Whether the file is meant as one grammar with one start symbol. Prolog shows that by a suite, a directive or `.dcg`. */
export function isWholeGrammar(workspace: Workspace, source: Source): boolean {
  if (notationOf(source)?.name !== 'dcg' || extensionOf(source.uri) === '.dcg') return true;
  return DIRECTIVE.test(source.text) || suitesOf(workspace, source.uri).length > 0;
}

/** Also a file of nothing but facts and plain rules over words. Undefined for a program that merely holds a DCG. */
export function grammarIn(workspace: Workspace, source: Source): WrittenGrammar | undefined {
  if (isWholeGrammar(workspace, source)) return readGrammar(source);
  if (PROGRAM.test(source.text)) return undefined;
  const grammar = readGrammar(source);
  const hasWords = grammar.rules.some(({ daughters }) =>
    daughters.some((it) => it.kind === 'word' && it.value.kind === 'constant' && !it.value.type),
  );
  return hasWords && grammar.rules.every((rule) => !rule.procedural) ? grammar : undefined;
}
