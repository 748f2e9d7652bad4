import { decodeUtf8 } from '../base/byte-string.ts';
import { backtrack } from '../base/regex/backtracker.ts';
import { toNative, type NativePattern } from '../base/regex/native.ts';
import { parsePattern } from '../base/regex/parser.ts';
import { RegexError } from '../base/regex/regex-error.ts';
import { mayBeEmpty, type Match, type Pattern } from '../base/regex/tree.ts';
import { maxQuotaError, valueError } from './query-error.ts';

const NO_GROUPS: string[] = [];

/** A PCRE2 pattern over bytes. It runs as a native RegExp wherever that gives the same matches. */
export class Regex {
  /** The byte string `/pattern/flags`. */
  readonly text: string;
  readonly isGlobal: boolean;
  private readonly pattern: Pattern;
  private readonly native: NativePattern | undefined;
  /** JavaScript and the server go on differently after an empty match. */
  private readonly takesBytes: boolean;

  constructor(text: string) {
    const lastSlash = text.lastIndexOf('/');
    const flags = text.slice(lastSlash + 1);
    if (!/^[gims]*$/.test(flags)) {
      throw valueError(`a regex takes the flags g, i, m and s, not \`${decodeUtf8(flags)}\``);
    }
    this.text = text;
    this.isGlobal = flags.includes('g');
    try {
      this.pattern = parsePattern(text.slice(1, lastSlash), flags);
    } catch (error) {
      throw error instanceof RegexError ? valueError(error.message) : error;
    }
    this.takesBytes = !mayBeEmpty(this.pattern.groups[0]);
    this.native = toNative(this.pattern);
  }

  get kind(): 'regex' {
    return 'regex';
  }

  test(subject: string): boolean {
    if (!this.native) return this.backtrack(subject, 0) !== undefined;
    const { regExp } = this.native;
    regExp.lastIndex = 0;
    return regExp.test(subject);
  }

  /** The first match at or after `from`. */
  find(subject: string, from: number): Match | undefined {
    if (!this.native) return this.backtrack(subject, from);
    const { regExp, groupNumbers } = this.native;
    regExp.lastIndex = from;
    const found = regExp.exec(subject);
    if (!found) return undefined;
    let count = groupNumbers.length;
    while (count > 0 && found[groupNumbers[count - 1]] === undefined) count--;
    const groups = count ? new Array<string>(count) : NO_GROUPS;
    for (let index = 0; index < count; index++) groups[index] = found[groupNumbers[index]] ?? '';
    return { from, start: found.index, end: regExp.lastIndex, groups };
  }

  /** Replaces every match in one native call, if that is sure to give the server's answer. */
  replaceNatively(subject: string, by: string): string | undefined {
    if (!this.native || !this.takesBytes || by.includes('$')) return undefined;
    return this.native.regExp[Symbol.replace](subject, by);
  }

  /** Likewise lists every match. */
  findAllNatively(subject: string): string[] | undefined {
    return this.native && this.takesBytes ? (subject.match(this.native.regExp) ?? []) : undefined;
  }

  /** The match after this one. On the server, a match that ends where its search began is the last. */
  findNext(subject: string, previous: Match): Match | undefined {
    return previous.end === previous.from ? undefined : this.find(subject, previous.end);
  }

  private backtrack(subject: string, from: number): Match | undefined {
    try {
      return backtrack(this.pattern, subject, from);
    } catch (error) {
      throw error instanceof RegexError ? maxQuotaError(error.message) : error;
    }
  }
}

const MAX_CACHED = 256;
const MAX_CACHED_LENGTH = 1024;
const compiled = new Map<string, Regex>();

/** Compiles the byte string `/pattern/flags`, or throws a value error that says what is wrong. */
export function compileRegex(literal: string): Regex {
  let regex = compiled.get(literal);
  if (!regex) {
    regex = new Regex(literal);
    if (compiled.size >= MAX_CACHED) compiled.clear();
    if (literal.length <= MAX_CACHED_LENGTH) compiled.set(literal, regex);
  }
  return regex;
}
