// Matches the patterns that a JavaScript RegExp would match differently, or not at all: recursion,
// conditions, `\K`, and the like. What is left to do is a linked list of tasks, and the captures
// are copied on write, so a point to backtrack to is three words and the JavaScript stack is unused.

import { byteAt } from '../byte-string.ts';
import { WORD } from './byte-set.ts';
import { RegexError } from './regex-error.ts';
import {
  EMPTY,
  type Anchor,
  type Look,
  type Match,
  type Pattern,
  type PatternNode,
  type Repeat,
} from './tree.ts';

/** PCRE2 gives up after this many tries from one starting byte, and ThingsDB reports no match. */
const MATCH_LIMIT = 10_000_000;
const MAX_CHOICE_POINTS = 1_000_000;
const NEWLINE = 10;

type Step = 'match' | 'continue' | 'close' | 'loop' | 'commit' | 'return' | 'accept';

class Task {
  readonly step: Step;
  readonly node: PatternNode;
  readonly next: Task | undefined;
  /** An index into a sequence, a group, the rounds of a loop, or the choice points to keep. */
  readonly count: number;
  readonly position: number;
  readonly captures: number[] | undefined;

  constructor(
    step: Step,
    node: PatternNode,
    next?: Task,
    count = 0,
    position = -1,
    captures?: number[],
  ) {
    this.step = step;
    this.node = node;
    this.next = next;
    this.count = count;
    this.position = position;
    this.captures = captures;
  }
}

/** `task` is tried at each position from `position` down to `lowest`. */
interface ChoicePoint {
  task: Task | undefined;
  position: number;
  lowest: number;
  captures: number[];
}

export function backtrack(pattern: Pattern, subject: string, from: number): Match | undefined {
  return new Backtracker(pattern, subject, from).search();
}

/** The bytes that a match must start with, where that is plain to see. */
function openingSet(node: PatternNode | undefined): Uint8Array | undefined {
  if (node?.type === 'set') return node.set;
  if (node?.type === 'sequence') return openingSet(node.items[0]);
  const isRequired = node?.type === 'capture' || (node?.type === 'repeat' && node.min > 0);
  return isRequired ? openingSet(node.body) : undefined;
}

/** In this class, an undefined task is a failure. */
class Backtracker {
  private readonly pattern: Pattern;
  private readonly subject: string;
  private readonly from: number;
  private readonly choices: ChoicePoint[] = [];
  private position = 0;
  /** The start and end of each group, or -1. Slot 0 holds the place of the last `\K`. */
  private captures: number[] = [];
  private triesLeft = MATCH_LIMIT;

  constructor(pattern: Pattern, subject: string, from: number) {
    this.pattern = pattern;
    this.subject = subject;
    this.from = from;
  }

  search(): Match | undefined {
    const { groups } = this.pattern;
    const unset = new Array<number>(2 * groups.length).fill(-1);
    const whole = new Task('match', groups[0], new Task('accept', EMPTY));
    const opening = openingSet(groups[0]);
    const lastStart = this.subject.length - (opening ? 1 : 0);
    for (let start = this.from; start <= lastStart && this.triesLeft > 0; start++) {
      if (opening && !opening[byteAt(this.subject, start)]) continue;
      this.position = start;
      this.captures = unset;
      this.triesLeft = MATCH_LIMIT;
      if (this.run(whole)) return this.result(start);
    }
    return undefined;
  }

  private result(start: number): Match {
    const { captures, subject } = this;
    const groups: string[] = [];
    const last = captures.findLastIndex((offset) => offset >= 0);
    for (let slot = 2; slot < last; slot += 2) {
      groups.push(subject.slice(captures[slot], captures[slot + 1]));
    }
    return { from: this.from, start: Math.max(start, captures[0]), end: this.position, groups };
  }

  private run(first: Task): boolean {
    const { choices } = this;
    let task: Task | undefined = first;
    while (this.triesLeft > 0) {
      if (task?.step === 'accept') return true;
      if (task) {
        task = this.perform(task);
        continue;
      }
      const choice = choices.at(-1);
      if (!choice) return false;
      ({ task, position: this.position, captures: this.captures } = choice);
      if (--choice.position < choice.lowest) choices.pop();
      this.triesLeft--;
    }
    return false;
  }

  private offer(task: Task | undefined, position = this.position, lowest = position): void {
    if (
      this.choices.push({ task, position, lowest, captures: this.captures }) > MAX_CHOICE_POINTS
    ) {
      throw new RegexError(
        `a regex may keep ${MAX_CHOICE_POINTS} places to backtrack to, and this one needs more`,
      );
    }
  }

  private perform({ step, node, next, count, position, captures }: Task): Task | undefined {
    switch (step) {
      case 'continue':
        return this.sequence(node as PatternNode & { type: 'sequence' }, count, next);
      case 'close':
        this.captures = this.captures.slice();
        this.captures[2 * count] = position;
        this.captures[2 * count + 1] = this.position;
        return next;
      case 'loop':
        return this.loop(node as Repeat, count, position, next);
      case 'commit':
        this.choices.length = count;
        if (position >= 0) this.position = position;
        return next;
      case 'return':
        this.captures = [this.captures[0], ...captures!.slice(1)];
        return next;
      default:
        return this.match(node, next);
    }
  }

