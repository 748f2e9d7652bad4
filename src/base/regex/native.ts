import type { ByteSet } from './byte-set.ts';
import { mayBeEmpty, type Anchor, type Pattern, type PatternNode, type Repeat } from './tree.ts';

export interface NativePattern {
  readonly regExp: RegExp;
  /** For group 1 and up, its number in `regExp`, where an atomic group takes a number too. */
  readonly groupNumbers: number[];
}

const ANCHORS: Record<Anchor, string | undefined> = {
  start: '^',
  end: '$',
  endOfLastLine: '(?=\\n?$)',
  lineStart: '(?:^|(?<=\\n)(?!$))',
  lineEnd: '(?![^\\n])',
  wordEdge: '\\b',
  noWordEdge: '\\B',
  searchStart: undefined,
};

/** Engines compile a RegExp at its first use, and some then refuse a very long one. */
const MAX_SOURCE = 8000;

/** The pattern as a global RegExp, provided that JavaScript is sure to match as PCRE2 does. */
export function toNative(pattern: Pattern): NativePattern | undefined {
  const translator = new Translator();
  const source = translator.translate(pattern.groups[0]);
  if (!translator.faithful || source.length > MAX_SOURCE) return undefined;
  return { regExp: new RegExp(source, 'g'), groupNumbers: translator.groupNumbers };
}

class Translator {
  faithful = true;
  readonly groupNumbers: number[] = [];
  private lastNumber = 0;
  private lookbehinds = 0;
  /** The groups that have matched on every way to the current node. */
  private readonly settled: number[] = [];

  translate(node: PatternNode): string {
    switch (node.type) {
      case 'set':
        return classSource(node.set);
      case 'sequence':
        return node.items.map((item) => this.translate(item)).join('');
      case 'choice':
        return `(?:${node.items.map((item) => this.optional(item)).join('|')})`;
      case 'capture': {
        // A lookbehind runs backward in JavaScript. Groups that share a number do not exist there.
        this.require(!this.lookbehinds && node.group === this.groupNumbers.length + 1);
        this.groupNumbers.push(++this.lastNumber);
        const body = this.translate(node.body);
        this.settled.push(node.group);
        return `(${body})`;
      }
      case 'atomic': {
        this.require(!this.lookbehinds);
        const number = ++this.lastNumber;
        return `(?=(${this.translate(node.body)}))(?:\\${number})`;
      }
      case 'repeat':
        return this.repeat(node);
      case 'look': {
        this.lookbehinds += Number(node.behind);
        const body = this.optional(node.body);
        this.lookbehinds -= Number(node.behind);
        return `(?${node.behind ? '<' : ''}${node.negated ? '!' : '='}${body})`;
      }
      case 'stepBack':
        return '';
      case 'anchor':
        return ANCHORS[node.at] ?? this.require(false);
      case 'backreference': {
        // A reference to an unset group fails in PCRE2, and matches nothing in JavaScript.
        const [group, namesake] = node.groups;
        this.require(!node.caseless && !namesake && this.settled.includes(group));
        return `(?:\\${this.groupNumbers[group - 1]})`;
      }
      default:
        return this.require(false);
    }
  }

  private require(holds: boolean): string {
    this.faithful &&= holds;
    return '';
  }

  private optional(node: PatternNode): string {
    const settledBefore = this.settled.length;
    const source = this.translate(node);
    this.settled.length = settledBefore;
    return source;
  }

  private repeat({ body, min, max, lazy }: Repeat): string {
    const settledBefore = this.settled.length;
    const groupsBefore = this.groupNumbers.length;
    const source = this.translate(body);
    // JavaScript refuses an empty round, and forgets the groups of the round before.
    this.require(min === max || !mayBeEmpty(body));
    if (max > 1) {
      this.require(this.settled.length - settledBefore === this.groupNumbers.length - groupsBefore);
    }
    // `(a+)+` can take for ever, and only our own matcher gives up as PCRE2 does.
    this.require(max < Infinity || !isBareLoop(body));
    if (min === 0) this.settled.length = settledBefore;
    const counts = `{${min},${max === Infinity ? '' : max}}${lazy ? '?' : ''}`;
    return body.type === 'set' ? source + counts : `(?:${source})${counts}`;
  }
}

/** Whether a node can match by an endless repeat alone, with nothing to mark its ends. */
function isBareLoop(node: PatternNode): boolean {
  switch (node.type) {
    case 'repeat':
      return node.max === Infinity || isBareLoop(node.body);
    case 'capture':
      return isBareLoop(node.body);
    case 'choice':
      return node.items.some(isBareLoop);
    case 'sequence': {
      const required = node.items.filter((item) => !mayBeEmpty(item));
      return required.length === 1 && isBareLoop(required[0]);
    }
    default:
      return false;
  }
}

function classSource(set: ByteSet): string {
  const escape = (byte: number): string => `\\x${byte.toString(16).padStart(2, '0')}`;
  let ranges = '';
  for (let first = set.indexOf(1); first >= 0;) {
    let last = first;
    while (set[last + 1]) last++;
    ranges += last === first ? escape(first) : `${escape(first)}-${escape(last)}`;
    first = set.indexOf(1, last + 1);
  }
  return ranges.length === escape(0).length ? ranges : `[${ranges}]`;
}
