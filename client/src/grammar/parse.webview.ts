/** The page of the parse view. */
import type { ShownParse } from '../../../server/src/ide/grammar/results';
import type { Span } from '../../../server/src/text/span';
import { button, connect, html, svgFile } from '../page/page';
import type { Drawing, Part } from './drawing';
import { drawChart, drawTree } from './drawing';
import type { Asked } from './messages';
import './parse.css';

const ARROWS: Readonly<Record<string, 'up' | 'down' | 'left' | 'right'>> = {
  ArrowUp: 'up',
  ArrowDown: 'down',
  ArrowLeft: 'left',
  ArrowRight: 'right',
};

let shown: ShownParse;
let drawing: Drawing;
/** The part that has the focus, or gets it next. */
let current = 0;
/** The nodes whose features are shown against what the check box says. */
const toggled = new Set<number>();

const sentence = html('input', { type: 'text', 'aria-label': 'Sentence', spellcheck: 'false' });
const features = html('input', { type: 'checkbox' });
const featuresLabel = html('label', {}, features, ' Features');
const status = html('span', { role: 'status' });
const previous = button('Previous', () => step(-1));
const next = button('Next', () => step(1));
const remarks = html('div');
const canvas = html('div', { class: 'canvas' });
const details = html('p', { class: 'details', 'aria-live': 'polite' });
const keys = html('p', { class: 'muted' });

const ask = connect<ShownParse, Asked>((data) => {
  const text = data.words.join(' ');
  if (text !== shown?.words.join(' ')) sentence.value = text;
  if (text !== shown?.words.join(' ') || data.reading !== shown.reading) {
    toggled.clear();
    current = 0;
  }
  shown = data;
  render();
});

function step(by: number): void {
  const reading = shown.reading + by;
  if (reading >= 0 && reading < shown.readings) ask({ kind: 'parse', sentence: shown.words.join(' '), reading });
}

function link(label: string, { start, end }: Span): HTMLElement {
  return button(label, () => ask({ kind: 'reveal', start, end }), 'link');
}

function render(): void {
  const { readings, reading, summary, explanation, notes, tree } = shown;
  status.textContent =
    readings > 1 ? `Reading ${reading + 1} of ${summary.split(' ')[0]}` : summary[0].toUpperCase() + summary.slice(1);
  previous.hidden = next.hidden = readings < 2;
  // A disabled button would drop the keyboard's focus.
  previous.setAttribute('aria-disabled', String(reading === 0));
  next.setAttribute('aria-disabled', String(reading >= readings - 1));
  featuresLabel.hidden = !tree;
  remarks.replaceChildren(
    ...(explanation ? [html('p', { class: tree ? 'explanation' : 'explanation failure' }, explanation.message)] : []),
    html('ul', {}, ...(explanation?.links ?? []).map((it) => html('li', {}, link(it.message, it)))),
    ...notes.map((note) =>
      html('p', { class: 'muted' }, note.start === undefined ? note.message : link(note.message, note as Span)),
    ),
  );
  const more = `${tree ? ', Space shows its features' : ''}${readings > 1 ? '. N and P step through the readings' : ''}`;
  keys.textContent = `Arrow keys move between phrases. Enter or a click opens a phrase's rule${more}.`;
  draw();
}

function draw(): void {
  const hadFocus = canvas.contains(document.activeElement) || document.activeElement === document.body;
  const { tree, words, chart = [], explanation } = shown;
  drawing = tree
    ? drawTree(tree, (index) => features.checked !== toggled.has(index), explanation)
    : drawChart(words, chart, explanation);
  canvas.replaceChildren(drawing.element);
  drawing.parts.forEach((part, index) => {
    part.element.addEventListener('focus', () => select(index));
    part.element.addEventListener('click', () => openRule(part));
    part.element.addEventListener('keydown', (event) => onKey(event, part, index));
  });
  select(Math.min(current, drawing.parts.length - 1));
  if (hadFocus && document.hasFocus()) drawing.parts[current]?.element.focus({ preventScroll: true });
}

function select(index: number): void {
  drawing.parts[current]?.element.setAttribute('tabindex', '-1');
  current = Math.max(0, index);
  const part = drawing.parts[current];
  if (!part) return details.replaceChildren();
  part.element.setAttribute('tabindex', '0');
  const preference = part.preference === undefined ? '' : ` preference ${Number(part.preference.toPrecision(3))}`;
  details.replaceChildren(
    html('span', { class: 'code' }, part.category),
    ...(part.rule ? [' by ', link(part.rule.message, part.rule)] : []),
    preference,
  );
}

function openRule({ rule }: Part): void {
  if (rule) ask({ kind: 'reveal', start: rule.start, end: rule.end });
}

function onKey(event: KeyboardEvent, part: Part, index: number): void {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.key in ARROWS) drawing.parts[part[ARROWS[event.key]] ?? index].element.focus();
  else if (event.key === 'Enter') openRule(part);
  else if (event.key === ' ') {
    if (!toggled.delete(index)) toggled.add(index);
    draw();
  } else return;
  event.preventDefault();
}

document.addEventListener('keydown', (event) => {
  const by = { n: 1, p: -1 }[event.key.toLowerCase()];
  if (by && event.target !== sentence && !event.ctrlKey && !event.metaKey && !event.altKey) step(by);
});
sentence.addEventListener(
  'keydown',
  ({ key }) => key === 'Enter' && ask({ kind: 'parse', sentence: sentence.value, reading: 0 }),
);
features.addEventListener('change', () => {
  toggled.clear();
  draw();
});
const save = button('Save as SVG', () => ask({ kind: 'save', svg: svgFile(drawing.element) }));
document.body.append(
  sentence,
  html('div', { class: 'toolbar' }, status, previous, next, featuresLabel, save),
  remarks,
  canvas,
  details,
  keys,
);
