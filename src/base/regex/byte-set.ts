/** Which of the 256 bytes match: 1 or 0 for each. */
export type ByteSet = Uint8Array;

function setWhere(test: (byte: number) => boolean): ByteSet {
  return new Uint8Array(256).map((_, byte) => (test(byte) ? 1 : 0));
}

function setMatching(pattern: RegExp): ByteSet {
  return setWhere((byte) => pattern.test(String.fromCharCode(byte)));
}

export function rangeSet(first: number, last = first): ByteSet {
  return new Uint8Array(256).fill(1, first, last + 1);
}

export function complement(set: ByteSet): ByteSet {
  return set.map((member) => member ^ 1);
}

export function addAll(target: ByteSet, source: ByteSet): void {
  for (let byte = 0; byte < 256; byte++) target[byte] |= source[byte];
}

/** Adds the other case of each ASCII letter. Bytes above 127 have no case. */
export function withBothCases(set: ByteSet): ByteSet {
  for (let upper = 65; upper <= 90; upper++) set[upper] = set[upper + 32] |= set[upper];
  return set;
}

export const ANY_BYTE = rangeSet(0, 255);
export const NOT_NEWLINE = complement(rangeSet(10));
export const WORD = setMatching(/\w/);
export const VERTICAL_SPACE = setMatching(/[\n-\r\x85]/);
const DIGIT = rangeSet(48, 57);
const SPACE = setMatching(/[\t-\r ]/);

const SHORTHANDS = new Map([
  ['d', DIGIT],
  ['w', WORD],
  ['s', SPACE],
  ['h', setMatching(/[\t \xa0]/)],
  ['v', VERTICAL_SPACE],
]);

/** The set of `\d`, `\W` and their like. */
export function shorthandSet(letter: string): ByteSet | undefined {
  const set = SHORTHANDS.get(letter.toLowerCase());
  return set && letter < 'a' ? complement(set) : set;
}

const POSIX_CLASSES = new Map([
  ['alnum', /[a-zA-Z\d]/],
  ['alpha', /[a-zA-Z]/],
  ['ascii', /[^\x80-\xff]/],
  ['blank', /[\t ]/],
  ['cntrl', /[^ -~\x80-\xff]/],
  ['digit', /\d/],
  ['graph', /[!-~]/],
  ['lower', /[a-z]/],
  ['print', /[ -~]/],
  ['punct', /[!-/:-@[-`{-~]/],
  ['space', /[\t-\r ]/],
  ['upper', /[A-Z]/],
  ['word', /\w/],
  ['xdigit', /[a-fA-F\d]/],
]);

export function posixSet(name: string): ByteSet | undefined {
  const pattern = POSIX_CLASSES.get(name);
  return pattern && setMatching(pattern);
}

const PCRE_PROPERTIES = new Map([
  ['any', /[^]/],
  ['l&', /\p{LC}/u],
  ['xan', /[\p{L}\p{N}]/u],
  ['xwd', /[\p{L}\p{N}_]/u],
  ['xsp', /[\p{Z}\t-\r\x85]/u],
  ['xps', /[\p{Z}\t-\r\x85]/u],
  ['xuc', /[$@`\xa0-\xff]/],
]);

/** The set of `\p{name}`. Without UTF mode, PCRE2 reads each byte as a Latin-1 character. */
export function propertySet(name: string): ByteSet | undefined {
  const loose = name.toLowerCase().replace(/[ _-]/g, '');
  const own = PCRE_PROPERTIES.get(loose);
  if (own) return setMatching(own);
  if (!/^[\w :=-]+$/.test(name)) return undefined;
  const bare = loose.replace(/^(?:scx?|script|scriptextensions)[:=]/, '');
  const title = bare.charAt(0).toUpperCase() + bare.slice(1);
  if (bare.length <= 2) return unicodeSet(`gc=${bare === 'lc' ? 'LC' : title}`);
  // JavaScript also knows long names of categories, such as Letter, which PCRE2 refuses.
  if (unicodeSet(`gc=${name}`)) return undefined;
  return unicodeSet(`sc=${title}`) ?? unicodeSet(name);
}

function unicodeSet(property: string): ByteSet | undefined {
  try {
    return setMatching(new RegExp(`\\p{${property}}`, 'u'));
  } catch {
    return undefined;
  }
}
