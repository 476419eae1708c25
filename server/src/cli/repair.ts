import type { AddCommands } from './context';

export const addRepairCommands: AddCommands = () => {};
