import { quoteAtom } from '../../../logic/quote';
import { tokenize, Variable } from '../../../syntax/prolog/tokens';
import { codeBlock, paragraphs } from '../../../text/markdown';
import { baseName, folderOf } from '../../../text/uri';
import type { Completion, Completions } from '../../types';
import { addImport, fileSpec, librarySpec } from '../edits';
import type { Indexed } from '../../../runtime/library';
import { exporters, libraries, libraryOfModule } from '../../../runtime/library';
import { summaryOf } from '../summaries';
import { Document } from '../model/document';
import type { Scope } from '../model/scope';
import { indicator } from '../model/signature';
import type { Visible } from '../model/visible';
import { visiblePredicates } from '../model/visible';
import type { Cursor } from './cursor';
import { cursorAt } from './cursor';
import { describeVisible } from './describe';
import { parametersOf } from './pldoc';
import { hasInOrder } from './symbols';

const MOST_ITEMS = 80;
const LOADERS = /^(use_module|ensure_loaded|consult|include|reexport|autoload|load_files)$/;
const TAKES_INDICATORS =
  /^(module|dynamic|discontiguous|multifile|table|public|thread_local|export|use_module|autoload|reexport)$/;

export function completions(scope: Scope, offset: number): Completions | undefined {
  const cursor = cursorAt(scope.document, offset);
  if (!cursor) return undefined;
  const { word, open, before } = cursor;
  const call = open.findLast(({ name }) => name !== undefined);
  const isDirective = before[0]?.image === ':-';
  if (call?.name === 'library') return libraryNames(scope, cursor);
  const namesFile = isDirective && (call ? LOADERS.test(call.name!) && call.commas === 0 : before[1]?.image === '[');
  if (namesFile) return { start: word.start, end: word.end, items: fileNames(scope, cursor) };
  if (
    cursor.inQuotes ||
    (/^\d/.test(before.at(-1)?.image ?? '') && before.at(-1)!.startOffset + before.at(-1)!.image.length === word.start)
  )
    return undefined;
  const items = /^[\p{Lu}_]/u.test(word.text) ? variables(scope, cursor) : names(scope, cursor);
  return { start: word.start, end: word.end, items, incomplete: true };
}

