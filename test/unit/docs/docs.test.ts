import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { parseProlog, syntaxProblems } from '../../../server/src/syntax/prolog/parse';
import { CLI } from '../../support/cli';
import { tempFolder } from '../../support/folder';

const PAGES = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const MANIFEST = JSON.parse(readFileSync('package.json', 'utf8')).contributes;

function blocks(text: string, language: string): string[] {
  return [...text.matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'gm'))].map((match) => match[1]);
}

/** What a page shows of an output. `...` stands for any text, and white space for any white space. */
function patternOf(shown: string): RegExp {
  const parts = shown.split('...').map((part) =>
    part
      .trim()
      .replace(/[.*+?^${}()|[\]\\]/g, '\\$&')
      .replace(/\s+/g, '\\s+'),
  );
  return new RegExp(`^\\s*${parts.join('[^]*')}\\s*$`);
}

describe('the manual', () => {
  for (const page of PAGES) {
    const text = readFileSync(page, 'utf8');

    // The commands of a page run in turn, in one folder beside a copy of the examples.
    const commands = blocks(text, 'console').flatMap((block) => block.split(/^\$ /m).slice(1));
    if (commands.length > 0) {
      it(`${page}: the commands print what it shows`, () => {
        const cwd = tempFolder();
        cpSync('examples', path.join(cwd, 'examples'), { recursive: true });
        for (const [line, ...shown] of commands.map((command) => command.split('\n'))) {
          const script = `hornwork() { "$NODE" "$CLI" "$@"; }\nexec 2>&1\n${line}`;
          const { status, stdout } = spawnSync('sh', ['-c', script], {
            cwd,
            encoding: 'utf8',
            env: { ...process.env, NODE: process.execPath, CLI },
          });
          if (shown.join('').trim() === '') assert.ok(status === 0 || status === 1, `${line}\n${stdout}`);
          else assert.match(stdout, patternOf(shown.join('\n')), `${line}\n${stdout}`);
        }
      });
    }

    it(`${page}: its Prolog reads, and its links, commands and settings exist`, () => {
      for (const block of blocks(text, 'prolog')) {
        assert.deepEqual(
          syntaxProblems(parseProlog({ uri: 'file:///page.pl', text: block })).map(
            ({ message }) => `${message}\n${block}`,
          ),
          [],
        );
      }
      const prose = text.replace(/```[^]*?```/g, '');
      for (const [, target] of prose.replace(/`[^`]*`/g, '').matchAll(/\]\((?!https?:)([^)#]+)[^)]*\)/g)) {
        assert.ok(existsSync(path.join(path.dirname(page), target)), target);
      }
      const titles: string[] = MANIFEST.commands.map(({ title }: any) => title);
      for (const [, named] of prose.replace(/\s+/g, ' ').matchAll(/Hornwork: ([A-Z][\w ]+)/g))
        assert.ok(
          titles.some((title) => named.startsWith(title)),
          named,
        );
      for (const [, setting] of prose.matchAll(/`(hornwork\.(?!vsix)\w+)`/g))
        assert.ok(setting in MANIFEST.configuration.properties, setting);
    });
  }
});
