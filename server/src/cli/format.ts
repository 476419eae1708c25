import type { AddCommands } from './context';

export const addFormatCommands: AddCommands = () => {};
