// likes(ann, tea).
// hates(ann, rain).
// likes(bob, jam).      % apart from the first clause of likes/2
import { isAleph } from '../../../syntax/prolog/dialect';
import type { Problem } from '../../../text/problem';
import { placeOf } from '../../../text/span';
import { declareAbove, endWithComment, insert, removeLines, startWithComments, textOf } from '../edits';
import { expandsTerms } from '../model/blind-spots';
import { EXAMPLE_FACTS } from '../model/conventions';
import { Document } from '../model/document';
import type { Entry, Predicate } from '../model/outline';
import type { Scope } from '../model/scope';
import { indicator } from '../model/signature';
import type { Lint } from './lint';
import { problem } from './lint';

export const discontiguousClauses: Lint = (scope) => {
  const lastOf = new Map<Predicate, Entry>();
  /** Each predicate is reported once: its clause after the first gap, and the one before it. */
  const gaps = new Map<Predicate, [Entry, Entry]>();
  let current: Predicate | undefined;
  for (const entry of scope.document.outline.entries) {
    const { predicate, setting } = entry;
    if (!predicate || setting.compiled !== 'always') continue;
    const before = predicate === current ? undefined : lastOf.get(predicate);
    if (before && !gaps.has(predicate) && before.setting.unit === setting.unit && isChecked(entry))
      gaps.set(predicate, [before, entry]);
    lastOf.set((current = predicate), entry);
  }
  if (gaps.size === 0 || isAleph(scope.document.source) || mayBeExpanded(scope)) return [];
  return [...gaps]
    .filter(([predicate]) => !isDeclared(scope, predicate))
    .map(([, [before, after]]) => report(scope, before, after));
};

function isChecked({ predicate, setting, parts }: Entry): boolean {
  if (setting.unchecked.includes('discontiguous') || predicate!.module !== undefined) return false;
  if (setting.unit !== undefined && predicate!.name === 'test') return false;
  return !(parts.kind === 'fact' && EXAMPLE_FACTS.has(predicate!.key));
}

/** Term expansion can move clauses, and a directive can call code that makes the declaration. */
function mayBeExpanded({ members, imports, project }: Scope): boolean {
  const declares = (document: Document): boolean =>
    document.source.text.includes('discontiguous') &&
    project.scope(document).calls.some(({ key, start }) => key === 'discontiguous/1' && document.entryAt(start)?.head);
  return (
    members.some((each) => expandsTerms(each) || declares(each)) ||
    imports.some(({ from }) => !from || (from instanceof Document && (expandsTerms(from, true) || declares(from))))
  );
}

function isDeclared(scope: Scope, { key }: Predicate): boolean {
  const declares = ({ properties }: Predicate): boolean =>
    properties.has('discontiguous') || properties.has('multifile');
  const isHook = /^(term|goal)_expansion\//.test(key);
  return isHook || (scope.resolve({ key })?.predicates ?? []).some(declares);
}

function report(scope: Scope, before: Entry, after: Entry): Problem {
  const { document } = scope;
  const predicate = after.predicate!;
  const shown = indicator(predicate);
  const whole = { start: startWithComments(document, after.clause), end: endWithComment(document, after.clause) };
  const move = [
    insert(document, endWithComment(document, before.clause), `\n${textOf(document, whole)}`),
    removeLines(document, whole),
  ];
  const message = `The clauses of ${shown} are not together. Move this one, or declare ${shown} discontiguous.`;
  const fixes = [
    {
      title: `Declare ${shown} discontiguous`,
      edits: [declareAbove(document, predicate.clauses[0].clause, `discontiguous ${shown}`)],
    },
    { title: 'Move this clause up to the others', edits: move },
  ];
  const related = [{ ...placeOf(document.uri, before.head!), message: 'The clause before it' }];
  return { ...problem(scope, after.head!, 'warning', 'discontiguous', message, fixes), related };
}
