import { bytesToByteString, isUtf8 } from '../base/byte-string.ts';

const MAX_FILE_SIZE = 64 * 1024 * 1024;
const SAMPLE_SIZE = 4096;
const CODE_PAGE_SAMPLE_SIZE = 1024 * 1024;
// Bytes 0x80 to 0x9f. Node's decoder reads these as Latin-1 in some releases.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
// eslint-disable-next-line no-control-regex -- control characters are what marks a binary file
const CONTROL = /[\0-\x08\x0e-\x19\x1c-\x1f]/g;

/** A file that cannot be read as text. The message is a sentence for the user. */
export class TextFileError extends Error {
  override name = 'TextFileError';
}

/** Call it before reading a file, so that a huge one is never loaded. */
export function checkFileSize(size: number): void {
  if (size > MAX_FILE_SIZE) throw new TextFileError('The file is larger than the limit of 64 MB.');
}

/** The text of a file in UTF-8, UTF-16 or Windows-1252, without a BOM and with `\n` line ends. */
export function decodeText(bytes: Uint8Array): string {
  checkFileSize(bytes.length);
  const marked = markedEncoding(bytes);
  const text = marked ? decodeAs(marked, bytes) : decodeUnmarked(bytes);
  if (looksBinary(text)) {
    throw new TextFileError('The file is not text in UTF-8, UTF-16 or Windows-1252.');
  }
  return text.replace(/^\ufeff+/, '').replace(/\r\r\n|\r\n?/g, '\n');
}

function markedEncoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return 'utf-8';
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // Without a BOM, UTF-16 shows by the zero byte that goes with each ASCII character. Letters say
  // little about byte order, since U+4E00 is a common character too.
  if (bytes.length % 2) return undefined;
  const size = Math.min(bytes.length, SAMPLE_SIZE);
  const score = (ascii: number, high: number): number => (high || !ascii ? 0 : ascii < 64 ? 8 : 1);
  let little = 0;
  let big = 0;
  for (let at = 0; at < size; at += 2) {
    little += score(bytes[at], bytes[at + 1]);
    big += score(bytes[at + 1], bytes[at]);
  }
  if (little > size / 8 && little > 2 * big) return 'utf-16le';
  if (big > size / 8 && big > 2 * little) return 'utf-16be';
  return undefined;
}

function decodeAs(encoding: string, bytes: Uint8Array): string {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new TextFileError(`The file is not text, or it is damaged ${encoding.toUpperCase()}.`);
  }
}

function decodeUnmarked(bytes: Uint8Array): string {
  try {
    return decodeAs('utf-8', bytes);
  } catch {
    checkWestern(bytesToByteString(bytes.subarray(0, CODE_PAGE_SAMPLE_SIZE)));
    return new TextDecoder('windows-1252')
      .decode(bytes)
      .replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252[char.charCodeAt(0) - 0x80]);
  }
}

/** Any bytes can be read as Windows-1252, so refuse those that are more likely something else. */
function checkWestern(bytes: string): void {
  const runs = bytes.match(/[\x80-\xff]+/g) ?? [];
  const isMostly = (test: (run: string) => boolean): boolean =>
    2 * runs.filter(test).join('').length > runs.join('').length;
  if (isMostly(isUtf8)) {
    throw new TextFileError('The file is UTF-8 with some invalid bytes. Save it again as UTF-8.');
  }
  // Western text has an accent here and there; other scripts have whole words of such bytes.
  // One or two such runs prove nothing: `äöüß` is Western too.
  const isForeignWord = (run: string): boolean => new Set(run).size > 3;
  if (runs.filter(isForeignWord).length > 2 && isMostly(isForeignWord)) {
    throw new TextFileError(
      'The file is in a code page other than Windows-1252. Save it as UTF-8.',
    );
  }
}

function looksBinary(text: string): boolean {
  if (text.includes('\0')) return true;
  const sample = text.slice(0, SAMPLE_SIZE);
  return (sample.match(CONTROL)?.length ?? 0) > 2 + sample.length / 32;
}
