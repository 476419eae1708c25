import { distance } from 'fastest-levenshtein';

/** "1 rule", "1,200 rules". */
export function count(n: number | bigint, singular: string, plural = `${singular}s`): string {
  return `${String(n).replace(/\B(?=(\d{3})+$)/g, ',')} ${Number(n) === 1 ? singular : plural}`;
}

/** "a, b and c"; past `most` items, "a, b and 3 more". */
export function listing(items: readonly string[], conjunction = 'and', most = Infinity): string {
  const shown = items.length > most ? [...items.slice(0, most), `${items.length - most} more`] : items;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown.at(-1)}`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function percent(share: number): string {
  return `${(100 * share).toFixed(1)}%`;
}

/** The candidate that `name` is most likely a misspelling of, if any is near enough. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  let bestDistance = name.length < 3 ? 1 : name.length < 6 ? 2 : 3;
  const letters = (word: string): string => [...word].sort().join('');
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) >= bestDistance) continue;
    let apart = distance(name.toLowerCase(), candidate.toLowerCase());
    if (apart === 2 && letters(name) === letters(candidate)) apart = 1;
    if (apart < bestDistance) [best, bestDistance] = [candidate, apart];
  }
  return best;
}
