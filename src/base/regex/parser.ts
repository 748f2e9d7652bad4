import {
  ANY_BYTE,
  NOT_NEWLINE,
  rangeSet,
  VERTICAL_SPACE,
  withBothCases,
  WORD,
} from './byte-set.ts';
import { PatternScanner } from './scanner.ts';
import {
  compiledSize,
  EMPTY,
  fixedWidth,
  type Anchor,
  type Look,
  type Pattern,
  type PatternNode,
} from './tree.ts';

// PCRE2's own limits.
const MAX_NESTING = 250;
const MAX_COUNT = 65535;
const MAX_SIZE = 65535;
const MAX_NAME = 32;

const QUANTIFIER = /[*+?]|\{(\d+)(,?)(\d*)\}/y;
const ANCHOR_ESCAPES = new Map<string, Anchor>([
  ['A', 'start'],
  ['z', 'end'],
  ['Z', 'endOfLastLine'],
  ['b', 'wordEdge'],
  ['B', 'noWordEdge'],
  ['G', 'searchStart'],
]);

/** Parses a PCRE2 pattern, given as a byte string, under flags such as `im`. */
export function parsePattern(source: string, flags: string): Pattern {
  return new PatternParser(source, flags).parse();
}

function oneOf(items: PatternNode[]): PatternNode {
  return items.length === 1 ? items[0] : { type: 'choice', items };
}

/** `\R` and `\X` take a CR LF pair whole, or else one byte of a set. */
function lineBreakOr(set: Uint8Array): PatternNode {
  const items = [13, 10].map((byte): PatternNode => ({ type: 'set', set: rangeSet(byte) }));
  return {
    type: 'atomic',
    body: oneOf([
      { type: 'sequence', items },
      { type: 'set', set },
    ]),
  };
}

class PatternParser extends PatternScanner {
  /** The letters of the options in force. A change lasts to the end of its group. */
  private flags: string;
  private depth = 0;
  private lookDepth = 0;
  private lastGroup = 0;
  private readonly groups: PatternNode[] = [];
  private readonly names = new Map<string, number[]>();
  /** A reference may come before its group, so each is filled in at the end. */
  private readonly references: { target: number | string; groups: number[] }[] = [];

  constructor(source: string, flags: string) {
    super(source);
    this.flags = flags;
  }

  parse(): Pattern {
    if (this.source.length > 4 * MAX_SIZE) this.fail('it is too large');
    this.groups[0] = oneOf(this.alternatives());
    if (!this.done) this.fail('a `)` has no `(` before it');
    if (compiledSize(this.groups[0]) > MAX_SIZE) this.fail('it is too large');
    for (const { target, groups } of this.references) {
      const found = typeof target === 'string' ? this.names.get(target) : [target];
      if (!found || !this.groups[found[0]]) this.fail(`there is no group \`${target}\``);
      groups.push(...found);
    }
    return { groups: this.groups };
  }

  private has(flag: string): boolean {
    return this.flags.includes(flag);
  }

  private alternatives(shareNumbers = false): PatternNode[] {
    const firstGroup = this.lastGroup;
    let highest = firstGroup;
    const options: PatternNode[] = [];
    do {
      if (shareNumbers) this.lastGroup = firstGroup;
      options.push(this.sequence());
      highest = Math.max(highest, this.lastGroup);
    } while (this.eat('|'));
    this.lastGroup = highest;
    return options;
  }

  private sequence(): PatternNode {
    const items: PatternNode[] = [];
    for (this.skipIgnored(); !this.done; this.skipIgnored()) {
      if (!this.quoting && '|)'.includes(this.source[this.at])) break;
      const marker = this.quoting ? undefined : this.marker();
      items.push(marker ?? this.repeated(this.atom()));
    }
    return items.length === 1 ? items[0] : { type: 'sequence', items };
  }

