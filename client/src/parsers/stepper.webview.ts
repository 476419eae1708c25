/** Steps through a parse: the stack, the input, and the rule that fires. */
import type { ShownDerivation, ShownSentence } from '../../../server/src/ide/parsers/comparison';
import type { Step } from '../../../server/src/learn/chill/derivation';
import { button, connect, html } from '../page/page';
import './stepper.css';

const TITLES: Readonly<Record<ShownDerivation['verdict'], string>> = {
  parse: 'Parse',
  right: 'Right parse',
  spurious: 'Spurious parse',
  'dead end': 'Dead end',
  wanted: 'Wanted parse',
};

let shown: ShownSentence | undefined;
let chosen = 0;
/** The step that is about to be taken; the number of steps at the end. */
let at = 0;

const field = html('input', { type: 'text', class: 'code', 'aria-label': 'Sentence', spellcheck: 'false' });
const content = html('main');
const send = connect<ShownSentence, { sentence: string }>((data) => {
  shown = data;
  field.value = data.sentence;
  choose(
    Math.max(
      0,
      data.derivations.findIndex(({ wrongStep }) => wrongStep !== undefined),
    ),
  );
});
const parse = (): void => send({ sentence: field.value });
document.body.append(html('div', { class: 'toolbar sentence' }, field, button('Parse', parse, 'primary')), content);

document.addEventListener('keydown', (event) => {
  if (event.target === field) return void (event.key === 'Enter' && parse());
  const target = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: Infinity }[event.key];
  if (target === undefined || !shown) return;
  event.preventDefault();
  go(target);
});

function choose(index: number): void {
  chosen = index;
  go(shown!.derivations[index].wrongStep ?? 0);
}

function go(step: number): void {
  const { derivations } = shown!;
  const derivation = derivations[chosen];
  const { steps, end, wrongStep } = derivation;
  at = Math.max(0, Math.min(step, steps.length));
  const { stack, input } = steps[at] ?? end;
  const focused = [...content.querySelectorAll('button')].indexOf(document.activeElement as HTMLButtonElement);

  const tabs = derivations.map(({ verdict }, index) => {
    const tab = button(
      `${index + 1}. ${TITLES[verdict]}`,
      () => choose(index),
      index === chosen ? 'primary' : 'secondary',
    );
    tab.setAttribute('aria-pressed', String(index === chosen));
    return tab;
  });
  const [back, next] = [button('◀ Back', () => go(at - 1)), button('Next ▶', () => go(at + 1))];
  back.disabled = at === 0;
  next.disabled = at === steps.length;
  const place = at < steps.length ? `Step ${at + 1} of ${steps.length}` : `After all ${steps.length} steps`;
  const items = (texts: readonly string[], kind: string): HTMLElement =>
    texts.length > 0
      ? html('ol', { class: `${kind} code` }, ...texts.map((text) => html('li', {}, text)))
      : html('p', { class: 'muted' }, 'Empty');
  const trail = steps.map(({ operator, action }, index) => {
    const link = button(operator, () => go(index), 'link');
    link.title = action;
    return html(
      'li',
      { class: index === wrongStep ? 'wrong' : undefined, 'aria-current': index === at ? 'step' : undefined },
      link,
    );
  });
  content.replaceChildren(
    html('div', { class: 'toolbar' }, ...tabs),
    html(
      'div',
      { class: 'toolbar' },
      back,
      next,
      html('span', { role: 'status' }, place),
      html('span', { class: 'muted' }, 'or ← →'),
    ),
    html('h2', {}, 'Stack ', html('span', { class: 'muted' }, '(top first)')),
    items(stack, 'stack'),
    html('h2', {}, 'Input'),
    items(input, 'input'),
    at < steps.length ? ruleOf(steps[at], derivation) : endOf(derivation),
    html('h2', {}, 'All steps'),
    html('ol', { class: 'trail code' }, ...trail),
  );
  content.querySelectorAll('button')[focused]?.focus();
}

function ruleOf({ action, reasons, score, rivals = [] }: Step, { wrongStep, instead }: ShownDerivation): HTMLElement {
  const rows = reasons.map(({ weight, reading, clause }) =>
    weight === undefined
      ? html('div', {}, html('p', {}, `Because ${reading}.`), html('pre', { class: 'code' }, clause))
      : html(
          'tr',
          { title: clause },
          html('td', { class: 'number' }, weight > 0 ? `+${weight}` : String(weight)),
          html('td', {}, reading),
        ),
  );
  const others = rivals.map((rival) => `${rival.operator} ${rival.score}`).join(', ');
  return html(
    'section',
    { class: 'rule' },
    html('h2', {}, action[0].toUpperCase() + action.slice(1)),
    at === wrongStep &&
      html('p', { class: 'warning' }, `This is the first wrong step.${instead ? ` It should ${instead}.` : ''}`),
    rows.length === 0 && html('p', { class: 'muted' }, 'No learned clause speaks for this step.'),
    ...(score === undefined ? rows : [html('table', {}, ...rows)]),
    score !== undefined && html('p', { class: 'muted' }, `Score ${score}.${others ? ` Rivals: ${others}.` : ''}`),
  );
}

function endOf({ analysis, wrongStep, instead }: ShownDerivation): HTMLElement {
  return html(
    'section',
    { class: 'rule' },
    html('h2', {}, analysis === undefined ? 'No rule applies here' : 'Result'),
    at === wrongStep && instead !== undefined && html('p', { class: 'warning' }, `It should ${instead}.`),
    analysis !== undefined && html('pre', { class: 'code' }, analysis),
  );
}
