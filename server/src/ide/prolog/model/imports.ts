import { isCall, withoutParens } from '../../../syntax/prolog/nodes';
import type { Library } from '../../../runtime/library';
import type { Document } from './document';
import type { FileLoad } from './outline';
import { importItems } from './outline';
import { keyOf, readIndicator } from './signature';

/** A module that a file loads, or something that it loads and that cannot be found. */
export class Import {
  /** Only the listed predicates come in. */
  readonly isListed: boolean;
  /** From the key here to the key in the module, for what the directive lists. */
  readonly listed = new Map<string, string>();
  private readonly hidden = new Set<string>();

  constructor(
    readonly owner: Document,
    readonly load: FileLoad,
    readonly from: Document | Library | undefined,
  ) {
    this.isListed = load.imports?.kind === 'list';
    for (const item of importItems(load)) {
      const [original, alias] = isCall(item, 'as', 2) ? item.args.map(withoutParens) : [item];
      const signature = readIndicator(original);
      if (!signature) continue;
      const key = keyOf(signature.name, signature.arity);
      if (!this.isListed) this.hidden.add(key);
      if (alias?.kind === 'atom') this.listed.set(keyOf(alias.name, signature.arity), key);
      else if (this.isListed) this.listed.set(key, key);
    }
  }

  /** What the module would have to export for `key` to come in. */
  original(key: string): string | undefined {
    return this.listed.get(key) ?? (this.isListed || this.hidden.has(key) ? undefined : key);
  }
}
