// :- module(shapes, [area/2]).            % area/2 is exported, but has no clauses
// :- use_module(shapes, [volume/2]).      % shapes does not export volume/2
import { childrenOf } from '../../../syntax/prolog/nodes';
import type { Problem } from '../../../text/problem';
import { baseName } from '../../../text/uri';
import { nearestName } from '../../../text/wording';
import { removeItem, replace } from '../edits';
import { definedUnseen, isOpaque } from '../model/blind-spots';
import { Document } from '../model/document';
import { importItems, isDefined } from '../model/outline';
import type { Reference } from '../model/reference';
import type { Scope } from '../model/scope';
import { indicator } from '../model/signature';
import type { Lint } from './lint';
import { problem } from './lint';
import { createStub } from './undefined-remedies';

export const undefinedExports: Lint = (scope) => [...missingDefinitions(scope), ...missingExports(scope)];

function missingDefinitions(scope: Scope): Problem[] {
  const { document } = scope;
  const missing = [...document.outline.exports.values()].filter((each) => !scope.resolve(each));
  if (missing.length === 0 || isOpaque(scope)) return [];
  const unseen = definedUnseen(scope);
  const defined = [...document.outline.predicates.values()].filter((each) => isDefined(each) && !each.module);
  const list = document.outline.directives.flatMap((goal) =>
    goal.name === 'module' ? childrenOf(childrenOf(goal)[1] ?? goal) : [],
  );
  const report = (exported: Reference): Problem => {
    const name = nearestName(
      exported.name,
      defined.map((each) => each.name),
    );
    const meant = defined.find((each) => each.name === exported.name) ?? defined.find((each) => each.name === name);
    const message = `${indicator(exported)} is exported but not defined.${meant ? ` Did you mean ${indicator(meant)}?` : ''}`;
    return problem(scope, exported.node, 'error', 'undefined-export', message, [
      meant && {
        title: `Export ${indicator(meant)}`,
        edits: [replace(document, exported.node, indicator(meant))],
        preferred: true,
      },
      createStub(document, exported),
      list.includes(exported.node) && {
        title: 'Remove the export',
        edits: [removeItem(document, list, exported.node)],
      },
    ]);
  };
  return missing.filter(({ key, name }) => !unseen.has(key) && !unseen.has(name)).map(report);
}

function missingExports(scope: Scope): Problem[] {
  const { document, project } = scope;
  return scope.imports.flatMap(({ owner, from, load, isListed }) => {
    if (owner !== document || !isListed || !(from instanceof Document) || load.compiled !== 'always') return [];
    const items = importItems(load);
    const module = project.scope(from);
    return document.outline.listed
      .filter((each) => items.includes(each.node) && !module.exported(each.key) && !isOpaque(module))
      .map((each) =>
        problem(
          scope,
          each.node,
          'warning',
          'undefined-import',
          `${baseName(from.uri)} does not export ${indicator(each)}.`,
          [{ title: 'Remove the import', edits: [removeItem(document, items, each.node)] }],
        ),
      );
  });
}
