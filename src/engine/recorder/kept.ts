import { List, ThingSet } from '../model/containers.ts';
import { rawBytes } from '../model/scalars.ts';
import { summarize } from '../model/summarize.ts';
import { Thing } from '../model/thing.ts';
import type { Value } from '../model/value.ts';

const LONGEST_KEPT = 400;

/** Stands for a long text. A loop of `text += 'x'` would otherwise keep every one of them. */
export class Excerpt {
  readonly text: string;

  constructor(value: Value) {
    this.text = summarize(value);
  }
}

/** A value as a recording holds it. Things, lists and sets are the live ones, never copies. */
export type Kept = Value | Excerpt;

/** What has contents that can change, and is drawn as a box. */
export type Container = Thing | List | ThingSet;

export function keep(value: Kept): Kept {
  if (typeof value === 'number' || value instanceof Excerpt) return value;
  return (rawBytes(value)?.length ?? 0) > LONGEST_KEPT ? new Excerpt(value) : value;
}

export function isContainer(value: Kept | undefined): value is Container {
  return value instanceof Thing || value instanceof List || value instanceof ThingSet;
}
