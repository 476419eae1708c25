import type { AddCommands } from './context';

export const addGrammarCommands: AddCommands = () => {};
