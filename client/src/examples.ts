import type { Extension } from './connection';

export function activateExamples(_extension: Extension): void {}
