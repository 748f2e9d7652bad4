// Bytes, blanks and case in byte strings. JavaScript's own methods would also touch bytes above 127.
import { byteAt, bytesToByteString, isAscii } from './byte-string.ts';
import { scratch, SCRATCH_SIZE, shortText } from './scratch-text.ts';

const CASE_BIT = 32;

/** `text.slice(start, end)`, for the same reason as `byteAt`. */
export function slice(text: string, start: number, end?: number): string {
  return String.prototype.slice.call(text, start, end);
}

/** `text.indexOf(part, from)`, for the same reason as `byteAt`. */
export function indexOf(text: string, part: string, from: number): number {
  return String.prototype.indexOf.call(text, part, from);
}

export function isBlank(byte: number): boolean {
  return byte === 32 || (byte >= 9 && byte <= 13);
}

export function trim(text: string, left: boolean, right: boolean): string {
  let start = 0;
  let end = text.length;
  while (left && start < end && isBlank(byteAt(text, start))) start++;
  while (right && end > start && isBlank(byteAt(text, end - 1))) end--;
  return slice(text, start, end);
}

export function lowerAscii(text: string): string {
  return isAscii(text) ? text.toLowerCase() : flipCase(text, 65);
}

export function upperAscii(text: string): string {
  return isAscii(text) ? text.toUpperCase() : flipCase(text, 97);
}

/** Changes the case of the 26 letters from `first` on. */
function flipCase(text: string, first: number): string {
  const { length } = text;
  const bytes = length <= SCRATCH_SIZE ? scratch : new Uint8Array(length);
  for (let i = 0; i < length; i++) {
    const byte = byteAt(text, i);
    bytes[i] = byte >= first && byte < first + 26 ? byte ^ CASE_BIT : byte;
  }
  return bytes === scratch ? shortText(length) : bytesToByteString(bytes);
}
