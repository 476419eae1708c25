import type { Extension } from '../connection';

export function activateRepair(_extension: Extension): void {}
