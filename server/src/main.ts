import { runCommandLine } from './cli/program';

void runCommandLine(process.argv.slice(2), async () => (await import('./lsp/server')).serve());
