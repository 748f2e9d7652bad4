// Bytes, blanks and case in byte strings. JavaScript's own methods would also touch bytes above 127.
import { byteStringToBytes, byteAt, bytesToByteString, isAscii } from './byte-string.ts';
import { scratchCodes, SCRATCH_SIZE } from './scratch-text.ts';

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
  return isNative(text) ? text.toLowerCase() : flipCase(text, 65);
}

export function upperAscii(text: string): string {
  return isNative(text) ? text.toUpperCase() : flipCase(text, 97);
}

/** Below this length, a loop is done before a check and a native call would be. */
const MIN_NATIVE = 40;

function isNative(text: string): boolean {
  return text.length >= MIN_NATIVE && isAscii(text);
}

/** Changes the case of the 26 letters from `first` on. */
function flipCase(text: string, first: number): string {
  const { length } = text;
  if (length > SCRATCH_SIZE) {
    const bytes = byteStringToBytes(text);
    for (let i = 0; i < length; i++) bytes[i] = flipped(bytes[i], first);
    return bytesToByteString(bytes);
  }
  const codes = scratchCodes(length);
  for (let i = 0; i < length; i++) codes[i] = flipped(byteAt(text, i), first);
  return String.fromCharCode.apply(null, codes);
}

function flipped(byte: number, first: number): number {
  return byte >= first && byte < first + 26 ? byte ^ CASE_BIT : byte;
}
