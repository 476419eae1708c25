import type { Results } from '../learning/results';
import type { Provider, Workspace } from '../provider';

export function questionsProvider(_workspace: Workspace, _results: Results): Provider {
  return { applies: () => false };
}
