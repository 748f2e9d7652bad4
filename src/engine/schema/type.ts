// What the values and the write path need to know of a type.
import type { Closure } from '../runtime/closure.ts';
import type { ThingSet } from '../values/containers.ts';
import type { Shape, Thing } from '../values/thing.ts';
import type { Value } from '../values/value.ts';

/** What the values of a thing, or the items of a list or set, must be. */
export interface Restriction {
  /** Such as `int` or `Person?`. */
  readonly text: string;
  /** Raises when the value does not fit. */
  check(value: Value): void;
}

/** One side of a relation. It changes both sides, through the raw write functions. */
export interface Relation {
  /** Raises when these two may not be linked. */
  checkLink(owner: Thing, other: Thing): void;
  /** Stores a value that the field admitted. */
  assign(owner: Thing, value: Value): void;
  add(set: ThingSet, thing: Thing): boolean;
  remove(set: ThingSet, thing: Thing): boolean;
}

export interface Field {
  name: string;
  /** For a list or set field. */
  items: Restriction | null;
  relation: Relation | null;
  /** Checks a value for an existing instance, and gives what it would hold; see `asProperty`. */
  admit(value: Value, owner: Thing): Value;
}

export interface TypeDef {
  name: string;
  /** In the order of an instance's values. */
  fields: Field[];
  methods: Map<string, Closure>;
  /** The shape that all instances have. */
  shape: Shape;
  /** The key under which an answer shows the id. */
  idKey: string;
  hideId: boolean;
}
