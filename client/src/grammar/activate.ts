import type { Extension } from '../connection';

export function activateGrammar(_extension: Extension): void {}
