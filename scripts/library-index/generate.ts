// Writes the index of built-ins and libraries: node scripts/run.mjs scripts/library-index/generate.ts
// The bundled runtime comes first. A native `swipl` adds what WebAssembly lacks (threads, sockets, processes), so
// that programs which use those get no false alarms.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { IndexData, LibraryData } from '../../server/src/runtime/library/index-data';
import type { Operator, OperatorType } from '../../server/src/syntax/prolog/operators';
import program from './describe.pl';

async function fromBundledRuntime(): Promise<string[]> {
  const start = createRequire(__filename)('swipl-wasm') as typeof import('swipl-wasm');
  const lines: string[] = [];
  const swipl = await start({
    arguments: ['-q'],
    print: (line: string) => lines.push(line),
    printErr: () => undefined,
  });
  swipl.FS.writeFile('/describe.pl', program);
  swipl.prolog.query("use_module('/describe.pl'), describe:describe").once();
  return lines;
}

function fromNativeRuntime(): string[] {
  const args = [
    '-q',
    '-f',
    'none',
    '--no-packs',
    '-g',
    'describe',
    '-t',
    'halt(0)',
    'scripts/library-index/describe.pl',
  ];
  return execFileSync('swipl', args, {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'ignore'],
    maxBuffer: 2 ** 26,
  }).split('\n');
}

/** Indicators with their meta-arguments, by group. The first runtime to describe a predicate decides. */
class Groups {
  private readonly seen = new Set<string>();
  private readonly groups = new Map<string, string[]>();

  add(group: string, indicator: string, meta: string): void {
    const key = indicator.replace(/\*$/, '');
    if (/\s/.test(indicator) || this.seen.has(key)) return;
    this.seen.add(key);
    const modes = meta.split(',').map((mode) => (mode === '//' ? 'g' : /^[\d^:]$/.test(mode) ? mode : '_'));
    const entry = modes.some((mode) => mode !== '_') ? `${indicator}(${modes.join('')})` : indicator;
    this.groups.set(group, [...(this.groups.get(group) ?? []), entry]);
  }

  text(group: string): string | undefined {
    return this.groups.get(group)?.sort().join(' ');
  }
}

interface Described {
  readonly module: string;
  readonly bundled: boolean;
  readonly predicates: Groups;
  readonly operators: Map<string, Operator>;
  effects: boolean;
}

const builtIns = new Groups();
const libraries = new Map<string, Described>();

function take(lines: string[], bundled: boolean): void {
  let library: Described | undefined;
  for (const [mark, kind, ...fields] of lines.map((line) => line.split('\t'))) {
    if (mark !== 'record') continue;
    if (kind === 'library') {
      const fresh = { module: fields[1], bundled, predicates: new Groups(), operators: new Map(), effects: false };
      libraries.set(fields[0], (library = libraries.get(fields[0]) ?? fresh));
    } else if (!library) {
      if (!fields[0].startsWith('$') || /^\$\/\d$/.test(fields[0])) builtIns.add(kind, fields[0], fields[1]);
    } else if (kind === 'effects') library.effects = true;
    else if (kind === 'operator') {
      const [priority, type, name] = fields;
      library.operators.set(type + name, { priority: Number(priority), type: type as OperatorType, name });
    } else library.predicates.add(kind, fields[0], fields[1]);
  }
}

function libraryData({ module, bundled, predicates, effects }: Described): LibraryData {
  const [autoloaded, exports] = [predicates.text('autoload'), predicates.text('export')];
  return { module, autoloaded, exports, effects: effects || undefined, nativeOnly: !bundled || undefined };
}

async function generate(): Promise<void> {
  take(await fromBundledRuntime(), true);
  take(fromNativeRuntime(), false);
  const sorted = [...libraries].sort(([a], [b]) => (a < b ? -1 : 1));
  const index: IndexData = {
    iso: builtIns.text('iso')!,
    system: builtIns.text('system')!,
    hooks: builtIns.text('hook')!,
    libraries: Object.fromEntries(sorted.map(([name, library]) => [name, libraryData(library)])),
  };
  const operators = sorted
    .filter(([, library]) => library.operators.size > 0)
    .map(([name, library]) => [name, [...library.operators.values()]]);
  const files = {
    'server/src/runtime/library/index.json': index,
    'server/src/syntax/prolog/library-operators.json': Object.fromEntries(operators),
  };
  for (const [file, data] of Object.entries(files)) writeFileSync(file, JSON.stringify(data));
  execFileSync('npx', ['prettier', '--write', ...Object.keys(files)]);
}

void generate();
