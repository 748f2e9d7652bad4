// A byte string is a JavaScript string with one byte in each code unit. ThingsQL strings are
// bytes, so this form gives their length, slices and order at native speed.

const encoder = new TextEncoder();
const lenientDecoder = new TextDecoder('utf-8', { ignoreBOM: true });
const strictDecoder = new TextDecoder('utf-8', { ignoreBOM: true, fatal: true });
const NON_ASCII = /[\x80-\uffff]/;
const CHUNK = 8192;

/**
 * `text.charCodeAt(index)`, for loops. V8 stores strings in many forms, and a place in the code that
 * has seen more than four looks the method up anew for each byte, which is six times as slow. So is
 * `text.length`: read it before the loop.
 */
export function byteAt(text: string, index: number): number {
  return String.prototype.charCodeAt.call(text, index);
}

export function isAscii(text: string): boolean {
  return !NON_ASCII.test(text);
}

export function bytesToByteString(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += CHUNK) {
    const chunk = bytes.length <= CHUNK ? bytes : bytes.subarray(at, at + CHUNK);
    text += String.fromCharCode.apply(null, chunk as unknown as number[]);
  }
  return text;
}

export function byteStringToBytes(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = byteAt(text, i);
  return bytes;
}

/** Ordinary text as its UTF-8 byte string. */
export function encodeUtf8(text: string): string {
  return isAscii(text) ? text : bytesToByteString(encoder.encode(text));
}

/** A byte string as ordinary text; invalid bytes become U+FFFD. */
export function decodeUtf8(bytes: string): string {
  return isAscii(bytes) ? bytes : lenientDecoder.decode(byteStringToBytes(bytes));
}

/** A byte string as ordinary text, or undefined when it is not valid UTF-8. */
export function tryDecodeUtf8(bytes: string): string | undefined {
  if (isAscii(bytes)) return bytes;
  try {
    return strictDecoder.decode(byteStringToBytes(bytes));
  } catch {
    return undefined;
  }
}

export function isUtf8(bytes: string): boolean {
  return tryDecodeUtf8(bytes) !== undefined;
}
