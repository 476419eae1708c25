import type { Row } from './table';

/** What people call the columns of a word list. */
const HEADINGS = new RegExp(
  '^(' +
    'in|out|input|output|source|target|from|to|before|after|src|tgt|x|y|a|b|id|col(umn)?|' +
    'word|lemma|lexeme|base|stem|root|citation|form|wordform|inflected|inflection|surface|underlying|derived|' +
    'verb|noun|adjective|infinitive|present|past|preterite?|participle|tense|simple|singular|plural|sg|pl|' +
    'positive|comparative|superlative|masculine|feminine|spelling|sound|ipa|' +
    'tag|feature|feat|msd|gloss|analysis|cell|note|comment|frequency|count|class|type|' +
    ')(s|\\d*)$',
  'i',
);
/** A title is no longer than this. */
const TITLE_ROWS = 5;
const SAMPLE_ROWS = 200;

export interface Split {
  readonly header?: Row;
  readonly body: readonly Row[];
  /** Only its look says that the header is one. */
  readonly guessed?: boolean;
}

/** Parts a table's rows from the title and the header above them. `names` are known to be headings. */
export function splitHeader(all: readonly Row[], names: readonly string[]): Split {
  const expected = names.filter((name) => !/^\d+$/.test(name)).map((name) => name.normalize('NFC').toLowerCase());
  const named = all.slice(0, TITLE_ROWS + 1).findIndex((row, i) => {
    const cells = row.cells.filter(Boolean).map((cell) => cell.toLowerCase());
    if (cells.length < 2) return false;
    if (expected.some((name) => cells.includes(name))) return true;
    // Lower down, `form formed` or `verb verbs` would be taken for a header and cost the rows above it.
    const isPair = cells[1].startsWith(cells[0]) && /^\p{L}{0,3}$/u.test(cells[1].slice(cells[0].length));
    const titled = all.slice(0, i).every((above) => isTitle(above) || above.cells.some((cell) => cell.includes(' ')));
    return !isPair && titled && cells.filter(isHeading).length >= Math.max(2, cells.length / 2);
  });
  if (named >= 0) return { header: all[named], body: all.slice(named + 1) };
  const [first, ...rest] = all.slice(all.findIndex((row) => !isTitle(row)));
  const sample = rest.slice(0, SAMPLE_ROWS);
  return looksDifferent(first, sample) ? { header: first, body: rest, guessed: true } : { body: [first, ...rest] };
}

function isTitle({ cells }: Row): boolean {
  return cells.filter(Boolean).length < 2;
}

function isHeading(cell: string): boolean {
  return cell.split(/[ _\-/().#]+/).every((word) => HEADINGS.test(word));
}

/** Headings in any language: words above numbers or tags, or unrelated capitalised words above small ones. */
function looksDifferent(first: Row, rest: readonly Row[]): boolean {
  if (rest.length < 3) return false;
  const alone = (pattern: RegExp, has: boolean) => (cell: string, column: number) =>
    pattern.test(cell) === has &&
    rest.every(({ cells }) => !cells[column] || pattern.test(cells[column]) !== has) &&
    rest.some(({ cells }) => cells[column]);
  const { cells } = first;
  if (cells[0].slice(0, 3) === cells[1].slice(0, 3) && cells.length <= 3) return false;
  return (
    cells.some(alone(/^[\d.,-]+$/, false)) ||
    cells.some(alone(/;/, false)) ||
    cells.slice(0, 2).every(alone(/^\p{Lu}/u, true))
  );
}
