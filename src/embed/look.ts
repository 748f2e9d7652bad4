// An example takes the size, type and colours of the block that it replaces. So nothing on the page
// moves, and any theme is followed without knowing how the page switches it.
import { codeOf } from './code-blocks.ts';

/** Custom properties for example.css, without their dashes. */
export type Look = Record<string, string>;

const SIDES = ['Top', 'Right', 'Bottom', 'Left'] as const;

/** The styles from the text's element out to `box`, which is `pre` or a wrapper around it. */
function layersOf(pre: HTMLElement, box: HTMLElement): CSSStyleDeclaration[] {
  const layers = [];
  for (let at = codeOf(pre); box.contains(at); at = at.parentElement!) {
    layers.push(getComputedStyle(at));
  }
  return layers;
}

/** Call it while the block still shows. */
export function measure(pre: HTMLElement, box: HTMLElement): Look {
  const layers = layersOf(pre, box);
  const blocks = layers.filter(({ display }) => display !== 'inline');
  const outer = getComputedStyle(box);
  const { height } = box.getBoundingClientRect();
  const insets = SIDES.map((side) =>
    blocks.reduce(
      (sum, style) =>
        sum + parseFloat(style[`padding${side}`]) + parseFloat(style[`border${side}Width`]),
      0,
    ),
  );
  return {
    height: height ? `${height}px` : 'auto',
    margin: outer.margin,
    radius: outer.borderRadius,
    inset: `${insets.join('px ')}px`,
    font: `${layers[0].fontSize}/${(blocks[0] ?? outer).lineHeight} ${layers[0].fontFamily}`,
    // Leaves the corner to the page's own copy button.
    corner: pre.parentElement!.querySelector(':scope>button,:scope>[class*=uttonGroup]')
      ? '56px'
      : '10px',
  };
}

/** A hidden block still has computed colours. */
export function readColours(pre: HTMLElement, box: HTMLElement): Look {
  const layers = layersOf(pre, box);
  const outer = getComputedStyle(box);
  const backgrounds = layers
    .filter(({ display }) => display !== 'inline')
    .map((style) => style.backgroundColor);
  return {
    text: layers[0].color,
    background: backgrounds.find((colour) => !colour.endsWith(', 0)')) ?? 'none',
    edge: `${outer.borderTopWidth} ${outer.borderTopColor}`,
  };
}

/** Takes any computed colour: `rgb()`, `color()`, or one that starts with its lightness. */
export function isLight(colour: string): boolean {
  const [first, second, third] = (colour.match(/(?<![a-z\d])[\d.]+/g) ?? []).map(Number);
  if (/^(ok)?l/.test(colour)) return first > (colour[0] === 'o' ? 0.6 : 55);
  return (first + second + third) / (colour[0] === 'r' ? 765 : 3) > 0.5;
}
