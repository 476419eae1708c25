import type { Provider, Workspace } from '../provider';

export function biasProvider(_workspace: Workspace): Provider {
  return { applies: () => false };
}
