import * as vscode from 'vscode';

/** Extensions that other languages use too. A file gets our language only if it looks the part. */
const SHARED = [
  { name: /\.cfg$/i, content: /^[ \t]*[^\s#;=]+[ \t]*->/m, language: 'nltk-grammar' },
  { name: /\.[bfn]$/, content: /^(:-|[a-z]\w*\().{0,2000}\.[ \t]*(%.*)?$/m, language: 'prolog' },
];

/** A change of language reopens the document, and the user may be the one who changed it. */
const seen = new Set<string>();

export function claimSharedExtension(document: vscode.TextDocument): void {
  const claim = SHARED.find(({ name }) => name.test(document.uri.path));
  if (!claim || seen.has(document.uri.toString()) || !claim.content.test(document.getText())) return;
  seen.add(document.uri.toString());
  if (document.languageId !== claim.language) void vscode.languages.setTextDocumentLanguage(document, claim.language);
}

export function forgetClosed(document: vscode.TextDocument): void {
  if (document.isClosed) seen.delete(document.uri.toString());
}
