import { readTerms } from '../read';
import { argumentsOf, callable, clauseOf } from '../term';
import { BUILTINS } from './builtins';
import { Database } from './database';
import text from './library.pl';

let library: Database | undefined;

/** Everything that the solver knows without a program. */
export function standardLibrary(): Database {
  if (library) return library;
  library = new Database(undefined, true);
  for (const [indicator, builtin] of Object.entries(BUILTINS))
    library.define(indicator.slice(0, -2), Number(indicator.at(-1)), builtin);
  for (const { term } of readTerms({ uri: 'hornwork:library.pl', text }).terms) {
    const { head, body } = clauseOf(term)!;
    library.add({ head: callable(head.name.replace(/^lib_/, ''), [...argumentsOf(head)]), body });
  }
  return library;
}
