import type { Provider, Workspace } from '../provider';

export function formatProvider(_workspace: Workspace): Provider {
  return { applies: () => false };
}
