import type { Extension } from '../connection';

export function activateQuestions(_extension: Extension): void {}
