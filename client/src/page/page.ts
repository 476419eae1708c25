/** The inside of a webview: its link to the extension, and elements whose text can only ever be text. */
import './page.css';

declare function acquireVsCodeApi(): { postMessage(message: unknown): void };

type Attributes = Readonly<Record<string, string | number | undefined>>;
type Child = Node | string | undefined | false;

/** Calls `render` with whatever the extension shows, and returns the function that sends messages back. */
export function connect<Shown, Asked>(render: (data: Shown) => void): (message: Asked) => void {
  const host = acquireVsCodeApi();
  window.addEventListener('message', (event: MessageEvent<Shown>) => render(event.data));
  host.postMessage('ready');
  return (message) => host.postMessage(message);
}

function fill<T extends Element>(element: T, attributes: Attributes, children: readonly Child[]): T {
  for (const [name, value] of Object.entries(attributes))
    if (value !== undefined) element.setAttribute(name, String(value));
  for (const child of children) if (child) element.append(child);
  return element;
}

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return fill(document.createElement(tag), attributes, children);
}

export function svg<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): SVGElementTagNameMap[Tag] {
  return fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

/** `kind` is a class of page.css. */
export function button(
  label: string,
  onClick: () => void,
  kind: 'primary' | 'secondary' | 'link' = 'secondary',
): HTMLButtonElement {
  const element = html('button', { class: kind, type: 'button' }, label);
  element.addEventListener('click', onClick);
  return element;
}

const PAINT = [
  'fill',
  'stroke',
  'stroke-width',
  'stroke-dasharray',
  'opacity',
  'font-family',
  'font-size',
  'font-weight',
  'font-style',
  'text-anchor',
  'dominant-baseline',
];

/** A drawing as a file of its own, in the colours that it has on the screen. */
export function svgFile(drawing: SVGSVGElement): string {
  const copy = drawing.cloneNode(true) as SVGSVGElement;
  const copies = copy.querySelectorAll('*');
  drawing.querySelectorAll('*').forEach((original, index) => {
    const style = getComputedStyle(original);
    for (const name of PAINT) copies[index].setAttribute(name, style.getPropertyValue(name));
  });
  const { x, y, width, height } = drawing.viewBox.baseVal;
  const size = width > 0 ? { x, y, width, height } : { width: '100%', height: '100%' };
  copy.prepend(svg('rect', { ...size, fill: getComputedStyle(document.body).backgroundColor }));
  return `<?xml version="1.0" encoding="UTF-8"?>\n${new XMLSerializer().serializeToString(copy)}\n`;
}
