import type { Provider, Workspace } from '../provider';

export function repairProvider(_workspace: Workspace): Provider {
  return { applies: () => false };
}
