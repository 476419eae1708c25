import { biasProvider } from './bias/provider';
import { contentsProvider } from './contents';
import { formatProvider } from './format/provider';
import { grammarProvider } from './grammar/provider';
import { learningProvider } from './learning/provider';
import { Runs } from './learning/runs';
import { parsersProvider } from './parsers/provider';
import { prologProvider } from './prolog/provider';
import type { Provider, Workspace } from './provider';
import { questionsProvider } from './questions/provider';
import { repairProvider } from './repair/provider';
import { runningProvider } from './running/provider';

/** The more specific come first: their hovers stand on top, and where only one can answer, they do. */
export function allProviders(workspace: Workspace): Provider[] {
  const runs = new Runs(workspace);
  return [
    questionsProvider(workspace, runs),
    parsersProvider(workspace, runs),
    learningProvider(workspace, runs),
    biasProvider(workspace),
    repairProvider(workspace),
    grammarProvider(workspace),
    prologProvider(workspace),
    formatProvider(workspace),
    runningProvider(workspace),
    contentsProvider(workspace, runs),
  ];
}
