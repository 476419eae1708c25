import { readFileSync } from 'node:fs';
import { readGrammar } from '../../../server/src/grammar/notations';
import type { Problem } from '../../../server/src/text/problem';
import { applyEdits } from '../../../server/src/text/problem';
import { project } from '../../support/ide';

export const ENGLISH = readFileSync('examples/grammar/english.fg', 'utf8');
export const ENGLISH_SUITE = readFileSync('examples/grammar/english.suite', 'utf8');

export function read(extension: string, text: string) {
  return readGrammar({ uri: `file:///g.${extension}`, text });
}

export function written(extension: string, text: string): string[] {
  const { rules, notation } = read(extension, text);
  return rules.map((rule) => notation.writeRule(rule));
}

/** The diagnostics of one of some files, each with the text that it underlines and the result of each fix. */
export function diagnose(files: Record<string, string>, name = Object.keys(files)[0]) {
  const { ide, file, files: all } = project(files);
  const textAt = ({ uri, start, end }: Problem | NonNullable<Problem['related']>[number]) =>
    all.read(uri)!.text.slice(start, end);
  return ide.diagnostics(file(name)).map((problem) => ({
    ...problem,
    at: textAt(problem),
    links: problem.related?.map(textAt) ?? [],
    fixed: problem.fixes?.map(({ edits }) => applyEdits(file(name).text, edits)) ?? [],
  }));
}
