/** The editor's features in a grammar of any notation. */
import type { Source } from '../../text/source';
import type { Provider, Workspace } from '../provider';
import { GrammarChecks } from './checks/background';
import { completeGrammar } from './editing/completion';
import { describeName, usageNote } from './editing/hover';
import { namesOf } from './names';
import { grammarIn, isWholeGrammar } from './recognise';
import { startActions, startLenses } from './start-symbol';
import { suitesOf } from './suites';
import { summaryLens, usageLenses, usageOf } from './suites/lenses';
import type { LiveSuites } from './suites/live';
import type { Tested } from './suites/problems';
import { testedGrammarProblems } from './suites/problems';

export function grammarFeatures(workspace: Workspace, live: LiveSuites): Partial<Provider> {
  const checks = new GrammarChecks(workspace);
  const testsOf = ({ uri }: Source): Tested[] =>
    suitesOf(workspace, uri).map((suite) => ({ suite, report: live.reportOn(suite) }));
  return {
    diagnostics(source) {
      const [tested, grammar] = [testsOf(source), grammarIn(workspace, source)];
      if (!grammar) return [];
      return [
        ...checks.problemsIn(grammar, isWholeGrammar(workspace, source)),
        ...testedGrammarProblems(grammar, tested),
      ];
    },
    codeLenses(source) {
      const [tested, grammar] = [testsOf(source), grammarIn(workspace, source)];
      return grammar
        ? [...tested.flatMap((it) => summaryLens(it, true)), ...startLenses(grammar), ...usageLenses(grammar, tested)]
        : [];
    },
    codeActions(source, range) {
      const grammar = grammarIn(workspace, source);
      return grammar ? startActions(grammar, range) : [];
    },
    completions(source, offset) {
      const grammar = grammarIn(workspace, source);
      return grammar && completeGrammar(grammar, offset);
    },
    hover(source, offset) {
      const grammar = grammarIn(workspace, source);
      const mention = grammar && namesOf(grammar).at(offset);
      if (!mention) return undefined;
      const usage = usageOf(grammar, testsOf(source));
      const own = grammar.rules.filter(({ mother }) => mother.nameSpan?.start === mention.start);
      const isProlog = grammar.notation.name === 'dcg' && mention.role !== 'word';
      const markdown = isProlog ? usageNote(own, usage) : describeName(grammar, mention, usage);
      return markdown ? { start: mention.start, end: mention.end, markdown } : undefined;
    },
  };
}