function libraryNames({ document }: Scope, { before, word }: Cursor): Completions {
  const bracket = before.findLast(({ image }) => image === '(')!;
  const start = Math.min(
    word.start,
    bracket.startOffset + 1 + document.source.text.slice(bracket.startOffset + 1, word.end).search(/[^\s']|$/),
  );
  const items = [...libraries().values()].map(({ path, data }): Completion => ({
    label: path,
    kind: 'module',
    detail: data.nativeOnly ? 'not in the bundled SWI-Prolog' : undefined,
  }));
  return { start, end: word.end, items };
}

function fileNames({ document, project }: Scope, { inQuotes }: Cursor): Completion[] {
  const folder = `${folderOf(document.uri)}/`;
  const files = project.nearby.around(document.uri).filter(({ uri }) => uri.startsWith(folder) && uri !== document.uri);
  const items = files.slice(0, MOST_ITEMS).map(({ uri }): Completion => {
    const spec = fileSpec(document.uri, uri);
    const bare = spec.replace(/^'|'$/g, '');
    return { label: inQuotes ? bare : spec, kind: 'file', filterText: bare };
  });
  return inQuotes ? items : [...items, { label: 'library', kind: 'keyword', snippet: 'library($1)' }];
}

function variables({ document }: Scope, { clause, word }: Cursor): Completion[] {
  const { tokens } = tokenize(document.source.text, clause.start, clause.end);
  const others = tokens.filter(
    ({ tokenType, startOffset, image }) => tokenType === Variable && startOffset !== word.start && image !== '_',
  );
  return [...new Set(others.map(({ image }) => image))].map((label) => ({ label, kind: 'variable' }));
}

/** Predicates, nearest first, then the file's other atoms. */
function names(scope: Scope, cursor: Cursor): Completion[] {
  const { document } = scope;
  const typed = cursor.word.text;
  const tiers: Visible[][] = Array.from({ length: 12 }, () => []);
  const seen = new Set<string>();
  // What is being typed at the start of a clause has already been taken for a head.
  const isOnlyTyped = ({ signature: { key } }: Visible): boolean => {
    const clauses = document.outline.predicates.get(key)?.clauses;
    return clauses?.length === 1 && clauses[0].head!.start === cursor.word.start;
  };
  for (const each of candidates(scope, cursor)) {
    const { name, key, nonterminal } = each.signature;
    const isPrefix = name.startsWith(typed);
    if (
      !isPrefix &&
      (typed.length < 2 || (!name.includes(typed) && !(each.origin instanceof Document && hasInOrder(name, typed))))
    )
      continue;
    if (seen.has(key) || !/^\p{L}/u.test(name) || (each.origin === document && isOnlyTyped(each))) continue;
    seen.add(key);
    const distance = each.origin instanceof Document ? 0 : summaryOf(each.origin) ? 1 : 2;
    tiers[4 * distance + (isPrefix ? 0 : 2) + (nonterminal === cursor.inGrammarBody ? 0 : 1)].push(each);
  }
  const own = tiers.slice(0, 4).flat().slice(0, MOST_ITEMS);
  const system = tiers
    .slice(4)
    .flat()
    .slice(0, MOST_ITEMS - own.length);
  const item = (each: Visible): Completion => predicateItem(scope, cursor, each);
  const isArgument = cursor.open.some(({ name, bracket }) => name !== undefined || bracket === '[');
  const data =
    isArgument && !wantsIndicator(cursor)
      ? typed === ''
        ? variables(scope, cursor)
        : atoms(document, typed, own)
      : [];
  return [...own.map(item), ...data, ...system.map(item)];
}

function atoms({ names: counts }: Document, typed: string, predicates: readonly Visible[]): Completion[] {
  const offered = new Set(predicates.map(({ signature }) => signature.name));
  const found = [...counts.keys()].filter((name) => name.startsWith(typed) && name !== typed && !offered.has(name));
  return found.slice(0, MOST_ITEMS / 4).map((name) => ({ label: quoteAtom(name), kind: 'value', filterText: name }));
}

function* candidates(scope: Scope, { before, word }: Cursor): Generator<Visible> {
  const qualifier = before.at(-1)?.image === ':' ? before.at(-2)?.image : undefined;
  const module =
    qualifier && /^[a-z]/.test(qualifier) ? (scope.moduleNamed(qualifier) ?? libraryOfModule(qualifier)) : undefined;
  if (module instanceof Document)
    for (const signature of module.outline.predicates.values()) yield { signature, origin: module };
  else if (module) for (const indexed of module.exports.values()) yield { signature: indexed, origin: indexed };
  else {
    yield* visiblePredicates(scope);
    if (word.text.length >= 2)
      for (const [indexed] of exporters().values()) yield { signature: indexed, origin: indexed };
  }
}

function wantsIndicator({ before }: Cursor): boolean {
  return before[0]?.image === ':-' && TAKES_INDICATORS.test(before[1]?.image ?? '');
}

function predicateItem(scope: Scope, cursor: Cursor, visible: Visible): Completion {
  const { signature, origin } = visible;
  const { modes, markdown } = describeVisible(scope, visible);
  const escaped = (text: string): string => text.replace(/[\\$}]/g, '\\$&');
  const parameters = parametersOf(modes[0]).map(({ start, end }, i) => {
    const name = /\p{Lu}[\p{L}\p{N}_]*/u.exec(modes[0].slice(start, end))?.[0] ?? '_';
    return `\${${i + 1}:${name}}`;
  });
  const hasArguments = scope.document.source.text[cursor.word.end] === '(';
  const call =
    escaped(quoteAtom(signature.name)) + (parameters.length > 0 && !hasArguments ? `(${parameters.join(', ')})` : '');
  const needed = origin instanceof Document ? undefined : neededImport(scope, cursor, origin);
  const from =
    origin instanceof Document ? baseName(origin.uri) : origin.library ? librarySpec(origin.library) : 'built in';
  return {
    label: indicator(signature),
    kind: signature.nonterminal ? 'nonterminal' : 'predicate',
    detail: needed ? `imports ${from}` : from,
    documentation: paragraphs(codeBlock(modes.join('\n')), markdown),
    snippet: wantsIndicator(cursor) ? escaped(indicator(signature)) : call,
    filterText: signature.name,
    extraEdits: needed && [needed],
  };
}

function neededImport(scope: Scope, cursor: Cursor, indexed: Indexed): ReturnType<typeof addImport> | undefined {
  const isQualified = cursor.before.at(-1)?.image === ':';
  if (!indexed.library || isQualified || wantsIndicator(cursor) || scope.resolve({ key: indexed.key }))
    return undefined;
  return addImport(scope, indexed.library, indexed);
}
