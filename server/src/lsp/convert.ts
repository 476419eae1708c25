/** Between the facade's offsets and plain data, and the protocol's positions and types. */
import * as lsp from 'vscode-languageserver/node';
import type * as ide from '../ide/types';
import { TOKEN_MODIFIERS, TOKEN_TYPES } from '../ide/types';
import type { Files } from '../text/files';
import { tryRead } from '../text/files';
import type { Edit, Problem, Severity } from '../text/problem';
import type { Source } from '../text/source';
import { linesOf } from '../text/source';
import type { Place, Span } from '../text/span';

const SEVERITIES: Readonly<Record<Severity, lsp.DiagnosticSeverity>> = { error: 1, warning: 2, info: 3, hint: 4 };

const SYMBOL_KINDS: Readonly<Record<ide.SymbolKind, lsp.SymbolKind>> = {
  module: lsp.SymbolKind.Module,
  predicate: lsp.SymbolKind.Function,
  nonterminal: lsp.SymbolKind.Method,
  category: lsp.SymbolKind.Class,
  feature: lsp.SymbolKind.Property,
  value: lsp.SymbolKind.EnumMember,
  variable: lsp.SymbolKind.Variable,
  test: lsp.SymbolKind.Event,
};

const COMPLETION_KINDS: Readonly<Record<ide.Completion['kind'], lsp.CompletionItemKind>> = {
  module: lsp.CompletionItemKind.Module,
  predicate: lsp.CompletionItemKind.Function,
  nonterminal: lsp.CompletionItemKind.Method,
  category: lsp.CompletionItemKind.Class,
  feature: lsp.CompletionItemKind.Property,
  value: lsp.CompletionItemKind.EnumMember,
  variable: lsp.CompletionItemKind.Variable,
  test: lsp.CompletionItemKind.Event,
  keyword: lsp.CompletionItemKind.Keyword,
  file: lsp.CompletionItemKind.File,
};

export function toRange(source: Source, { start, end }: Span): lsp.Range {
  const lines = linesOf(source);
  return { start: lines.position(start), end: lines.position(Math.max(start, end)) };
}

export function toSpan(source: Source, { start, end }: lsp.Range): Span {
  return { start: linesOf(source).offset(start), end: linesOf(source).offset(end) };
}

export function toLocation(files: Files, place: Place): lsp.Location {
  return { uri: place.uri, range: toRange(tryRead(files, place.uri) ?? { uri: place.uri, text: '' }, place) };
}

export function toTextEdit(source: Source, edit: Edit): lsp.TextEdit {
  return { range: toRange(source, edit), newText: edit.text };
}

export function markdown(value: string): lsp.MarkupContent {
  return { kind: 'markdown', value };
}

export function toDiagnostic(files: Files, source: Source, problem: Problem): lsp.Diagnostic {
  return {
    range: toRange(source, problem),
    severity: SEVERITIES[problem.severity],
    source: 'hornwork',
    code: problem.code,
    message: problem.message,
    tags: problem.unnecessary ? [lsp.DiagnosticTag.Unnecessary] : undefined,
    relatedInformation: problem.related?.map((place) => ({
      location: toLocation(files, place),
      message: place.message,
    })),
  };
}

function symbolParts(source: Source, symbol: ide.DocumentSymbol): lsp.DocumentSymbol {
  const { selection } = symbol;
  return {
    // Editors reject a whole outline for one empty name, or one name outside its symbol.
    name: symbol.name.trim() || "''",
    kind: SYMBOL_KINDS[symbol.kind],
    detail: symbol.detail,
    range: toRange(source, {
      start: Math.min(symbol.start, selection.start),
      end: Math.max(symbol.end, selection.end),
    }),
    selectionRange: toRange(source, selection),
  };
}

export function toSymbol(source: Source, symbol: ide.DocumentSymbol): lsp.DocumentSymbol {
  return { ...symbolParts(source, symbol), children: symbol.children?.map((child) => toSymbol(source, child)) };
}

export function toHierarchyItem(files: Files, symbol: ide.WorkspaceSymbol): lsp.CallHierarchyItem {
  return { ...symbolParts(tryRead(files, symbol.uri) ?? { uri: symbol.uri, text: '' }, symbol), uri: symbol.uri };
}

export function toCompletions(source: Source, completions: ide.Completions, snippets: boolean): lsp.CompletionList {
  const range = toRange(source, completions);
  const items = completions.items.map((item, rank): lsp.CompletionItem => {
    const snippet = snippets ? item.snippet : undefined;
    return {
      label: item.label,
      kind: COMPLETION_KINDS[item.kind],
      detail: item.detail,
      documentation: item.documentation ? markdown(item.documentation) : undefined,
      filterText: item.filterText,
      sortText: String(rank).padStart(5, '0'),
      insertTextFormat: snippet === undefined ? lsp.InsertTextFormat.PlainText : lsp.InsertTextFormat.Snippet,
      textEdit: {
        range,
        newText: snippet ?? (item.snippet === undefined ? item.label : beforePlaceholders(item.snippet)),
      },
      additionalTextEdits: item.extraEdits?.map((edit) => toTextEdit(source, edit)),
    };
  });
  return { isIncomplete: completions.incomplete ?? false, items };
}

/** For editors without snippets: `append(${1:A}, ${2:B})` gives `append(`. */
function beforePlaceholders(snippet: string): string {
  return /^(?:\\.|[^$])*/.exec(snippet)![0].replace(/\\([$}\\])/g, '$1');
}

export function toSignatureHelp(help: ide.SignatureHelp): lsp.SignatureHelp {
  const signatures = help.signatures.map(({ label, parameters, documentation }): lsp.SignatureInformation => ({
    label,
    parameters: parameters.map(({ start, end }) => ({ label: [start, end] })),
    documentation: documentation ? markdown(documentation) : undefined,
  }));
  return { ...help, signatures };
}

export function toFolds(source: Source, folds: readonly ide.Fold[]): lsp.FoldingRange[] {
  return folds.flatMap((fold) => {
    const { start, end } = toRange(source, fold);
    return start.line < end.line ? [{ startLine: start.line, endLine: end.line, kind: fold.kind }] : [];
  });
}

export function toSelection(source: Source, offset: number, spans: readonly Span[]): lsp.SelectionRange {
  const outermostFirst = spans.length > 0 ? spans.toReversed() : [{ start: offset, end: offset }];
  let parent: lsp.SelectionRange | undefined;
  for (const span of outermostFirst) parent = { range: toRange(source, span), parent };
  return parent!;
}

export function toSemanticTokens(source: Source, tokens: readonly ide.SemanticToken[]): lsp.SemanticTokens {
  const builder = new lsp.SemanticTokensBuilder();
  for (const token of tokens.toSorted((a, b) => a.start - b.start)) {
    const { line, character } = linesOf(source).position(token.start);
    const modifiers = (token.modifiers ?? []).reduce((bits, name) => bits | (1 << TOKEN_MODIFIERS.indexOf(name)), 0);
    builder.push(line, character, token.end - token.start, TOKEN_TYPES.indexOf(token.type), modifiers);
  }
  return { data: builder.build().data };
}
