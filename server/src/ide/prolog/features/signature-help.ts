import type { SignatureHelp } from '../../types';
import type { Scope } from '../model/scope';
import { visiblePredicates } from '../model/visible';
import { cursorAt } from './cursor';
import { describeVisible } from './describe';
import { parametersOf } from './pldoc';

/** For the innermost open call that names a predicate. Every arity is offered; the first that fits is active. */
export function signatureHelp(scope: Scope, offset: number): SignatureHelp | undefined {
  const cursor = cursorAt(scope.document, offset);
  const calls = (cursor?.open ?? []).filter(({ name }) => name !== undefined).slice(-8);
  for (const { name, commas } of calls.reverse()) {
    const wanted = name!.replace(/^'(.*)'$/, '$1');
    const byKey = new Map(
      [...visiblePredicates(scope)]
        .filter(({ signature }) => signature.name === wanted)
        .reverse()
        .map((each) => [each.signature.key, each]),
    );
    const isOtherKind = ({ nonterminal }: { nonterminal: boolean }): number =>
      Number(nonterminal !== cursor!.inGrammarBody);
    const signatures = [...byKey.values()]
      .sort(({ signature: a }, { signature: b }) => isOtherKind(a) - isOtherKind(b) || a.arity - b.arity)
      .flatMap((each) => {
        const { modes, markdown } = describeVisible(scope, each);
        return modes.map((label) => ({ label, parameters: parametersOf(label), documentation: markdown }));
      })
      .filter(({ parameters }) => parameters.length > 0);
    if (signatures.length === 0) continue;
    const activeSignature = Math.max(
      0,
      signatures.findIndex(({ parameters }) => parameters.length > commas),
    );
    return { signatures, activeSignature, activeParameter: commas };
  }
  return undefined;
}
