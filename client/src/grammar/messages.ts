import type { Span } from '../../../server/src/text/span';

/** What the parse view asks of the extension. */
export type Asked =
  | { readonly kind: 'parse'; readonly sentence: string; readonly reading: number }
  | ({ readonly kind: 'reveal' } & Span)
  | { readonly kind: 'save'; readonly svg: string };
