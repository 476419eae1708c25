import assert from 'node:assert/strict';
import { MAX_FILE_BYTES } from '../../../server/src/text/limits';
import { hornwork } from '../../support/cli';
import { tempFolder } from '../../support/folder';

/** Each limit of docs/command-line.md, from both sides, through the command line and with its heap capped. */
function run(line: string, files: Record<string, string>) {
  const { status, stdout, stderr } = hornwork(['--memory-limit', '1000', ...line.split(' ')], {
    cwd: tempFolder(files),
    env: { NODE_OPTIONS: '--max-old-space-size=1000' },
  });
  const output = stdout + stderr;
  assert.doesNotMatch(output, /internal error|\n\s+at .*:\d+:\d+/);
  return { status, output: output.slice(0, 2000) };
}

const nest = (depth: number, open: string, core: string, close: string) =>
  open.repeat(depth) + core + close.repeat(depth);
const words = (length: number, separator = ' ') => Array(length).fill('a').join(separator);

const LIMITS: [
  what: string,
  line: string,
  limit: number,
  named: RegExp,
  files: (size: number) => Record<string, string>,
][] = [
  ['brackets in Prolog', 'check a.pl', 1000, /1,?000/, (depth) => ({ 'a.pl': `${nest(depth, 'f(', 'x', ')')}.\n` })],
  ['lists in Prolog', 'check a.pl', 1000, /1,?000/, (depth) => ({ 'a.pl': `f(${nest(depth - 1, '[', 'x', ']')}).\n` })],
  [
    'brackets in a body',
    'check a.pl',
    1000,
    /1,?000/,
    (depth) => ({ 'a.pl': `a :- ${nest(depth, '(true, ', 'true', ')')}.\n` }),
  ],
  [
    'levels of a tree to learn from',
    'check a.mrg',
    250,
    /250/,
    (depth) => ({ 'a.mrg': `(S (N a))\n${nest(depth, '(S ', 'a', ')')}\n` }),
  ],
  [
    'brackets in a feature grammar',
    'check a.fg',
    1000,
    /1,?000/,
    (depth) => ({ 'a.fg': `a lex s:[f=${nest(depth - 1, '[', 'x', ']')}].\n` }),
  ],
  [
    'brackets in an NLTK grammar',
    'check a.fcfg',
    1000,
    /1,?000/,
    (depth) => ({ 'a.fcfg': `S${nest(depth, '[F=', 'x', ']')} -> 'a'\n` }),
  ],
  [
    'words in a suite',
    'parse a.cfg --suite a.suite',
    200,
    /200/,
    (length) => ({ 'a.cfg': "S -> S 'a' | 'a'\n", 'a.suite': `1: ${words(length)}\n` }),
  ],
  [
    'words in a corpus',
    'check a.mrg',
    200,
    /200/,
    (length) => ({ 'a.mrg': `(S (N a))\n(S ${'(N a) '.repeat(length)})\n` }),
  ],
  [
    'bytes in a file',
    'check a.pl',
    MAX_FILE_BYTES,
    /50 MB/,
    (size) => ({ 'a.pl': `fact(${'a'.repeat(42)}).\n`.repeat(MAX_FILE_BYTES / 50).padEnd(size) }),
  ],
];

describe('limits', () => {
  for (const [what, line, limit, named, files] of LIMITS) {
    it(`${what}: ${limit} work, and one more is refused by name`, () => {
      const within = run(line, files(limit));
      assert.equal(within.status, 0, within.output);
      const beyond = run(line, files(limit + 1));
      assert.notEqual(beyond.status, 0, beyond.output);
      assert.match(beyond.output, named);
    });
  }

  for (const command of ['check', 'format']) {
    it(`${command} takes a list and an operator chain of 50,000`, () => {
      const { status, output } = run(`${command} a.pl`, {
        'a.pl': `a.\nlist([${words(50_000, ',')}]).\nsum(${words(50_000, '+')}).\nall :- ${words(50_000, ',')}.\n`,
      });
      assert.equal(status, 0, output);
    });
  }
});
