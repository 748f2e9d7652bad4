// The page's own block keeps its place, unseen, and the example lies on top of it with the same
// size, type and colours. So nothing on the page moves, whatever its style sheets and scripts do to
// the block later, and any theme is followed without knowing how the page switches it.
import { codeOf } from './code-blocks.ts';

/** Custom properties for example.css, without their dashes. */
export type Look = Record<string, string>;

/** Marks a block that an example lies on; see page.css. */
export const COVERED = 'data-thingsql-covered';

const SIDES = ['Top', 'Right', 'Bottom', 'Left'] as const;

/** What `frame` needs to cover `box`, which is `pre` or a wrapper around it. */
export function measure(pre: HTMLElement, box: HTMLElement, frame: HTMLElement): Look {
  const text = getComputedStyle(codeOf(pre));
  const outer = getComputedStyle(box);
  const blocks: CSSStyleDeclaration[] = [];
  for (let at = codeOf(pre); box.contains(at); at = at.parentElement!) {
    const style = getComputedStyle(at);
    if (style.display !== 'inline') blocks.push(style);
  }
  const { top, width, height } = box.getBoundingClientRect();
  const insets = SIDES.map((side) =>
    blocks.reduce(
      (sum, style) =>
        sum + parseFloat(style[`padding${side}`]) + parseFloat(style[`border${side}Width`]),
      0,
    ),
  );
  // By how far the frame is off, which takes in collapsed margins and the gaps of a grid.
  const lifted = Math.min(0, parseFloat(getComputedStyle(frame).marginTop));
  const lift = lifted + top - frame.getBoundingClientRect().top;
  return {
    // A block that does not show has nothing to cover, and the example takes the room that it needs.
    contain: height ? 'inline-size' : 'none',
    width: height ? `${width}px` : 'auto',
    height: height ? `${height}px` : 'auto',
    margin: `${height ? `${lift}px` : outer.marginTop} ${outer.marginRight} ${outer.marginBottom} ${outer.marginLeft}`,
    scroll: outer.maxHeight === 'none' ? 'hidden' : 'auto',
    radius: outer.borderRadius,
    inset: `${insets.join('px ')}px`,
    foot: `${insets[2]}px`,
    font: `${text.fontSize}/${(blocks[0] ?? outer).lineHeight} ${text.fontFamily}`,
    wrap: /^pre$|nowrap/.test(text.whiteSpace) ? 'pre' : 'pre-wrap',
    long: text.overflowWrap,
    break: text.wordBreak,
    tab: text.tabSize,
    // Leaves the corner to the page's own copy button.
    corner: pre.parentElement!.querySelector(':scope>button,:scope>[class*=uttonGroup]')
      ? '56px'
      : '0',
    text: text.color,
    background:
      blocks.map((style) => style.backgroundColor).find((colour) => !colour.endsWith(', 0)')) ??
      'none',
    edge: `${outer.borderTopWidth} ${outer.borderTopColor}`,
  };
}

/** Takes any computed colour: `rgb()`, `color()`, or one that starts with its lightness. */
export function isLight(colour: string): boolean {
  const [first, second, third] = (colour.match(/(?<![a-z\d])[\d.]+/g) ?? []).map(Number);
  if (/^(ok)?l/.test(colour)) return first > (colour[0] === 'o' ? 0.6 : 55);
  return (first + second + third) / (colour[0] === 'r' ? 765 : 3) > 0.5;
}
