import { InputError } from '../../text/problem';
import type { TaskKind } from '../task';

export const corpusKind: TaskKind = {
  recognises: () => false,
  load() {
    throw new InputError('These examples cannot be learned yet.');
  },
  applier: () => undefined,
};
