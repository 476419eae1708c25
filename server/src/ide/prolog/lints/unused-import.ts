// :- use_module(library(assoc)).                    % nothing of it is used
// :- use_module(library(lists), [last/2]).          % last/2 is not used
import { isCall } from '../../../syntax/prolog/nodes';
import { libraryOperators } from '../../../syntax/prolog/parse';
import type { Problem } from '../../../text/problem';
import { removeItem, removeLines, textOf } from '../edits';
import { Library } from '../../../runtime/library';
import { expandsTerms, isQualifiedElsewhere } from '../model/blind-spots';
import { CALLED_FROM_OUTSIDE } from '../model/conventions';
import { Document } from '../model/document';
import { exportedOperators } from '../model/exported-operators';
import type { Import } from '../model/imports';
import { importItems } from '../model/outline';
import type { Scope } from '../model/scope';
import { indicator, readIndicator } from '../model/signature';
import type { Lint } from './lint';
import { problem } from './lint';

const HARMLESS_DIRECTIVES = /^(module|use_module|autoload|dynamic|discontiguous|table|meta_predicate|encoding)$/;

export const unusedImports: Lint = (scope) => {
  const { document, members } = scope;
  const own = scope.imports.filter(
    ({ owner, load, from }) =>
      owner === document && from && load.compiled === 'always' && /^(use_module|autoload)$/.test(load.how),
  );
  // A file without rules only sets the scene for the toplevel, or for other files.
  if (members.some((member) => expandsTerms(member))) return [];
  if (own.length === 0 || !document.outline.entries.some(({ parts }) => parts.kind.endsWith('rule'))) return [];
  const called = new Set(scope.calls.map(({ name }) => name));
  const listed = new Map<string, number>();
  for (const { name, role } of document.outline.listed)
    if (role === 'import') listed.set(name, (listed.get(name) ?? 0) + 1);
  // Modules that a plain file loads fall back on its imports.
  const users = [
    ...members,
    ...(document.isModule ? [] : scope.imports.flatMap(({ from }) => (from instanceof Document ? [from] : []))),
  ];
  const isUsed = (name: string): boolean =>
    called.has(name) ||
    users.some((user) => (user.names.get(name) ?? 0) > (user === document ? (listed.get(name) ?? 0) : 0));
  const found = own.flatMap((each) =>
    each.isListed ? unusedItems(scope, each, isUsed) : unusedModule(scope, each, isUsed),
  );
  return found.map((each) => ({ ...each, unnecessary: true }));
};

function unusedItems(scope: Scope, { load }: Import, isUsed: (name: string) => boolean): Problem[] {
  const items = importItems(load);
  return items.flatMap((item) => {
    const imported = isCall(item, 'as', 2) ? undefined : readIndicator(item);
    if (!imported || isUsed(imported.name)) return [];
    const isWhole = items.length === 1 && load.how === 'autoload' && standsAlone(scope, load);
    const edit = isWhole ? removeLines(scope.document, load.clause) : removeItem(scope.document, items, item);
    const message = `${indicator(imported)} is imported but never used.`;
    return [
      problem(scope, item, 'info', 'unused-import', message, [
        { title: 'Remove the import', edits: [edit], preferred: true },
      ]),
    ];
  });
}

function unusedModule(scope: Scope, { load, from }: Import, isUsed: (name: string) => boolean): Problem[] {
  if (load.imports || !isOnlyForItsExports(scope, from!)) return [];
  const exports = [...(from instanceof Library ? from.exports : from!.outline.exports).values()];
  const operators = from instanceof Library ? libraryOperators(load) : exportedOperators(from!, () => []);
  const module = from instanceof Library ? from.data.module : from!.outline.module!.name;
  if (exports.length === 0 || [...exports, ...operators].some(({ name }) => isUsed(name))) return [];
  if (new RegExp(String.raw`\b${module.replace(/\W/g, '.')}\s*:`).test(scope.document.source.text)) return [];
  const { document } = scope;
  const [specs] = load.goal.kind === 'compound' ? load.goal.args : [];
  const edit =
    specs.kind === 'list' && specs.args.length > 1
      ? specs.args.includes(load.spec) && removeItem(document, specs.args, load.spec)
      : standsAlone(scope, load) && removeLines(document, load.clause);
  const fix = edit && { title: 'Remove the import', edits: [edit], preferred: true };
  return [
    problem(scope, load.spec, 'info', 'unused-import', `Nothing from ${textOf(document, load.spec)} is used.`, [fix]),
  ];
}

function standsAlone({ document }: Scope, { clause, goal }: Import['load']): boolean {
  return document.entryAt(clause.start)?.parts.bodies[0] === goal;
}

/** Loading a module may be wanted for its hooks, its initialization, or, from a plain file, for the toplevel. */
function isOnlyForItsExports(scope: Scope, from: Document | Library): boolean {
  if (from instanceof Library) return !from.data.effects;
  const { predicates, directives } = from.outline;
  return (
    scope.document.isModule &&
    directives.every(({ name }) => HARMLESS_DIRECTIVES.test(name)) &&
    [...predicates.values()].every(({ module, key }) => module === undefined && !CALLED_FROM_OUTSIDE.has(key)) &&
    !isQualifiedElsewhere(scope, `${from.outline.module!.name}:`)
  );
}