  private skipIgnored(): void {
    do this.skipQuoteMarks();
    while (
      !this.quoting &&
      (this.take(/\(\?#[^)]*\)/y) || (this.has('x') && this.take(/[\t-\r \x85]+|#[^\n]*/y)))
    );
  }

  /** Something that takes no bytes and that no quantifier may follow. */
  private marker(): PatternNode | undefined {
    const multiline = this.has('m');
    if (this.eat('^')) return { type: 'anchor', at: multiline ? 'lineStart' : 'start' };
    if (this.eat('$')) return { type: 'anchor', at: multiline ? 'lineEnd' : 'endOfLastLine' };
    const escape = this.take(/\\([AzZbBG])/y);
    if (escape) return { type: 'anchor', at: ANCHOR_ESCAPES.get(escape[1])! };
    if (this.eat('\\K')) {
      return this.lookDepth ? this.fail('`\\K` cannot be in a lookaround') : { type: 'keep' };
    }
    if (this.take(/\(\*F(?:AIL)?\)/y)) return { type: 'set', set: new Uint8Array(256) };
    const options = this.take(/\(\?(\^[imnsxJU]*|[imnsxJU]*(?:-[imnsxJU]*)?)\)/y);
    if (options) this.changeFlags(options[1]);
    return options ? EMPTY : undefined;
  }

  private changeFlags(change: string): void {
    if (change.includes('xx')) this.unsupported('the option `xx`');
    const [on, off = ''] = change.split('-');
    const kept = on.startsWith('^') ? this.flags.replace(/[imnsx]/g, '') : this.flags;
    this.flags = [...new Set(kept + on)].filter((flag) => !off.includes(flag)).join('');
  }

  private repeated(body: PatternNode): PatternNode {
    this.skipIgnored();
    const found = !this.quoting && this.take(QUANTIFIER);
    if (!found) return body;
    const [sign, least, comma, most] = found;
    const min = least ? Number(least) : Number(sign === '+');
    const max = sign === '?' ? 1 : most ? Number(most) : least && !comma ? min : Infinity;
    if (min > MAX_COUNT || Number(most) > MAX_COUNT) this.fail(`a count is above ${MAX_COUNT}`);
    if (max < min) this.fail(`the counts in ${sign} are in the wrong order`);
    this.skipIgnored();
    if (!this.quoting && this.eat('+')) {
      return { type: 'atomic', body: { type: 'repeat', body, min, max, lazy: false } };
    }
    const lazy = (!this.quoting && this.eat('?')) !== this.has('U');
    return { type: 'repeat', body, min, max, lazy };
  }

  private atom(): PatternNode {
    if (this.quoting) return this.literal(this.source.charCodeAt(this.at++));
    const quantifier = this.take(QUANTIFIER);
    if (quantifier) this.fail(`\`${quantifier[0]}\` has nothing to repeat`);
    const edge = this.take(/\[\[:([<>]):\]\]/y);
    if (edge) return this.wordEdge(edge[1] === '>');
    if (this.source[this.at] === '[') return { type: 'set', set: this.byteClass(this.has('i')) };
    if (this.eat('.')) return { type: 'set', set: this.has('s') ? ANY_BYTE : NOT_NEWLINE };
    if (this.eat('(')) return this.group();
    return this.eat('\\') ? this.escape() : this.literal(this.source.charCodeAt(this.at++));
  }

  private literal(byte: number): PatternNode {
    const set = rangeSet(byte);
    return { type: 'set', set: this.has('i') ? withBothCases(set) : set };
  }

  private wordEdge(behind: boolean): PatternNode {
    const word = this.lookAt([{ type: 'set', set: WORD }], behind, false);
    return { type: 'sequence', items: [{ type: 'anchor', at: 'wordEdge' }, word] };
  }

  private escape(): PatternNode {
    if (this.take(/N(?!\{(?!\d+,?\d*\}))/y)) return { type: 'set', set: NOT_NEWLINE };
    if (this.eat('C')) return { type: 'set', set: ANY_BYTE };
    if (this.eat('R')) return lineBreakOr(VERTICAL_SPACE);
    if (this.eat('X')) return lineBreakOr(ANY_BYTE);
    const call = this.take(/g(?:<([+-]?\w+)>|'([+-]?\w+)')/y);
    if (call) return { type: 'call', groups: this.refer(call[1] ?? call[2], 0) };
    const named = this.take(/g\{([+-]?\w+)\}|g([+-]?\d+)|k(?!.\d)(?:<(\w+)>|'(\w+)'|\{(\w+)\})/y);
    if (named) return this.backreference(named.slice(1).join(''));
    const digits = this.take(/(?=([1-9]\d*))/y)?.[1];
    // A number from 10 up is an octal code, unless that many groups came before it.
    if (digits && (Number(digits) <= Math.max(9, this.lastGroup) || digits >= '8')) {
      this.at += digits.length;
      return this.backreference(digits);
    }
    const bytes = this.escapedBytes();
    return typeof bytes === 'number' ? this.literal(bytes) : { type: 'set', set: bytes };
  }

  private backreference(target: string): PatternNode {
    return { type: 'backreference', groups: this.refer(target), caseless: this.has('i') };
  }

  /** The groups meant by a name, a number, or a signed distance from this place. */
  private refer(text: string, lowest = 1): number[] {
    const groups: number[] = [];
    let target: number | string = text;
    if (/^[+-]?\d+$/.test(text)) {
      const isRelative = text[0] === '+' || text[0] === '-';
      const number = Number(text);
      target = isRelative ? this.lastGroup + number + Number(number < 0) : number;
      if (isRelative ? number === 0 || target < 1 : target < lowest) {
        this.fail(`there is no group \`${text}\``);
      }
    }
    this.references.push({ target, groups });
    return groups;
  }

  /** After a `(`. */
  private group(): PatternNode {
    const verb = this.take(/\*[a-zA-Z_:]+/y);
    if (verb) this.unsupported(`\`(${verb[0]})\``);
    const call = this.take(/\?(?:R|([+-]?\d+)|(?:&|P>)(\w+))\)/y);
    if (call) return { type: 'call', groups: this.refer(call[1] ?? call[2] ?? '0', 0) };
    const reference = this.take(/\?P=((?!\d)\w+)\)/y);
    if (reference) return this.backreference(reference[1]);
    const named = this.take(/\?(?:P?<(\w+)>|'(\w+)')/y);
    if (named) return this.capture(named[1] ?? named[2]);
    if (this.eat('?>')) return { type: 'atomic', body: oneOf(this.groupBody()) };
    if (this.eat('?|')) return oneOf(this.groupBody('', true));
    if (this.eat('?(')) return this.condition();
    const look = this.look();
    if (look) return look;
    const options = this.take(/\?(\^[imnsxJU]*|[imnsxJU]*(?:-[imnsxJU]*)?):/y);
    if (options) return oneOf(this.groupBody(options[1]));
    const rare = this.take(/\?(?:C|<?\*)/y);
    if (rare) this.unsupported(`\`(${rare[0]}\``);
    if (this.eat('?')) this.fail('what follows `(?` is no kind of group');
    return this.has('n') ? oneOf(this.groupBody()) : this.capture();
  }

  private groupBody(flagChange = '', shareNumbers = false): PatternNode[] {
    if (++this.depth > MAX_NESTING) this.fail(`groups are nested more than ${MAX_NESTING} deep`);
    const outerFlags = this.flags;
    this.changeFlags(flagChange);
    const options = this.alternatives(shareNumbers);
    if (!this.eat(')')) this.fail('a `(` is never closed');
    this.flags = outerFlags;
    this.depth--;
    return options;
  }

  private capture(name?: string): PatternNode {
    const group = ++this.lastGroup;
    if (name !== undefined) {
      if (/^\d/.test(name) || name.length > MAX_NAME) this.fail(`\`${name}\` cannot name a group`);
      const namesakes = this.names.get(name) ?? [];
      if (namesakes.some((other) => other !== group) && !this.has('J')) {
        this.fail(`two groups are named \`${name}\``);
      }
      this.names.set(name, [...namesakes, group]);
    }
    const body = oneOf(this.groupBody());
    this.groups[group] ??= body;
    return { type: 'capture', group, body };
  }

  private look(): Look | undefined {
    const opening = this.take(/\?(<?)([=!])/y);
    if (!opening) return undefined;
    const references = this.references.length;
    this.lookDepth++;
    const options = this.groupBody();
    this.lookDepth--;
    const behind = opening[1] === '<';
    if (behind && this.references.length > references && options.map(fixedWidth).includes(NaN)) {
      this.unsupported('a reference to a group inside a lookbehind');
    }
    return this.lookAt(options, behind, opening[2] === '!');
  }

  private lookAt(options: PatternNode[], behind: boolean, negated: boolean): Look {
    const fromBehind = (option: PatternNode): PatternNode => {
      const distance = fixedWidth(option);
      if (Number.isNaN(distance)) this.fail('a lookbehind must have a fixed length');
      return { type: 'sequence', items: [{ type: 'stepBack', distance }, option] };
    };
    return {
      type: 'look',
      body: oneOf(behind ? options.map(fromBehind) : options),
      behind,
      negated,
    };
  }

  /** After `(?(`. */
  private condition(): PatternNode {
    const rare = this.take(/R\d*\)|R&|VERSION/y);
    if (rare) this.unsupported(`the condition \`(?(${rare[0]}\``);
    const isDefinition = this.eat('DEFINE)');
    const test = isDefinition ? [] : (this.look() ?? this.groupTest());
    const branches = this.groupBody();
    if (branches.length > (isDefinition ? 1 : 2)) this.fail('a condition has too many branches');
    return { type: 'condition', test, yes: branches[0], no: branches[1] ?? EMPTY };
  }

  private groupTest(): number[] {
    const found = this.take(/(?:([+-]?\w+)|<(\w+)>|'(\w+)')\)/y);
    if (!found) this.fail('a condition needs a group or a lookaround');
    return this.refer(found.slice(1).join(''));
  }
}
