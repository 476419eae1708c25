/** Repair at the scale of a wide-coverage grammar, through the command line. */
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { isLexical } from '../../server/src/grammar/model';
import { readGrammar } from '../../server/src/grammar/notations';
import { parserFor } from '../../server/src/grammar/parser';
import { Random } from '../../server/src/logic/random';
import { parseSuite } from '../../server/src/syntax/suite/parse';
import { decode } from '../../server/src/text/decode';
import { applyEdits } from '../../server/src/text/problem';
import type { BenchContext, Figure } from '../benchmark';
import { hornwork } from '../benchmark';
import { accepts } from './trials';

const DELETIONS = 4;

export function alveyFigures({ data, scratch }: BenchContext): Figure[] {
  const read = (name: string): { uri: string; text: string } => ({
    uri: `file:///${name}`,
    text: decode(readFileSync(path.join(data, 'grammars', name))),
  });
  const grammar = readGrammar(read('alvey.fcfg'));
  const sentences = parseSuite(read('alvey_sentences.txt'))
    .sentences.map(({ text }) => ({ text, rules: parserFor(grammar).parse(text.split(' ')).rulesUsed() }))
    .filter(({ rules }) => rules.size > 0);
  const [file, suite] = ['damaged.fcfg', 'damaged.suite'].map((name) => path.join(scratch, name));
  writeFileSync(suite, sentences.map(({ text }) => `${text}\n`).join(''));

  const runs: { seconds: number; megabytes: number; fixed: boolean }[] = [];
  for (const rule of new Random(1).shuffled(grammar.rules.filter((it) => !isLexical(it)))) {
    const damaged = { ...grammar, rules: grammar.rules.filter((other) => other !== rule) };
    const broken = sentences.filter(({ text, rules }) => rules.has(rule) && !accepts(damaged, text.split(' ')));
    if (broken.length === 0) continue;
    writeFileSync(file, applyEdits(grammar.source.text, grammar.notation.removeRule(grammar, rule)));
    const { seconds, megabytes, stdout } = hornwork(['repair', file, '--suite', suite, '--top', '5', '--json']);
    const { candidates } = JSON.parse(stdout) as { candidates: { covers: number }[] };
    if (
      runs.push({ seconds, megabytes, fixed: candidates.some(({ covers }) => covers === broken.length) }) === DELETIONS
    )
      break;
  }
  const slowest = Math.max(...runs.map(({ seconds }) => seconds));
  return [
    {
      what: `Alvey with one rule deleted, ${sentences.length} sentences: the slowest of ${runs.length} searches, whole process`,
      measured: `${slowest.toFixed(1)} s; at most ${Math.max(...runs.map(({ megabytes }) => megabytes)).toFixed(0)} MB`,
      target: 'within 30 s',
      met: slowest <= 30,
    },
    {
      what: 'Alvey: the top five hold a change that fixes the suite',
      measured: `${runs.filter(({ fixed }) => fixed).length} of ${runs.length}`,
    },
  ];
}
