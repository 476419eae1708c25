/** The likely causes of an undefined predicate, each with its fix. */
import { quoteAtom } from '../../../logic/quote';
import { childrenOf } from '../../../syntax/prolog/nodes';
import type { ListNode } from '../../../syntax/prolog/tree';
import type { Fix } from '../../../text/problem';
import { baseName } from '../../../text/uri';
import { listing, nearestName } from '../../../text/wording';
import { addDirective, addImport, addItem, endWithComment, insert, librarySpec, replace } from '../edits';
import { exporters } from '../../../runtime/library';
import type { Document } from '../model/document';
import { isDefined } from '../model/outline';
import type { Reference } from '../model/reference';
import type { Scope } from '../model/scope';
import type { Signature } from '../model/signature';
import { indicator, writtenArity } from '../model/signature';
import { visiblePredicates } from '../model/visible';

const MOST_IMPORTS = 3;

interface Cause {
  readonly advice: string;
  readonly imports: readonly Fix[];
  readonly meant?: string;
}

export class Remedies {
  private readonly causes = new Map<string, Cause>();
  private visible?: Signature[];

  constructor(private readonly scope: Scope) {}

  for(call: Reference): { advice: string; fixes: Fix[] } {
    const { document } = this.scope;
    if (call.module !== undefined) return { advice: '', fixes: [] };
    if (!this.causes.has(call.key)) this.causes.set(call.key, this.causeOf(call));
    const { advice, imports, meant } = this.causes.get(call.key)!;
    const fixes = [...imports];
    if (meant)
      fixes.push({ title: `Change to ${quoteAtom(meant)}`, edits: [replace(document, call, quoteAtom(meant))] });
    if (fixes.length > 0) fixes[0] = { ...fixes[0], preferred: true };
    fixes.push(createStub(document, call));
    if (!call.nonterminal) {
      fixes.push({
        title: `Declare ${indicator(call)} dynamic`,
        edits: [addDirective(document, `dynamic ${indicator(call)}`)],
      });
    }
    return { advice, fixes };
  }

  private causeOf(call: Reference): Cause {
    const visible = (this.visible ??= [...visiblePredicates(this.scope)].map(({ signature }) => signature));
    const sources = [...this.workspaceSources(call), ...this.librarySources(call)].slice(0, MOST_IMPORTS);
    const imports = sources.map(({ fix }) => fix);
    const arities = [...new Set(visible.filter(({ name }) => name === call.name).map(indicator))].sort();
    const namesakes =
      arities.length > 0 ? ` There ${arities.length > 1 ? 'are' : 'is'} ${listing(arities, 'and', 4)}.` : '';
    const meant = nearestName(
      call.name,
      visible.filter(({ arity }) => arity === call.arity).map(({ name }) => name),
    );
    if (sources.length > 0) return { advice: ` ${sources[0].advice}${namesakes}`, imports, meant };
    return {
      advice: namesakes || (meant ? ` Did you mean ${indicator({ ...call, name: meant })}?` : ''),
      imports,
      meant,
    };
  }

  private librarySources(call: Reference): { advice: string; fix: Fix }[] {
    return (exporters().get(call.key) ?? []).map(({ library }) => ({
      advice: `It is in ${librarySpec(library!)}.`,
      fix: { title: `Import it from ${librarySpec(library!)}`, edits: [addImport(this.scope, library!, call)] },
    }));
  }

  private workspaceSources(call: Reference): { advice: string; fix: Fix }[] {
    const { project, document, imports } = this.scope;
    const found: { advice: string; fix: Fix }[] = [];
    for (const source of project.nearby.around(document.uri)) {
      if (found.length === MOST_IMPORTS) break;
      if (source.uri === document.uri || !startsLine(source.text, call.name)) continue;
      const other = project.document(source);
      const predicate = other.outline.predicates.get(call.key);
      if (!predicate || !isDefined(predicate)) continue;
      const file = baseName(other.uri);
      if (!other.isModule || other.outline.exports.has(call.key)) {
        const fix = {
          title: `${other.isModule ? 'Import it from' : 'Load'} ${file}`,
          edits: [addImport(this.scope, other, call)],
        };
        found.push({ advice: `It is in ${file}.`, fix });
      } else if (imports.some(({ from, isListed }) => from === other && !isListed)) {
        const list = childrenOf(other.outline.directives.find(({ name }) => name === 'module')!)[1];
        if (list.kind !== 'list') continue;
        const fix = {
          title: `Export it from ${file}`,
          edits: [addItem(other, list as ListNode, indicator(predicate))],
        };
        found.push({ advice: `It is in ${file}, which does not export it.`, fix });
      }
    }
    return found;
  }
}

function startsLine(text: string, name: string): boolean {
  return text.startsWith(name) || text.includes(`\n${name}`) || text.includes(`${name}/`);
}

/** A clause to fill in, after the predicate that makes the call. */
export function createStub(document: Document, wanted: Reference): Fix {
  const given = wanted.role === 'call' ? childrenOf(wanted.node) : [];
  const names = new Set<string>();
  for (let i = 0; i < writtenArity(wanted); i++) {
    const argument = given[i];
    const name = argument?.kind === 'variable' && argument.name !== '_' ? `_${argument.name.replace(/^_+/, '')}` : '';
    names.add(name && !names.has(name) ? name : `_Argument${i + 1}`);
  }
  const head = quoteAtom(wanted.name) + (names.size > 0 ? `(${[...names].join(', ')})` : '');
  const stub = wanted.nonterminal ? `${head} -->\n    [].` : `${head} :-\n    fail.`;
  const { predicate } = document.entryAt(wanted.start)!;
  const last =
    predicate?.clauses.at(-1)?.clause ??
    document.file.clauses.findLast((clause) => clause.term?.kind !== 'atom' || clause.term.name !== 'end_of_file')!;
  return {
    title: `Create ${indicator(wanted)}`,
    edits: [insert(document, endWithComment(document, last), `\n\n${stub}`)],
  };
}
