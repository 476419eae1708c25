import type { Extension } from '../connection';

export function activateParsers(_extension: Extension): void {}
