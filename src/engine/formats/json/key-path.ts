import { createThing } from '../../model/construct.ts';
import { checkKey, EMPTY_SHAPE, Shape, type Thing } from '../../model/thing.ts';
import type { Value } from '../../model/value.ts';
import { perMachine, type Machine } from '../../runtime/machine.ts';

/**
 * The keys that an object has had so far, as a node in a tree of all the objects at one depth.
 * Objects with the same keys end at the same node, so their keys are checked and sorted only once.
 */
export class KeyPath {
  readonly key: string;
  /** The step that was taken last, and that the next object most likely takes too. */
  likely: KeyPath | undefined;
  /** Whether the key is written in JSON just as it is. */
  readonly isPlain: boolean;
  private readonly parent: KeyPath | undefined;
  /** Every step, once there is more than one. */
  private steps: Map<string, KeyPath> | undefined;
  private layout: { shape: Shape; sources: number[] } | undefined;

  constructor(parent?: KeyPath, key = '', isPlain = false) {
    this.parent = parent;
    this.key = key;
    this.isPlain = isPlain;
  }

  find(key: string): KeyPath | undefined {
    const next = this.likely?.key === key ? this.likely : this.steps?.get(key);
    if (next) this.likely = next;
    return next;
  }

  add(key: string, isPlain: boolean): KeyPath {
    checkKey(key);
    const next = new KeyPath(this, key, isPlain);
    if (this.likely) (this.steps ??= new Map([[this.likely.key, this.likely]])).set(key, next);
    return (this.likely = next);
  }

  /** The thing for these keys, whose values are in `stack` from `start` on. */
  build(stack: Value[], start: number): Thing {
    const { shape, sources } = (this.layout ??= this.layOut());
    const values = new Array<Value>(sources.length);
    for (let i = 0; i < sources.length; i++) values[i] = stack[start + sources[i]];
    return createThing(shape, values);
  }

  /** The server keeps loaded keys in byte order. Of a repeated key, the last value counts. */
  private layOut(): { shape: Shape; sources: number[] } {
    if (!this.parent) return { shape: EMPTY_SHAPE, sources: [] };
    const keys = [this.key];
    for (let path = this.parent; path.parent; path = path.parent) keys.push(path.key);
    const sourceOf = new Map(keys.reverse().map((key, index) => [key, index]));
    const shape = new Shape([...sourceOf.keys()].sort());
    shape.sorted = shape.loaded = true;
    return { shape, sources: shape.keys.map((key) => sourceOf.get(key)!) };
  }
}

const MAX_SHARED_TEXT = 256 * 1024;
const sharedOf = perMachine(() => ({ trees: [] as KeyPath[], textSize: 0 }));

/**
 * A tree for each depth, since objects at one depth tend to be alike. So do the small texts of one
 * program: they share their trees, until these could hold on to too much text.
 */
export function keyTreesFor(machine: Machine, text: string): KeyPath[] {
  if (text.length > MAX_SHARED_TEXT) return [];
  const shared = sharedOf(machine);
  if ((shared.textSize += text.length) > MAX_SHARED_TEXT) {
    shared.trees = [];
    shared.textSize = text.length;
  }
  return shared.trees;
}
