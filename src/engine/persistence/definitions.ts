import type { Engine } from '../node/engine.ts';
import { Collection, type Scope } from '../node/scope.ts';
import { isSameDatum, type Definition, type Key, type Place } from './definition.ts';
import { found, Op, type Datum } from './format.ts';
import type { RecordWriter } from './record-writer.ts';
import { collections, procedures, root, settings } from './scope-definitions.ts';

/** In the order of writing: each may refer to those before it. */
const DEFINITIONS: Definition[] = [collections, settings, root, procedures];

export type Listing = Map<Definition, Map<Key, Datum[]>>;

export interface DefinitionChange {
  definition: Definition;
  key: Key;
  before?: Datum[];
  after?: Datum[];
}

export function definitionOfKind(kind: number): Definition {
  return found(
    DEFINITIONS.find((definition) => definition.kind === kind),
    'kind of definition',
  );
}

/** By their ids in records. `@thingsdb` is first, since it defines the collections. */
export function scopesOf(engine: Engine): Map<number, Scope> {
  return new Map<number, Scope>([
    [-1, engine.thingsdbScope],
    [-2, engine.nodeScope],
    ...Array.from(engine.collections.values(), (it): [number, Scope] => [it.id, it]),
  ]);
}

export function listDefinitions(engine: Engine, scope: Scope): Listing {
  const place: Place = { engine, scope, collection: scope as Collection };
  const isHere = {
    node: scope === engine.thingsdbScope,
    scope: true,
    collection: scope instanceof Collection,
  };
  const here = DEFINITIONS.filter(({ owner }) => isHere[owner]);
  return new Map(here.map((definition) => [definition, new Map(definition.list(place))]));
}

/** Removals come first and from the back, since a name that went may be in use again. */
export function compareDefinitions(old: Listing | undefined, now: Listing): DefinitionChange[] {
  const removals: DefinitionChange[] = [];
  const others: DefinitionChange[] = [];
  for (const [definition, items] of now) {
    const oldItems = old?.get(definition);
    for (const [key, before] of oldItems ?? []) {
      if (!items.has(key)) removals.push({ definition, key, before });
    }
    for (const [key, after] of items) {
      const before = oldItems?.get(key);
      if (!before || !isSameDatum(before, after)) others.push({ definition, key, before, after });
    }
  }
  return [...removals.reverse(), ...others];
}

export function writeDefinitions(writer: RecordWriter, changes: DefinitionChange[]): void {
  for (const { definition, key, after } of changes) {
    writer.op(after ? Op.define : Op.undefine).int(definition.kind);
    writer.datum(key);
    if (after) writer.datum(after);
  }
}
