import type { Extension } from '../connection';

export function activateRunning(_extension: Extension): void {}
