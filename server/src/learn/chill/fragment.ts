/** Our .pl files are parts of a parser, and say so to the checker. A whole parser must be checked in full. */
export function fragment(text: string): string {
  return text.replace(/^%.*\n% hornwork-ignore-file .*\n\n/gm, '');
}
