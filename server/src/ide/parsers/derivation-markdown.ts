import type { Step } from '../../learn/chill/derivation';
import { shorten, stateLine } from '../../learn/chill/derivation';
import { codeBlock, inlineCode, paragraphs, plain } from '../../text/markdown';
import { count } from '../../text/wording';
import type { ShownDerivation, ShownSentence } from './comparison';

const MOST_DERIVATIONS = 3;
const MOST_STEPS = 40;

const TITLES: Readonly<Record<ShownDerivation['verdict'], string>> = {
  parse: 'Derivation',
  right: 'Derivation',
  spurious: 'Spurious parse',
  'dead end': 'No parse',
  wanted: 'Wanted',
};

export function sentenceMarkdown({ derivations }: ShownSentence): string {
  // What went wrong is the news, so it comes first.
  const found = derivations.filter(({ verdict }) => verdict !== 'wanted');
  const ranked = found.toSorted((a, b) => Number(a.verdict === 'right') - Number(b.verdict === 'right'));
  const more = ranked.length - MOST_DERIVATIONS;
  return paragraphs(
    ...ranked.slice(0, MOST_DERIVATIONS).map(derivationMarkdown),
    more > 0 && `And ${count(more, 'other parse')}.`,
  );
}

function derivationMarkdown({ verdict, analysis, steps, end, wrongStep, instead }: ShownDerivation): string {
  const from = Math.max(0, Math.min((wrongStep ?? 0) - MOST_STEPS / 2, steps.length - MOST_STEPS));
  const shown = steps.slice(from, from + MOST_STEPS);
  const names = shown.map(({ operator }) => shorten(operator, 28));
  const width = Math.max(0, ...names.map((name) => name.length));
  const lines = names.map((name, i) => {
    const mark = from + i === wrongStep ? '✗' : ' ';
    return `${mark}${String(from + i + 1).padStart(2)}  ${name.padEnd(width)}  ${stateLine(steps[from + i + 1] ?? end)}`;
  });
  if (shown.length < steps.length) lines.push(`… of ${count(steps.length, 'step')}`);
  return paragraphs(
    `**${TITLES[verdict]}**${analysis === undefined ? '' : ` ${inlineCode(shorten(analysis, 300))}`}`,
    wrongStep !== undefined && plain(mistake(wrongStep, steps[wrongStep], instead)),
    lines.length > 0 && codeBlock(lines.join('\n'), 'text'),
  );
}

function mistake(index: number, step: Step | undefined, instead: string | undefined): string {
  if (!step) return `After step ${index}, no rule lets the parser ${instead ?? 'go on'}.`;
  const reason = step.reasons.find(({ weight = 1 }) => weight > 0);
  return `Step ${index + 1} chose to ${step.action}${reason ? `, because ${reason.reading}` : ''}.${instead ? ` It should ${instead}.` : ''}`;
}
