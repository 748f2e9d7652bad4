// `copy` and `dup`. A copy is always a plain thing; a duplicate keeps its type or restriction.
import { adoptValues, asProperty, createThing } from './construct.ts';
import { List, ThingSet } from './containers.ts';
import type { Execution } from './execution.ts';
import { Special } from './special.ts';
import { Thing, type Shape } from './thing.ts';
import type { Value } from './value.ts';

const ONE_SIDED =
  'ThingsDB 1.9.2 would copy the fields that are part of a relation, and leave the relation one-sided; here they start empty';

/**
 * Warns at the first read of a related field that the duplicate did not get; storing it reads all.
 * An accessor on that one slot spares every reader of `values` a check.
 */
export function watchUnlinked(query: Execution, source: Thing, duplicate: Thing): Thing {
  const { values, shape } = duplicate;
  for (const { relation, index } of shape.type?.fields ?? []) {
    if (relation === null || !isLinked(source.values, index)) continue;
    let value = values[index];
    let reader: Execution | null = query;
    Object.defineProperty(values, index, {
      get() {
        reader?.warn(ONE_SIDED);
        reader = null;
        return value;
      },
      set: (next: Value) => (value = next),
    });
  }
  return duplicate;
}

/** As it would be on the server, where a watched field is linked. This is no read of that. */
function isLinked(values: Value[], index: number): boolean {
  const { get, value } = Object.getOwnPropertyDescriptor(values, index)!;
  if (get) return true;
  return value instanceof ThingSet ? value.size > 0 : value !== null;
}

export class Cloner {
  readonly keepsTypes: boolean;
  private readonly query: Execution;
  /** The things being cloned right now, with their clones: a cycle stays a cycle. */
  private readonly open = new Map<Thing, Thing>();

  constructor(query: Execution, keepsTypes: boolean) {
    this.query = query;
    this.keepsTypes = keepsTypes;
  }

  /** Clones `deep` levels of things; below that they are shared. A tuple stays a tuple. */
  value(value: Value, deep: number): Value {
    if (typeof value !== 'object' || value === null) return value;
    if (value instanceof Thing) return this.thing(value, deep);
    if (deep === 0) return value instanceof List && value.tupleDepth ? value : asProperty(value);
    if (value instanceof ThingSet) {
      return new ThingSet(value.things.map((thing) => this.thing(thing, deep)));
    }
    if (value instanceof Special) return value.clone?.(this, deep) ?? value;
    if (!(value instanceof List)) return value;
    const list = value.derive(value.items.map((item) => this.value(item, deep)));
    list.tupleDepth = value.tupleDepth;
    return list;
  }

  thing(thing: Thing, deep: number): Thing {
    if (deep === 0) return thing;
    const open = this.open.get(thing);
    if (open) return open;
    const shape = this.shapeFor(thing);
    const clone = createThing(shape, []);
    this.open.set(thing, clone);
    clone.values = thing.shape.keys.map((_, index) => {
      const field = shape.type?.fields[index];
      if (!field?.relation) return this.value(thing.values[index], deep - 1);
      // A duplicate starts unrelated, since the other side does not point back at it.
      return field.rule.base === '{}' ? new ThingSet() : null;
    });
    this.open.delete(thing);
    return watchUnlinked(this.query, thing, adoptValues(clone));
  }

  private shapeFor({ shape }: Thing): Shape {
    if (shape.shared && (this.keepsTypes || !(shape.type ?? shape.restriction))) return shape;
    const copy = shape.plainCopy();
    if (this.keepsTypes) copy.restriction = shape.restriction;
    return copy;
  }
}
