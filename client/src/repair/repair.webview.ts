/** The ranked list of repairs. */
import { button, connect, html } from '../page/page';
import type { Asked, Shown } from './messages';
import './repair.css';

type Candidate = Shown['candidates'][number];

const SHOWN_AT_FIRST = 4;

const ask = connect<Shown, Asked>((list) => {
  const { name, summary, accepted, candidates, explanation } = list;
  document.body.replaceChildren(
    html(
      'main',
      {},
      html('h1', {}, `Repairs for ${name}`),
      accepted &&
        html('p', { class: 'accepted', role: 'status' }, `Accepted: ${accepted}. Undo in the grammar takes it back.`),
      summary && html('p', { class: 'muted' }, summary),
      ...explanation.map((line) => html('p', {}, line)),
      html(
        'div',
        { class: 'toolbar' },
        button('Search again', () => ask({ kind: 'search' })),
        button('Switch constraints off…', () => ask({ kind: 'settings' }), 'link'),
      ),
      html('ol', {}, ...candidates.map((candidate, rank) => card(list, candidate, rank))),
    ),
  );
  document.querySelector<HTMLElement>('button.primary')?.focus({ preventScroll: true });
});

function card({ sentences }: Shown, candidate: Candidate, rank: number): HTMLElement {
  const { title, effect, rule, replaces, covers, admits, breaks, ambiguity, constraints, samples, kind } = candidate;
  const links = (indices: readonly number[]): HTMLElement[] =>
    indices.map((index) =>
      button(
        (sentences[index].starred ? '* ' : '') + sentences[index].text,
        () => ask({ kind: 'sentence', index }),
        'link',
      ),
    );
  const accept = button(
    'Accept',
    () => {
      document.querySelectorAll<HTMLButtonElement>('header button').forEach((other) => (other.disabled = true));
      ask({ kind: 'accept', rank });
    },
    rank === 0 ? 'primary' : 'secondary',
  );
  accept.setAttribute('aria-label', `Accept: ${title}`);
  const marks = constraints.map(({ name, met }) =>
    html('span', { class: met ? 'met' : 'warning' }, `${met ? '✓' : '✗'}\u00a0${name.replaceAll('-', '\u2011')} `),
  );
  const readings =
    ambiguity === 0
      ? 'none added'
      : `${Math.abs(ambiguity)} ${ambiguity > 0 ? 'more' : 'fewer'} in the suite's readings`;
  return html(
    'li',
    { class: 'candidate' },
    html(
      'header',
      {},
      html(
        'div',
        {},
        html('h2', {}, `${rank + 1}. ${title}`),
        html('span', { class: admits.length > 0 ? 'warning' : 'muted' }, effect),
      ),
      accept,
    ),
    replaces && html('pre', { class: 'code old', 'aria-label': 'Before' }, laidOut(replaces)),
    html('pre', { class: 'code new' }, laidOut(rule)),
    html(
      'dl',
      {},
      ...row('Fixes', links(covers)),
      ...row('Lets in', links(admits)),
      ...row('Changes the count of', links(breaks)),
      ...row('Ambiguity', [html('span', {}, readings)]),
      ...row('Constraints', marks.length > 0 ? [html('span', { class: 'marks' }, ...marks)] : []),
      ...row(
        kind === 'tighten' ? 'Also rules out' : 'Would allow',
        samples.map((text) => html('span', {}, text)),
      ),
    ),
  );
}

/** A long rule is broken after its arrow. */
function laidOut(rules: string): string {
  return rules.replace(/^.{45,}$/gm, (rule) => rule.replace(/ (==>|-->|->) /, ' $1\n    '));
}

function row(label: string, items: readonly HTMLElement[]): HTMLElement[] {
  if (items.length === 0) return [];
  const rest = items.length > SHOWN_AT_FIRST + 1 ? items.slice(SHOWN_AT_FIRST) : [];
  const more = rest.length > 0 && html('details', {}, html('summary', {}, `${rest.length} more`), ...rest);
  return [html('dt', { class: 'muted' }, label), html('dd', {}, ...items.slice(0, items.length - rest.length), more)];
}
