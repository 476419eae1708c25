/** Markdown for hovers. Whatever comes from a user's file goes through one of these, so that it stays text. */

export function plain(text: string): string {
  return text.replace(/[\\`*_{}[\]()<>#+\-.!|~&$:@]/g, '\\$&').replace(/\r\n|[\r\n]/g, ' ');
}

export function inlineCode(text: string): string {
  const line = text.replace(/\r\n|[\r\n]/g, ' ');
  const fence = fenceFor(line, 1);
  return fence.length > 1 || line === '' ? `${fence} ${line} ${fence}` : fence + line + fence;
}

export function codeBlock(text: string, language = 'prolog'): string {
  const fence = fenceFor(text, 3);
  return `${fence}${language}\n${text.trimEnd()}\n${fence}`;
}

export function paragraphs(...parts: (string | undefined | false)[]): string {
  return parts.filter(Boolean).join('\n\n');
}

function fenceFor(text: string, shortest: number): string {
  let length = shortest;
  for (const [run] of text.matchAll(/`+/g)) length = Math.max(length, run.length + 1);
  return '`'.repeat(length);
}
