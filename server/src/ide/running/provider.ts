import type { Provider, Workspace } from '../provider';

export function runningProvider(_workspace: Workspace): Provider {
  return { applies: () => false };
}
