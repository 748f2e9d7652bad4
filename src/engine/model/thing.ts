// A thing is a list of values, and a shape that names them. Things from one literal or one type
// share their shape; a thing that gains or loses a key first takes a copy of its own.
import { isUtf8 } from '../../base/byte-string.ts';
import { isName, isReservedKey } from '../../language/names.ts';
import { valueError } from '../../language/query-error.ts';
import { Cost, spend } from './budget.ts';
import type { Restriction } from './restriction.ts';
import type { Store } from './store.ts';
import type { TypeDef } from './type.ts';
import type { Value } from './value.ts';

const MAX_KEYS_WITHOUT_INDEX = 8;

/** Raises unless a thing may have this key. */
export function checkKey(key: string): void {
  if (isReservedKey(key)) {
    throw valueError(`the key \`${key}\` is reserved, like every single character from space to /`);
  }
  if (!isUtf8(key)) throw valueError('a key must be valid UTF-8');
}

export class Shape {
  readonly keys: string[];
  /** For an instance. Its type owns the shape, and the keys are the names of its fields. */
  type: TypeDef | null = null;
  /** What every value of a plain thing must be. */
  restriction: Restriction | null = null;
  /** True once a key was no name: the order is bytewise from then on. */
  sorted = false;
  /** True when the keys came from `json_load`. */
  loaded = false;
  /** True when `assign` or `filter` gave it such a key. */
  tookLoadedKey = false;
  /** Sorting waits until somebody looks at the order. */
  needsSort = false;
  /** False for a shape that one thing alone has, and may change. */
  shared = true;
  private positions: Map<string, number> | null = null;

  constructor(keys: string[]) {
    this.keys = keys;
  }

  get hasLoadedKey(): boolean {
    return (this.loaded || this.tookLoadedKey) && this.keys.length > 0;
  }

  indexOf(key: string): number {
    const keys = this.keys;
    if (keys.length <= MAX_KEYS_WITHOUT_INDEX) {
      for (let i = 0; i < keys.length; i++) if (keys[i] === key) return i;
      return -1;
    }
    return (this.positions ?? this.buildPositions()).get(key) ?? -1;
  }

  private buildPositions(): Map<string, number> {
    const positions = new Map<string, number>();
    this.keys.forEach((key, index) => positions.set(key, index));
    return (this.positions = positions);
  }

  append(key: string): void {
    this.positions?.set(key, this.keys.length);
    this.keys.push(key);
    if (this.sorted || !isName(key)) this.sorted = this.needsSort = true;
  }

  /** The last key moves into the gap. */
  removeAt(index: number): void {
    this.positions?.delete(this.keys[index]);
    const last = this.keys.pop() as string;
    if (index === this.keys.length) return;
    this.keys[index] = last;
    this.positions?.set(last, index);
    this.needsSort = this.sorted;
  }

  /** Sorts the keys, and the values that go with them. */
  sort(values: Value[]): void {
    const { keys } = this;
    const order = keys.map((_, index) => index).sort((a, b) => (keys[a] < keys[b] ? -1 : 1));
    const [oldKeys, oldValues] = [keys.slice(), values.slice()];
    order.forEach((from, to) => {
      keys[to] = oldKeys[from];
      values[to] = oldValues[from];
    });
    this.positions = null;
    this.needsSort = false;
  }

  /** An unshared shape with the same keys and order, but without type or restriction. */
  plainCopy(): Shape {
    const copy = new Shape(this.keys.slice());
    copy.sorted = this.sorted;
    copy.loaded = this.loaded;
    copy.tookLoadedKey = this.tookLoadedKey;
    copy.needsSort = this.needsSort;
    copy.shared = false;
    return copy;
  }
}

export const EMPTY_SHAPE = new Shape([]);

/** Read it freely. Change it only through `write.ts`, and build one through `construct.ts`. */
export class Thing {
  shape: Shape;
  values: Value[];
  /** 0 until it is stored. */
  id = 0;
  /** Where it is stored; null before that, and after it was dropped. */
  store: Store | null = null;
  /** References from stored data, which the store counts. */
  refs = 0;
  /** Above 0 while it is walked or assigned to. */
  locks = 0;
  /** Scratch space for one walk at a time; see `nextMark`. */
  mark = 0;

  constructor(shape: Shape, values: Value[]) {
    this.shape = shape;
    this.values = values;
    spend(Cost.thing);
  }

  get kind(): 'thing' | 'typed' {
    return this.shape.type === null ? 'thing' : 'typed';
  }

  get(key: string): Value | undefined {
    const index = this.shape.indexOf(key);
    return index < 0 ? undefined : this.values[index];
  }

  /** The keys in their visible order. After this call, `values` is in that order too. */
  orderedKeys(): readonly string[] {
    if (this.shape.needsSort) this.shape.sort(this.values);
    return this.shape.keys;
  }

  /** The shape of a plain thing, made its own so that it can be changed. */
  ownShape(): Shape {
    if (!this.shape.shared) return this.shape;
    const { restriction } = this.shape;
    this.shape = this.shape.plainCopy();
    this.shape.restriction = restriction;
    return this.shape;
  }
}

let lastMark = 0;

/** A number that no thing has as its `mark` yet: a visited set without hashing. */
export function nextMark(): number {
  return ++lastMark;
}

export function markAll(things: readonly Thing[]): number {
  const mark = nextMark();
  for (let i = 0; i < things.length; i++) things[i].mark = mark;
  return mark;
}
