/** Columns as a reader sees them, and the marks by which a document asks for one. */
const TAB = 8;
export const MARK = '\0';

export function widthOf(line: string): number {
  let width = 0;
  for (const character of line) width += character === '\t' ? TAB - (width % TAB) : 1;
  return width;
}

/** What precedes an offset on its line. */
export function lineBefore(text: string, offset: number): string {
  let start = offset;
  while (start > 0 && text[start - 1] !== '\n' && text[start - 1] !== '\r') start--;
  return text.slice(start, offset);
}

export function columnAt(text: string, offset: number): number {
  return widthOf(lineBefore(text, offset));
}

export function lineEndsIn(text: string): number {
  return text.match(/\r\n|[\r\n]/g)?.length ?? 0;
}

export function hasBlankLine(text: string): boolean {
  return /(\r\n|\r(?!\n)|\n)[ \t]*[\r\n]/.test(text);
}

/** The column that a comment after code was pushed out to, or 0 if it just follows the code. */
export function alignedColumn(text: string, commentStart: number): number {
  return /(\t|[ \t] )$/.test(text.slice(Math.max(0, commentStart - 2), commentStart))
    ? columnAt(text, commentStart)
    : 0;
}

/** At least one space, unless the line is empty. */
export function paddedTo(line: string, column: number): string {
  return line + ' '.repeat(Math.max(line ? 1 : 0, column - widthOf(line)));
}

/** What follows starts at this column, whatever the indentation. */
export function atColumn(column: number): string {
  return `${MARK}${column}${MARK}`;
}

/** Keeps the printer from trimming the blanks that end a token or comment. */
export function guarded(text: string): string {
  return /[ \t]$/.test(text) ? text + MARK + MARK : text;
}

export function withoutMarks(printed: string): string {
  return printed.replace(/^.*\0.*$/gm, (line) =>
    line.split(MARK).reduce((done, part, i) => {
      if (i % 2 === 0) return done + part;
      return part === '' ? done : paddedTo(done.replace(/ +$/, ''), Number(part));
    }),
  );
}