  private match(node: PatternNode, next: Task | undefined): Task | undefined {
    switch (node.type) {
      case 'set':
        return node.set[byteAt(this.subject, this.position++)] ? next : undefined;
      case 'sequence':
        return this.sequence(node, 0, next);
      case 'choice':
        for (let index = node.items.length - 1; index > 0; index--) {
          this.offer(new Task('match', node.items[index], next));
        }
        return this.match(node.items[0], next);
      case 'capture':
        return this.match(node.body, new Task('close', node, next, node.group, this.position));
      case 'atomic':
        return this.match(node.body, new Task('commit', node, next, this.choices.length));
      case 'repeat':
        return node.body.type === 'set' && !node.lazy
          ? this.greedyRun(node, node.body.set, next)
          : this.loop(node, 0, -1, next);
      case 'look':
        return this.look(node, next, undefined);
      case 'stepBack':
        return (this.position -= node.distance) >= 0 ? next : undefined;
      case 'anchor':
        return this.isAt(node.at) ? next : undefined;
      case 'keep':
        this.captures = this.captures.slice();
        this.captures[0] = this.position;
        return next;
      case 'backreference':
        return this.takeAgain(this.firstSet(node.groups), node.caseless) ? next : undefined;
      case 'call':
        return this.call(node.groups[0], next);
      case 'condition': {
        const yes = new Task('match', node.yes, next);
        const no = new Task('match', node.no, next);
        if (!Array.isArray(node.test)) return this.look(node.test, yes, no);
        return this.firstSet(node.test) === undefined ? no : yes;
      }
    }
  }

  private sequence(
    node: PatternNode & { type: 'sequence' },
    index: number,
    next?: Task,
  ): Task | undefined {
    for (; index < node.items.length; index++) {
      const item = node.items[index];
      if (item.type !== 'set') return this.match(item, new Task('continue', node, next, index + 1));
      if (!item.set[byteAt(this.subject, this.position++)]) return undefined;
    }
    return next;
  }

  private greedyRun({ min, max }: Repeat, set: Uint8Array, next?: Task): Task | undefined {
    const { subject, position: start } = this;
    const limit = Math.min(subject.length, start + max);
    let end = start;
    while (end < limit && set[byteAt(subject, end)]) end++;
    if (end < start + min) return undefined;
    if (end > start + min) this.offer(next, end - 1, start + min);
    this.position = end;
    return next;
  }

  private loop(node: Repeat, rounds: number, roundStart: number, next?: Task): Task | undefined {
    const { body, min, max, lazy } = node;
    const isStuck = max === Infinity && rounds >= min && roundStart === this.position;
    if (rounds === max || isStuck) return next;
    const again = new Task('match', body, new Task('loop', node, next, rounds + 1, this.position));
    if (rounds < min) return again;
    this.offer(lazy ? again : next);
    return lazy ? next : again;
  }

  private look({ body, negated }: Look, holds?: Task, fails?: Task): Task {
    const commit = new Task(
      'commit',
      body,
      negated ? fails : holds,
      this.choices.length,
      this.position,
    );
    this.offer(negated ? holds : fails);
    return new Task('match', body, commit);
  }

  private call(group: number, next?: Task): Task | undefined {
    // A group that calls itself without taking a byte ends the whole search.
    let caller = next;
    while (caller && (caller.step !== 'return' || caller.position === this.position)) {
      if (caller.step === 'return' && caller.count === group) this.triesLeft = 0;
      caller = caller.next;
    }
    this.offer(undefined);
    const back = new Task('return', EMPTY, next, group, this.position, this.captures);
    return new Task('match', this.pattern.groups[group], back);
  }

  private firstSet(groups: number[]): number | undefined {
    return groups.find((group) => this.captures[2 * group] >= 0);
  }

  private takeAgain(group: number | undefined, caseless: boolean): boolean {
    if (group === undefined) return false;
    const { subject, captures } = this;
    for (let at = captures[2 * group]; at < captures[2 * group + 1]; at++) {
      const wanted = byteAt(subject, at);
      const found = byteAt(subject, this.position++);
      const lower = wanted | 32;
      const isOtherCase = caseless && lower >= 97 && lower <= 122 && (found | 32) === lower;
      if (found !== wanted && !isOtherCase) return false;
    }
    return true;
  }

  private isAt(anchor: Anchor): boolean {
    const { subject, position } = this;
    const before = byteAt(subject, position - 1);
    const after = byteAt(subject, position);
    const atEnd = position === subject.length;
    switch (anchor) {
      case 'start':
        return position === 0;
      case 'end':
        return atEnd;
      case 'endOfLastLine':
        return atEnd || (after === NEWLINE && position === subject.length - 1);
      case 'lineStart':
        return position === 0 || (before === NEWLINE && !atEnd);
      case 'lineEnd':
        return atEnd || after === NEWLINE;
      case 'wordEdge':
        return !WORD[before] !== !WORD[after];
      case 'noWordEdge':
        return !WORD[before] === !WORD[after];
      case 'searchStart':
        return position === this.from;
    }
  }
}
