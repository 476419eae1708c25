import type { Provider, Workspace } from '../provider';
import { completions } from './features/completion';
import { extractPredicate } from './features/extract-predicate';
import { hover } from './features/hover';
import { definition, highlights, references } from './features/navigation';
import { prepareRename, rename } from './features/rename';
import { semanticTokens } from './features/semantic-tokens';
import { signatureHelp } from './features/signature-help';
import { folds, selections } from './features/structure';
import { callable, callees, callers, symbolsOf, workspaceSymbols } from './features/symbols';
import { diagnoseLarge, isLarge } from './large-file';
import { diagnose } from './lints';
import { isProlog } from './model/workspace-files';
import { projectOf } from './project';

export function prologProvider(workspace: Workspace): Provider {
  const project = projectOf(workspace);
  return {
    applies: isProlog,
    changed: (uri) => project.changed(uri),
    diagnostics: (source) => (isLarge(source) ? diagnoseLarge(source) : project.checking(source, diagnose)),
    hover: (source, offset) => hover(project.scopeOf(source), offset),
    definition: (source, offset) => definition(project.scopeOf(source), offset),
    references: (source, offset, withDefinitions) => references(project.scopeOf(source), offset, withDefinitions),
    highlights: (source, offset) => highlights(project.scopeOf(source), offset),
    prepareRename: (source, offset) => prepareRename(project.scopeOf(source), offset),
    rename: (source, offset, newName) => rename(project.scopeOf(source), offset, newName),
    symbols: (source) => symbolsOf(project.scopeOf(source).document),
    workspaceSymbols: (query) => workspaceSymbols(project, query),
    callable: (source, offset) => callable(project.scopeOf(source), offset),
    callers: (source, offset) => callers(project.scopeOf(source), offset),
    callees: (source, offset) => callees(project.scopeOf(source), offset),
    folds: (source) => folds(project.scopeOf(source).document),
    selections: (source, offset) => selections(project.scopeOf(source).document, offset),
    semanticTokens: (source) => semanticTokens(project.scopeOf(source)),
    completions: (source, offset) => completions(project.scopeOf(source), offset),
    signatureHelp: (source, offset) => signatureHelp(project.scopeOf(source), offset),
    codeActions: (source, range) => extractPredicate(project.scopeOf(source), range),
  };
}
