import type { Settings } from '../ide/provider';
import { DEFAULT_SETTINGS } from '../ide/provider';

/** Users type settings by hand, so a value of the wrong kind gives way to the default. */
export function settingsFrom(given: unknown): Settings {
  const values = (given ?? {}) as Record<string, unknown>;
  const names = (value: unknown): string[] => (Array.isArray(value) ? value.map(String) : []);
  const { timeLimit, seed, relearn } = values;
  return {
    disabledDiagnostics: names(values.disabledDiagnostics),
    disabledConstraints: names(values.disabledConstraints),
    timeLimit: typeof timeLimit === 'number' && timeLimit > 0 ? timeLimit : DEFAULT_SETTINGS.timeLimit,
    seed: typeof seed === 'number' && Number.isSafeInteger(seed) ? seed : DEFAULT_SETTINGS.seed,
    relearn: typeof relearn === 'boolean' ? relearn : DEFAULT_SETTINGS.relearn,
  };
}
