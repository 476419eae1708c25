import type { Provider, Workspace } from '../provider';

export function grammarProvider(_workspace: Workspace): Provider {
  return { applies: () => false };
}
