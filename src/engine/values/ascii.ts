// Blanks and case on byte strings. JavaScript's own methods would also touch bytes above 127.
import { bytesToByteString, isAscii } from '../../protocol/byte-string.ts';
import { scratch, SCRATCH_SIZE, shortText } from './scratch-text.ts';

const CASE_BIT = 32;

export function isBlank(byte: number): boolean {
  return byte === 32 || (byte >= 9 && byte <= 13);
}

export function trimLeft(text: string): string {
  let start = 0;
  while (start < text.length && isBlank(text.charCodeAt(start))) start++;
  return start === 0 ? text : text.slice(start);
}

export function trimRight(text: string): string {
  let end = text.length;
  while (end > 0 && isBlank(text.charCodeAt(end - 1))) end--;
  return end === text.length ? text : text.slice(0, end);
}

export function lowerAscii(text: string): string {
  return isAscii(text) ? text.toLowerCase() : flipCase(text, 65);
}

export function upperAscii(text: string): string {
  return isAscii(text) ? text.toUpperCase() : flipCase(text, 97);
}

/** Changes the case of the 26 letters from `first` on. */
function flipCase(text: string, first: number): string {
  const isShort = text.length <= SCRATCH_SIZE;
  const bytes = isShort ? scratch : new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) {
    const byte = text.charCodeAt(i);
    bytes[i] = byte >= first && byte < first + 26 ? byte ^ CASE_BIT : byte;
  }
  return isShort ? shortText(text.length) : bytesToByteString(bytes);
}
