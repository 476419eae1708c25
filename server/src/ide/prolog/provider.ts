import type { Provider, Workspace } from '../provider';

export function prologProvider(_workspace: Workspace): Provider {
  return { applies: () => false };
}
