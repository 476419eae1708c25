import type { AddCommands } from './context';

export const addQueryCommands: AddCommands = () => {};
