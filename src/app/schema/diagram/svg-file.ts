import type { Layout } from './layout.ts';

/** What XML cannot hold, not even as a reference. */
const NOT_XML = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

const KEPT_STYLES =
  'fill stroke stroke-width stroke-dasharray stroke-linejoin paint-order font-family font-size font-weight font-style text-anchor text-decoration'.split(
    ' ',
  );

/** The whole diagram as a file that needs no style sheet, without its zoom and selection. */
export function toSvgFile(shown: SVGSVGElement, { x, y, width, height }: Layout): string {
  const svg = shown.cloneNode(true) as SVGSVGElement;
  svg.querySelectorAll('.diagram-far-title').forEach((title) => title.remove());
  svg.querySelectorAll('[aria-pressed]').forEach((box) => box.removeAttribute('aria-pressed'));
  svg.firstElementChild!.removeAttribute('transform');
  // Styles are computed only for what is in the page.
  shown.after(svg);
  const background = getComputedStyle(svg).backgroundColor;
  const styled = Array.from(svg.querySelectorAll('rect, path, circle, text, tspan'), (element) => {
    const computed = getComputedStyle(element);
    return { element, values: KEPT_STYLES.map((name) => computed.getPropertyValue(name)) };
  });
  svg.remove();

  for (const { element, values } of styled) {
    KEPT_STYLES.forEach((name, at) => element.setAttribute(name, values[at]));
  }
  for (const element of [svg, ...svg.querySelectorAll('*')]) {
    for (const name of ['class', 'role', 'tabindex', 'data-far', 'data-box'])
      element.removeAttribute(name);
  }
  svg.setAttribute('viewBox', `${x} ${y} ${width} ${height}`);
  svg.setAttribute('width', String(width));
  svg.setAttribute('height', String(height));
  svg.setAttribute('style', `background: ${background}`);
  return new XMLSerializer().serializeToString(svg).replace(NOT_XML, '\ufffd');
}
