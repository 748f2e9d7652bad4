import { decodeUtf8 } from '../byte-string.ts';
import {
  addAll,
  complement,
  posixSet,
  propertySet,
  rangeSet,
  shorthandSet,
  withBothCases,
  type ByteSet,
} from './byte-set.ts';
import { RegexError } from './regex-error.ts';

const CONTROL_ESCAPES = new Map(Object.entries({ a: 7, e: 27, f: 12, n: 10, r: 13, t: 9 }));
const POSIX_CLASS = /\[([:.=])((?:(?!\[\1)[^\]])*?)\1\]/y;

/** Reads the parts of a PCRE2 pattern that stand for one byte: escapes and `[classes]`. */
export class PatternScanner {
  protected readonly source: string;
  protected at = 0;
  /** Between `\Q` and `\E`. */
  protected quoting = false;

  constructor(source: string) {
    this.source = source;
  }

  protected fail(problem: string): never {
    const shown = this.source.length > 80 ? `${this.source.slice(0, 80)}...` : this.source;
    throw new RegexError(
      `the regex /${decodeUtf8(shown)}/ cannot be compiled: ${decodeUtf8(problem)}`,
    );
  }

  protected unsupported(construct: string): never {
    return this.fail(`${construct} is not supported here, though ThingsDB may accept it`);
  }

  protected get done(): boolean {
    return this.at >= this.source.length;
  }

  protected eat(text: string): boolean {
    const found = this.source.startsWith(text, this.at);
    if (found) this.at += text.length;
    return found;
  }

  /** Takes what a sticky expression matches here. */
  protected take(sticky: RegExp): RegExpExecArray | null {
    sticky.lastIndex = this.at;
    const found = sticky.exec(this.source);
    if (found) this.at = sticky.lastIndex;
    return found;
  }

  protected skipQuoteMarks(): void {
    for (;;) {
      if (this.eat('\\E')) this.quoting = false;
      else if (!this.quoting && this.eat('\\Q')) this.quoting = true;
      else return;
    }
  }

  /** After a backslash: the byte, or the set of bytes, that the escape stands for. */
  protected escapedBytes(): number | ByteSet {
    if (this.done) this.fail('it ends in a lone backslash');
    const numeric = this.numericEscape();
    if (numeric !== undefined) {
      return numeric <= 255 ? numeric : this.fail('a character code is above 255, the last byte');
    }
    const letter = this.source[this.at++];
    if (!/[a-zA-Z]/.test(letter)) return letter.charCodeAt(0);
    if (letter === 'p' || letter === 'P') return this.property(letter === 'P');
    if (letter === 'c') {
      const [key] = this.take(/[ -~]/y) ?? this.fail('`\\c` needs an ASCII character after it');
      return key.toUpperCase().charCodeAt(0) ^ 64;
    }
    return (
      CONTROL_ESCAPES.get(letter) ??
      shorthandSet(letter) ??
      this.fail(`\`\\${letter}\` is not an escape that PCRE2 allows in this place`)
    );
  }

  private numericEscape(): number | undefined {
    const octal = this.take(/([0-7]{1,3})|o\{([0-7]+)\}/y);
    if (octal) return parseInt(octal[1] ?? octal[2], 8);
    const hex = this.take(/x\{([\da-fA-F]+)\}|x(?!\{)([\da-fA-F]{0,2})/y);
    return hex ? parseInt(`0${hex[1] ?? hex[2]}`, 16) : undefined;
  }

  private property(negated: boolean): ByteSet {
    const [, caret, long, short] =
      this.take(/\{(\^?)([^}]*)\}|([a-zA-Z])/y) ?? this.fail('`\\p` needs a property name');
    const name = long ?? short;
    const set = propertySet(name) ?? this.fail(`the property \`${name}\` is not known here`);
    return negated === Boolean(caret) ? set : complement(set);
  }

  /** Reads a class from its `[` on. */
  protected byteClass(caseless: boolean): ByteSet {
    if (this.take(POSIX_CLASS)) this.fail('a name like [:alpha:] belongs inside a class');
    this.at++;
    this.skipQuoteMarks();
    const negated = !this.quoting && this.eat('^');
    const listed = new Uint8Array(256);
    const named = new Uint8Array(256);
    do {
      const first = this.classMember(caseless);
      const isRange = !this.quoting && this.take(/-(?!\])/y);
      const last = isRange ? this.classMember(caseless) : first;
      if (typeof first === 'number' && typeof last === 'number') {
        if (last < first) this.fail('a range in a class runs backward');
        addAll(listed, rangeSet(first, last));
      } else if (isRange) {
        this.fail('a range in a class needs a single character at each end');
      } else {
        addAll(named, first as ByteSet);
      }
    } while (this.quoting || !this.eat(']'));
    addAll(named, caseless ? withBothCases(listed) : listed);
    return negated ? complement(named) : named;
  }

  private classMember(caseless: boolean): number | ByteSet {
    this.skipQuoteMarks();
    if (this.done) this.fail('a `[` is never closed');
    const member = this.quoting ? this.source.charCodeAt(this.at++) : this.bareMember(caseless);
    this.skipQuoteMarks();
    return member;
  }

  private bareMember(caseless: boolean): number | ByteSet {
    const posix = this.take(POSIX_CLASS);
    if (posix) {
      const name = posix[2].replace(/^\^/, '');
      const set = posix[1] === ':' ? posixSet(name) : undefined;
      if (!set) this.fail(`there is no class named ${posix[0]}`);
      if (caseless) withBothCases(set);
      return name === posix[2] ? set : complement(set);
    }
    if (this.eat('\\b')) return 8;
    if (this.eat('\\g')) return 'g'.charCodeAt(0);
    return this.eat('\\') ? this.escapedBytes() : this.source.charCodeAt(this.at++);
  }
}
