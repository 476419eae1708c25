import * as lsp from 'vscode-languageserver/node';
import type { Ide } from '../ide/ide';
import type { Command } from '../ide/types';
import { JobEnded } from '../jobs/job';
import { tryRead } from '../text/files';
import { InputError, messageOf } from '../text/problem';
import type { Source } from '../text/source';
import { linesOf } from '../text/source';
import { placeOf } from '../text/span';
import { baseName, normalUri } from '../text/uri';
import * as convert from './convert';
import type { DiagnosticsQueue } from './diagnostics';
import type { Documents } from './documents';
import { withoutLinks } from './editor';

export interface Session {
  readonly connection: lsp.Connection;
  readonly documents: Documents;
  readonly diagnostics: DiagnosticsQueue;
  readonly ide: Ide;
  readonly abilities: lsp.ClientCapabilities;
  /** The editor is our VS Code client, which has views and commands of its own. */
  readonly hasViews: boolean;
  onFault(error: unknown): void;
}

type InFile = { readonly textDocument: lsp.TextDocumentIdentifier };

/** Answers each request of the protocol from the facade. */
export function answerRequests(session: Session): void {
  const { connection, documents, ide, abilities } = session;
  const { files } = documents;
  const versioned = abilities.workspace?.workspaceEdit?.documentChanges ?? false;
  const snippets = abilities.textDocument?.completion?.completionItem?.snippetSupport ?? false;

  const inFile =
    <Params extends InFile, Result>(answer: (source: Source, params: Params) => Result | undefined) =>
    (params: Params): Result | null => {
      const source = tryRead(files, normalUri(params.textDocument.uri));
      try {
        return (source && answer(source, params)) ?? null;
      } catch (error) {
        throw refusal(session, error);
      }
    };
  const atCursor = <Params extends lsp.TextDocumentPositionParams, Result>(
    answer: (source: Source, offset: number, params: Params) => Result | undefined,
  ): ((params: Params) => Result | null) =>
    inFile((source, params: Params) => answer(source, linesOf(source).offset(params.position), params));
  const atItem = <Result>(
    item: lsp.CallHierarchyItem,
    answer: (source: Source, offset: number) => Result,
  ): Result | null => atCursor(answer)({ textDocument: item, position: item.selectionRange.start });
  const offered = (command?: Command): boolean => session.hasViews || !command?.inClient;
  const toCommand = ({ title, name, args = [] }: Command): lsp.Command => ({
    title,
    command: name,
    arguments: [...args],
  });
  const formatted = (
    source: Source,
    params: lsp.DocumentFormattingParams & { range?: lsp.Range },
  ): lsp.TextEdit[] | undefined =>
    ide
      .format(source, { range: params.range && convert.toSpan(source, params.range), indent: params.options.tabSize })
      ?.map((edit) => convert.toTextEdit(source, edit));

  connection.onHover(
    atCursor((source, offset) => {
      const hover = ide.hover(source, offset);
      return hover && { contents: convert.markdown(hover.markdown), range: convert.toRange(source, hover) };
    }),
  );
  connection.onDefinition(
    atCursor((source, offset) => ide.definition(source, offset).map((place) => convert.toLocation(files, place))),
  );
  connection.onReferences(
    atCursor((source, offset, { context }: lsp.ReferenceParams) =>
      ide.references(source, offset, context.includeDeclaration).map((place) => convert.toLocation(files, place)),
    ),
  );
  connection.onDocumentHighlight(
    atCursor((source, offset) =>
      ide.highlights(source, offset).map((span) => ({ range: convert.toRange(source, span) })),
    ),
  );
  connection.onPrepareRename(
    atCursor((source, offset) => {
      const span = ide.prepareRename(source, offset);
      return span && convert.toRange(source, span);
    }),
  );
  connection.onRenameRequest(
    atCursor((source, offset, { newName }: lsp.RenameParams) =>
      documents.workspaceEdit(ide.rename(source, offset, newName), versioned),
    ),
  );
  connection.onDocumentSymbol(
    inFile((source) => ide.symbols(source).map((symbol) => convert.toSymbol(source, symbol))),
  );
  connection.onWorkspaceSymbol(({ query }) =>
    ide.workspaceSymbols(query).map((symbol) => {
      const { name, kind, uri, selectionRange: range } = convert.toHierarchyItem(files, symbol);
      return { name, kind, containerName: symbol.detail, location: { uri, range } };
    }),
  );
  connection.languages.callHierarchy.onPrepare(
    atCursor((source, offset) => {
      const symbol = ide.callable(source, offset);
      return symbol && [convert.toHierarchyItem(files, symbol)];
    }),
  );
  connection.languages.callHierarchy.onIncomingCalls(({ item }) =>
    atItem(item, (source, offset) =>
      ide.callers(source, offset).map(({ symbol, sites }) => ({
        from: convert.toHierarchyItem(files, symbol),
        fromRanges: sites.map((site) => convert.toLocation(files, placeOf(symbol.uri, site)).range),
      })),
    ),
  );
  connection.languages.callHierarchy.onOutgoingCalls(({ item }) =>
    atItem(item, (source, offset) =>
      ide.callees(source, offset).map(({ symbol, sites }) => ({
        to: convert.toHierarchyItem(files, symbol),
        fromRanges: sites.map((site) => convert.toRange(source, site)),
      })),
    ),
  );
  connection.onFoldingRanges(inFile((source) => convert.toFolds(source, ide.folds(source))));
  connection.onSelectionRanges(
    inFile((source, { positions }: lsp.SelectionRangeParams) =>
      positions
        .map((position) => linesOf(source).offset(position))
        .map((offset) => convert.toSelection(source, offset, ide.selections(source, offset))),
    ),
  );
  connection.languages.semanticTokens.on(
    (params) =>
      inFile((source) => convert.toSemanticTokens(source, ide.semanticTokens(source)))(params) ?? { data: [] },
  );
  connection.onCompletion(
    atCursor((source, offset, { context }: lsp.CompletionParams) => {
      const completions = ide.completions(source, offset);
      // `[` and `=` open a list of features or values in a grammar. In Prolog they must not pop up every predicate.
      const wanted =
        !context?.triggerCharacter || completions?.items.some(({ kind }) => kind === 'feature' || kind === 'value');
      return completions && wanted ? convert.toCompletions(source, completions, snippets) : undefined;
    }),
  );
  connection.onSignatureHelp(
    atCursor((source, offset) => {
      const help = ide.signatureHelp(source, offset);
      return help && convert.toSignatureHelp(help);
    }),
  );
  connection.onDocumentFormatting(inFile(formatted));
  connection.onDocumentRangeFormatting(inFile(formatted));
  const codeActions = inFile((source, { range, context: { only } }: lsp.CodeActionParams) =>
    ide
      .codeActions(source, convert.toSpan(source, range), session.diagnostics.of(source))
      .filter(({ command, kind }) => offered(command) && (!only || only.some((wanted) => kind.startsWith(wanted))))
      .map(({ title, kind, preferred, mends, edits, command }): lsp.CodeAction => ({
        title,
        kind,
        isPreferred: preferred,
        diagnostics: mends && [convert.toDiagnostic(files, source, mends)],
        edit: edits && documents.workspaceEdit(edits, versioned),
        command: command && toCommand(command),
      })),
  );
  const prepareCodeActions = inFile((source, { range }: lsp.CodeActionParams) =>
    ide.prepareCodeActions(source, convert.toSpan(source, range), session.diagnostics.of(source)),
  );
  connection.onCodeAction(async (params) => {
    await prepareCodeActions(params);
    return codeActions(params);
  });
  connection.onCodeLens(
    inFile((source) =>
      ide
        .codeLenses(source)
        .filter(({ command }) => offered(command))
        .map((lens) => ({ range: convert.toRange(source, lens), command: toCommand(lens.command) })),
    ),
  );
  connection.onExecuteCommand(async ({ command, arguments: args = [] }, token) => {
    const cancel = new AbortController();
    if (token.isCancellationRequested) cancel.abort();
    token.onCancellationRequested(() => cancel.abort());
    try {
      if (!Object.hasOwn(ide.commands, command)) throw new InputError(`There is no command ${command}.`);
      return (await ide.commands[command](args, cancel.signal)) ?? null;
    } catch (error) {
      if (error instanceof JobEnded && error.cancelled) return null;
      throw refusal(session, error);
    }
  });
}

function refusal({ documents, onFault }: Session, error: unknown): lsp.ResponseError {
  if (!(error instanceof InputError || error instanceof JobEnded)) {
    onFault(error);
    return new lsp.ResponseError(lsp.ErrorCodes.InternalError, withoutLinks(`Internal error: ${messageOf(error)}`));
  }
  const place = error instanceof InputError ? error.place : undefined;
  const line = place?.end ? `, line ${convert.toLocation(documents.files, place).range.start.line + 1}` : '';
  const where = place ? `${baseName(place.uri)}${line}: ` : '';
  return new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, withoutLinks(where + error.message));
}
