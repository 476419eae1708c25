/** Splits the way from each word to its form into steps of one change each, so that each has a short list of rules. */
import { abstracted, findSuffixes, hasSuffix } from './affixes';
import { align, partsOf } from './alignment';
import type { Word } from './alphabet';
import { mirror } from './alphabet';
import { movedBeginning } from './changes';
import type { Alternation } from './harmony';
import { findAlternations } from './harmony';
import type { Letters } from './letters';
import type { Step } from './word-list';
import { T } from './tune';

/** In the order in which they apply. Harmony comes between the suffix and the prefix. */
export const STAGES = ['stem', 'beginning', 'ending', 'suffix', 'prefix', 'particle'] as const;
export type StageName = (typeof STAGES)[number];

export interface Decomposition {
  readonly steps: Readonly<Record<StageName, readonly Step[]>>;
  readonly alternations: readonly Alternation[];
}

export function decompose(examples: readonly Step[], letters: Letters): Decomposition {
  const hasCells = examples.some(({ cell }) => cell !== examples[0].cell);
  const joined = examples.map((example) => ({ ...example, form: withParticleInFront(example) }));
  const mirrored = joined.map(({ word, cell, form }) => ({ word: mirror(word), cell, form: mirror(form) }));
  const prefixes = hasCells && T('prefixes', 1) ? findSuffixes(mirrored, []) : undefined;
  const bare = joined.map((example, i) => {
    const prefix = prefixes?.get(example.cell) ?? '';
    return hasSuffix(mirrored[i].form, prefix, []) ? { ...example, form: example.form.slice(prefix.length) } : example;
  });
  const alternations = T('harmony', 1) ? findAlternations(bare, letters) : [];
  const suffixes = hasCells && T('suffixes', 1) ? findSuffixes(bare, alternations) : undefined;
  const steps: Record<StageName, Step[]> = {
    stem: [],
    beginning: [],
    ending: [],
    suffix: [],
    prefix: [],
    particle: [],
  };
  const added = addedBeginnings(bare);
  bare.forEach(({ word, cell, form }, i) => {
    const marker = suffixes?.get(cell) ?? '';
    const suffix = hasSuffix(form, marker, alternations) ? marker : '';
    const core = form.slice(0, form.length - suffix.length);
    const runs = align(word, core);
    // A prefix that goes after another one, as in ab-ge-setzt, changes the beginning and not the stem.
    if (runs.length > 1 && runs[0].inForm === 0 && runs[1].inWord === runs[0].length)
      if (added.has(`${cell}\t${core.slice(runs[0].length, runs[1].inForm)}`)) runs.shift();
    const [before, after] = partsOf(word, core, runs);
    const stem = before.beginning + after.stem + before.ending;
    const begun = after.beginning + after.stem + before.ending;
    const ended = after.beginning + after.stem + abstracted(core, after.ending.length, alternations);
    steps.stem.push({ word, cell, form: stem });
    steps.beginning.push({ word: stem, cell, form: begun });
    steps.ending.push({ word: begun, cell, form: ended });
    steps.suffix.push({ word: ended, cell, form: ended + suffix });
    steps.prefix.push({ word: form, cell, form: joined[i].form });
    steps.particle.push({ word: joined[i].form, cell, form: examples[i].form });
  });
  return { steps, alternations };
}

function withParticleInFront({ word, form }: Step): Word {
  const moved = movedBeginning(word, form);
  return moved ? moved + form.slice(0, -moved.length - 1) : form;
}

/** The letters that some example of a cell puts before the whole word. */
function addedBeginnings(examples: readonly Step[]): Set<string> {
  const added = new Set<string>();
  for (const { word, cell, form } of examples) {
    if (word[0] === form[0]) continue;
    const [before, after] = partsOf(word, form);
    if (!before.beginning && after.beginning.length > 1) added.add(`${cell}\t${after.beginning}`);
  }
  return added;
}
