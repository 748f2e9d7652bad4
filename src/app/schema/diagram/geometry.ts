// The sizes of a box and of what is in it.
import { shorten } from '../../../base/shorten.ts';
import type { Box } from './graph.ts';

export const TITLE_HEIGHT = 32;
export const ROW_HEIGHT = 20;
export const PADDING = 12;
const ROWS_MARGIN = 4;
/** Of the 12px monospace text. Names are ASCII, so their width needs no measuring. */
const CHAR_WIDTH = 7.3;
const MAX_DETAIL = 22;
const COUNT_ROOM = 44;
/** Unicode has a picture for each control character, from here on. */
const CONTROL_PICTURES = 0x2400;

export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

export type PlacedBox = Box & Point & Size;

export function shownDetail(detail: string): string {
  const line = shorten(detail.replace(/\s+/g, ' '), MAX_DETAIL);
  return line.replace(/[^ -\uffff]/g, (control) =>
    String.fromCharCode(CONTROL_PICTURES + control.charCodeAt(0)),
  );
}

export function sizeOf({ name, tags, rows }: Box): Size {
  const title = name.length * 8.2 + tags.join(' ').length * 6.5 + COUNT_ROOM;
  const lines = rows.map(
    (row) => (row.label.length + shownDetail(row.detail).length + 2) * CHAR_WIDTH,
  );
  return {
    width: Math.ceil(Math.max(110, title, ...lines)) + 2 * PADDING,
    height: TITLE_HEIGHT + (rows.length ? rows.length * ROW_HEIGHT + 2 * ROWS_MARGIN : 0),
  };
}

export function rowMiddle(index: number): number {
  return TITLE_HEIGHT + ROWS_MARGIN + (index + 0.5) * ROW_HEIGHT;
}
