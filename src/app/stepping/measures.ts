import { TOUCH_TARGET } from '../ui/use-media.ts';

const MARGIN = 12;
const LINE_HEIGHT = 22;
const BOX = { least: 152, most: 184 };
const GUTTER = { least: 44, most: 88 };

/** The drawing's sizes in pixels. Boxes and gutters widen until three columns fill the pane. */
export class Measures {
  readonly lineHeight: number;
  readonly boxWidth: number;
  readonly gutter: number;

  constructor(paneWidth: number, isForTouch: boolean) {
    const spare = paneWidth - 2 * MARGIN - 3 * BOX.least - 2 * GUTTER.least;
    const widen = ({ least, most }: typeof BOX, share: number): number =>
      Math.floor(Math.max(least, Math.min(least + spare * share, most)));
    this.lineHeight = isForTouch ? TOUCH_TARGET : LINE_HEIGHT;
    this.boxWidth = widen(BOX, 1 / 6);
    this.gutter = widen(GUTTER, 1 / 4);
  }

  leftOf(column: number): number {
    return MARGIN + column * (this.boxWidth + this.gutter);
  }

  rightOf(column: number): number {
    return this.leftOf(column) + this.boxWidth;
  }

  topOf(line: number): number {
    return MARGIN + line * this.lineHeight;
  }

  sizeOf(columnCount: number, lineCount: number): { width: number; height: number } {
    return { width: this.rightOf(columnCount - 1) + MARGIN, height: this.topOf(lineCount) };
  }
}
